namespace Uwlp.Model;

/// <summary>How many warehouses a plan may open: exactly so many, or at most.</summary>
public sealed record SiteLimit
{
    private SiteLimit(int least, int most)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(most, 1, "sites");
        (Least, Most) = (least, most);
    }

    /// <summary>The fewest, which is 1 or <see cref="Most"/>.</summary>
    public int Least { get; }

    /// <summary>The most.</summary>
    public int Most { get; }

    /// <summary>A plan opens this many, even if some then serve nobody.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is below 1.</exception>
    public static SiteLimit Exactly(int sites) => new(sites, sites);

    /// <summary>A plan opens no more than this many.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is below 1.</exception>
    public static SiteLimit AtMost(int sites) => new(1, sites);

    /// <summary>Whether a plan may open this many.</summary>
    public bool Allows(int sites) => Least <= sites && sites <= Most;

    /// <summary>In words, such as "exactly 5 sites".</summary>
    public override string ToString() => $"{(Least == Most ? "exactly" : "at most")} {Numbers.Count(Most, "site")}";

    internal static string Spell(SiteLimit? limit) => limit?.ToString() ?? "any number of sites";
}

namespace Uwlp.Model.Instances;

/// <summary>How an instance was read: from what, with which notes and doubts. No answer depends on it.</summary>
internal sealed record Account
{
    public const string CapacityNote = "Capacities in the file are ignored in choosing a plan: the problem is uncapacitated.";

    /// <summary>What a user is told whenever the <see cref="Twin"/> stands in for the costs that were read.</summary>
    public const string TwinNote =
        "What is stored holds for the great-circle costs of release 1.0.0 on this platform, so those are used; "
        + "a few differ from today's in their last digits.";

    public IReadOnlyList<ReadingNote> Notes { get; init; } = [];

    /// <summary>What the parser passed over.</summary>
    public IReadOnlyList<Skipped> Skipped { get; init; } = [];

    /// <summary>The doubts that the reader raised itself.</summary>
    public IReadOnlyList<Doubt> Raised { get; init; } = [];

    /// <summary>Every warning: what was <see cref="Raised"/>, and what was <see cref="Skipped"/> and may matter.</summary>
    public IReadOnlyList<Doubt> Doubts =>
        Skipped.Count == 0
            ? Raised
            :
            [
                .. Raised,
                .. Skipped
                    .Where(part => !part.IsHarmless && !part.IsIgnored)
                    .Select(part => new Doubt($"{part.Why} {Remedies.Ignoring([part.Name])}", part.Proposals)),
            ];

    /// <summary>The fate of each part of the blocks. Null for a format that streams, in which all that is not skipped is used.</summary>
    public IReadOnlyList<AccountEntry>? Entries { get; init; }

    /// <summary>Other ways to read the input, which would settle the <see cref="Doubts"/>.</summary>
    public IReadOnlyList<Suggestion> Suggestions { get; init; } = [];

    /// <summary>How many blocks of the input were left out whole.</summary>
    public int UnusedBlocks { get; init; }

    /// <summary>The limit on pairs that it was read under, which also holds for writing it as a matrix.</summary>
    public long MaxPairs { get; init; } = ReadOptions.MostPairs;

    /// <summary>The files that it was read from, which results must never overwrite.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Null if it was made in memory, or put together from several places.</summary>
    public Original? Original { get; init; }

    /// <summary>The name of the layout that it was read by, if it comes from a plain file.</summary>
    public string? LayoutName { get; init; }

    /// <summary>The costs that release 1.0.0 makes of the same input on this platform, where they may differ.</summary>
    public Lazy<ExactCosts>? Twin { get; init; }

    /// <summary>With the skipped parts that the user names set aside.</summary>
    public Account Ignoring(IReadOnlyList<string> names) =>
        this with
        {
            Skipped = [.. Skipped.Select(part => names.Any(part.Answers) ? part with { IsIgnored = true } : part)],
        };

    /// <summary>Every part of the input of an instance, with its fate.</summary>
    public List<AccountEntry> List(Instance instance)
    {
        var entries = new List<AccountEntry>(Entries ?? []);
        if (Entries is null && Files.Count == 1)
        {
            Use("fixed costs", "fixed-cost", !Notes.Contains(ReadingNote.NoFixedCosts));
            Use("capacities", "capacity", instance.Capacities is not null);
            Use("demands", "demand", instance.Customers.Any(customer => customer.Demand != 1));
            Use("coordinates", "coordinates", instance.Warehouses[0].Location is not null);
            Use("distances", "distance", instance.Lengths is not null);
            Use("service costs", "cost", true);
        }

        foreach (var part in Skipped)
        {
            var fate = part.IsIgnored ? Fate.Ignored : part.IsHarmless ? Fate.Explained : Fate.Unexplained;
            entries.Add(new(Path.GetFileName(part.Source), part.Name, fate, fate == Fate.Explained ? part.Why : null));
        }

        return entries;

        void Use(string name, string role, bool isThere) =>
            entries.AddRange(isThere ? [new(Path.GetFileName(Files[0]), name, Fate.Used, role)] : []);
    }
}

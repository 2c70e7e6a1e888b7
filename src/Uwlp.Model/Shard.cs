namespace Uwlp.Model;

/// <summary>One of several fixed shares of some work, which is dealt out in turn.</summary>
public sealed record Shard
{
    /// <summary>The share numbered <paramref name="index"/>, from 1, of <paramref name="count"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is not from 1 to the count.</exception>
    public Shard(int index, int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(index, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(index, count);
        (Index, Count) = (index, count);
    }

    /// <summary>All of the work.</summary>
    public static Shard Whole { get; } = new(1, 1);

    /// <summary>Which share this is, from 1.</summary>
    public int Index { get; }

    /// <summary>How many shares there are.</summary>
    public int Count { get; }

    /// <summary>As on the command line: 3/8.</summary>
    public override string ToString() => $"{Index}/{Count}";

    internal static Shard? Parse(string text) =>
        text.Split('/') is [var left, var right]
        && int.TryParse(left, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(right, CultureInfo.InvariantCulture, out var count)
        && index >= 1
        && index <= count
            ? new(index, count)
            : null;

    internal static IEnumerable<Shard> All(int count) => Enumerable.Range(1, count).Select(index => new Shard(index, count));

    /// <summary>The first item that falls to this shard, from the given one on.</summary>
    internal long FirstFrom(long item) => item + ((Index - 1 - (item % Count) + Count) % Count);

    internal bool Has(long item) => item % Count == Index - 1;
}

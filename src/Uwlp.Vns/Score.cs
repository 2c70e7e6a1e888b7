namespace Uwlp.Vns;

/// <summary>How good a set of warehouses is: fewer unserved customers first, and then the lower cost. Lower is better.</summary>
public readonly record struct Score : IComparable<Score>
{
    internal Score(long unserved, long units) => (Unserved, Units) = (unserved, units);

    /// <summary>The number of customers with no lane to an open warehouse.</summary>
    public long Unserved { get; }

    /// <summary>Fixed cost plus the served customers' cost, in units of 10^-<see cref="Instance.Decimals"/>.</summary>
    public long Units { get; }

    /// <summary>Worse than any set; the score of opening nothing.</summary>
    internal static Score Worst => new(int.MaxValue, 0);

    /// <summary>Whether the left score is better.</summary>
    public static bool operator <(Score left, Score right) =>
        left.Unserved < right.Unserved || (left.Unserved == right.Unserved && left.Units < right.Units);

    /// <summary>Whether the left score is worse.</summary>
    public static bool operator >(Score left, Score right) => right < left;

    /// <summary>Whether the left score is no worse.</summary>
    public static bool operator <=(Score left, Score right) => !(right < left);

    /// <summary>Whether the left score is no better.</summary>
    public static bool operator >=(Score left, Score right) => !(left < right);

    /// <inheritdoc />
    public int CompareTo(Score other) =>
        this < other ? -1
        : other < this ? 1
        : 0;

    /// <summary>The score of one customer on a lane that may be absent.</summary>
    internal static Score OfLane(long cost) => new(cost >> Instance.AbsentBit, cost & (Instance.Absent - 1));

    internal Score Plus(Score other) => new(Unserved + other.Unserved, Units + other.Units);

    internal Score Minus(Score other) => new(Unserved - other.Unserved, Units - other.Units);
}

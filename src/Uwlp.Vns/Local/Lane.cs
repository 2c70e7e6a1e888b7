namespace Uwlp.Vns.Local;

/// <summary>A lane as one of its ends sees it. Lanes sort by cost, and then by the other end.</summary>
internal readonly record struct Lane(int End, long Cost) : IComparable<Lane>
{
    public int CompareTo(Lane other) => Cost != other.Cost ? Cost.CompareTo(other.Cost) : End.CompareTo(other.End);
}

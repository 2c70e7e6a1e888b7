namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>Union and find.</summary>
internal sealed class DisjointSets(int count)
{
    // A set's root holds its size, negated.
    private readonly int[] parents = [.. Enumerable.Repeat(-1, count)];

    public int Find(int member)
    {
        while (parents[member] is var parent and >= 0)
        {
            (parents[member], member) = (parents[parent] >= 0 ? parents[parent] : parent, parent);
        }

        return member;
    }

    public int SizeOf(int member) => -parents[Find(member)];

    public void Join(int one, int other)
    {
        (one, other) = (Find(one), Find(other));
        (one, other) = parents[one] <= parents[other] ? (one, other) : (other, one);
        if (one != other)
        {
            (parents[one], parents[other]) = (parents[one] + parents[other], one);
        }
    }

    public void Join(ReadOnlySpan<int> members)
    {
        foreach (var member in members)
        {
            Join(members[0], member);
        }
    }
}

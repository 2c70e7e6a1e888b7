namespace Uwlp.Vns.Evaluation;

/// <summary>
/// Each customer's two cheapest lanes into the first warehouse of a small set, into its first two, and so on. Those that stay open sink
/// to the bottom, so after a closing only the few above it are counted again.
/// </summary>
internal sealed class MemberStack
{
    /// <summary>The largest set. With more open, a closing touches few enough customers to pick them out.</summary>
    public const int Depth = 14;

    private readonly MatrixLanes matrix;
    private readonly int[] members = new int[Depth];
    private readonly (long[] Nearest, long[] Second)[] levels = new (long[], long[])[Depth + 1];
    private readonly bool[] isStacked;
    private readonly bool[] isCounted = new bool[Depth + 1];
    private int count;

    public MemberStack(MatrixLanes matrix)
    {
        (this.matrix, isStacked) = (matrix, new bool[matrix.WarehouseCount]);
        var length = MatrixLanes.Padded(matrix.CustomerCount);
        for (var level = 0; level <= Math.Min(Depth, matrix.WarehouseCount); level++)
        {
            levels[level] = (new long[length], new long[length]);
        }

        isCounted[0] = true;
        levels[0].Nearest.AsSpan(0, matrix.CustomerCount).Fill(Instance.Absent);
        levels[0].Second.AsSpan(0, matrix.CustomerCount).Fill(Instance.Absent);
    }

    /// <summary>A set's <see cref="OpenSet.Nearest"/> and <see cref="OpenSet.Second"/>, only to be read, and until the next call.</summary>
    public (long[] Nearest, long[] Second) Count(OpenSet set)
    {
        var (before, kept) = (count, 0);
        while (kept < before && set.Contains(members[kept]))
        {
            kept++;
        }

        count = kept;
        foreach (var member in members.AsSpan(kept..before))
        {
            isStacked[member] = set.Contains(member);
            if (isStacked[member])
            {
                members[count++] = member;
            }
        }

        foreach (var member in set.Members)
        {
            if (!isStacked[member])
            {
                (members[count++], isStacked[member]) = (member, true);
            }
        }

        isCounted.AsSpan(kept + 1).Clear();
        var level = isCounted[kept] ? kept : kept - 1;

        // Two at a time is less traffic. The level between them is counted if it is ever wanted.
        for (; count - level > 2; level += 2)
        {
            Vectors.Merge(Row(level), Row(level + 1), levels[level], levels[level + 2]);
            isCounted[level + 2] = true;
        }

        for (; level < count; level++)
        {
            Vectors.Merge(Row(level), levels[level], levels[level + 1]);
            isCounted[level + 1] = true;
        }

        return levels[count];
    }

    private ReadOnlySpan<Vector<long>> Row(int level) => Vectors.Of(matrix.PaddedRow(members[level]));
}

namespace Uwlp.Model.Lanes;

/// <summary>Only the lanes that exist, row after row.</summary>
internal sealed class SparseLanes(int[] starts, int[] ends, long[] costs)
{
    public int Count => costs.Length;

    public LaneRow this[int row] => new(costs.AsSpan(starts[row]..starts[row + 1]), ends.AsSpan(starts[row]..starts[row + 1]));

    /// <summary>The same lanes by their other ends, of which there are <paramref name="count"/>. Each new row is in ascending order.</summary>
    public SparseLanes Transposed(int count)
    {
        var (next, rows, values) = (new int[count + 2], new int[ends.Length], new long[ends.Length]);
        foreach (var end in ends)
        {
            next[end + 2]++;
        }

        for (var end = 0; end < count; end++)
        {
            next[end + 2] += next[end + 1];
        }

        for (var row = 0; row + 1 < starts.Length; row++)
        {
            for (var k = starts[row]; k < starts[row + 1]; k++)
            {
                var place = next[ends[k] + 1]++;
                (rows[place], values[place]) = (row, costs[k]);
            }
        }

        return new(next[..^1], rows, values);
    }
}

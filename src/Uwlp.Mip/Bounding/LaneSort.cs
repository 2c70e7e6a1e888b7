namespace Uwlp.Mip.Bounding;

/// <summary>
/// Sorts a customer's lanes by cost: two counting passes over the top 16 bits, and comparisons only where those tie. Comparing
/// alone mispredicts a branch at every step, and takes several times as long.
/// </summary>
internal static class LaneSort
{
    private const int Digits = 256;
    private const int LongestByInsertion = 24;

    /// <param name="lanes">The lanes.</param>
    /// <param name="spare">Room for as many.</param>
    public static void Sort(Span<Lane> lanes, Span<Lane> spare)
    {
        if (lanes.Length <= LongestByInsertion)
        {
            Insert(lanes);
            return;
        }

        long least = long.MaxValue;
        long most = 0;
        foreach (var lane in lanes)
        {
            (least, most) = (Math.Min(least, lane.Cost), Math.Max(most, lane.Cost));
        }

        var shift = Math.Max(0, BitOperations.Log2((ulong)(most - least)) - 15);
        Spread(lanes, spare[..lanes.Length], least, shift);
        Spread(spare[..lanes.Length], lanes, least, shift + 8);
        for (int first = 0, end = 1; shift > 0 && end <= lanes.Length; end++)
        {
            if (end == lanes.Length || (lanes[end].Cost - least) >> shift != (lanes[first].Cost - least) >> shift)
            {
                Sort(lanes[first..end], spare);
                first = end;
            }
        }
    }

    /// <summary>Orders by one byte of the cost, keeping the order of lanes that agree in it.</summary>
    private static void Spread(ReadOnlySpan<Lane> from, Span<Lane> to, long least, int shift)
    {
        Span<int> next = stackalloc int[Digits];
        foreach (var lane in from)
        {
            next[(byte)((lane.Cost - least) >> shift)]++;
        }

        for (int digit = 0, place = 0; digit < Digits; digit++)
        {
            (next[digit], place) = (place, place + next[digit]);
        }

        foreach (var lane in from)
        {
            to[next[(byte)((lane.Cost - least) >> shift)]++] = lane;
        }
    }

    private static void Insert(Span<Lane> lanes)
    {
        for (var end = 1; end < lanes.Length; end++)
        {
            var (lane, place) = (lanes[end], end);
            for (; place > 0 && lanes[place - 1].Cost > lane.Cost; place--)
            {
                lanes[place] = lanes[place - 1];
            }

            lanes[place] = lane;
        }
    }
}

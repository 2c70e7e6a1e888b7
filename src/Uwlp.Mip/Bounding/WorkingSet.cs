namespace Uwlp.Mip.Bounding;

/// <summary>
/// The lanes that a short search for multipliers can be expected to need: those of the warehouses that are partly open or nearly worth
/// opening, up to a little above each multiplier. Where each warehouse serves many customers, that is a small part of the lanes in play.
/// </summary>
internal sealed class WorkingSet(LaneLists lists)
{
    private readonly int[] starts = new int[lists.CustomerCount + 1];
    private readonly double[] ranked = new double[lists.Instance.WarehouseCount];
    private Lane[] lanes = [];

    /// <summary>1 for each warehouse in the set, and otherwise 0.</summary>
    public byte[] Members { get; } = new byte[lists.Instance.WarehouseCount];

    /// <summary>How far each multiplier may rise before its list here ends.</summary>
    public double[] Ceiling { get; } = new double[lists.CustomerCount];

    public ReadOnlySpan<Lane> this[int customer]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => lanes.AsSpan(starts[customer]..starts[customer + 1]);
    }

    /// <summary>Takes the warehouses that have an LP value, and as many again by their reduced costs.</summary>
    public void Choose(ReadOnlySpan<Choice> choices, double[] lpValues, double[] reduced, double[] multipliers, double[] scales)
    {
        var (positive, others) = (0, 0);
        for (var warehouse = 0; warehouse < ranked.Length; warehouse++)
        {
            ranked[others] = reduced[warehouse];
            positive += choices[warehouse] == Choice.Free && lpValues[warehouse] > 0 ? 1 : 0;
            others += choices[warehouse] == Choice.Free && lpValues[warehouse] == 0 ? 1 : 0;
        }

        var most = others == 0 ? 0 : CardinalityConstraint.Select(ranked.AsSpan(0, others), Math.Min(others - 1, 8 + positive));
        for (var warehouse = 0; warehouse < ranked.Length; warehouse++)
        {
            Members[warehouse] = (byte)(
                lpValues[warehouse] > 0 || (choices[warehouse] == Choice.Free && reduced[warehouse] <= most) ? 1 : 0
            );
        }

        var (members, count) = (Members, 0);
        for (var customer = 0; customer < multipliers.Length; starts[++customer] = count)
        {
            var all = lists[customer];
            if (lanes.Length < count + all.Length)
            {
                Array.Resize(ref lanes, 2 * (count + all.Length));
            }

            var ceiling = Ceiling[customer] = Math.Min(lists.Ceiling[customer], multipliers[customer] + (0.1 * scales[customer]));
            var (kept, end) = (lanes, (long)ceiling);
            foreach (var lane in all)
            {
                if (lane.Cost > end)
                {
                    break;
                }

                kept[count] = lane;
                count += members[lane.Warehouse];
            }
        }
    }
}

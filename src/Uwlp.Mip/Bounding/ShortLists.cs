using System.Buffers;

namespace Uwlp.Mip.Bounding;

/// <summary>Fills <see cref="LaneLists"/> from a spatial index, with only as many lanes as each customer's multiplier may reach.</summary>
internal sealed class ShortLists(LaneLists lists, ComputedLanes computed, Minima among, int threads, Deadline deadline)
{
    private const int LeastLanes = 16;
    private const int Block = 256;

    // How many lanes were last asked for; int.MaxValue once the list reaches what a warehouse of the customer's own would cost.
    private readonly int[] asked = new int[lists.CustomerCount];
    private long laneCount;

    public Lane[][] Rows { get; } = [.. Enumerable.Repeat<Lane[]>([], lists.CustomerCount)];

    public long LaneCount => Interlocked.Read(ref laneCount);

    public int Threads => threads;

    public bool IsShort(int customer) => asked[customer] < int.MaxValue;

    /// <inheritdoc cref="LaneLists.Reach"/>
    public bool Reach(Func<int, double> cost)
    {
        var before = asked.Sum(count => (long)count);
        Lengthen(customer =>
        {
            var (row, count, reach) = (Rows[customer], 0, cost(customer));
            while (count < row.Length && row[count].Cost <= reach)
            {
                count++;
            }

            // Beyond the list's end, lanes are guessed to grow with the square of the cost.
            var beyond = Math.Clamp((reach + 1) / (lists.Ceiling[customer] + 1), 1, 2);
            return reach >= lists.Ceiling[customer] ? (int)Math.Min(asked[customer] * beyond * beyond, int.MaxValue / 4) : count;
        });
        return asked.Sum(count => (long)count) > before;
    }

    /// <summary>Gives each list a margin beyond so many lanes: a wide one, unless the list is long.</summary>
    /// <returns>False if the deadline passed first.</returns>
    public bool Lengthen(Func<int, int> inPlay) =>
        ForEach(
            (customer, found) =>
            {
                var count =
                    IsShort(customer) && (asked[customer] == 0 || !computed.IsIndifferent(customer)) ? inPlay(customer) : -LeastLanes;
                var wanted = Math.Min(LeastLanes + Math.Min(2.5 * count, 150 + (1.4 * count)), lists.Instance.WarehouseCount + 1);
                if (
                    asked[customer] == 0
                    || (Math.Min(1.2 * asked[customer], lists.Instance.WarehouseCount) < wanted && LaneCount < lists.Instance.LaneRoom)
                )
                {
                    Fill(customer, (int)wanted, found);
                }
            }
        );

    /// <summary>Fills each list up to the ceiling that it has, and keeps each customer's cheapest lane and own warehouse as they were.</summary>
    /// <returns>False if the deadline passed first, or there was no room.</returns>
    public bool Complete() =>
        ForEach(
            (customer, found) =>
            {
                computed.Below(
                    customer,
                    LaneCount < lists.Instance.LaneRoom ? lists.Cheapest[customer] + lists.Ceiling[customer] : 0,
                    among,
                    found
                );
                Keep(customer, found);
                asked[customer] = int.MaxValue;
            }
        )
        && LaneCount < lists.Instance.LaneRoom;

    private void Fill(int customer, int count, List<(long Cost, int Warehouse)> found)
    {
        var costs = count <= 512 ? stackalloc long[count] : new long[count];
        computed.Cheapest(customer, among, costs);
        computed.Below(customer, computed.IsIndifferent(customer) ? 0 : costs[0], among, found);
        if (found.Count == 0)
        {
            found.Add(
                computed.IsIndifferent(customer)
                    ? (0, Enumerable.Range(0, lists.Instance.WarehouseCount).First(site => !computed.IsClosed(site)))
                    : computed.Nearest(customer, among)
            );
        }

        var (cheapest, alone) = (long.MaxValue, long.MaxValue);
        foreach (var (cost, warehouse) in found)
        {
            cheapest = Math.Min(cheapest, cost);
            if (cost + lists.Instance.FixedUnits[warehouse] is var both && both < alone)
            {
                (alone, lists.BestAlone[customer]) = (both, warehouse);
            }
        }

        (lists.Cheapest[customer], asked[customer]) = (
            cheapest,
            costs[0] > (lists.Problem.Sites is null ? alone : Instance.Absent - 1) && !computed.IsIndifferent(customer)
                ? int.MaxValue
                : count
        );
        lists.Ceiling[customer] = computed.IsIndifferent(customer) ? 0 : Math.Min(costs[0] - cheapest, lists.CeilingOf(alone, cheapest));
        Keep(customer, found);
    }

    private void Keep(int customer, List<(long Cost, int Warehouse)> found)
    {
        var (row, count) = (new Lane[found.Count], 0);
        foreach (var (cost, warehouse) in found)
        {
            if (cost - lists.Cheapest[customer] < lists.Ceiling[customer])
            {
                row[count++] = new(cost - lists.Cheapest[customer], warehouse);
            }
        }

        Array.Resize(ref row, count);
        var spare = ArrayPool<Lane>.Shared.Rent(count);
        LaneSort.Sort(row, spare);
        ArrayPool<Lane>.Shared.Return(spare);
        Interlocked.Add(ref laneCount, count - Rows[customer].Length);
        Rows[customer] = row;
    }

    private bool ForEach(Action<int, List<(long, int)>> work) =>
        ParallelJobs.Run(
            threads,
            (Rows.Length + Block - 1) / Block,
            block =>
            {
                var found = new List<(long, int)>();
                for (var customer = block * Block; customer < Math.Min(Rows.Length, (block + 1) * Block); customer++)
                {
                    work(customer, found);
                }
            },
            deadline
        );
}

namespace Uwlp.Vns.Local;

/// <summary>
/// Open warehouses on a shortlist, where a customer may be left out at a penalty of its own. Every flip's price is kept up to
/// date, and a change costs time only for the customers that it touches.
/// </summary>
internal sealed class Plan
{
    private readonly Lane[][] to;
    private readonly Lane[][] from;
    private readonly Client[] clients;
    private readonly IndexSet open;

    // By how much the cost is lower with a warehouse than without it.
    private readonly long[] worth;

    // While swaps are priced: how much of an open warehouse's worth the newcomer would take over.
    private readonly long[] overlap;
    private readonly int[] rivals;

    public Plan(Shortlist shortlist, ReadOnlySpan<long> fixedCosts)
    {
        (to, from, open) = (shortlist.To, shortlist.From, new(shortlist.From.Length));
        (clients, worth) = (new Client[to.Length], new long[from.Length]);
        (overlap, rivals, Unsettled, LeftOut) = (new long[from.Length], new int[from.Length], new(from.Length), new(to.Length));
        for (var warehouse = 0; warehouse < worth.Length; warehouse++)
        {
            worth[warehouse] = -fixedCosts[warehouse] * shortlist.Factor;
        }

        for (var customer = 0; customer < clients.Length; customer++)
        {
            clients[customer].Owner = -1;
            LeftOut.Add(customer);
        }
    }

    /// <summary>Fixed costs, service costs and the penalties of those left out.</summary>
    public long Cost { get; private set; }

    public int OpenCount => open.Count;

    public ReadOnlySpan<int> Open => open.Items;

    /// <summary>The customers with no open lane as cheap as their penalty.</summary>
    public IndexSet LeftOut { get; }

    /// <summary>The warehouses whose moves may have become better. Whoever has looked at one takes it out.</summary>
    public IndexSet Unsettled { get; }

    public bool IsOpen(int warehouse) => open.Contains(warehouse);

    /// <summary>The warehouse that serves a customer, or -1.</summary>
    public int Owner(int customer) => clients[customer].Owner;

    public long Penalty(int customer) => clients[customer].Penalty;

    /// <summary>What a flip would save.</summary>
    public long Saving(int warehouse) => IsOpen(warehouse) ? -worth[warehouse] : worth[warehouse];

    public void SetPenalty(int customer, long penalty)
    {
        clients[customer].Penalty = penalty;
        Cost -= clients[customer].First;
        Recount(customer);
        Cost += clients[customer].First;
    }

    /// <summary>Raises the penalty of each customer that is left out to its cheapest open lane. One with none opens its best warehouse.</summary>
    public void ServeEveryone()
    {
        while (LeftOut.Count > 0)
        {
            var customer = LeftOut[0];
            var lanes = to[customer];
            var (k, best) = (0, 0);
            for (; k < lanes.Length && !IsOpen(lanes[k].End); k++)
            {
                best = worth[lanes[k].End] > worth[lanes[best].End] ? k : best;
            }

            if (k < lanes.Length)
            {
                SetPenalty(customer, lanes[k].Cost);
            }
            else
            {
                Flip(lanes[best].End);
            }
        }
    }

    public void Flip(int warehouse)
    {
        Cost -= Saving(warehouse);
        open.Toggle(warehouse);
        foreach (var lane in from[warehouse])
        {
            if (lane.Cost <= clients[lane.End].Second)
            {
                Recount(lane.End);
            }
        }
    }

    /// <summary>The most that opening a warehouse can save, and the one to close with it, or -1 (Resende and Werneck 2007).</summary>
    public (long Saving, int Closed) BestOpening(int warehouse)
    {
        var count = 0;
        foreach (var lane in from[warehouse])
        {
            ref var client = ref clients[lane.End];
            var shared = client.Second - Math.Max(lane.Cost, client.First);
            if (shared > 0)
            {
                if (overlap[client.Owner] == 0)
                {
                    rivals[count++] = client.Owner;
                }

                overlap[client.Owner] += shared;
            }
        }

        var (most, closed) = (0L, -1);
        foreach (var rival in rivals.AsSpan(0, count))
        {
            (most, closed) = overlap[rival] - worth[rival] > most ? (overlap[rival] - worth[rival], rival) : (most, closed);
            overlap[rival] = 0;
        }

        return (worth[warehouse] + most, closed);
    }

    private void Recount(int customer)
    {
        ref var client = ref clients[customer];
        var lanes = to[customer];
        var (owner, first, second) = (-1, client.Penalty, client.Penalty);
        foreach (var lane in lanes)
        {
            if (lane.Cost > second)
            {
                break;
            }

            if (IsOpen(lane.End))
            {
                if (owner >= 0)
                {
                    second = lane.Cost;
                    break;
                }

                (owner, first) = (lane.End, lane.Cost);
            }
        }

        if (client.Owner >= 0)
        {
            worth[client.Owner] -= client.Second - client.First;
            Unsettled.Add(client.Owner);
        }
        else if (owner >= 0)
        {
            LeftOut.Remove(customer);
        }

        if (owner >= 0)
        {
            worth[owner] += second - first;
        }
        else
        {
            LeftOut.Add(customer);
        }

        var reach = Math.Max(second, client.First);
        foreach (var lane in lanes)
        {
            if (lane.Cost >= reach)
            {
                break;
            }

            worth[lane.End] += Math.Max(first, lane.Cost) - Math.Max(client.First, lane.Cost);
            Unsettled.Add(lane.End);
        }

        (client.Owner, client.First, client.Second) = (owner, first, second);
    }

    /// <summary>What a customer pays, and what it would pay without its owner. Neither is above its penalty.</summary>
    private record struct Client(long First, long Second, long Penalty, int Owner);
}

namespace Uwlp.Mip.Incumbents;

/// <summary>
/// The engines' own local search: openings, closings and swaps, all priced in one sweep over the lanes below each customer's
/// second-nearest (after Resende and Werneck). Prices are in floating point; what it offers is costed exactly.
/// Under a limit on sites it first brings their number within it, and then keeps it there.
/// </summary>
internal sealed class Interchange(LaneLists lists, Incumbent incumbent, Deadline deadline)
{
    private const int None = -1;

    private readonly bool[] isOpen = new bool[lists.Instance.WarehouseCount];
    private readonly double[] gain = new double[lists.Instance.WarehouseCount];
    private readonly double[] regained = new double[lists.Instance.WarehouseCount];
    private readonly int[] firstServed = new int[lists.Instance.WarehouseCount];
    private readonly int[] nextServed = new int[lists.CustomerCount];
    private readonly (long Nearest, long Second, int Owner)[] served = new (long, long, int)[lists.CustomerCount];
    private readonly List<int> touched = [];
    private readonly List<(double Change, int Opened, int Closed)> moves = [];
    private readonly SiteLimit? sites = lists.Problem.Sites;
    private readonly Choice[] held = Choices.Held(lists.Problem);

    /// <summary>How many more sites are open than the limit allows; below 0 if there are too few.</summary>
    private int Excess =>
        sites is not null && isOpen.AsSpan().Count(true) is var count ? count - Math.Clamp(count, sites.Least, sites.Most) : 0;

    public void ImproveFrom(ReadOnlySpan<int> open)
    {
        Array.Clear(isOpen);
        foreach (var warehouse in open)
        {
            isOpen[warehouse] = true;
        }

        Descend();
    }

    /// <summary>Rounds a fractional solution and improves it.</summary>
    public void ImproveFromLpValues(ReadOnlySpan<Choice> choices, ReadOnlySpan<double> lpValues)
    {
        for (var warehouse = 0; warehouse < isOpen.Length; warehouse++)
        {
            isOpen[warehouse] = choices[warehouse] == Choice.Open || (choices[warehouse] == Choice.Free && lpValues[warehouse] >= 0.4);
        }

        if (sites is not null)
        {
            var (order, wanted) = (new int[isOpen.Length], 0.5);
            for (var warehouse = 0; warehouse < isOpen.Length; warehouse++)
            {
                var lpValue = choices[warehouse] switch
                {
                    Choice.Open => 2,
                    Choice.Closed => -1,
                    _ => lpValues[warehouse],
                };
                (order[warehouse], gain[warehouse], wanted) = (warehouse, -lpValue, wanted + Math.Clamp(lpValue, 0, 1));
            }

            Array.Sort(gain, order);
            for (var rank = 0; rank < order.Length; rank++)
            {
                isOpen[order[rank]] = rank < Math.Clamp((int)wanted, sites.Least, sites.Most);
            }
        }

        Descend();
    }

    private void Descend()
    {
        var cost = Assign();
        for (var excess = Excess; excess != 0; excess = Excess)
        {
            if (deadline.HasPassed || !FindMoves())
            {
                return;
            }

            SortMoves();
            Make(Math.Min(moves.Count, 1 + (Math.Abs(excess) / 8)));
            cost = Assign();
        }

        // On a map the last sweeps each make one move of thousands, which the groups will make for far less.
        for (
            var sweeps =
                lists.Instance.Computed is null ? int.MaxValue
                : sites is null ? 24
                : 200;
            sweeps > 0 && !deadline.HasPassed && FindMoves();
            sweeps--
        )
        {
            var before = cost;
            cost = MakeMoves(cost);

            // Rounding can make a price look like a gain.
            if (cost >= before)
            {
                break;
            }
        }

        if (cost * (1 - 1e-12) < incumbent.Solution.Units - lists.Offset)
        {
            Offer();
        }
    }

    private void Offer()
    {
        var plan = sites is null
            ? lists.SolutionOf(customer => served[customer].Owner)
            : Solution.TryOf(lists.Instance, Enumerable.Range(0, isOpen.Length).Where(warehouse => isOpen[warehouse]), out _);
        if (plan is not null)
        {
            incumbent.Offer(plan);
        }
    }

    /// <summary>Finds each customer's two nearest open lanes, and threads the customers of each warehouse into a list.</summary>
    /// <returns>The cost of the open set.</returns>
    private double Assign()
    {
        double cost = 0;
        for (var warehouse = 0; warehouse < isOpen.Length; warehouse++)
        {
            cost += isOpen[warehouse] ? lists.Instance.FixedUnits[warehouse] : 0;
            firstServed[warehouse] = None;
        }

        for (var customer = 0; customer < served.Length; customer++)
        {
            // Under a limit a customer cannot make do with a warehouse of its own, and may have to go far beyond a short list.
            var beyond = sites is not null && lists.IsShort(customer) ? 2 * lists.Ceiling[customer] : lists.Ceiling[customer];
            var (nearest, second, owner) = (beyond, beyond, None);
            foreach (var lane in lists[customer])
            {
                if (isOpen[lane.Warehouse])
                {
                    if (owner != None)
                    {
                        second = lane.Cost;
                        break;
                    }

                    (nearest, owner) = (lane.Cost, lane.Warehouse);
                    (nextServed[customer], firstServed[owner]) = (firstServed[owner], customer);
                }
            }

            served[customer] = (nearest, second, owner);
            cost += nearest;
        }

        return cost;
    }

    /// <summary>Lists the best opening, and each open warehouse's best closing or swap, where they improve or the limit needs them.</summary>
    private bool FindMoves()
    {
        for (var warehouse = 0; warehouse < gain.Length; warehouse++)
        {
            gain[warehouse] = -lists.Instance.FixedUnits[warehouse];
        }

        for (var customer = 0; customer < served.Length; customer++)
        {
            var lanes = lists[customer];
            var nearest = served[customer].Nearest;
            for (var k = 0; k < lanes.Length && lanes[k].Cost < nearest; k++)
            {
                gain[lanes[k].Warehouse] += nearest - lanes[k].Cost;
            }
        }

        moves.Clear();
        var (count, excess, opening) = (isOpen.AsSpan().Count(true), Excess, None);
        for (var warehouse = 0; warehouse < gain.Length; warehouse++)
        {
            gain[warehouse] = held[warehouse] == Choice.Closed ? double.NegativeInfinity : gain[warehouse];
            opening =
                !isOpen[warehouse] && held[warehouse] == Choice.Free && (opening == None || gain[warehouse] > gain[opening])
                    ? warehouse
                    : opening;
        }

        for (var warehouse = 0; excess >= 0 && warehouse < gain.Length; warehouse++)
        {
            if (isOpen[warehouse] && held[warehouse] == Choice.Free)
            {
                Consider(
                    BestReplacement(warehouse, mayClose: !(count <= sites?.Least), maySwap: excess == 0, sites is null ? None : opening),
                    excess > 0
                );
            }
        }

        if (opening != None && !(count >= sites?.Most))
        {
            Consider((-gain[opening], opening, None), excess < 0);
        }

        return moves.Count > 0;
    }

    private void Consider((double Change, int Opened, int Closed) move, bool isNeeded)
    {
        if (move.Change < -0.5 || isNeeded)
        {
            moves.Add(move);
        }
    }

    private (double Change, int Opened, int Closed) BestReplacement(int closed, bool mayClose, bool maySwap, int elsewhere)
    {
        double loss = -lists.Instance.FixedUnits[closed];
        for (var customer = firstServed[closed]; customer != None; customer = nextServed[customer])
        {
            var (nearest, second, _) = served[customer];
            loss += second - nearest;
            var lanes = lists[customer];
            for (var k = 0; k < lanes.Length && lanes[k].Cost < second && nearest < second; k++)
            {
                if (regained[lanes[k].Warehouse] == 0)
                {
                    touched.Add(lanes[k].Warehouse);
                }

                regained[lanes[k].Warehouse] += second - Math.Max(nearest, lanes[k].Cost);
            }
        }

        var best = (Change: mayClose ? loss : double.PositiveInfinity, Opened: None, Closed: closed);
        if (elsewhere != None)
        {
            touched.Add(elsewhere);
        }

        foreach (var opened in touched)
        {
            var change = loss - gain[opened] - regained[opened];
            best =
                maySwap && (sites is null ? opened != closed : !isOpen[opened]) && change < best.Change ? (change, opened, closed) : best;
            regained[opened] = 0;
        }

        touched.Clear();
        return best;
    }

    /// <summary>
    /// Makes the best move. When many improve, most are far apart, so it first tries the better half of them together, and
    /// then fewer, keeping a batch that gains most of what its prices promised.
    /// </summary>
    private double MakeMoves(double cost)
    {
        SortMoves();
        if (sites is not null)
        {
            // Two swaps that open the same warehouse would lose a site.
            var opened = new HashSet<int>();
            moves.RemoveAll(move => move.Opened != None && !opened.Add(move.Opened));
        }

        for (var count = moves.Count / 2; count >= 4; count /= 4)
        {
            var before = (bool[])isOpen.Clone();
            var promised = Make(count);
            if (Excess == 0 && Assign() is var after && after - cost <= 0.7 * promised)
            {
                return after;
            }

            before.CopyTo(isOpen, 0);
        }

        Make(1);
        return Assign();
    }

    private void SortMoves() => moves.Sort(static (left, right) => left.Change.CompareTo(right.Change));

    private double Make(int count)
    {
        double promised = 0;
        for (var k = 0; k < count; k++)
        {
            var (change, opened, closed) = moves[k];
            promised += change;
            if (opened != None)
            {
                isOpen[opened] = true;
            }

            if (closed != None)
            {
                isOpen[closed] = false;
            }
        }

        return promised;
    }
}

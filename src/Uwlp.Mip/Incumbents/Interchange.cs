using Uwlp.Mip.Bounding;

namespace Uwlp.Mip.Incumbents;

/// <summary>
/// The engines' own local search: openings, closings and swaps, all priced in one sweep over the lanes below each customer's
/// second-nearest (after Resende and Werneck). Prices are in floating point; what it offers is costed exactly.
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

    public void ImproveFrom(IEnumerable<int> open)
    {
        Array.Clear(isOpen);
        foreach (var warehouse in open)
        {
            isOpen[warehouse] = true;
        }

        Descend();
    }

    /// <summary>Rounds a fractional solution and improves it.</summary>
    public void ImproveFromShares(ReadOnlySpan<Choice> choices, ReadOnlySpan<double> shares)
    {
        for (var warehouse = 0; warehouse < isOpen.Length; warehouse++)
        {
            isOpen[warehouse] = choices[warehouse] == Choice.Open || (choices[warehouse] == Choice.Free && shares[warehouse] >= 0.4);
        }

        Descend();
    }

    private void Descend()
    {
        var cost = Assign();

        // On a map the last sweeps each make one move of thousands, which the groups will make for far less.
        for (var sweeps = lists.Instance.Computed is null ? int.MaxValue : 24; sweeps > 0 && !deadline.HasPassed && FindMoves(); sweeps--)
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

    private void Offer() => incumbent.Offer(lists.SolutionOf(customer => served[customer].Owner));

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
            var (nearest, second, owner) = (lists.Ceiling[customer], lists.Ceiling[customer], None);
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

    /// <summary>Lists the best opening, and each open warehouse's best closing or swap, where they improve.</summary>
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
        var opening = (Change: 0.0, Opened: None, Closed: None);
        for (var warehouse = 0; warehouse < gain.Length; warehouse++)
        {
            if (isOpen[warehouse])
            {
                Consider(BestReplacement(warehouse));
            }
            else if (-gain[warehouse] < opening.Change)
            {
                opening = (-gain[warehouse], warehouse, None);
            }
        }

        Consider(opening);
        return moves.Count > 0;
    }

    private void Consider((double Change, int Opened, int Closed) move)
    {
        if (move.Change < -0.5)
        {
            moves.Add(move);
        }
    }

    private (double Change, int Opened, int Closed) BestReplacement(int closed)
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

        var best = (Change: loss, Opened: None, Closed: closed);
        foreach (var opened in touched)
        {
            var change = loss - gain[opened] - regained[opened];
            best = opened != closed && change < best.Change ? (change, opened, closed) : best;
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
        moves.Sort(static (left, right) => left.Change.CompareTo(right.Change));
        for (var count = moves.Count / 2; count >= 4; count /= 4)
        {
            var before = (bool[])isOpen.Clone();
            var promised = Make(count);
            if (Assign() is var after && after - cost <= 0.7 * promised)
            {
                return after;
            }

            before.CopyTo(isOpen, 0);
        }

        Make(1);
        return Assign();
    }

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

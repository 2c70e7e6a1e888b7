namespace Uwlp.Mip.Cuts;

/// <summary>
/// The dual side of a pivot: how every reduced cost moves, and which reaches 0 first. A level whose warehouses all stand at 0
/// changes sides without a pivot, which spares most of the pivots of a general solver.
/// </summary>
internal sealed class DualStep(Vertex at, double tolerance)
{
    private const double LeastSlope = 1e-7;

    private readonly Subproblem subproblem = at.Subproblem;
    private readonly double[] drops = new double[at.Subproblem.LevelCount];
    private readonly double[] firstSlopes = new double[at.Subproblem.CustomerCount];
    private readonly bool[] isTouched = new bool[at.Subproblem.CustomerCount];
    private readonly List<int> touched = [];
    private readonly List<int> blocking = [];
    private readonly List<int> idle = [];
    private readonly List<double> idleSteps = [];
    private double[] slopes = [];
    private double longest;

    public long Work { get; private set; }

    public double Slope(int item) => slopes[item];

    public void Begin()
    {
        slopes = slopes.Length < at.Values.Length ? new double[at.Values.Length + 64] : slopes;
        slopes.AsSpan(at.Sites).Clear();
        foreach (var customer in touched)
        {
            (isTouched[customer], firstSlopes[customer]) = (false, 0);
        }

        touched.Clear();
        blocking.Clear();
        idle.Clear();
        longest = double.PositiveInfinity;
    }

    /// <summary>Sets the slope of a cut's weight, or of a key's reduced cost.</summary>
    public void Push(int item, double slope)
    {
        if (item < at.Sites)
        {
            Touch(subproblem.Owners[item], slope);
            return;
        }

        var cut = at.Rows.Cuts[item - at.FirstCut];
        var sites = slopes.AsSpan(at.Sites);
        slopes[item] = slope;
        foreach (var (site, coefficient) in cut.Sites)
        {
            sites[site] -= slope * coefficient;
        }

        foreach (var (level, coefficient) in cut.Levels)
        {
            var customer = subproblem.Owners[level];
            drops[level] += slope * coefficient;
            Touch(customer, level < at.Keys[customer] ? slope * coefficient : 0);
        }

        Work += cut.Sites.Length + (3 * cut.Levels.Length);
        Consider(item);
    }

    /// <summary>Works out every reduced cost from the costs, the weights of the cuts and the reduced costs of the keys.</summary>
    public void Price(double[] costs)
    {
        Begin();
        foreach (var item in at.ColumnItems)
        {
            Push(item, at.Duals[item]);
        }

        var (duals, statuses) = (at.Duals, at.Statuses);
        var sites = duals.AsSpan(at.Sites);
        for (var site = 0; site < subproblem.SiteCount; site++)
        {
            sites[site] = costs[at.Sites + site] + slopes[at.Sites + site];
        }

        for (var customer = 0; customer < subproblem.CustomerCount; customer++)
        {
            var (slope, key) = (firstSlopes[customer], costs[at.Keys[customer]]);
            for (int level = subproblem.Ghost(customer), cap = subproblem.Cap(customer); level <= cap; level++)
            {
                duals[level] = costs[level] - key + slope;
                (slope, drops[level]) = (slope - drops[level], 0);
                if (statuses[level] == BasisStatus.AtUpper)
                {
                    foreach (var site in subproblem.SitesAt(level))
                    {
                        sites[site] += duals[level];
                    }
                }
            }
        }

        Work += subproblem.LevelCount + subproblem.LaneCount;
    }

    /// <summary>Takes the longest step that keeps the duals feasible, by Harris's two passes.</summary>
    /// <returns>The item that must become basic, or −1 if rounding has left none; and the length of the step.</returns>
    public (int Entering, double Length) Take()
    {
        foreach (var customer in touched)
        {
            Sweep(customer);
        }

        for (var item = at.Sites; item < at.FirstCut; item++)
        {
            if (slopes[item] != 0)
            {
                ConsiderSite(item);
            }
        }

        PassIdleLevels();

        var (entering, steepest) = (-1, LeastSlope);
        foreach (var item in blocking)
        {
            if (Fall(item) > steepest && Room(item) <= longest * Fall(item))
            {
                (entering, steepest) = (item, Fall(item));
            }
        }

        if (entering < 0)
        {
            return (-1, 0);
        }

        var (length, duals) = (Math.Max(0, Room(entering)) / steepest, at.Duals);
        foreach (var customer in touched)
        {
            for (int level = subproblem.Ghost(customer), cap = subproblem.Cap(customer); level <= cap; level++)
            {
                duals[level] += length * slopes[level];
            }
        }

        for (var item = at.Sites; item < duals.Length; item++)
        {
            duals[item] += length * slopes[item];
        }

        duals[entering] = 0;
        Work += duals.Length - at.Sites;
        return (entering, length);
    }

    private void Touch(int customer, double slope)
    {
        firstSlopes[customer] += slope;
        if (!isTouched[customer])
        {
            isTouched[customer] = true;
            touched.Add(customer);
        }
    }

    private void Sweep(int customer)
    {
        var (slope, cap, statuses, duals) = (firstSlopes[customer], subproblem.Cap(customer), at.Statuses, at.Duals);
        var (own, falls) = (slopes, drops);
        var sites = slopes.AsSpan(at.Sites);
        Work += 3 * (cap + 1 - subproblem.Ghost(customer));
        for (var level = subproblem.Ghost(customer); level <= cap; level++)
        {
            own[level] = slope;
            var (fall, room) = (-slope, duals[level]);
            if (statuses[level] == BasisStatus.AtUpper && slope != 0)
            {
                (fall, room) = (slope, -room);
                foreach (var site in subproblem.SitesAt(level))
                {
                    sites[site] += slope;
                }
            }

            if (fall > LeastSlope && room <= longest * fall && statuses[level] != BasisStatus.Basic)
            {
                if (level != cap && IsIdle(level))
                {
                    idle.Add(level);
                }
                else
                {
                    Consider(level);
                }
            }

            (slope, falls[level]) = (slope - falls[level], 0);
        }
    }

    private bool IsIdle(int level)
    {
        foreach (var site in subproblem.SitesAt(level))
        {
            if (at.Statuses[at.Sites + site] != BasisStatus.AtLower)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A warehouse's reduced cost is concave in the step, so passing a level can only bring its end nearer.</summary>
    private void PassIdleLevels()
    {
        idleSteps.Clear();
        var levels = CollectionsMarshal.AsSpan(idle);
        foreach (var level in levels)
        {
            if (Room(level) < longest * Fall(level))
            {
                levels[idleSteps.Count] = level;
                idleSteps.Add(Room(level) / Fall(level));
            }
        }

        CollectionsMarshal.AsSpan(idleSteps).Sort(levels[..idleSteps.Count]);
        for (var k = 0; k < idleSteps.Count && idleSteps[k] < longest; k++)
        {
            var level = levels[k];
            (var sign, at.Statuses[level]) =
                at.Statuses[level] == BasisStatus.AtLower ? (1, BasisStatus.AtUpper) : (-1, BasisStatus.AtLower);
            foreach (var site in subproblem.SitesAt(level))
            {
                at.Duals[at.Sites + site] += sign * at.Duals[level];
                slopes[at.Sites + site] += sign * slopes[level];
                ConsiderSite(at.Sites + site);
            }
        }
    }

    private void ConsiderSite(int item)
    {
        if (at.Choices[item - at.Sites] == Choice.Free)
        {
            Consider(item);
        }
    }

    private void Consider(int item)
    {
        if (at.Statuses[item] != BasisStatus.Basic && Fall(item) is var fall and > LeastSlope && Room(item) <= longest * fall)
        {
            longest = Math.Min(longest, (Math.Max(0, Room(item)) + tolerance) / fall);
            blocking.Add(item);
        }
    }

    private double Room(int item) => at.Statuses[item] == BasisStatus.AtUpper ? -at.Duals[item] : at.Duals[item];

    private double Fall(int item) => at.Statuses[item] == BasisStatus.AtUpper ? slopes[item] : -slopes[item];
}

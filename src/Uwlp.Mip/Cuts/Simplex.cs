namespace Uwlp.Mip.Cuts;

/// <summary>
/// The dual simplex method on a <see cref="Vertex"/>, in floating point. Nothing here decides anything: its multipliers go to
/// <see cref="CutBound"/>.
/// </summary>
internal sealed class Simplex
{
    private const double Slack = 1e-7;
    private const int PivotsBetweenRefreshes = 200;

    private readonly Subproblem subproblem;
    private readonly Deadline deadline;
    private readonly Exchange exchange;
    private readonly Gradient gradient;
    private readonly DualStep step;
    private readonly double[] costs;
    private readonly double tolerance;
    private readonly List<(int Item, double Miss, bool Fresh)> violated = [];
    private float[] norms = [];
    private double[] row = [];
    private long work;

    /// <summary>Starts from multipliers, in units, which need not be good.</summary>
    public Simplex(Subproblem subproblem, ReadOnlySpan<double> multipliers, Deadline deadline)
    {
        (this.subproblem, this.deadline, At, costs) = (
            subproblem,
            deadline,
            new(subproblem),
            new double[subproblem.LevelCount + subproblem.SiteCount]
        );

        // Ties would stall the method. Lowering costs at random breaks them, and loses the bound a fiftieth of a unit at most.
        var (random, most) = (new SeededRandom(1), 0.01 / subproblem.CustomerCount);
        for (var item = 0; item < costs.Length; item++)
        {
            var cost =
                item < At.Sites
                    ? subproblem.Costs[item] - subproblem.Costs[subproblem.First(subproblem.Owners[item])]
                    : subproblem.Fixed[item - At.Sites];
            (costs[item], tolerance) = (cost - (most * random.NextFraction()), Math.Max(tolerance, 1e-14 * cost));
        }

        tolerance = Math.Max(tolerance, 1e-4 * most);
        (gradient, step, exchange) = (new(At), new(At, tolerance), new(At));
        for (var customer = 0; customer < subproblem.CustomerCount; customer++)
        {
            var key = At.Keys[customer] = subproblem.Ghost(customer);
            costs[key] =
                Math.Clamp(multipliers[customer], subproblem.Costs[key], subproblem.Costs[subproblem.Cap(customer)])
                - subproblem.Costs[key];
            costs[key] = costs[key] - (most * (1 + random.NextFraction()));
        }

        Restart();
    }

    public Vertex At { get; }

    /// <summary>A count of operations, by which time is shared out.</summary>
    public long Work => work + step.Work + gradient.Work + exchange.Work;

    public long Pivots { get; private set; }

    /// <summary>A warehouse that is not basic may move, after which the vertex needs a <see cref="Refresh"/>.</summary>
    public void Settle(int site, bool open)
    {
        At.Choices[site] = open ? Choice.Open : Choice.Closed;
        if (At.Statuses[At.Sites + site] != BasisStatus.Basic)
        {
            At.Statuses[At.Sites + site] = open ? BasisStatus.AtUpper : BasisStatus.AtLower;
        }
    }

    public void SetCuts(Cut[] cuts)
    {
        At.SetCuts(cuts);
        At.Spread();
        norms.AsSpan(Math.Min(norms.Length, At.FirstCut)).Clear();
        work += 4 * (At.Values.Length + At.Rows.TermCount);
    }

    public void Load(Basis basis)
    {
        At.Load(basis);
        Factor();
        Refresh();
    }

    /// <summary>Pivots until the relaxation is solved, the objective passes the goal, or the pivots are spent.</summary>
    /// <returns>Whether it needs no more.</returns>
    public bool Solve(double goal, int pivots, bool refresh = true)
    {
        for (var done = 1; At.Objective <= goal; done++)
        {
            if (ChooseLeaving() is not ( >= 0 and var item, var miss))
            {
                return true;
            }

            if (done > pivots || (done % 16 == 0 && deadline.HasPassed))
            {
                return false;
            }

            if (!Pivot(item, miss))
            {
                Factor();
                Refresh();
                return false;
            }

            if (refresh && done % PivotsBetweenRefreshes == 0)
            {
                Refresh();
            }
        }

        return true;
    }

    /// <summary>Removes the errors that updates have left, by one round of iterative refinement.</summary>
    public void Refresh()
    {
        for (var attempt = 0; !Refine() && attempt < 2; attempt++)
        {
            if (attempt == 0)
            {
                Factor();
            }
            else
            {
                Restart();
            }
        }
    }

    private bool Refine()
    {
        var (inverse, duals) = (At.Inverse, At.Duals);
        Reserve();
        Array.Clear(row);
        step.Price(costs);
        for (var k = 0; k < inverse.RowCount; k++)
        {
            inverse.AddTo(row, duals[At.RowItems[k]], inverse[k]);
        }

        for (var k = 0; k < inverse.ColumnCount; k++)
        {
            duals[At.ColumnItems[k]] += row[k];
        }

        step.Price(costs);
        for (var item = At.Sites; item < At.FirstCut; item++)
        {
            if (
                At.Statuses[item] != BasisStatus.Basic
                && At.Choices[item - At.Sites] == Choice.Free
                && Math.Abs(duals[item]) > 100 * tolerance
            )
            {
                At.Statuses[item] = duals[item] < 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;
            }
        }

        At.Spread();
        for (var k = 0; k < inverse.ColumnCount; k++)
        {
            row[k] = At.Residual(At.ColumnItems[k]);
        }

        for (var k = 0; k < inverse.RowCount; k++)
        {
            At.Shift(At.RowItems[k], -inverse.Dot(inverse[k], row));
        }

        At.Flush();

        double objective = 0,
            error = 0;
        for (var item = 0; item < costs.Length; item++)
        {
            objective += costs[item] * At.Values[item];
        }

        foreach (var item in At.ColumnItems)
        {
            error += Math.Abs(At.Residual(item));
        }

        At.Objective = objective;
        work += (inverse.RowCount * inverse.RowCount / 2) + (6 * (costs.Length + At.Rows.TermCount));
        return error < 1e-8;
    }

    /// <summary>Goes to the basis of the keys alone, which is always dual feasible.</summary>
    private void Restart()
    {
        for (var customer = 0; customer < subproblem.CustomerCount; customer++)
        {
            At.Keys[customer] = subproblem.Ghost(customer);
        }

        for (var level = 0; level < At.Sites; level++)
        {
            var key = At.Keys[subproblem.Owners[level]];
            At.Statuses[level] =
                level == key ? BasisStatus.Basic
                : costs[level] < costs[key] ? BasisStatus.AtUpper
                : BasisStatus.AtLower;
        }

        for (var site = 0; site < subproblem.SiteCount; site++)
        {
            At.Statuses[At.Sites + site] = At.Choices[site] == Choice.Open ? BasisStatus.AtUpper : BasisStatus.AtLower;
        }

        At.Statuses.AsSpan(At.FirstCut).Fill(BasisStatus.Basic);
        Factor();
        Refine();
    }

    private void Factor()
    {
        var (rows, columns, inverse) = (At.RowItems, At.ColumnItems, At.Inverse);
        rows.Clear();
        columns.Clear();
        Array.Clear(At.Duals);
        Array.Clear(At.Values);
        for (var item = 0; item < At.Statuses.Length; item++)
        {
            var (isConstraint, isBasic) = (item >= At.FirstCut || At.IsKey(item), At.Statuses[item] == BasisStatus.Basic);
            if (isConstraint != isBasic)
            {
                var items = isBasic ? rows : columns;
                At.Slots[item] = items.Count;
                items.Add(item);
            }
        }

        inverse.Reset(rows.Count);
        for (var k = 0; k < columns.Count; k++)
        {
            gradient.Write(columns[k], At.Statuses[columns[k]] == BasisStatus.AtUpper, inverse[k]);
        }

        work += (long)rows.Count * rows.Count * (4 + (rows.Count / 16));
        if (inverse.Invert() is not { } partners)
        {
            Restart();
            return;
        }

        int[] variables = [.. rows],
            constraints = [.. columns];
        for (var k = 0; k < partners.Length; k++)
        {
            (rows[k], At.Slots[variables[partners[k]]]) = (variables[partners[k]], k);
            (columns[partners[k]], At.Slots[constraints[k]]) = (constraints[k], partners[k]);
        }
    }

    private void Reserve()
    {
        At.Inverse.Reserve(At.Inverse.RowCount);
        row = row.Length < At.Inverse.Capacity ? new double[At.Inverse.Capacity] : row;
        if (norms.Length < At.Values.Length)
        {
            Array.Resize(ref norms, At.Values.Length + 64);
        }
    }

    /// <summary>The steepest edge, with the norms of rows remembered, and worked out again only for the leading items.</summary>
    /// <returns>The item, or −1; and the change of its value that would bring it within its bounds.</returns>
    private (int Item, double Miss) ChooseLeaving()
    {
        var looks = Math.Clamp(At.Inverse.RowCount / 32, 2, 48);
        Reserve();
        ListViolated();
        var items = CollectionsMarshal.AsSpan(violated);

        // An item whose norm was once large would otherwise never be looked at again.
        foreach (var each in items)
        {
            norms[each.Item] *= 0.85f;
        }

        for (int look = 0, latest = -1; items.Length > 0; look++)
        {
            var (best, most) = (0, -1.0);
            for (var k = 0; k < items.Length; k++)
            {
                if (
                    items[k].Miss * items[k].Miss / (1 + norms[items[k].Item]) is var score
                    && score > most
                    && (look < looks || items[k].Fresh)
                )
                {
                    (best, most) = (k, score);
                }
            }

            var (item, miss, fresh) = items[best];
            if (best != latest)
            {
                gradient.RowOf(item, item < At.Sites && miss < 0, row);
            }

            if (fresh)
            {
                return (item, miss);
            }

            (norms[item], items[best].Fresh, latest) = ((float)At.Inverse.Dot(row, row), true, best);
            work += items.Length;
        }

        return (-1, 0);
    }

    private void ListViolated()
    {
        var (values, supplies, statuses) = (At.Values, At.Supplies, At.Statuses);
        violated.Clear();
        foreach (var key in At.Keys)
        {
            if ((values[key] < -Slack || values[key] > supplies[key] + Slack) && statuses[key] == BasisStatus.Basic)
            {
                AddLevel(key);
            }
        }

        foreach (var item in At.RowItems)
        {
            if (item < At.Sites)
            {
                if (values[item] < -Slack || values[item] > supplies[item] + Slack)
                {
                    AddLevel(item);
                }

                continue;
            }

            var choice = At.Choices[item - At.Sites];
            var miss = double.ClampNative(values[item], choice == Choice.Open ? 1 : 0, choice == Choice.Closed ? 0 : 1) - values[item];
            if (Math.Abs(miss) > Slack)
            {
                violated.Add((item, miss, false));
            }
        }

        for (var item = At.FirstCut; item < values.Length; item++)
        {
            if (values[item] < -Slack && statuses[item] == BasisStatus.Basic)
            {
                violated.Add((item, -values[item], false));
            }
        }

        work += At.Keys.Length + At.RowItems.Count;

        void AddLevel(int level) => violated.Add((level, values[level] < -Slack ? -values[level] : supplies[level] - values[level], false));
    }

    private bool Pivot(int leaving, double miss)
    {
        var (sign, isConstraint) = (Math.Sign(miss), leaving >= At.FirstCut || At.IsKey(leaving));
        var stand =
            (leaving < At.Sites ? miss < 0 : leaving < At.FirstCut && At.Values[leaving] + miss > 0.5)
                ? BasisStatus.AtUpper
                : BasisStatus.AtLower;

        // A level's side decides whose reduced costs it moves. A warehouse stays basic for now, so that its levels are not idle.
        (At.Statuses[leaving], At.Duals[leaving]) = (leaving < At.Sites ? stand : BasisStatus.Basic, 0);
        step.Begin();
        if (isConstraint)
        {
            step.Push(leaving, sign);
        }

        for (var k = 0; k < At.ColumnItems.Count; k++)
        {
            if (Math.Abs(row[k]) > Inverse.Tiny)
            {
                step.Push(At.ColumnItems[k], -sign * row[k]);
            }
            else
            {
                row[k] = 0;
            }
        }

        var (entering, length) = step.Take();
        At.Statuses[leaving] = BasisStatus.Basic;
        if (entering < 0 || entering == leaving)
        {
            return false;
        }

        Pivots++;
        At.Objective += length * Math.Abs(miss);
        exchange.Make(leaving, stand, entering, row, -sign * step.Slope(entering), miss);
        return true;
    }
}

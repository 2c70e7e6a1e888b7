namespace Uwlp.Mip.Cuts;

/// <summary>Where an item stands in a basis.</summary>
internal enum BasisStatus : byte
{
    /// <summary>A warehouse at 0, a level that serves nothing, or a tight cut.</summary>
    AtLower,

    /// <summary>A warehouse at 1, or a level that serves as much as its warehouses are open.</summary>
    AtUpper,
    Basic,
}

/// <summary>A basis without its numbers, small enough to keep for every waiting node.</summary>
internal sealed record Basis(Cut[] Cuts, BasisStatus[] Statuses, int[] Keys, Choice[] Choices);

/// <summary>
/// A basic solution of Balinski's relaxation with cuts. Its <em>items</em> are the levels, then the warehouses, then the cuts.
/// Each customer has a <em>key</em> level that serves whatever the others do not, so most of the basis needs no matrix. The
/// inverse has a row for each basic warehouse and each basic level but the keys, and a column for each tight cut and each key
/// that is not basic.
/// </summary>
internal sealed class Vertex(Subproblem subproblem)
{
    // What each level has gained since the last flush, and the end of each customer's such levels, or 0.
    private readonly double[] shifts = new double[subproblem.LevelCount];
    private readonly int[] lastShifted = new int[subproblem.CustomerCount];
    private readonly double[] beyond = new double[
        Enumerable.Range(0, subproblem.CustomerCount).Max(customer => subproblem.Cap(customer) - subproblem.Ghost(customer)) + 1
    ];

    public Subproblem Subproblem => subproblem;

    /// <summary>The item of warehouse 0.</summary>
    public int Sites { get; } = subproblem.LevelCount;

    /// <summary>The item of cut 0.</summary>
    public int FirstCut { get; } = subproblem.LevelCount + subproblem.SiteCount;

    public CutRows Rows { get; private set; } = new(subproblem, []);

    public BasisStatus[] Statuses { get; private set; } = new BasisStatus[subproblem.LevelCount + subproblem.SiteCount];

    /// <summary>Y of a level, X of a warehouse, and the slack of a cut.</summary>
    public double[] Values { get; private set; } = new double[subproblem.LevelCount + subproblem.SiteCount];

    /// <summary>The reduced cost of a level or a warehouse, and the weight of a cut.</summary>
    public double[] Duals { get; private set; } = new double[subproblem.LevelCount + subproblem.SiteCount];

    /// <summary>An item's row or column in the inverse, where it has one.</summary>
    public int[] Slots { get; private set; } = new int[subproblem.LevelCount + subproblem.SiteCount];

    /// <summary>The sum of X over each level's warehouses.</summary>
    public double[] Supplies { get; } = new double[subproblem.LevelCount];

    public int[] Keys { get; } = new int[subproblem.CustomerCount];

    public Choice[] Choices { get; } = new Choice[subproblem.SiteCount];

    public List<int> RowItems { get; } = [];

    public List<int> ColumnItems { get; } = [];

    public Inverse Inverse { get; } = new();

    public double Objective { get; set; }

    public ReadOnlySpan<double> LpValues => Values.AsSpan(Sites, subproblem.SiteCount);

    /// <summary>How far an item that is not basic is from where it should stand.</summary>
    public double Residual(int item) =>
        item < Sites && Statuses[item] == BasisStatus.AtUpper ? Values[item] - Supplies[item] : Values[item];

    public bool IsKey(int item) => item < Sites && Keys[subproblem.Owners[item]] == item;

    /// <summary>Changes X of a warehouse or Y of a level, and all that follows from it without the inverse.</summary>
    public void Move(int item, double change)
    {
        Shift(item, change);
        Flush();
    }

    /// <summary>As <see cref="Move"/>, but the levels' values and their effect on the cuts wait for <see cref="Flush"/>, once for many shifts.</summary>
    public void Shift(int item, double change)
    {
        var (gains, last, owners) = (shifts, lastShifted, subproblem.Owners);
        if (item < Sites)
        {
            (gains[item], last[owners[item]]) = (gains[item] + change, Math.Max(item + 1, last[owners[item]]));
            return;
        }

        var (values, supplies, statuses) = (Values, Supplies, Statuses);
        values[item] += change;
        foreach (var entry in Rows.OfSite(item - Sites))
        {
            values[entry.Item] += entry.Coefficient * change;
        }

        foreach (var level in subproblem.LevelsOf(item - Sites))
        {
            // Only a level that stands high follows its supply. A branch on that could not be predicted.
            var isHigh = (int)statuses[level] & (int)BasisStatus.AtUpper;
            supplies[level] += change;
            gains[level] += isHigh * change;
            ref var own = ref last[owners[level]];
            var excess = own - (isHigh * (level + 1));
            own -= excess & (excess >> 31);
        }
    }

    public void Flush()
    {
        var values = Values;
        var last = lastShifted.AsSpan();
        for (var customer = 0; customer < last.Length; customer++)
        {
            if (
                last[customer] == 0
                && (customer += (int)Math.Min((uint)last[customer..].IndexOfAnyExcept(0), (uint)last.Length)) >= last.Length
            )
            {
                break;
            }

            // Each z changes by what the levels beyond its own have gained, and the key has lost all that.
            var (ghost, key, total) = (subproblem.Ghost(customer), Keys[customer], 0.0);
            var gains = shifts.AsSpan(ghost..Math.Max(key + 1, last[customer]));
            var own = values.AsSpan(ghost, gains.Length);
            var entries = Rows.OfCustomer(customer);
            gains[key - ghost] = 0;
            for (var k = gains.Length - 1; k >= 0; k--)
            {
                (own[k], beyond[k], total, gains[k]) = (own[k] + gains[k], total, total + gains[k], 0);
            }

            values[key] -= total;
            foreach (var entry in entries)
            {
                if (entry.Level - ghost < gains.Length)
                {
                    values[entry.Item] += entry.Coefficient * (beyond[entry.Level - ghost] - (entry.Level < key ? total : 0));
                }
            }

            last[customer] = 0;
        }
    }

    /// <summary>Works out every value again from those of the basic warehouses and levels.</summary>
    public void Spread()
    {
        var basic = new double[RowItems.Count];
        for (var row = 0; row < basic.Length; row++)
        {
            basic[row] = Values[RowItems[row]];
        }

        Array.Clear(Values);
        Array.Clear(Supplies);
        for (var cut = 0; cut < Rows.Cuts.Length; cut++)
        {
            Values[FirstCut + cut] = -Rows.Cuts[cut].Least;
        }

        for (var customer = 0; customer < Keys.Length; customer++)
        {
            (Values[Keys[customer]], Supplies[subproblem.Cap(customer)]) = (1, double.PositiveInfinity);
            foreach (var entry in Rows.OfCustomer(customer))
            {
                Values[entry.Item] += entry.Level < Keys[customer] ? entry.Coefficient : 0;
            }
        }

        for (var item = Sites; item < FirstCut; item++)
        {
            if (Statuses[item] == BasisStatus.AtUpper)
            {
                Shift(item, 1);
            }
        }

        for (var row = 0; row < basic.Length; row++)
        {
            Shift(RowItems[row], basic[row]);
        }

        Flush();
    }

    /// <summary>Takes other cuts, among which must be all the tight ones, in their old order. New ones come last.</summary>
    public void SetCuts(Cut[] cuts)
    {
        var (old, statuses, duals, slots) = (Rows.Cuts, Statuses, Duals, Slots);
        Resize(new(subproblem, cuts));
        for (int cut = 0, was = 0; cut < cuts.Length; cut++)
        {
            while (was < old.Length && old[was] != cuts[cut])
            {
                was++;
            }

            var (item, from) = (FirstCut + cut, FirstCut + was);
            (Statuses[item], Duals[item], Slots[item]) =
                was < old.Length ? (statuses[from], duals[from], slots[from]) : (BasisStatus.Basic, 0, 0);
            if (Statuses[item] == BasisStatus.AtLower)
            {
                ColumnItems[Slots[item]] = item;
            }
        }
    }

    public Basis Save() => new(Rows.Cuts, [.. Statuses], [.. Keys], [.. Choices]);

    /// <summary>The inverse and the numbers are then out of date.</summary>
    public void Load(Basis basis)
    {
        if (basis.Cuts != Rows.Cuts)
        {
            Resize(new(subproblem, basis.Cuts));
        }

        basis.Statuses.CopyTo(Statuses, 0);
        basis.Keys.CopyTo(Keys, 0);
        basis.Choices.CopyTo(Choices, 0);
    }

    public void CopyFrom(Vertex other)
    {
        if (other.Rows != Rows)
        {
            Resize(other.Rows);
        }

        other.Statuses.CopyTo(Statuses, 0);
        other.Values.CopyTo(Values, 0);
        other.Duals.CopyTo(Duals, 0);
        other.Slots.CopyTo(Slots, 0);
        other.Supplies.CopyTo(Supplies, 0);
        other.Keys.CopyTo(Keys, 0);
        other.Choices.CopyTo(Choices, 0);
        RowItems.Clear();
        RowItems.AddRange(other.RowItems);
        ColumnItems.Clear();
        ColumnItems.AddRange(other.ColumnItems);
        Inverse.CopyFrom(other.Inverse);
        Objective = other.Objective;
    }

    public double[] AddRow(int item)
    {
        RowItems.Add(item);
        return Inverse[Slots[item] = Inverse.AddRow()];
    }

    public int AddColumn(int item)
    {
        ColumnItems.Add(item);
        return Slots[item] = Inverse.AddColumn();
    }

    public void RemoveRow(int row)
    {
        Inverse.RemoveRow(row);
        Remove(RowItems, row);
    }

    public void RemoveColumn(int column)
    {
        Inverse.RemoveColumn(column);
        Remove(ColumnItems, column);
    }

    private void Remove(List<int> items, int slot)
    {
        (items[slot], Slots[items[^1]]) = (items[^1], slot);
        items.RemoveAt(items.Count - 1);
    }

    private void Resize(CutRows rows)
    {
        (Rows, Statuses, Values, Duals, Slots) = (rows, Grown(Statuses), Grown(Values), Grown(Duals), Grown(Slots));

        T[] Grown<T>(T[] old)
        {
            var grown = new T[FirstCut + rows.Cuts.Length];
            Array.Copy(old, grown, FirstCut);
            return grown;
        }
    }
}

namespace Uwlp.Mip.Cuts;

/// <summary>The primal side of a pivot: moves the values, and updates the inverse.</summary>
internal sealed class Exchange(Vertex at)
{
    private readonly List<(int Column, double Change)> pulled = [];
    private readonly List<int> support = [];
    private double[] before = [];

    public long Work { get; private set; }

    /// <param name="leaving">The item that goes to a bound.</param>
    /// <param name="stand">That bound.</param>
    /// <param name="entering">The item that becomes basic.</param>
    /// <param name="row">How the leaving item moves with each column.</param>
    /// <param name="pivot">How it moves with the entering item.</param>
    /// <param name="miss">How far it must move.</param>
    public void Make(int leaving, BasisStatus stand, int entering, double[] row, double pivot, double miss)
    {
        var (inverse, length) = (at.Inverse, miss / pivot);
        var (entersColumn, leavesRow) = (entering >= at.FirstCut || at.IsKey(entering), leaving < at.FirstCut && !at.IsKey(leaving));
        Pull(entering, entersColumn, length);
        support.Clear();
        for (var k = 0; k < inverse.ColumnCount; k++)
        {
            if (row[k] != 0)
            {
                support.Add(k);
            }
        }

        // Where one constraint takes another's place, so does its column.
        var column =
            leavesRow ? -1
            : entersColumn ? at.Slots[entering]
            : at.AddColumn(leaving);
        var isDense = 6 * support.Count > inverse.ColumnCount;
        for (var k = 0; k < inverse.RowCount; k++)
        {
            var (entries, direction) = (inverse[k], 0.0);
            foreach (var (pull, change) in CollectionsMarshal.AsSpan(pulled))
            {
                direction -= entries[pull] * change;
            }

            if (Math.Abs(direction) <= Inverse.Tiny)
            {
                continue;
            }

            at.Shift(at.RowItems[k], length * direction);
            var factor = direction / pivot;
            if (isDense)
            {
                inverse.AddTo(entries, -factor, row);
            }
            else
            {
                foreach (var other in CollectionsMarshal.AsSpan(support))
                {
                    entries[other] -= factor * row[other];
                }
            }

            if (column >= 0)
            {
                entries[column] = factor;
            }

            Work +=
                10
                + (at.RowItems[k] < at.Sites ? 0 : 3 * at.Subproblem.LevelsOf(at.RowItems[k] - at.Sites).Length)
                + (isDense ? inverse.ColumnCount / 4 : support.Count);
        }

        at.Flush();
        Work += inverse.RowCount * (4 + pulled.Count);

        if (!entersColumn)
        {
            var entries = at.AddRow(entering);
            foreach (var other in support)
            {
                entries[other] = -row[other] / pivot;
            }

            if (column >= 0)
            {
                entries[column] = 1 / pivot;
            }

            // So far this is the row of a level's value less its supply.
            foreach (var site in entering < at.Sites && at.Statuses[entering] == BasisStatus.AtUpper ? at.Subproblem.SitesAt(entering) : [])
            {
                if (at.Statuses[at.Sites + site] == BasisStatus.Basic)
                {
                    inverse.AddTo(entries, 1, inverse[at.Slots[at.Sites + site]]);
                }
            }
        }
        else if (leavesRow)
        {
            at.RemoveColumn(at.Slots[entering]);
        }
        else
        {
            (at.ColumnItems[column], at.Slots[leaving]) = (leaving, column);
        }

        (at.Statuses[entering], at.Statuses[leaving]) = (BasisStatus.Basic, stand);
        if (leavesRow)
        {
            at.RemoveRow(at.Slots[leaving]);
        }

        ChangeKey(leaving);
        ChangeKey(entering);
    }

    /// <summary>Moves the entering item, and lists what a move of 1 does to the columns, which the rows must make good.</summary>
    private void Pull(int entering, bool isColumn, double length)
    {
        pulled.Clear();
        if (isColumn)
        {
            pulled.Add((at.Slots[entering], -1));
            return;
        }

        var columns = CollectionsMarshal.AsSpan(at.ColumnItems);
        before = before.Length < columns.Length ? new double[at.Inverse.Capacity] : before;
        for (var k = 0; k < columns.Length; k++)
        {
            before[k] = at.Residual(columns[k]);
        }

        at.Move(entering, 1);
        for (var k = 0; k < columns.Length; k++)
        {
            if (Math.Round(at.Residual(columns[k]) - before[k]) is var change and not 0)
            {
                pulled.Add((k, change));
            }
        }

        at.Move(entering, length - 1);
    }

    /// <summary>A basic level takes over from a key that is not, and both leave the inverse.</summary>
    private void ChangeKey(int item)
    {
        if (item >= at.Sites)
        {
            return;
        }

        var customer = at.Subproblem.Owners[item];
        var (key, first) = (at.Keys[customer], at.Subproblem.Ghost(customer));
        if (
            at.Statuses[key] != BasisStatus.Basic
            && at.Statuses.AsSpan(first..(at.Subproblem.Cap(customer) + 1)).IndexOf(BasisStatus.Basic) is var place and >= 0
        )
        {
            at.RemoveRow(at.Slots[first + place]);
            at.RemoveColumn(at.Slots[key]);
            at.Keys[customer] = first + place;
        }
    }
}

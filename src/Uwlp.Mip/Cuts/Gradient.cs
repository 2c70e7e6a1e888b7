namespace Uwlp.Mip.Cuts;

/// <summary>Writes an item's value in terms of the basic warehouses and levels, and so finds its row of the inverse.</summary>
internal sealed class Gradient(Vertex at)
{
    private readonly Subproblem subproblem = at.Subproblem;
    private readonly List<int> rows = [];
    private double[] coefficients = [];

    public long Work { get; private set; }

    /// <summary>Adds the coefficients to a vector over the rows of the inverse.</summary>
    /// <param name="item">The item.</param>
    /// <param name="lessSupply">Whether a level's supply is taken off its value.</param>
    /// <param name="target">The vector.</param>
    public void Write(int item, bool lessSupply, double[] target)
    {
        Gather(item, lessSupply);
        foreach (var row in rows)
        {
            (target[row], coefficients[row]) = (target[row] + coefficients[row], 0);
        }
    }

    /// <summary>How the item's value moves with each column of the inverse.</summary>
    public void RowOf(int item, bool lessSupply, double[] target)
    {
        Gather(item, lessSupply);
        Array.Clear(target);
        foreach (var row in rows)
        {
            if (coefficients[row] != 0)
            {
                at.Inverse.AddTo(target, coefficients[row], at.Inverse[row]);
                (coefficients[row], Work) = (0, Work + (at.Inverse.ColumnCount / 4));
            }
        }
    }

    private void Gather(int item, bool lessSupply)
    {
        coefficients = coefficients.Length < at.Inverse.Capacity ? new double[at.Inverse.Capacity] : coefficients;
        rows.Clear();
        if (item >= at.FirstCut)
        {
            var cut = at.Rows.Cuts[item - at.FirstCut];
            foreach (var (site, coefficient) in cut.Sites)
            {
                AddBasic(at.Sites + site, coefficient);
            }

            foreach (var (level, coefficient) in cut.Levels)
            {
                // z is what the farther levels serve, or 1 less what the nearer ones do: whichever leaves out the key.
                var customer = subproblem.Owners[level];
                if (level < at.Keys[customer])
                {
                    AddLevels(subproblem.Ghost(customer), level, -coefficient);
                }
                else
                {
                    AddLevels(level + 1, subproblem.Cap(customer), coefficient);
                }
            }
        }
        else if (at.IsKey(item))
        {
            AddLevels(subproblem.Ghost(subproblem.Owners[item]), item - 1, -1);
            AddLevels(item + 1, subproblem.Cap(subproblem.Owners[item]), -1);
        }
        else
        {
            AddBasic(item, 1);
        }

        if (lessSupply)
        {
            AddSupply(item, -1);
        }
    }

    private void AddLevels(int first, int last, double coefficient)
    {
        var statuses = at.Statuses;
        Work += last + 1 - first;
        for (var level = first; level <= last; level++)
        {
            if (statuses[level] == BasisStatus.AtUpper)
            {
                AddSupply(level, coefficient);
            }
            else if (statuses[level] == BasisStatus.Basic)
            {
                AddBasic(level, coefficient);
            }
        }
    }

    private void AddSupply(int level, double coefficient)
    {
        foreach (var site in subproblem.SitesAt(level))
        {
            AddBasic(at.Sites + site, coefficient);
        }
    }

    private void AddBasic(int item, double coefficient)
    {
        if (at.Statuses[item] == BasisStatus.Basic)
        {
            var row = at.Slots[item];
            if (coefficients[row] == 0)
            {
                rows.Add(row);
            }

            coefficients[row] += coefficient;
        }
    }
}

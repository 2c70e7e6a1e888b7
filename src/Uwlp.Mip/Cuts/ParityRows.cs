namespace Uwlp.Mip.Cuts;

/// <summary>
/// The nearly tight rows and cuts of a vertex, modulo 2. Half their sum is violated by (1 − loss) / 2 if its right side is odd,
/// where the loss is their slacks plus the values of the variables with odd coefficients.
/// </summary>
internal sealed class ParityRows
{
    private const double Zero = 1e-6;
    private const double MostLoss = 0.8;

    private readonly List<int> columns = [];
    private readonly Dictionary<long, int> byContent = [];
    private readonly int[] columnOf;
    private readonly int[] firstUse;
    private readonly int[] uses;

    public ParityRows(Vertex at, int mostRank, SeededRandom random)
    {
        var (subproblem, beyond, isShared) = (at.Subproblem, new double[at.Sites], new bool[at.Sites]);
        columnOf = new int[at.FirstCut];
        for (var level = at.Sites - 2; level >= 0; level--)
        {
            beyond[level] = subproblem.Owners[level] == subproblem.Owners[level + 1] ? beyond[level + 1] + at.Values[level + 1] : 0;
        }

        foreach (var (number, cut) in at.Rows.Cuts.Index())
        {
            if (at.Values[at.FirstCut + number] is var slack and < Zero && cut.Rank < mostRank)
            {
                var first = columns.Count;
                foreach (var (site, coefficient) in cut.Sites)
                {
                    AddColumn(at.Sites + site, coefficient % 2 * at.LpValues[site]);
                }

                foreach (var (level, coefficient) in cut.Levels)
                {
                    AddColumn(level, coefficient % 2 * beyond[level]);
                    isShared[level] = true;
                }

                Add(
                    new(
                        first,
                        columns.Count,
                        0,
                        cut.Least % 2 == 1,
                        -1,
                        cut,
                        0.3 * at.Duals[at.FirstCut + number] * (0.5 + random.NextFraction())
                    )
                );
            }
        }

        for (var customer = 0; customer < subproblem.CustomerCount; customer++)
        {
            var (level, cap, slack) = (subproblem.First(customer) - 1, subproblem.Cap(customer), 0.0);
            for (var next = NextSupplied(level); next < cap;)
            {
                (level, next) = (next, NextSupplied(next));
                slack += Math.Max(0, at.Supplies[level] - at.Values[level]);
                if (slack > MostLoss || HasWholeWarehouse(at, level))
                {
                    break;
                }

                if (slack + beyond[level] <= MostLoss)
                {
                    var (first, radius) = (columns.Count, next - 1);
                    foreach (var site in subproblem.SitesBefore(level + 1))
                    {
                        AddColumn(at.Sites + site, at.LpValues[site]);
                    }

                    AddColumn(radius, isShared[radius] ? beyond[level] : 0);

                    // A cut can earn no more than it costs to serve one of its customers from the next warehouse out.
                    var escape = (at.Duals[next] - at.Duals[level]) * (0.5 + random.NextFraction());
                    Add(new(first, columns.Count, slack + (isShared[radius] ? 0 : beyond[level]), true, radius, null, escape));
                }
            }

            int NextSupplied(int from)
            {
                while (++from < cap && at.Supplies[from] < Zero) { }
                return from;
            }
        }

        Rows.Sort(
            static (left, right) =>
                Math.Abs(left.Loss - right.Loss) > 1e-9 ? left.Loss.CompareTo(right.Loss) : right.Escape.CompareTo(left.Escape)
        );
        firstUse = new int[Weights.Count + 2];
        for (var row = 0; row < Rows.Count; row++)
        {
            foreach (var column in ColumnsOf(row))
            {
                firstUse[column + 2]++;
            }
        }

        for (var column = 1; column < firstUse.Length; column++)
        {
            firstUse[column] += firstUse[column - 1];
        }

        uses = new int[firstUse[^1]];
        for (var row = 0; row < Rows.Count; row++)
        {
            foreach (var column in ColumnsOf(row))
            {
                uses[firstUse[column + 1]++] = row;
            }
        }
    }

    /// <summary>The tightest first, and of those the ones that make the strongest cuts.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>Each column's value.</summary>
    public List<double> Weights { get; } = [];

    public ReadOnlySpan<int> ColumnsOf(int row) => CollectionsMarshal.AsSpan(columns)[Rows[row].First..Rows[row].End];

    public ReadOnlySpan<int> RowsOf(int column) => uses.AsSpan(firstUse[column]..firstUse[column + 1]);

    public static long Scatter(long number)
    {
        var mixed = (ulong)(number + 1) * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 32)) * 0xBF58476D1CE4E5B9;
        return (long)(mixed ^ (mixed >> 29));
    }

    private static bool HasWholeWarehouse(Vertex at, int level)
    {
        foreach (var site in at.Subproblem.SitesAt(level))
        {
            if (at.LpValues[site] > 1 - Zero)
            {
                return true;
            }
        }

        return false;
    }

    private void AddColumn(int item, double value)
    {
        if (value < Zero)
        {
            return;
        }

        if (columnOf[item] == 0)
        {
            Weights.Add(value);
            columnOf[item] = Weights.Count;
        }

        columns.Add(columnOf[item] - 1);
    }

    /// <summary>Of rows that are alike modulo 2, keeps the best.</summary>
    private void Add(Row row)
    {
        row.Loss = Math.Round(row.Loss, 5);
        long content = row.IsOdd ? 1 : 0;
        for (var k = row.First; k < row.End; k++)
        {
            content += Scatter(columns[k]);
        }

        if (byContent.TryAdd(content, Rows.Count))
        {
            Rows.Add(row);
        }
        else if (Rows[byContent[content]] is var old && (row.Loss == old.Loss ? row.Escape > old.Escape : row.Loss < old.Loss))
        {
            Rows[byContent[content]] = row;
        }
    }

    /// <summary>The row of a level, or a cut.</summary>
    internal sealed record Row(int First, int End, double Loss, bool IsOdd, int Level, Cut? Cut, double Escape)
    {
        public double Loss { get; set; } = Loss;
    }
}

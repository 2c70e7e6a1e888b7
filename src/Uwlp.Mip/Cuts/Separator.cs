namespace Uwlp.Mip.Cuts;

/// <summary>
/// Finds violated {0,½}-cuts by Gaussian elimination modulo 2 (after Koster, Zymolka and Kutschka). Over all rows at once that
/// gives long, weak cuts, so it works in small balls of neighbouring warehouses.
/// </summary>
internal sealed class Separator(Vertex at, Deadline deadline)
{
    private const int MostRank = 5;
    private const int SmallestBall = 16;
    private const int LargestBall = 256;
    private const double MostLossOutsideBall = 0.2;
    private const int MostLength = 50;
    private const double MostLoss = 0.9;

    private readonly SeededRandom random = new(1);
    private readonly List<int> ball = [];
    private readonly List<int> near = [];
    private readonly List<int> pivots = [];
    private readonly List<double> pivotLosses = [];
    private readonly List<Sum> inBall = [];
    private ulong[] bits = [];
    private int[] placeOf = [];
    private int[] seenBy = [];
    private int words;

    public long Work { get; private set; }

    public List<Cut> Find()
    {
        var parity = new ParityRows(at, MostRank, random);
        var (found, known) = (new List<Sum>(), new HashSet<long>());
        var (count, wanted) = (parity.Weights.Count, 4 + (int)(parity.Weights.Count * 0.3));
        (placeOf, seenBy) = (new int[count], new int[parity.Rows.Count]);
        Work += 10 * (at.Sites + at.Rows.TermCount);
        for (int size = SmallestBall, balls = 0; found.Count < wanted && size <= LargestBall; size *= 4)
        {
            var isCovered = new bool[count];
            for (int k = 0, start = random.Below(count + 1); k < count && !deadline.HasPassed; k++)
            {
                if (isCovered[(start + k) % count])
                {
                    continue;
                }

                Grow(parity, (start + k) % count, size, ++balls);
                foreach (var column in ball.Take(ball.Count < size ? size : size / 4))
                {
                    isCovered[column] = true;
                }

                Eliminate(parity);
                inBall.Sort();
                found.AddRange(inBall.Where(sum => known.Add(sum.Content)).Take(2 + (ball.Count / 8)));
                ball.ForEach(column => placeOf[column] = 0);
            }

            if (size >= count)
            {
                break;
            }
        }

        found.Sort();
        var cuts = new List<Cut>();
        foreach (var sum in found.Take(wanted))
        {
            var rows = Array.ConvertAll(sum.Rows, row => parity.Rows[row]);
            var cut = new Cut(
                at.Subproblem,
                [.. rows.Where(row => row.Cut is null).Select(row => row.Level)],
                [.. rows.Select(row => row.Cut).OfType<Cut>()]
            );
            Work += 100 * cut.Sites.Length;
            cuts.Add(cut);
        }

        return cuts;
    }

    /// <summary>Collects the columns nearest to a seed, and the rows that touch them.</summary>
    private void Grow(ParityRows parity, int seed, int size, int number)
    {
        ball.Clear();
        near.Clear();
        ball.Add(seed);
        placeOf[seed] = 1;
        for (var k = 0; k < ball.Count; k++)
        {
            foreach (var row in parity.RowsOf(ball[k]))
            {
                if (seenBy[row] == number)
                {
                    continue;
                }

                seenBy[row] = number;
                near.Add(row);
                foreach (var column in parity.Rows[row].Cut is null && ball.Count < size ? parity.ColumnsOf(row) : [])
                {
                    if (placeOf[column] == 0 && ball.Count < size)
                    {
                        ball.Add(column);
                        placeOf[column] = ball.Count;
                    }
                }
            }
        }

        near.Sort();
    }

    /// <summary>A sum is a set of columns, a set of pivot rows, and a word for the parity of its right side.</summary>
    private Span<ulong> SumAt(int place) => bits.AsSpan(place * ((2 * words) + 1), (2 * words) + 1);

    private void Eliminate(ParityRows parity)
    {
        words = (ball.Count + 64) / 64;
        bits = bits.Length < (ball.Count + 1) * ((2 * words) + 1) ? new ulong[(ball.Count + 1) * ((2 * words) + 1)] : bits;
        Span<int> pivotOf = stackalloc int[ball.Count];
        pivotOf.Fill(-1);
        pivots.Clear();
        pivotLosses.Clear();
        inBall.Clear();
        foreach (var row in near)
        {
            var (own, loss) = (pivots.Count, parity.Rows[row].Loss);
            foreach (var column in parity.ColumnsOf(row))
            {
                loss += placeOf[column] == 0 ? parity.Weights[column] : 0;
            }

            Work += 10 + (2 * parity.ColumnsOf(row).Length);
            if (loss > parity.Rows[row].Loss + MostLossOutsideBall)
            {
                continue;
            }

            var sum = SumAt(own);
            sum.Clear();
            (sum[words + (own / 64)], sum[^1]) = (1UL << own, parity.Rows[row].IsOdd ? 1UL : 0);
            foreach (var column in parity.ColumnsOf(row))
            {
                if (placeOf[column] - 1 is var place and >= 0)
                {
                    sum[place / 64] ^= 1UL << place;
                    if (pivotOf[place] >= 0)
                    {
                        Add(sum, SumAt(pivotOf[place]));
                    }
                }
            }

            pivots.Add(row);
            pivotLosses.Add(loss);
            Consider(parity, sum);
            if (Heaviest(parity, sum, loss) is var pivot and >= 0)
            {
                pivotOf[pivot] = own;
                for (var other = 0; other < own; other++)
                {
                    if ((SumAt(other)[pivot / 64] & (1UL << pivot)) != 0)
                    {
                        Add(SumAt(other), sum);
                        Consider(parity, SumAt(other));
                    }
                }

                Work += 3 * own;
            }
            else
            {
                pivots.RemoveAt(own);
                pivotLosses.RemoveAt(own);
            }
        }
    }

    private static void Add(Span<ulong> sum, ReadOnlySpan<ulong> other)
    {
        for (var k = 0; k < sum.Length; k++)
        {
            sum[k] ^= other[k];
        }
    }

    /// <summary>The column that is best cancelled, if that gains more than the row loses.</summary>
    private int Heaviest(ParityRows parity, ReadOnlySpan<ulong> sum, double loss)
    {
        var best = -1;
        for (var word = 0; word < words; word++)
        {
            for (var rest = sum[word]; rest != 0; rest &= rest - 1)
            {
                var place = (64 * word) + BitOperations.TrailingZeroCount(rest);
                if (parity.Weights[ball[place]] > loss + 1e-6)
                {
                    (best, loss) = (place, parity.Weights[ball[place]]);
                }
            }
        }

        return best;
    }

    private void Consider(ParityRows parity, ReadOnlySpan<ulong> sum)
    {
        double loss = 1 - (long)sum[^1];
        var count = 0;
        Work += 30;
        for (var word = 0; word < 2 * words && loss <= MostLoss; word++)
        {
            count += word < words ? 0 : BitOperations.PopCount(sum[word]);
            for (var rest = sum[word]; rest != 0 && loss <= MostLoss; rest &= rest - 1)
            {
                var place = (64 * word) + BitOperations.TrailingZeroCount(rest);
                loss += word < words ? parity.Weights[ball[place]] : pivotLosses[place - (64 * words)];
            }
        }

        if (loss > MostLoss)
        {
            return;
        }

        var (rows, content, length) = (new int[count], 0L, 0.0);
        for (var word = 0; word < words; word++)
        {
            for (var rest = sum[words + word]; rest != 0; rest &= rest - 1)
            {
                var row = rows[--count] = pivots[(64 * word) + BitOperations.TrailingZeroCount(rest)];
                (content, length) = (content + ParityRows.Scatter(row), length + (parity.Rows[row].Cut?.Levels.Length ?? 1));
            }
        }

        Work += 20 * rows.Length;
        if (length <= MostLength)
        {
            inBall.Add(new(rows, content, (1 - loss) / Math.Sqrt(length)));
        }
    }

    /// <summary>Rows whose half sum is violated. The deepest cuts sort first.</summary>
    private sealed record Sum(int[] Rows, long Content, double Depth) : IComparable<Sum>
    {
        public int CompareTo(Sum? other) => other?.Depth.CompareTo(Depth) ?? 1;
    }
}

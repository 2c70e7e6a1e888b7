using MathNet.Numerics;

namespace Uwlp.Compare.Statistics;

/// <summary>Friedman's test that several algorithms rank alike across instances.</summary>
/// <param name="Statistic">The chi-square statistic, corrected for ties.</param>
/// <param name="PValue">From the chi-square distribution, which needs some ten instances.</param>
/// <param name="ExactPValue">Over every permutation within instances, where there are few enough.</param>
internal sealed record Friedman(double Statistic, double PValue, double? ExactPValue)
{
    /// <summary>Tests a row of values for each instance.</summary>
    /// <returns>Null if every instance is a tie.</returns>
    public static Friedman? Test(IReadOnlyList<double[]> blocks)
    {
        var (n, k) = (blocks.Count, blocks[0].Length);

        // Twice a rank's distance from the middle is a whole number, even with ties.
        var centred = blocks.Select(block => Array.ConvertAll(Ranks.Of(block), rank => (int)(2 * rank) - (k + 1))).ToList();
        var (spread, observed) = (
            centred.Sum(Squares),
            Squares([.. Enumerable.Range(0, k).Select(column => centred.Sum(row => row[column]))])
        );
        if (spread == 0)
        {
            return null;
        }

        var statistic = (k - 1) * observed / spread;
        var isSmall =
            n
            <= k switch
            {
                <= 4 => 10,
                5 => 6,
                6 => 3,
                _ => 0,
            };
        return new(
            statistic,
            SpecialFunctions.GammaUpperRegularized((k - 1) / 2.0, statistic / 2),
            isSmall ? Exact(centred, observed) : null
        );
    }

    private static double Squares(int[] values) => values.Sum(value => (double)value * value);

    /// <summary>
    /// Follows the distribution of the column sums, instance by instance. Their order does not matter, so they are kept sorted.
    /// </summary>
    private static double Exact(List<int[]> rows, double observed)
    {
        const int Zero = 128;
        var k = rows[0].Length;
        var chances = new Dictionary<long, double> { [Pack(new int[k])] = 1 };
        foreach (var orders in rows.Select(row => Orders(row).ToList()))
        {
            var (next, sums) = (new Dictionary<long, double>(), new int[k]);
            foreach (var (state, chance) in chances)
            {
                foreach (var order in orders)
                {
                    for (var column = 0; column < k; column++)
                    {
                        sums[column] = Column(state, column) + order[column];
                    }

                    var packed = Pack(sums);
                    next[packed] = next.GetValueOrDefault(packed) + (chance / orders.Count);
                }
            }

            chances = next;
        }

        return Math.Min(
            1,
            chances
                .Where(state => Squares([.. Enumerable.Range(0, k).Select(column => Column(state.Key, column))]) >= observed)
                .Sum(state => state.Value)
        );

        static int Column(long state, int column) => (byte)(state >> (8 * column)) - Zero;

        static long Pack(int[] sums)
        {
            Array.Sort(sums);
            return sums.Aggregate(0L, (state, sum) => (state << 8) + sum + Zero);
        }
    }

    private static IEnumerable<int[]> Orders(int[] values) =>
        values.Length == 1
            ? [values]
            : values.SelectMany((first, k) => Orders([.. values[..k], .. values[(k + 1)..]]).Select(rest => (int[])[first, .. rest]));
}

using System.Globalization;

namespace Uwlp.Compare.Statistics;

/// <summary>Ranks from 1, with tied values sharing the mean of their places.</summary>
internal static class Ranks
{
    public static double[] Of(IReadOnlyList<double> values)
    {
        var (ranks, below) = (new double[values.Count], 0);

        // Twelve digits, so that values which differ only by the rounding of a subtraction still tie.
        foreach (
            var tied in values
                .Index()
                .GroupBy(
                    value => double.Parse(value.Item.ToString("E11", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
                    value => value.Index
                )
                .OrderBy(tied => tied.Key)
        )
        {
            var count = tied.Count();
            tied.ToList().ForEach(place => ranks[place] = below + ((count + 1) / 2.0));
            below += count;
        }

        return ranks;
    }
}

namespace Uwlp.Compare.Statistics;

/// <summary>Ranks from 1, with tied values sharing the mean of their places.</summary>
internal static class Ranks
{
    public static double[] Of(IReadOnlyList<double> values)
    {
        var (ranks, rounded, places) = (new double[values.Count], new double[values.Count], new int[values.Count]);
        for (var place = 0; place < values.Count; place++)
        {
            // Twelve digits, so that values which differ only by the rounding of a subtraction still tie.
            (rounded[place], places[place]) = (
                double.Parse(values[place].ToString("E11", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
                place
            );
        }

        Array.Sort(rounded, places);
        for (int first = 0, end = 1; end <= places.Length; end++)
        {
            if (end == places.Length || !rounded[end].Equals(rounded[first]))
            {
                foreach (var place in places.AsSpan(first..end))
                {
                    ranks[place] = (first + end + 1) / 2.0;
                }

                first = end;
            }
        }

        return ranks;
    }
}

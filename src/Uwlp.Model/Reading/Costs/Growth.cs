namespace Uwlp.Model.Reading.Costs;

/// <summary>Shows from the numbers themselves whether lane costs already include the demand.</summary>
internal sealed class Growth(IReadOnlyList<decimal> demands)
{
    private readonly double[] sums = new double[demands.Count];
    private readonly int[] counts = new int[demands.Count];

    /// <summary>
    /// The power of its demand that a customer's mean lane cost grows with, and its standard error: near 1 for totals, and near 0
    /// for costs of one unit. Null if the demands are too few or too alike to tell.
    /// </summary>
    public (double Power, double Error)? Trend
    {
        get
        {
            var points = Enumerable
                .Range(0, sums.Length)
                .Where(i => sums[i] > 0 && demands[i] > 0)
                .Select(i => (X: Log((double)demands[i]), Y: Log(sums[i] / counts[i])))
                .ToList();
            if (points.Count < 4)
            {
                return null;
            }

            var (x, y) = (points.Average(point => point.X), points.Average(point => point.Y));
            var spread = points.Sum(point => (point.X - x) * (point.X - x));
            var power = points.Sum(point => (point.X - x) * (point.Y - y)) / spread;
            var misses = points.Sum(point => point.Y - y - (power * (point.X - x)) is var miss ? miss * miss : 0);
            return spread < 0.01 * points.Count ? null : (power, Math.Sqrt(misses / (points.Count - 2) / spread));
        }
    }

    public bool LooksTotal => Trend is var (power, error) && power > 0.6 && power > 4 * error;

    public bool LooksPerUnit => Trend is var (power, error) && power < 0.4 && 1 - power > 4 * error;

    public void Add(int customer, decimal cost) =>
        (sums[customer], counts[customer]) = (sums[customer] + (double)cost, counts[customer] + 1);

    /// <summary>The natural logarithm to three places, and the same on every platform.</summary>
    public static double Log(double value)
    {
        var exponent = Math.ILogB(value);
        var z = (Math.ScaleB(value, -exponent) - 1) / (Math.ScaleB(value, -exponent) + 1);
        return (0.6931 * exponent) + (2 * z * (1 + (z * z * (0.3333 + (0.2 * z * z)))));
    }
}

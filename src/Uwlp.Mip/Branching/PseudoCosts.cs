namespace Uwlp.Mip.Branching;

/// <summary>What each side of a branch on each warehouse has added to the bound so far, for each unit by which it moved the LP value.</summary>
internal sealed class PseudoCosts(int warehouseCount)
{
    // Two entries for each warehouse, closed and open, and two more for all warehouses together.
    private readonly double[] gains = new double[(2 * warehouseCount) + 2];
    private readonly int[] trials = new int[(2 * warehouseCount) + 2];

    public int TrialsOf(int warehouse) => trials[2 * warehouse] + trials[(2 * warehouse) + 1];

    public void Record(int warehouse, bool open, double moved, double gain)
    {
        foreach (var entry in (ReadOnlySpan<int>)[(2 * warehouse) + (open ? 1 : 0), gains.Length - (open ? 1 : 2)])
        {
            (gains[entry], trials[entry]) = (gains[entry] + (Math.Max(0, gain) / moved), trials[entry] + 1);
        }
    }

    /// <summary>The mean of a warehouse's record, in which the mean of all counts as some trials, and stands in if there are none.</summary>
    public double Estimate(int warehouse, bool open, double prior = 0)
    {
        var (entry, all) = ((2 * warehouse) + (open ? 1 : 0), gains.Length - (open ? 1 : 2));
        var mean = (1 + gains[all]) / (1 + trials[all]);
        return trials[entry] > 0 ? (gains[entry] + (prior * mean)) / (trials[entry] + prior) : mean;
    }
}

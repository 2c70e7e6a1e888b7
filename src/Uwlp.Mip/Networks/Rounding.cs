using Uwlp.Mip.Bounding;
using Uwlp.Mip.Cuts;
using Uwlp.Mip.Incumbents;

namespace Uwlp.Mip.Networks;

/// <summary>Local search on a patch, from its fractional solutions.</summary>
internal sealed class Rounding
{
    private readonly Incumbent incumbent;
    private readonly Interchange interchange;
    private readonly SeededRandom random = new(1);

    public Rounding(Patch patch, Deadline deadline)
    {
        var lists = new LaneLists(new(patch.ToInstance()), 1, new(null, default));
        incumbent = new(lists.Problem, Solution.Of(lists.Instance, [patch.SiteCount]));
        interchange = new(lists, incumbent, deadline);
    }

    /// <returns>The best open set that any call has found.</returns>
    public bool[] From(ReadOnlySpan<double> shares)
    {
        var open = new List<int> { shares.Length };
        for (var site = 0; site < shares.Length; site++)
        {
            if (shares[site] > 0.25 + (0.45 * random.NextFraction()))
            {
                open.Add(site);
            }
        }

        interchange.ImproveFrom([.. open]);

        var isOpen = new bool[shares.Length + 1];
        foreach (var site in incumbent.Solution.Open)
        {
            isOpen[site] = true;
        }

        return isOpen[..^1];
    }
}

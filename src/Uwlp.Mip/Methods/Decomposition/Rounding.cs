using Uwlp.Mip.Cuts;
using Uwlp.Mip.Incumbents;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>Local search on a subproblem, from its fractional solutions.</summary>
internal sealed class Rounding
{
    private readonly Incumbent incumbent;
    private readonly Interchange interchange;
    private readonly SeededRandom random = new(1);

    public Rounding(Subproblem subproblem, Deadline deadline)
    {
        var lists = new LaneLists(new(subproblem.ToInstance()), 1, new(null, default));
        incumbent = new(lists.Problem, Solution.Of(lists.Instance, [subproblem.SiteCount]));
        interchange = new(lists, incumbent, deadline);
    }

    /// <returns>The best open set that any call has found.</returns>
    public bool[] From(ReadOnlySpan<double> lpValues)
    {
        var open = new List<int> { lpValues.Length };
        for (var site = 0; site < lpValues.Length; site++)
        {
            if (lpValues[site] > 0.25 + (0.45 * random.NextFraction()))
            {
                open.Add(site);
            }
        }

        interchange.ImproveFrom([.. open]);
        return Choices.OpenFlags(incumbent.Solution, lpValues.Length);
    }
}

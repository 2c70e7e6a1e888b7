using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>Whether what is left of a subproblem falls apart, or would without a few hubs.</summary>
internal sealed class Connectivity
{
    private const int MostHubs = 4;

    private readonly Subproblem subproblem;
    private readonly int[] hubs;

    public Connectivity(Subproblem subproblem)
    {
        var degrees = Enumerable.Range(0, subproblem.SiteCount).Select(site => subproblem.LevelsOf(site).Length).ToArray();
        var large = 5.0 * subproblem.LaneCount / Math.Max(1, subproblem.SiteCount);
        (this.subproblem, hubs) = (
            subproblem,
            [
                .. Enumerable
                    .Range(0, subproblem.SiteCount)
                    .Where(site => degrees[site] > large)
                    .OrderByDescending(site => degrees[site])
                    .Take(MostHubs),
            ]
        );
    }

    /// <summary>Whether two components have gaps of their own, or so little is left that a smaller relaxation would pay.</summary>
    public bool IsWorthSplitting(Vertex at, bool isRoot) =>
        Measure(at, at.Choices) is var (apart, lanes)
        && (apart >= 6 || (isRoot && subproblem.LaneCount > 2000 && lanes < subproblem.LaneCount * 0.5));

    /// <returns>A free hub, if the subproblem falls apart without them all; otherwise −1.</returns>
    public int Hub(Vertex at)
    {
        if (Array.FindAll(hubs, hub => at.Choices[hub] == Choice.Free) is not [var first, ..] free)
        {
            return -1;
        }

        Choice[] without = [.. at.Choices];
        Array.ForEach(free, hub => without[hub] = Choice.Closed);
        return Measure(at, without).Apart >= 10 << free.Length ? first : -1;
    }

    /// <returns>The fractional warehouses outside the component that has most of them, and the lanes left.</returns>
    private (int Apart, int Lanes) Measure(Vertex at, Choice[] choices)
    {
        var (sets, lanes, open) = (new DisjointSets(subproblem.SiteCount), 0, Array.ConvertAll(choices, choice => choice == Choice.Open));
        for (var customer = 0; customer < subproblem.CustomerCount; customer++)
        {
            var first = -1;
            foreach (var site in subproblem.SitesBefore(subproblem.Nearest(customer, open)))
            {
                if (choices[site] == Choice.Free)
                {
                    (first, lanes) = (first < 0 ? site : first, lanes + 1);
                    sets.Join(first, site);
                }
            }
        }

        var counts = new int[subproblem.SiteCount + 1];
        for (var site = 0; site < subproblem.SiteCount; site++)
        {
            counts[sets.Find(site)] += Brancher.IsFractional(at.LpValues[site]) ? 1 : 0;
        }

        return (counts.Sum() - counts.Max(), lanes);
    }
}

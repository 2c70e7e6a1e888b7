using Uwlp.Model.Reading;

namespace Uwlp.Model.Formats.Layouts;

/// <summary>
/// Tells OR-Library's layout from Holmberg's where the lines cannot. Demands are another kind of number than costs, so the places
/// that the right layout gives to them stand out from the rest, by Kolmogorov and Smirnov's distance. A small file
/// has too few for that, but its costs often follow their demands.
/// </summary>
internal sealed class DemandPlaces
{
    private const int MostCosts = 20_000;

    private readonly double orLibrary;
    private readonly double holmberg;
    private readonly double chance;
    private readonly bool hasCapacities;
    private readonly (double OrLibrary, double Holmberg) follows = (1, 1);

    public DemandPlaces(SourceFile file, int m, int n)
    {
        List<decimal> scattered = [],
            leading = [],
            rest = [],
            all = [];
        var every = 1 + (m * (long)n / MostCosts * (m + 1));
        using var tokens = new TokenReader(file);
        for (var at = -2 - (2L * m); tokens.MoveNext(); at++)
        {
            var value = tokens.TryNumber(out var number) ? number : 0;
            hasCapacities |= at < 0 && at >= -2L * m && at % 2 == 0 && value != 0;
            if (at >= 0 && at % (m + 1) == 0)
            {
                scattered.Add(value);
            }

            if (at >= 0 && at < n)
            {
                leading.Add(value);
            }

            if (at >= 0 && every == 1)
            {
                all.Add(value);
            }

            if (at >= n && at % (m + 1) != 0 && at % every < m + 1)
            {
                rest.Add(value);
            }
        }

        (orLibrary, holmberg, chance) = (
            Distance(scattered, rest),
            Distance(leading, rest),
            Math.Sqrt((1.0 / n) + (1.0 / Math.Max(1, rest.Count)))
        );
        if (all.Count == (m + 1L) * n && m * n >= 8 && n > 2)
        {
            var lanes = Enumerable.Range(0, m).SelectMany(_ => Enumerable.Range(0, n), (j, i) => (J: j, I: i)).ToList();
            follows = (
                Plausibility.Spread(lanes.Select(lane => (all[(lane.I * (m + 1)) + 1 + lane.J], scattered[lane.I]))),
                Plausibility.Spread(lanes.Select(lane => (all[n + (lane.J * n) + lane.I], leading[lane.I])))
            );
        }
    }

    /// <summary>Holmberg's problem has capacities, so a file without any is not his.</summary>
    public bool ProveOrLibrary =>
        !hasCapacities || Beats(orLibrary, holmberg) || (Explains(follows.OrLibrary, follows.Holmberg) && !Beats(holmberg, orLibrary));

    public bool ProveHolmberg => !ProveOrLibrary && (Beats(holmberg, orLibrary) || Explains(follows.Holmberg, follows.OrLibrary));

    public bool FavourOrLibrary => ProveOrLibrary || (!ProveHolmberg && orLibrary - follows.OrLibrary >= holmberg - follows.Holmberg);

    private static double Distance(List<decimal> some, List<decimal> others) =>
        some.Select(value => (Value: value, Step: 1.0 / some.Count))
            .Concat(others.Select(value => (Value: value, Step: -1.0 / others.Count)))
            .GroupBy(one => one.Value)
            .OrderBy(same => same.Key)
            .Aggregate((Sum: 0.0, Most: 0.0), (sofar, same) =>
                sofar.Sum + same.Sum(one => one.Step) is var sum ? (sum, Math.Max(sofar.Most, Math.Abs(sum))) : default
            )
            .Most;

    /// <summary>A handful of numbers can follow one another by chance.</summary>
    private bool Explains(double one, double other) => chance < 0.55 && other > 0.25 + (1.5 * one);

    /// <summary>Chance alone passes 1.95 such units once in a thousand times.</summary>
    private bool Beats(double one, double other) =>
        one > 1.95 * chance && (one > other + 0.2 || (one > 2 * other && other < 1.4 * chance) || (one > 0.99 && other < 0.9));
}

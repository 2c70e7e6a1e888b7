namespace Uwlp.Compare.Probing;

/// <summary>
/// Chooses the places of the cost and the solution. A cost that is a solution's shows where both are. But a right number never
/// excuses a wrong one: what looks like the program's last word counts, whether it is right or not.
/// </summary>
internal sealed class Decipherer
{
    private readonly List<Probe> probes;
    private readonly List<CostPlace> costs;
    private readonly List<SolutionPlace> solutions;

    public Decipherer(List<Probe> probes, OutputPatterns given)
    {
        this.probes = probes;
        var samples = probes.Take(2).ToList();

        // Of patterns that find the same values, the first is the plainest.
        costs =
        [
            .. (given.Cost is { } stated ? [stated] : samples.SelectMany(Guesses.OfNumbers).Distinct())
                .Select(pattern => CostPlace.Of(pattern, probes))
                .OfType<CostPlace>()
                .Where(place => given.Cost is not null || (2 * place.Presence > probes.Count && (place.Tracks || place.IsNamed))),
        ];
        var breaks =
            costs
                .Where(place => !place.IsPart)
                .OrderByDescending(place => place.Real)
                .ThenBy(place => place.Repeats)
                .FirstOrDefault()
                ?.Found
            ?? [.. probes.Select(_ => new List<Found>())];
        solutions =
        [
            .. samples
                .SelectMany(Guesses.OfLists)
                .Concat(samples.SelectMany(Guesses.OfItems))
                .Distinct()
                .SelectMany(pattern => SolutionPlace.Of(pattern, probes, breaks, given.StatedBase)),
        ];
    }

    /// <returns>The two places, either of which may be missing; and an earlier answer that is better, if there is one.</returns>
    public (SolutionPlace? Solution, CostPlace? Cost, (SolutionPlace Solution, CostPlace Cost)? Better) Choose()
    {
        var pairs = (
            from solution in solutions
            from cost in costs
            let hits = cost.Hits(solution.Costs, probes)
            where hits > 0 && (probes.Count == 1 || IsNoAccident(solution, cost))
            orderby cost.Repeats, hits descending, solution.Feasible descending, cost.IsAside, solution.Repeats
            select (Solution: solution, Cost: cost, Hits: hits)
        ).ToList();
        if (pairs.Count == 0)
        {
            return Unconfirmed();
        }

        // Of whole answers that are equally well confirmed, the last counts; and of its spellings, the fullest and plainest.
        var peers = pairs.FindAll(pair =>
            (pair.Cost.Repeats, pair.Hits, pair.Solution.Feasible, pair.Cost.IsAside, pair.Solution.Repeats)
            == (pairs[0].Cost.Repeats, pairs[0].Hits, pairs[0].Solution.Feasible, pairs[0].Cost.IsAside, pairs[0].Solution.Repeats)
        );
        var last = peers.Select(pair => pair.Solution).Aggregate((one, other) => other.IsAfter(one) ? other : one);
        var (found, stated, _) = peers
            .Where(pair => pair.Solution.Costs.SequenceEqual(last.Costs))
            .OrderBy(pair => !pair.Cost.IsFinal)
            .ThenBy(pair => Fragility(pair.Solution) + Fragility(pair.Cost))
            .First();

        var later = solutions
            .Where(other =>
                other.IsAfter(found)
                && other.IsAfter(stated)
                && !other.Repeats
                && IsPlausible(other)
                && (other.Beats(found) || (found.Repeats && other.Dearness <= found.Dearness))
            )
            .OrderBy(other => other.Dearness)
            .ThenBy(Fragility)
            .FirstOrDefault();
        var isOutdone = later?.Beats(found) == true;
        var word = LastWord(
            later ?? found,
            costs.Where(other =>
                other.IsAfter(stated)
                && !other.Repeats
                && !other.IsAside
                && other.Hits(found.Costs, probes) < stated.Hits(found.Costs, probes)
                && (stated.Repeats || isOutdone || (other.IsFinal && !stated.IsFinal && other.Tracks))
            )
        );

        // A solution that shows only in lines of progress is missing where there was none.
        var final = later ?? (found.Repeats && found.Presence < (word ?? stated).Presence ? null : found);
        if (word is not null || isOutdone || final != found)
        {
            return (final, word ?? (isOutdone ? null : stated), null);
        }

        var better = peers
            .Where(pair =>
                pair.Solution.Beats(found)
                && (pair.Solution.Form, pair.Solution.IndexBase) == (found.Form, found.IndexBase)
                && !pair.Solution.Pattern.Contains("<each>", StringComparison.Ordinal)
            )
            .OrderBy(pair => Fragility(pair.Solution) + Fragility(pair.Cost))
            .Select(pair => ((SolutionPlace, CostPlace)?)(pair.Solution, pair.Cost))
            .FirstOrDefault();
        return (found, stated, better);
    }

    /// <summary>A list that was read for some of the probes, for a <c>try:</c> line where nothing fits.</summary>
    public SolutionPlace? Nearest() =>
        solutions
            .Where(place => place.Claims.Any(claim => claim?.Open?.Count > 1))
            .OrderByDescending(place => place.Feasible)
            .ThenBy(Fragility)
            .FirstOrDefault();

    /// <summary>Patterns with words before them survive other sizes and values best.</summary>
    private static int Fragility(Place place) =>
        place.Pattern.Length
        + (
            char.IsLetter(place.Pattern[0]) ? 0
            : place.Pattern[0] == '^' || place.Pattern.StartsWith(@"\A", StringComparison.Ordinal) ? 20
            : 200
        )
        + (place is SolutionPlace { Form: Form.Open } ? 10 : 0);

    /// <summary>Any 0 or 1 can be read as the first warehouse alone, where many searches start, and a counter as all of them.</summary>
    private bool IsNoAccident(SolutionPlace solution, CostPlace cost)
    {
        var confirmed = probes
            .Index()
            .Where(probe =>
                solution.Costs[probe.Index] is { } exact && cost.Values[probe.Index]?.Matches(exact, probe.Item.Instance) == true
            )
            .Select(probe => solution.Claims[probe.Index]?.Open ?? [])
            .ToList();
        return confirmed.Exists(open => open.Count > 1)
            ? 2 * confirmed.Count > probes.Count || IsPlausible(solution)
            : confirmed.DistinctBy(open => open[0]).Count() > 3;
    }

    /// <summary>No printed cost is that of a printed solution: one of the two is missing, or wrong.</summary>
    private (SolutionPlace?, CostPlace?, (SolutionPlace, CostPlace)?) Unconfirmed()
    {
        var solution = solutions
            .Where(IsPlausible)
            .Where(place => !ListsTheClosed(place))
            .OrderByDescending(place => place.Feasible)
            .ThenBy(place => place.Repeats)
            .ThenBy(place => place.Form == Form.Open)
            .ThenBy(place => Math.Round(place.Dearness, 6))
            .ThenBy(Fragility)
            .FirstOrDefault();
        if (solution is not null)
        {
            return (solution, LastWord(solution, costs.Where(place => !place.IsAside)), null);
        }

        var cost = costs
            .Where(place => place.Tracks || place.Values.Distinct().Count() == 1)
            .OrderBy(place => place.IsAside || place.IsPart)
            .ThenBy(place => !place.Tracks)
            .ThenBy(place => place.Repeats)
            .ThenBy(IsStart)
            .ThenBy(place => !place.IsFinal)
            .ThenByDescending(place => place.Real)
            .ThenBy(place => place.Level < 0.9)
            .ThenByDescending(place => place.Presence)
            .ThenBy(place => Math.Round(place.Level, 6))
            .ThenBy(Fragility)
            .FirstOrDefault();
        return (null, cost is { Tracks: true } ? cost : null, null);
    }

    /// <summary>The number that claims to be a solution's cost. Its two parts make no such claim if both are printed, or one is named.</summary>
    private CostPlace? LastWord(SolutionPlace solution, IEnumerable<CostPlace> candidates)
    {
        Cost?[] rents =
        [
            .. solution
                .Claims.Zip(solution.Costs, probes)
                .Select(each =>
                    each.Second is null ? null : (Cost?)new Cost(each.First!.Open!.Sum(site => each.Third.Instance.FixedCost(site).Value))
                ),
        ];
        Cost?[] services =
        [
            .. solution.Costs.Zip(rents, (total, rent) => total is null ? null : (Cost?)new Cost(total.Value.Value - rent!.Value.Value)),
        ];
        var hasBoth = costs.Exists(place => Is(place, rents)) && costs.Exists(place => Is(place, services));
        return candidates
            .Where(place =>
                !((hasBoth || place.IsPart) && (Is(place, rents) || Is(place, services)))
                && !(place.Repeats && Distance(place) > 0.5 && !place.IsFinal)
            )
            .OrderBy(place => !place.Tracks)
            .ThenBy(place => place.Repeats)
            .ThenBy(IsStart)
            .ThenBy(place => !place.IsFinal)
            .ThenByDescending(place => place.Presence)
            .ThenBy(place => Math.Round(Distance(place), 6))
            .ThenBy(Fragility)
            .FirstOrDefault();

        bool Is(CostPlace place, Cost?[] part) => 2 * place.Hits(part, probes) > solution.Feasible;

        double Distance(CostPlace place) =>
            place
                .Values.Zip(
                    solution.Costs,
                    (value, cost) =>
                        cost?.Value > 0 ? Math.Abs((Math.Abs((double?)value?.Value ?? 0) / (double)cost.Value.Value) - 1) : (double?)null
                )
                .Average()
            ?? 1;
    }

    /// <summary>Whether it is the true cost of a poor solution, with another whole cost to come. A mean is not one: it is higher,
    /// and right on the probe that has a single solution.</summary>
    private bool IsStart(CostPlace place) =>
        place.Real == place.Presence
        && place.Level > 1.08
        && costs.Exists(other =>
            other is { Tracks: true, Repeats: false, IsAside: false, IsPart: false, Level: > 0.9 }
            && other.IsAfter(place)
            && (
                other.Level < place.Level - 1e-9
                || (other.Real == 0 && !costs.Exists(twin => twin.Real > 0 && !twin.IsAfter(other) && !other.IsAfter(twin)))
            )
        );

    /// <summary>Counts, sizes and lists of everything can be read as solutions too. A real one is mostly feasible, and neither one site nor all.</summary>
    private bool IsPlausible(SolutionPlace place) =>
        3 * place.Feasible >= 2 * probes.Count
        && 2
            * place
                .Claims.Zip(probes)
                .Count(pair =>
                    pair.First?.Open is { Count: > 1 } open
                    && open.Count < pair.Second.Instance.WarehouseCount
                    && open[^1] - open[0] >= open.Count
                )
            >= Math.Min(probes.Count, 5)
        && place.Claims.Select(claim => string.Join(' ', claim?.Open ?? [])).Distinct().Count() > probes.Count / 2;

    private bool ListsTheClosed(SolutionPlace place)
    {
        Cost?[] rest =
        [
            .. place.Claims.Zip(
                probes,
                (claim, probe) =>
                    Solution
                        .TryOf(probe.Instance, Enumerable.Range(0, probe.Instance.WarehouseCount).Except(claim?.Open ?? []), out _)
                        ?.Cost
            ),
        ];
        return costs.Exists(cost => 2 * cost.Hits(rest, probes) > probes.Count);
    }
}

namespace Uwlp.Compare.Probing;

/// <summary>The places of a solution and of its cost. Either may be missing.</summary>
internal sealed record Reading(SolutionPlace? Solution, CostPlace? Cost);

/// <summary>
/// Chooses the reading that explains most of the evidence. A cost that is a solution's shows where both are. But a right number never
/// excuses a wrong one: a match earns nothing if the program has a later word, whether that is right or not.
/// </summary>
internal sealed class Decipherer
{
    private readonly List<Probe> probes;
    private readonly List<CostPlace> costs;
    private readonly List<SolutionPlace> lists;
    private readonly List<Candidate> candidates;
    private readonly HashSet<CostPlace> starts;

    public Decipherer(List<Probe> probes, Places places)
    {
        (this.probes, costs, lists) = (probes, places.Costs, places.Solutions);
        starts = [.. costs.Where(IsStart)];
        candidates = [.. lists.Select(list => new Candidate(list, costs, probes)).Where(each => each.IsCredible)];
    }

    public Reading Choose()
    {
        var (best, most) = (new Reading(null, null), 0.0);
        foreach (var solution in candidates.Where(each => !IsOnlyProgress(each)).Append(null))
        {
            var worth = solution is null ? 0 : Score(solution);
            foreach (var cost in costs.Where(each => solution is null ? each.Tracks : MayBeCostOf(solution, each)).Append(null))
            {
                if (worth + (cost is null ? 0 : Score(cost, solution)) is var score && score > most)
                {
                    (best, most) = (new(solution?.Place, cost), score);
                }
            }
        }

        return best;
    }

    /// <summary>An earlier answer in other words that is as well confirmed as the chosen one, and cheaper.</summary>
    public Reading? BetterThan(Reading chosen) =>
        candidates.Find(each => each.Place == chosen.Solution) is { } last && chosen.Cost is { } stated && last.Hits(stated) > 0
            ? (
                from other in candidates
                where other.Place.Beats(last.Place) && other.Place.Repeats == last.Place.Repeats && !other.Place.IsByItem
                where other.Place.Form == last.Place.Form && other.Place.IndexBase == last.Place.IndexBase
                from cost in costs
                where other.Hits(cost) >= last.Hits(stated) && cost.Repeats == stated.Repeats && cost.IsAside == stated.IsAside
                orderby other.Place.Fragility + cost.Fragility
                select new Reading(other.Place, cost)
            ).FirstOrDefault()
            : null;

    /// <summary>A list that was read for some of the probes, for a <c>try:</c> line where nothing fits.</summary>
    public SolutionPlace? Nearest() =>
        lists.Where(place => place.Claims.Any(claim => claim?.Open?.Count > 1)).MaxBy(place => place.Feasible);

    private static double If(bool evidence) => evidence ? 1 : 0;

    /// <summary>Whether a pattern for the same place finds a real cost, beyond the probes in which the other finds nothing.</summary>
    private static bool IsTruerReading(CostPlace twin, CostPlace other) =>
        twin.Real > Math.Max(0, twin.Presence - other.Presence) && !twin.IsAfter(other) && !other.IsAfter(twin);

    /// <summary>A solution's part of the score. Numbers that agree weigh most, then the shape of the output, and wording least.</summary>
    private double Score(Candidate solution)
    {
        var place = solution.Place;
        var isLast = !candidates.Exists(other => other.Supersedes(solution));
        return (100 * If(isLast))
            + (60 * Share(solution.Support))
            + (30 * Share(place.Feasible))
            + (4 * If(!place.Repeats))
            + (0.5 * If(solution.Support == 0 && place.Form != Form.Open))
            - (0.1 * If(solution.Support == 0) * place.Dearness)
            - (1e-6 * place.Fragility);
    }

    /// <summary>A cost's part of the score, as the cost of the given solution or with none.</summary>
    private double Score(CostPlace cost, Candidate? solution)
    {
        var hits = solution is null || IsOverruled(cost, solution) ? 0 : solution.Hits(cost);
        return (40 * Share(hits))
            + (16 * If(cost.Tracks))
            + (12 * If(!cost.IsAside && (hits > 0 || !cost.IsPart)))
            + (8 * If(!cost.Repeats))
            + (4 * If(!starts.Contains(cost)))
            + (2 * If(cost.IsFinal))
            + (solution is null ? Share(cost.Real) + (0.5 * If(cost.Level >= 0.9)) : Share(cost.Accompanies(solution.Place)))
            + (0.25 * Share(cost.Presence))
            - (0.01 * Math.Min(5, solution?.Distance(cost) ?? cost.Level))
            - (1e-6 * cost.Fragility);
    }

    /// <summary>The share of the probes that bear something out. One may have no answer, so the last one adds next to nothing.</summary>
    private double Share(int count) =>
        probes.Count > 2 && count == probes.Count ? (count - 1 + 1e-5) / count : (double)count / probes.Count;

    /// <summary>Whether a number may claim to be a solution's cost. Its parts do not, nor the cost of a worse answer before it.</summary>
    private bool MayBeCostOf(Candidate solution, CostPlace cost) =>
        solution.Hits(cost) > 0
        || (
            !cost.IsAside
            && !solution.HasPart(cost)
            && !(cost.Repeats && !cost.IsFinal && solution.Distance(cost) > 0.5)
            && !(
                solution.Place.IsAfter(cost)
                && candidates.Exists(other => 2 * other.Hits(cost) > probes.Count && solution.Place.Beats(other.Place))
            )
        );

    /// <summary>Whether a later number, which fits the solution less, looks more like the program's last word.</summary>
    private bool IsOverruled(CostPlace cost, Candidate solution) =>
        solution.Hits(cost) > 0
        && costs.Exists(other =>
            other is { Repeats: false, IsAside: false }
            && (cost.Repeats || cost.IsAside || (other is { IsFinal: true, Tracks: true } && !cost.IsFinal))
            && solution.Hits(other) < solution.Hits(cost)
            && other.IsAfter(cost)
            && MayBeCostOf(solution, other)
        );

    /// <summary>A solution that shows only in lines of progress is missing where there was none, though a final cost is there.</summary>
    private bool IsOnlyProgress(Candidate solution) =>
        solution.Place.Repeats
        && costs.Exists(cost =>
            cost is { Tracks: true, Repeats: false, IsAside: false, IsPart: false }
            && cost.IsAfter(solution.Place)
            && probes.Index().Any(probe => cost.Found[probe.Index].Count > 0 && solution.Place.IsMissingFrom(probe.Index, probe.Item))
        );

    /// <summary>Whether it is the true cost of a poor solution, with another whole cost to come. A mean is not one: it is higher,
    /// and right on the probe that has a single solution.</summary>
    private bool IsStart(CostPlace place) =>
        place.Real == place.Presence
        && place.Level > 1.08
        && costs.Exists(other =>
            other is { Tracks: true, Repeats: false, IsAside: false, IsPart: false, Level: > 0.9 }
            && other.IsAfter(place)
            && (other.Level < place.Level - 1e-9 || (other.Real == 0 && !costs.Exists(twin => IsTruerReading(twin, other))))
        );
}

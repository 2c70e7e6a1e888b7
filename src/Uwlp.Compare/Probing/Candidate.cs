namespace Uwlp.Compare.Probing;

/// <summary>A list that may be the solution, and how each printed number bears on it.</summary>
internal sealed class Candidate
{
    private readonly List<CostPlace> costs;
    private readonly List<Probe> probes;
    private readonly Dictionary<CostPlace, int> hits = [];
    private readonly bool isPlausible;

    /// <summary>Whether most probes confirm it by a cost that is printed once, and is not called a mean or a bound.</summary>
    private readonly bool isWholeAnswer;

    public Candidate(SolutionPlace place, List<CostPlace> costs, List<Probe> probes)
    {
        (Place, this.costs, this.probes) = (place, costs, probes);
        isPlausible = IsPlausible() && !ListsTheClosed();
        foreach (var cost in costs)
        {
            hits[cost] = Confirmations(cost, sign: 1);
            Support = Math.Max(Support, Math.Max(hits[cost], Confirmations(cost, sign: -1)));
            isWholeAnswer |= cost is { Repeats: false, IsAside: false } && 2 * hits[cost] > probes.Count;
        }
    }

    public SolutionPlace Place { get; }

    /// <summary>The most probes in which one number is its cost, or minus its cost.</summary>
    public int Support { get; }

    public bool IsCredible => isPlausible || Support > 0;

    private HashSet<CostPlace> Parts => field ??= FindParts();

    /// <summary>In how many probes the number is its cost; 0 if those may all be accidents.</summary>
    public int Hits(CostPlace cost) => hits[cost];

    /// <summary>Whether the number is its fixed or its service cost, and is named so or printed with the other.</summary>
    public bool HasPart(CostPlace cost) => Parts.Contains(cost);

    /// <summary>The mean relative difference between the number's size and its cost.</summary>
    public double Distance(CostPlace cost) =>
        cost.Values.Zip(
                Place.Costs,
                (stated, exact) =>
                    exact?.Value > 0 && stated is not null
                        ? Math.Abs((Math.Abs((double)stated.Value) / (double)exact.Value.Value) - 1)
                        : (double?)null
            )
            .Average()
        ?? 1;

    /// <summary>Whether it is a later and different answer: a whole one, a cheaper one, or the end of the other's progress.</summary>
    public bool Supersedes(Candidate earlier)
    {
        var other = earlier.Place;
        if (
            Place.Repeats
            || !Place.IsAfter(other)
            || (!other.Repeats && IsAssignmentOf(other))
            || !Place.Costs.Zip(other.Costs).Any(pair => pair.First < pair.Second || pair.First > pair.Second)
        )
        {
            return false;
        }

        // The same line can be misread in many ways, so a list that no cost confirms must come after the other's cost too.
        var isAlike = Place.Form == other.Form && Place.IndexBase == other.IndexBase;
        return isWholeAnswer
            || (
                isPlausible
                && costs.Exists(cost => earlier.Hits(cost) > 0 && earlier.Hits(cost) == earlier.Support && Place.IsAfter(cost))
                && (Place.Beats(other) || (other.Repeats && (isAlike || Place.Dearness <= other.Dearness)))
                && !costs.Exists(cost => !other.Repeats && !cost.Repeats && cost.IsAfter(Place) && earlier.Hits(cost) == earlier.Support)
            );
    }

    /// <summary>Whether its text assigns the customers to the other's warehouses, and saves only those that serve nobody.</summary>
    private bool IsAssignmentOf(SolutionPlace other) =>
        other.Form != Form.Assignment
        && Enumerable
            .Range(0, probes.Count)
            .All(k =>
                Place.Found[k] is [.., var last]
                    ? probes[k].Read(last.Text, Form.Assignment, Place.IndexBase) is ({ Open: { } used }, { } own)
                        && (other.Claims[k], other.Costs[k]) is ({ Open: { } open }, { } whole)
                        && whole.Value - own.Value == open.Except(used).Sum(site => probes[k].Instance.FixedCost(site).Value)
                    : other.Found[k].Count == 0
            );

    /// <summary>Any 0 or 1 can be read as the first warehouse alone, where many searches start, and a counter as all of them.</summary>
    private int Confirmations(CostPlace cost, int sign)
    {
        var confirmed = new List<IReadOnlyList<int>>();
        for (var k = 0; k < probes.Count; k++)
        {
            if (Place.Costs[k] is { } exact && (sign > 0 ? cost.Values : cost.Negated)[k]?.Matches(exact, probes[k].Instance) == true)
            {
                confirmed.Add(Place.Claims[k]?.Open ?? []);
            }
        }

        var isNoAccident =
            probes.Count == 1
            || (
                confirmed.Exists(open => open.Count > 1)
                    ? 2 * confirmed.Count > probes.Count || isPlausible
                    : confirmed.DistinctBy(open => open[0]).Count() > 3
            );
        return isNoAccident ? confirmed.Count : 0;
    }

    private HashSet<CostPlace> FindParts()
    {
        Cost?[] fixedCosts =
        [
            .. Place
                .Claims.Zip(Place.Costs, probes)
                .Select(each =>
                    each.Second is null ? null : (Cost?)new Cost(each.First!.Open!.Sum(site => each.Third.Instance.FixedCost(site).Value))
                ),
        ];
        Cost?[] serviceCosts =
        [
            .. Place.Costs.Zip(fixedCosts, (total, part) => total is null ? null : (Cost?)new Cost(total.Value.Value - part!.Value.Value)),
        ];
        var asFixed = costs.FindAll(cost => 2 * cost.Hits(fixedCosts, probes) > Place.Feasible);
        var asService = costs.FindAll(cost => 2 * cost.Hits(serviceCosts, probes) > Place.Feasible);
        return [.. asFixed.Concat(asService).Where(cost => cost.IsPart || (asFixed.Count > 0 && asService.Count > 0))];
    }

    /// <summary>Counts, sizes and lists of everything can be read as solutions too. A real one is mostly feasible, and neither one site nor all.</summary>
    private bool IsPlausible()
    {
        var scattered = Place
            .Claims.Zip(probes)
            .Count(pair =>
                pair.First?.Open is { Count: > 1 } open
                && open.Count < pair.Second.Instance.WarehouseCount
                && open[^1] - open[0] >= open.Count
            );
        return 2 * Place.Feasible > probes.Count
            && 3 * Place.Feasible >= 2 * Place.Presence
            && 2 * scattered >= Math.Min(Place.Presence - 1, 5)
            && scattered > 0
            && Place.Claims.Select(claim => string.Join(' ', claim?.Open ?? [])).Distinct().Count() > probes.Count / 2;
    }

    private bool ListsTheClosed()
    {
        Cost?[] rest =
        [
            .. Place.Claims.Zip(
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

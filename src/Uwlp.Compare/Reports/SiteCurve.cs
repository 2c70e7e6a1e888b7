namespace Uwlp.Compare.Reports;

/// <summary>Cost against the number of sites, for people and for scripts.</summary>
internal sealed class SiteCurve
{
    private readonly Dictionary<int, CurvePoint> bySites;

    /// <exception cref="TimeoutException">No point has a plan.</exception>
    public SiteCurve(IEnumerable<CurvePoint> points)
    {
        Points = [.. points.OrderBy(point => point.Sites)];
        bySites = Points.ToDictionary(point => point.Sites);
        Cheapest = Points
            .Where(point => point.Proof is not null)
            .MinBy(point => (point.Proof?.Solution.Cost, !point.Proof?.IsOptimal, point.Sites))
            is { Proof: { } proof } least
            ? (least.Sites, proof)
            : throw new TimeoutException("It was stopped before a plan was found for any of these numbers of sites. Allow more time.");
    }

    public IReadOnlyList<CurvePoint> Points { get; }

    /// <summary>Of equals, a proven one, and then that with the fewest sites.</summary>
    public (int Sites, Proof Proof) Cheapest { get; }

    /// <summary>Whether no number of sites on the curve can be cheaper than <see cref="Cheapest"/>.</summary>
    public bool IsCheapestProven => Points.All(point => point.IsInfeasible || point.Proof?.LowerBound >= Cheapest.Proof.Solution.Cost);

    /// <summary>"1 to 12 sites".</summary>
    public string Span => (Points.Count > 1 ? $"{Numbers.Grouped(Points[0].Sites)} to " : "") + Numbers.Count(Points[^1].Sites, "site");

    public string Choice => $"the cheapest {(IsCheapestProven ? "" : "found ")}for {Span}";

    /// <summary>What the best plan with so many sites more costs beyond that at a point; null where either has none.</summary>
    public (decimal Amount, bool IsProven)? Change(int sites, int more) =>
        (bySites[sites].Proof, bySites.GetValueOrDefault(sites + more)?.Proof) is ({ } here, { } there)
            ? (there.Solution.Cost.Value - here.Solution.Cost.Value, here.IsOptimal && there.IsOptimal)
            : null;

    public bool IsInfeasible(int sites) => bySites.GetValueOrDefault(sites)?.IsInfeasible == true;

    public TextTable ToText(Func<decimal, string> spell)
    {
        var hasGaps = Points.Any(point => point.Proof is { IsOptimal: false });
        var hasCapacities = Cheapest.Proof.Solution.Instance.Capacities is not null;
        return new(
            "Cost against the number of sites",
            [
                "sites",
                "status",
                "cost",
                .. hasGaps ? ["lower bound"] : (string[])[],
                "one site fewer",
                "one site more",
                .. hasCapacities ? ["overloaded"] : (string[])[],
                "",
            ],
            [.. Points.Select(Row)]
        )
        {
            TextColumns = 2,
            Notes =
            [
                .. hasGaps ? ["* A difference between the best plans found, which are not both proven optimal."] : (string[])[],
                .. hasCapacities ? ["overloaded: how many warehouses the plan puts over their capacities."] : (string[])[],
                .. Points.Any(point => point.IsInfeasible)
                    ? ["infeasible: it is proven that no plan with this many sites serves every customer."]
                    : (string[])[],
                .. Points.Any(point => point is { Proof: null, IsInfeasible: false })
                    ? ["unknown: it was stopped before any plan was found."]
                    : (string[])[],
            ],
        };

        string[] Row(CurvePoint point) =>
            [
                Numbers.Text(point.Sites),
                Status(point),
                Figure.Or(point.Proof?.Solution.Cost.Value, spell),
                .. hasGaps ? [Figure.Or(point.Proof?.LowerBound.Value, spell)] : (string[])[],
                Step(point, -1),
                Step(point, 1),
                .. hasCapacities
                    ? [point.Proof is { } proof ? Numbers.Text(WarehouseLoad.Of(proof.Solution).Count(load => load.IsOverloaded)) : "-"]
                    : (string[])[],
                point.Sites != Cheapest.Sites ? ""
                : IsCheapestProven ? "cheapest"
                : "cheapest found",
            ];

        string Step(CurvePoint point, int more) =>
            Figure.Or(
                Change(point.Sites, more),
                change =>
                    $"{(change.Amount > 0 ? "+" : change.Amount < 0 ? "-" : "")}{spell(Math.Abs(change.Amount))}{(change.IsProven ? "" : "*")}"
            );
    }

    public JsonArray ToJson() =>
        JsonDocuments.Array(
            Points.Select(point => new JsonObject
            {
                ["sites"] = point.Sites,
                ["status"] = Status(point),
                ["cost"] = point.Proof?.Solution.Cost.Value,
                ["lowerBound"] = point.Proof?.LowerBound.Value,
                ["open"] = point.Proof is { } proof ? JsonDocuments.Array(proof.Solution.OpenNames) : null,
            })
        );

    private static string Status(CurvePoint point) =>
        point.Proof is { } proof ? Words.Status(proof.IsOptimal)
        : point.IsInfeasible ? "infeasible"
        : "unknown";
}

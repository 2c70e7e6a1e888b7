namespace Uwlp.Compare.Reports;

/// <summary>What a plan and a lower bound, found without capacities, show about the same question with them.</summary>
internal sealed class CapacityVerdict
{
    private const int MostNamed = 10;

    private readonly (Question Question, Solution Plan, Cost Bound) known;
    private readonly IReadOnlyList<WarehouseLoad> loads;

    private CapacityVerdict(Question question, Solution plan, Cost bound)
    {
        (known, loads) = ((question, plan, bound), WarehouseLoad.Of(plan));
        Overloaded = [.. loads.Where(load => load.IsOverloaded)];
    }

    public IReadOnlyList<WarehouseLoad> Overloaded { get; }

    /// <returns>Null if the input gives no capacity.</returns>
    public static CapacityVerdict? Of(Question question, Solution plan, Cost bound) =>
        plan.Instance.Capacities is null ? null : new(question, plan, bound);

    public JsonArray ToJson() => JsonDocuments.Array(Overloaded.Select(load => known.Plan.Instance.Warehouses[load.Warehouse].Name));

    /// <summary>The verdict, in sentences.</summary>
    /// <param name="spell">Writes an amount exactly.</param>
    public IEnumerable<string> Sentences(Func<decimal, string> spell)
    {
        var (instance, terms, isOptimal) = (known.Plan.Instance, known.Question.Terms(), known.Plan.Cost == known.Bound);

        // A demand that the input does not give is read as 1, which need not be in the capacities' unit.
        var the = instance.Customers.All(customer => customer.Demand == 1) ? "If each customer's demand is 1, as it was read, the" : "The";
        if (Overloaded.Count == 0)
        {
            yield return isOptimal
                ? $"{the} optimal plan{terms} fits the capacities in the file, so it is optimal with them too."
                : $"{the} best plan found{terms} fits the capacities in the file, so it is feasible with them too. It is not proven optimal.";
        }
        else
        {
            var named = Overloaded
                .OrderByDescending(load => load.Load - load.Capacity)
                .Take(MostNamed)
                .Select(load =>
                    $"{instance.Warehouses[load.Warehouse].Name} (load {spell(load.Load)}, capacity {spell(load.Capacity ?? 0)})"
                )
                .Concat(Overloaded.Count > MostNamed ? [$"{Numbers.Grouped(Overloaded.Count - MostNamed)} more"] : []);
            yield return $"{the} {(isOptimal ? "optimal plan" : "best plan found")}, as it assigns the customers, overloads {Words.List(named, "and")}.";
            yield return isOptimal
                ? $"Its cost is a lower bound on any plan{terms} that fits the capacities."
                : $"No plan{terms} that fits the capacities costs less than the lower bound, {spell(known.Bound.Value)}.";
        }

        if (loads.Count(load => load.Capacity is null) is var unknown and > 0)
        {
            yield return $"The file gives no capacity for {Numbers.Count(unknown, "open warehouse")}, so nothing is said of {(unknown == 1 ? "its load" : "their loads")}.";
        }
    }
}

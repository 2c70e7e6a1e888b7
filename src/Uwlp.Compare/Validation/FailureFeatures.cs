namespace Uwlp.Compare.Validation;

/// <summary>Finds what the instances on which a program fails have in common, and no instance on which it works has.</summary>
internal static class FailureFeatures
{
    /// <summary>One instance differs from all the others in many ways.</summary>
    private const int LeastFailures = 2;

    private static readonly Feature[] Plain =
    [
        new("only one warehouse", instance => instance.WarehouseCount == 1),
        new("only one customer", instance => instance.CustomerCount == 1),
        new("more warehouses than customers", instance => instance.WarehouseCount > instance.CustomerCount),
        new("more customers than warehouses", instance => instance.WarehouseCount < instance.CustomerCount),
        new("as many warehouses as customers", instance => instance.WarehouseCount == instance.CustomerCount),
        new("fractional costs", instance => Costs(instance).Any(IsFractional)),
        new("fractional fixed costs", instance => FixedCosts(instance).Any(IsFractional)),
        new("fractional service costs", instance => ServiceCosts(instance).Any(IsFractional)),
        new("a cost of zero", instance => Costs(instance).Contains(0)),
        new("a fixed cost of zero", instance => FixedCosts(instance).Contains(0)),
        new("a service cost of zero", instance => ServiceCosts(instance).Contains(0)),
        new("no cost but zero", instance => Costs(instance).All(cost => cost == 0)),
        new("demands other than 1", instance => instance.Customers.Any(customer => customer.Demand != 1)),
        new("absent lanes", instance => instance.AbsentLanes > 0),
        new("an odd number of warehouses", instance => instance.WarehouseCount % 2 == 1),
        new("an odd number of customers", instance => instance.CustomerCount % 2 == 1),
    ];

    /// <returns>A sentence; null if nothing that is known here separates the two.</returns>
    public static string? Separating(List<Instance> failing, List<Instance> passing)
    {
        if (failing.Count < LeastFailures || passing.Count == 0)
        {
            return null;
        }

        var safe = Plain.Concat(Sizes(passing)).Where(feature => !passing.Exists(feature.Holds)).ToList();
        var pairs =
            from first in safe.Intersect(Plain)
            from second in safe
            where Adds(first, second) && Adds(second, first)
            select new Feature($"{first.Words} or {second.Words}", instance => first.Holds(instance) || second.Holds(instance));
        return safe.Concat(pairs).FirstOrDefault(feature => failing.TrueForAll(feature.Holds)) is { } found
            ? $"It fails on every instance tried that has {found.Words}, and on no other."
            : null;

        bool Adds(Feature one, Feature other) =>
            failing.Count(instance => one.Holds(instance) && !other.Holds(instance)) >= (Plain.Contains(one) ? 1 : LeastFailures);
    }

    /// <summary>Limits at the edge of the instances that pass.</summary>
    private static IEnumerable<Feature> Sizes(List<Instance> passing)
    {
        (string Noun, Func<Instance, long> Of)[] counts =
        [
            ("warehouse", instance => instance.WarehouseCount),
            ("customer", instance => instance.CustomerCount),
        ];
        var usual = passing[0];
        yield return new(
            $"any size but {Numbers.Count(usual.WarehouseCount, "warehouse")} and {Numbers.Count(usual.CustomerCount, "customer")}",
            instance => counts.Any(count => count.Of(instance) != count.Of(usual))
        );

        foreach (var (noun, of) in counts)
        {
            var (least, most) = (passing.Min(of), passing.Max(of));
            yield return new($"more than {Numbers.Count(most, noun)}", instance => of(instance) > most);
            yield return new($"fewer than {Numbers.Count(least, noun)}", instance => of(instance) < least);
            yield return new($"any number of {noun}s but {least}", instance => of(instance) != least);
        }

        var (m, n, pairs) = (passing.Max(counts[0].Of), passing.Max(counts[1].Of), passing.Max(instance => instance.PairCount));
        yield return new($"more than {Numbers.Count(pairs, "service cost")}", instance => instance.PairCount > pairs);
        yield return new(
            $"more than {Numbers.Count(m, "warehouse")} or more than {Numbers.Count(n, "customer")}",
            instance => instance.WarehouseCount > m || instance.CustomerCount > n
        );

        var dearest = passing.Max(instance => Costs(instance).Max());
        yield return new($"a cost above {Numbers.Text(dearest)}", instance => Costs(instance).Any(cost => cost > dearest));
    }

    private static bool IsFractional(decimal cost) => !decimal.IsInteger(cost);

    private static IEnumerable<decimal> Costs(Instance instance) => FixedCosts(instance).Concat(ServiceCosts(instance));

    private static IEnumerable<decimal> FixedCosts(Instance instance) =>
        Enumerable.Range(0, instance.WarehouseCount).Select(warehouse => instance.FixedCost(warehouse).Value);

    private static IEnumerable<decimal> ServiceCosts(Instance instance) => instance.Lanes().Select(lane => lane.Cost);

    private sealed record Feature(string Words, Predicate<Instance> Holds);
}

using Uwlp.Compare.Studies.Importing;
using Uwlp.Compare.Studies.Storage;

namespace Uwlp.Compare.Studies;

/// <summary>Holds a study's stored lines to their instance, as far as arithmetic can. Whether a bound is true takes a proof.</summary>
internal static class Recosting
{
    /// <summary>Instances stay in memory for their turn in the study until they have this many lanes together.</summary>
    private const long MostLanesKept = 20_000_000;

    /// <summary>Costs again what is stored of each instance that can be read and has not changed.</summary>
    /// <returns>The same sources, of which those that were read here need not be read again.</returns>
    /// <exception cref="ContradictionException">A stored line is not true of its instance.</exception>
    public static List<InstanceSource> Require(StudyRecord study, IReadOnlyList<InstanceSource> sources, CancellationToken cancellation)
    {
        var mismatches = new List<Mismatch>();
        var lanesKept = 0L;
        var read = sources.Select(Check).ToList();
        return mismatches is [var first, ..] ? throw first.ToException(mismatches.Count) : read;

        InstanceSource Check(InstanceSource source)
        {
            if (study.Find(source.Name) is not { } record || cancellation.IsCancellationRequested)
            {
                return source;
            }

            try
            {
                var instance = source.Read().AsStored(record.ContentHash);
                record.IsCostedAgain = instance.ContentHash == record.ContentHash;
                mismatches.AddRange(record.IsCostedAgain ? Mismatches(study, record, instance) : []);
                lanesKept += instance.Computed is null ? instance.LaneCount : 0;
                return lanesKept <= MostLanesKept || !InstanceClues.CanBeReadTwice(source.Origin) ? source with { Read = () => instance } : source;
            }
            catch (InputException error)
            {
                // It is reported in its turn.
                return source with { Read = () => throw error };
            }
        }
    }

    /// <summary>The lines of a record that are not true of its instance, which has the record's hash.</summary>
    public static List<Mismatch> Mismatches(StudyRecord study, InstanceRecord record, Instance instance)
    {
        var found = new List<Mismatch>();
        foreach (var (reference, place) in record.StoredReferences)
        {
            if (FaultOf(reference, instance) is { } fault)
            {
                found.Add(new(place, $"{record.Name}: the stored reference {fault}."));
            }
        }

        // Many runs end in one plan, which is costed once.
        var costs = new Dictionary<string, Solution?>();
        foreach (var (run, place) in record.StoredRuns)
        {
            // An imported run's seed and curve are as its table stated them, perhaps rounded or wrong.
            var fault =
                CostFault(run, instance, costs)
                ?? (study.DefinitionOf(run.Algorithm) is StudyPlan.Imported ? null : TraceFault(run) ?? OriginFault(run, study, record));
            if (fault is not null)
            {
                found.Add(new(place, $"{record.Name}: run {run.Number} of {run.Algorithm} {fault}."));
            }
        }

        return found;
    }

    /// <summary>
    /// A reference's open warehouses, with -1 for a name that the instance lacks. Names are no part of the hash, so the instance may
    /// have gained them since, and numbers then stand for places; or it may have lost them, and the answer is null.
    /// </summary>
    public static List<int>? OpenSet(Reference reference, Instance instance)
    {
        var names = new NameIndex(instance.Warehouses.Select(warehouse => warehouse.Name));
        var open = reference.Open.Select(names.Find).ToList();
        if (open.Count == 0 || open.Exists(warehouse => warehouse >= 0))
        {
            return open;
        }

        var numbers = new NameIndex(InstanceBuilder.NumberedWarehouses(instance.WarehouseCount).Select(warehouse => warehouse.Name));
        var lostNames =
            instance.Warehouses.All(warehouse => numbers.Find(warehouse.Name) >= 0) && reference.Open.All(name => name.Any(char.IsLetter));
        return lostNames ? null : [.. reference.Open.Select(numbers.Find)];
    }

    private static string? FaultOf(Reference reference, Instance instance)
    {
        if (reference.Warehouses != instance.WarehouseCount || reference.Customers != instance.CustomerCount)
        {
            return $"is of {reference.Warehouses} warehouses and {reference.Customers} customers, but the instance has {Words.Size(instance)}";
        }

        if (OpenSet(reference, instance) is { } open)
        {
            if (open.IndexOf(-1) is var unknown and >= 0)
            {
                return $"opens {InputException.Quote(reference.Open[unknown])}, and the instance has no warehouse of that name";
            }

            if (PlanFault(reference.Cost, open, Solution.TryOf(instance, open, out _)) is { } fault)
            {
                return fault;
            }
        }

        var bound = Math.Max(reference.LowerBound, reference.RootBound);
        return bound > reference.Cost ? $"has the bound {Numbers.Text(bound)}, above its own cost of {Numbers.Text(reference.Cost)}"
            : reference.Proof is not ("exact" or "tolerance" or "checked")
                ? $"calls its proof {InputException.Quote(reference.Proof)}, which is none of exact, tolerance and checked"
            : null;
    }

    private static string? CostFault(Run run, Instance instance, Dictionary<string, Solution?> costs)
    {
        if (run.Cost is not { } cost)
        {
            return run.Open is null ? null : "has an open set but no cost";
        }

        if (run.Open is not { } open)
        {
            return run.Stated is not { } stated ? "has lost its open set"
                : cost < stated.From || cost >= stated.Below ? $"is stored at {Numbers.Text(cost)}, which is not the cost that it stated"
                : null;
        }

        if (open.Any(warehouse => (uint)warehouse >= instance.WarehouseCount))
        {
            return $"opens a warehouse that is not among the instance's {instance.WarehouseCount}";
        }

        var key = string.Join(' ', open);
        return PlanFault(cost, open, costs.TryGetValue(key, out var plan) ? plan : costs[key] = Solution.TryOf(instance, open, out _));
    }

    private static string? PlanFault(decimal cost, IReadOnlyList<int> open, Solution? plan) =>
        plan is null ? "has an open set that leaves a customer unserved"
        : plan.Cost.Value != cost ? $"is stored at {Numbers.Text(cost)}, but its open set costs {plan.Cost}"
        : plan.Open.Length != open.Count ? "opens a warehouse twice"
        : null;

    /// <summary>The plans along the way are not stored, so only the shape of the curve and its end can be checked.</summary>
    private static string? TraceFault(Run run)
    {
        var steps = run.Improvements;
        for (var k = 1; k < steps.Count; k++)
        {
            if (steps[k].Cost > steps[k - 1].Cost || steps[k].Evaluations < steps[k - 1].Evaluations)
            {
                return $"has improvements that are out of order, at number {k + 1}";
            }
        }

        return steps.Count == 0 ? null
            : steps[^1].Cost.Value != run.Cost ? $"has improvements that end at {steps[^1].Cost}, which is not its cost"
            : steps[^1].Evaluations > run.Evaluations ? $"has an improvement after its last evaluation, number {run.Evaluations}"
            : null;
    }

    /// <summary>A run that was made here has a seed of its own, so it cannot be passed off under another name or number.</summary>
    private static string? OriginFault(Run run, StudyRecord study, InstanceRecord record) =>
        run.Cost is null
        || run.Seed == RunSeed.Of(study.Settings.Seed, record.ContentHash, run.Algorithm, run.Number)
        || (run.Stated is not null && study.DefinitionOf(run.Algorithm) is null)
            ? null
            : "does not have the seed that this study gives that run";
}

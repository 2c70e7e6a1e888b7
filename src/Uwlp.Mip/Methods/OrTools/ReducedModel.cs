namespace Uwlp.Mip.Methods.OrTools;

/// <summary>What an OR-Tools engine is asked to solve: a part of an instance that holds an optimum of the whole.</summary>
/// <param name="Problem">The whole problem.</param>
/// <param name="Choices">Which warehouses are fixed.</param>
/// <param name="WarehousesOf">The warehouses that may serve a customer.</param>
/// <param name="LaneCount">The number of lanes of the customers that have a choice.</param>
/// <param name="Start">A solution to start from, if the solver is to have one.</param>
internal sealed record ReducedModel(Problem Problem, Choice[] Choices, Func<int, int[]> WarehousesOf, long LaneCount, Solution? Start)
{
    public Instance Instance => Problem.Instance;

    /// <summary>Whether <see cref="WarehousesOf"/> lists the cheapest first.</summary>
    public bool IsRanked { get; init; }

    /// <summary>The plain model.</summary>
    public static ReducedModel Whole(Problem problem)
    {
        var choices = Bounding.Choices.Held(problem);
        return new(problem, choices, customer => Ends(problem.Instance.LanesTo(customer), choices), problem.Instance.LaneCount, null);
    }

    /// <summary>
    /// The customers of the model. Those that rank the same warehouses in the same order are served alike by every plan, so they are one.
    /// </summary>
    public IEnumerable<MergedCustomer> Customers()
    {
        var (alike, all) = (new Dictionary<string, MergedCustomer>(), new List<MergedCustomer>());
        for (var customer = 0; customer < Instance.CustomerCount; customer++)
        {
            var lanes = WarehousesOf(customer);
            var key = IsRanked ? KeyOf(lanes) : null;
            if (key is null || !alike.TryGetValue(key, out var merged))
            {
                merged = new(lanes, new long[lanes.Length]);
                if (key is not null)
                {
                    all.Add(alike[key] = merged);
                }
            }

            for (var k = 0; k < lanes.Length; k++)
            {
                merged.Costs[k] += Instance.Units(lanes[k], customer);
            }

            if (key is null)
            {
                yield return merged;
            }
        }

        foreach (var merged in all)
        {
            yield return merged;
        }
    }

    private static string KeyOf(int[] warehouses) => new(MemoryMarshal.Cast<int, char>(warehouses.AsSpan()));

    private static int[] Ends(LaneRow lanes, Choice[] choices)
    {
        var ends = new List<int>();
        for (var k = 0; k < lanes.Length; k++)
        {
            if (lanes.Costs[k] != Instance.Absent && choices[lanes.End(k)] != Choice.Closed)
            {
                ends.Add(lanes.End(k));
            }
        }

        return [.. ends];
    }

    /// <summary>A customer's warehouses, and what each would charge in units.</summary>
    public sealed record MergedCustomer(int[] Warehouses, long[] Costs);
}

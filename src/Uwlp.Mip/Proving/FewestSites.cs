using Uwlp.Mip.Methods.OrTools;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Proving;

/// <summary>
/// How few sites can serve every customer. That is itself an instance, in which a site costs 1 and a lane nothing, so the engine and
/// the checker settle whether a limit leaves any plan.
/// </summary>
/// <param name="Plan">The fewest found that do; null if any one warehouse does.</param>
/// <param name="Needed">No fewer can.</param>
/// <param name="Trust">How that was shown.</param>
internal sealed record FewestSites(Solution? Plan, long Needed, Trust Trust)
{
    public int Enough => Plan?.Open.Length ?? 1;

    /// <summary>Searches until it has a plan with at most so many sites, or has proven that there is none.</summary>
    public static FewestSites Of(Problem problem, int most, ProofOptions options, Deadline deadline)
    {
        if (problem.Instance.AbsentLanes == 0)
        {
            return new(null, 1, Trust.Exact);
        }

        var counting = new Problem(Counting(problem));
        var own = new ProofOptions
        {
            Threads = options.Threads,
            Checked = options.WantsCheck,
            Engine = Engine.Bnb,
            Solutions = options.Solutions,
            Cutoff = new(most + 1L, AnyBelowWillDo: true),
        };
        var proof = Conclusion.Of(ProofContext.Begin(counting, own, deadline, null));
        if (proof.LowerBound.Value > most && !proof.IsOptimal)
        {
            // The fewest is worth knowing, if it comes quickly.
            var brief = deadline.Within(TimeSpan.FromSeconds(2));
            own = own with { Cutoff = Cutoff.None, Start = proof.Solution, Solutions = null };
            var whole = Conclusion.Of(ProofContext.Begin(counting, own, brief, null));
            proof = whole.IsOptimal ? whole : proof;
        }

        var held = Choices.Held(problem);
        return new(
            Solution.Of(problem.Instance, proof.Solution.Open.Where(j => held[j] != Choice.Closed)),
            (long)proof.LowerBound.Value,
            proof.Trust
        );
    }

    /// <exception cref="InputException">So few sites cannot serve every customer.</exception>
    /// <exception cref="TimeoutException">That is not known.</exception>
    public void Require(Problem problem, int most)
    {
        var known = Needed == Enough ? $"The fewest that can is {Enough}" : $"It takes between {Needed} and {Enough}";
        if (most < Needed)
        {
            throw new InputException(
                problem.Instance.Name,
                $"{Numbers.Count(most, "site")} cannot serve every customer along the lanes that exist{(problem.Held.IsEmpty ? "" : ", with the warehouses that are held")} (proof: {(Trust == Trust.Checked ? "checked" : "exact")})",
                $"{known}: allow {Enough}, or more lanes."
            );
        }

        if (most < Enough)
        {
            throw new TimeoutException(
                $"It was stopped before it knew whether {Numbers.Count(most, "site")} can serve every customer of {problem.Instance.Name}. {known}. Allow more time, or {Enough} sites."
            );
        }
    }

    /// <summary>A warehouse that is held open gets a customer of its own.</summary>
    private static Instance Counting(Problem problem)
    {
        var (held, starts, ends) = (Choices.Held(problem), new List<int> { 0 }, new List<int>());
        var whole = ReducedModel.Whole(problem);
        foreach (
            var row in Enumerable
                .Range(0, problem.Instance.CustomerCount)
                .Select(whole.WarehousesOf)
                .Concat(Choices.Open(held).Select(j => (int[])[j]))
        )
        {
            ends.AddRange(row);
            starts.Add(ends.Count);
        }

        return Instance.OfUnits(
            [.. Enumerable.Repeat(1L, held.Length)],
            starts.Count - 1,
            new([.. starts], [.. ends], new long[ends.Count])
        );
    }
}

using Uwlp.Mip.Branching;
using Uwlp.Mip.Methods;
using Uwlp.Mip.Methods.OrTools;
using Uwlp.Mip.Roots;
using Uwlp.Model.Certificates.Format;
using Uwlp.Model.Certificates.Kernels;

namespace Uwlp.Mip.Proving;

/// <summary>Runs the strategy, through the checker on request, and accepts its outcome as a proof.</summary>
internal static class Conclusion
{
    public static Proof Of(ProofContext context)
    {
        var (root, options, deadline, _, _) = context;
        var proof = options.WantsCheck ? Checked(context) : Accept(root, Strategy.Run(context));
        if (options.CrossCheck)
        {
            var other = new OrToolsMethod(
                context,
                proof.Engine == Engine.Highs ? Engine.Scip : Engine.Highs,
                ReducedModel.Whole(root.Problem)
            );
            var second = Accept(root, other.Run() with { Route = [other.Name] });
            RequireAgreement(proof, second);
            proof = proof with { CrossCheck = second };
        }

        return proof with
        {
            RootBound = root.Instance.ToCost(root.BoundUnits),
            Elapsed = deadline.Elapsed,
            IsWithinGap = proof.LowerBound >= root.Instance.ToCost(root.Incumbent.GoalFor(proof.Solution.Units)),
        };
    }

    public static void RequireAgreement(Proof first, Proof second)
    {
        if (first.LowerBound > second.Solution.Cost || second.LowerBound > first.Solution.Cost)
        {
            throw new ContradictionException($"The engines disagree: {Claim(first)}, but {Claim(second)}.");
        }

        static string Claim(Proof proof) =>
            proof.IsOptimal
                ? $"{proof.Engine} says that the optimum is {proof.Solution.Cost}"
                : $"{proof.Engine} puts the optimum between {proof.LowerBound} and {proof.Solution.Cost}";
    }

    private static Proof Checked(ProofContext context)
    {
        var (root, path) = (context.Root, context.Options.CertificatePath);
        var ledger = new ProofLedger(FastKernel.For(root.Problem));
        using var writer = path is null ? null : new CertificateWriter(path);
        var sink = BothSinks.Of(ProofChecker.Start(ledger), writer);
        var outcome = BothSinks.Guard(path ?? "certificate", () => Strategy.Run(context with { Sink = sink }));
        var solution = outcome.Plan ?? root.Incumbent.Solution;
        if (!outcome.IsComplete)
        {
            // A bound that reaches the incumbent is a proof, but not the checked one that was asked for.
            return Accept(root, outcome, mostBound: Math.Max(0, solution.Units - 1));
        }

        if (ledger.ProvenBound is not { } proven || proven < root.Incumbent.GoalFor(solution.Units) || proven > solution.Units)
        {
            throw new ContradictionException($"The checker refuses the engine's proof that {solution.Cost} is optimal.");
        }

        var proof = Accept(root, outcome with { Bound = proven, Trust = Trust.Checked }, mostBound: proven);
        if (proof.IsOptimal)
        {
            writer?.Commit(root.Problem, solution);
        }

        return proof;
    }

    /// <summary>The problem costs the plan again, and says whether it is feasible, whichever method found it.</summary>
    private static Proof Accept(Root root, Outcome outcome, long mostBound = long.MaxValue)
    {
        var plan = outcome.Plan ?? root.Incumbent.Solution;
        if (root.Problem.TryPlan(plan.Open)?.Units != plan.Units)
        {
            throw new ContradictionException($"{outcome.Engine} returned a plan that is not feasible, or does not cost {plan.Cost}.");
        }

        // A search against the incumbent bounds only the plans that are cheaper.
        var bound = Math.Min(Math.Max(outcome.Bound, root.BoundUnits), outcome.Plan is null ? plan.Units : long.MaxValue);
        return new(plan, Math.Min(bound, mostBound), outcome.Engine, outcome.Trust) { Nodes = outcome.Nodes, Route = outcome.Route };
    }
}

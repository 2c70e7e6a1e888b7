using Uwlp.Mip.Bounding;
using Uwlp.Mip.Presolve;
using Uwlp.Mip.Solvers;
using Uwlp.Model;

namespace Uwlp.Mip;

/// <summary>Proves optima.</summary>
public static class Prover
{
    /// <summary>
    /// Finds an optimal solution and proves it so. At the time limit, or when cancelled, it returns within a few seconds with
    /// the best solution and a valid lower bound.
    /// </summary>
    /// <exception cref="ContradictionException">Two engines disagree, or an engine's bound is above a known solution.</exception>
    /// <exception cref="InputException">The engine cannot take a model of this size.</exception>
    /// <exception cref="ArgumentException">The starting solution belongs to another instance.</exception>
    public static Proof Prove(Instance instance, ProofOptions? options = null, IProgress<ProofProgress>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        if (options.Start is { } start && start.Instance != instance)
        {
            throw new ArgumentException("The starting solution belongs to another instance.", nameof(options));
        }

        var deadline = new Deadline(options.TimeLimit, cancellation);
        var root = Root.Solve(instance, options, deadline, progress);
        var engine = options.Engine == Engine.Auto ? Engine.CpSat : options.Engine;
        var proof = OrToolsEngine.Prove(engine, root, options.Presolve ? Presolver.Reduce(root) : Subproblem.Whole(instance), options.Threads, deadline);
        if (options.CrossCheck)
        {
            var second = OrToolsEngine.Prove(engine == Engine.Highs ? Engine.Scip : Engine.Highs, root, Subproblem.Whole(instance), options.Threads, deadline);
            RequireAgreement(proof, second);
            proof = proof with { CrossCheck = second };
        }

        return proof with { RootBound = instance.ToCost(root.BoundUnits), Elapsed = deadline.Elapsed };
    }

    internal static void RequireAgreement(Proof first, Proof second)
    {
        if (first.LowerBound > second.Solution.Cost || second.LowerBound > first.Solution.Cost)
        {
            throw new ContradictionException($"The engines disagree: {Claim(first)}, but {Claim(second)}.");
        }

        static string Claim(Proof proof) => proof.IsOptimal
            ? $"{proof.Engine} says that the optimum is {proof.Solution.Cost}"
            : $"{proof.Engine} puts the optimum between {proof.LowerBound} and {proof.Solution.Cost}";
    }
}

using Uwlp.Mip.Presolve;
using Uwlp.Mip.Proving;
using Uwlp.Mip.Solvers;
using Uwlp.Mip.Splitting;
using Uwlp.Model;

namespace Uwlp.Mip;

/// <summary>Proves optima.</summary>
public static class Prover
{
    /// <summary>The size of the paper's largest instances. Beyond it CP-SAT is seldom quick, even on what presolve leaves.</summary>
    private const int MostWarehousesForCpSat = 100;

    /// <summary>
    /// Finds an optimal solution and proves it so. At the time limit, or when cancelled, it returns within a few seconds with
    /// the best solution and a valid lower bound.
    /// </summary>
    /// <exception cref="ContradictionException">Two engines disagree, or an engine's bound is above a known solution.</exception>
    /// <exception cref="InputException">The options ask for OR-Tools, and it cannot be loaded or cannot take the model; or the
    /// certificate cannot be written.</exception>
    /// <exception cref="ArgumentException">The starting solution belongs to another instance, or an OR-Tools engine is asked for a
    /// checked proof.</exception>
    public static Proof Prove(
        Instance instance,
        ProofOptions? options = null,
        IProgress<ProofProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        if (options.Start is { } start && start.Instance != instance)
        {
            throw new ArgumentException("The starting solution belongs to another instance.", nameof(options));
        }

        var wantsCheck = options.Checked || options.CertificatePath is not null || options.Split is not null;
        if (wantsCheck && options.Engine is not (Engine.Auto or Engine.Bnb))
        {
            throw new ArgumentException("Only branch and bound makes proofs that can be checked.", nameof(options));
        }

        if (options.Split is { } split)
        {
            return options.CrossCheck || options.GapPercent > 0
                ? throw new ArgumentException("A split proof cannot be cross-checked, or allow a gap.", nameof(options))
                : SplitProof.Prove(instance, options, split, progress, cancellation);
        }

        var byBranching = wantsCheck || options.Engine == Engine.Bnb;
        if (OptionThatNeedsOrTools(options, byBranching) is { } option)
        {
            OrToolsLibrary.Require(option);
        }

        var deadline = new Deadline(options.TimeLimit, cancellation);
        var root = Root.Solve(instance, options, deadline, progress);
        var proof = options.Engine switch
        {
            _ when byBranching || (options.GapPercent > 0 && (options.Engine == Engine.Auto || root.BoundUnits >= root.Incumbent.Goal)) =>
                BranchAndBound.Prove(root, options, deadline, progress),
            Engine.Auto when options.Presolve => (
                instance.WarehouseCount <= MostWarehousesForCpSat ? ByCpSatIfSmall(root, deadline, options.Note) : null
            ) ?? BranchAndBound.Prove(root, options, deadline, progress),
            _ => OrToolsEngine.Prove(
                options.Engine == Engine.Auto ? Engine.CpSat : options.Engine,
                root,
                options.Presolve ? Presolver.Reduce(root) : Subproblem.Whole(instance),
                options.Threads,
                deadline
            ),
        };
        if (options.CrossCheck)
        {
            var second = OrToolsEngine.Prove(
                proof.Engine == Engine.Highs ? Engine.Scip : Engine.Highs,
                root,
                Subproblem.Whole(instance),
                options.Threads,
                deadline
            );
            RequireAgreement(proof, second);
            proof = proof with { CrossCheck = second };
        }

        return proof with
        {
            RootBound = instance.ToCost(root.BoundUnits),
            Elapsed = deadline.Elapsed,
            IsWithinGap = proof.LowerBound >= instance.ToCost(root.Incumbent.GoalFor(proof.Solution.Units)),
        };
    }

    internal static void RequireAgreement(Proof first, Proof second)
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

    private static string? OptionThatNeedsOrTools(ProofOptions options, bool byBranching) =>
        options switch
        {
            { Engine: not (Engine.Auto or Engine.Bnb) } => "--engine",
            { CrossCheck: true } => "--cross-check",
            { Presolve: false } when !byBranching => "--no-presolve",
            _ => null,
        };

    /// <summary>
    /// Where presolve leaves little, a second, independent solver finishes the proof at little cost. CP-SAT is slow on all
    /// but narrow gaps, and even a small model can be hard, so it gets a fixed amount of work and no more.
    /// </summary>
    private static Proof? ByCpSatIfSmall(Root root, Deadline deadline, Action<string>? note)
    {
        const int MostLanes = 4_000;
        const int MostLanesWithWideGap = 300;
        const double MostWork = 0.3;
        var narrow = root.Incumbent.Goal - root.BoundUnits <= 0.002 * (root.Incumbent.Goal - root.Lists.Offset);
        var reduced = Presolver.Reduce(root);
        if (reduced.LaneCount > (narrow ? MostLanes : MostLanesWithWideGap))
        {
            return null;
        }

        if (!OrToolsLibrary.IsAvailable)
        {
            note?.Invoke($"{OrToolsLibrary.Trouble}, so bnb makes the proofs, which are as exact. {OrToolsLibrary.Remedy}");
            return null;
        }

        var proof = OrToolsEngine.Prove(Engine.CpSat, root, reduced, 1, deadline, MostWork);
        root.Incumbent.Offer(proof.Solution);
        return proof.IsOptimal ? proof : null;
    }
}

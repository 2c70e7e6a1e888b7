using Uwlp.Mip.Presolve;
using Uwlp.Mip.Proving;
using Uwlp.Mip.Solvers;
using Uwlp.Mip.Splitting;

namespace Uwlp.Mip;

/// <summary>Proves optima.</summary>
public static class Prover
{
    /// <summary>The size of the paper's largest instances. Beyond it CP-SAT is seldom quick, even on what presolve leaves.</summary>
    private const int MostWarehousesForCpSat = 100;

    private const int MostPairsForOneThread = 200_000;

    /// <summary>
    /// Finds an optimal solution and proves it so. At the time limit, or when cancelled, it returns within a few seconds with
    /// the best solution and a valid lower bound.
    /// </summary>
    /// <exception cref="ContradictionException">Two engines disagree, or an engine's bound is above a known solution.</exception>
    /// <exception cref="InputException">The options ask for OR-Tools, and it cannot be loaded or cannot take the model; or the
    /// certificate cannot be written; or the instance's limit on sites leaves no plan, which is then proven.</exception>
    /// <exception cref="TimeoutException">It was stopped before it knew whether the limit on sites leaves any plan.</exception>
    /// <exception cref="ArgumentException">The starting solution belongs to another instance, or an OR-Tools engine is asked for a
    /// checked proof.</exception>
    public static Proof Prove(
        Instance instance,
        ProofOptions? options = null,
        IProgress<ProofProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (instance.Sites is not null)
        {
            // This refuses a limit that no plan can meet.
            new Question(instance).Pose();
        }

        return Prove(Problem.Of(instance), options ?? new(), progress, cancellation);
    }

    internal static Proof Prove(Problem problem, ProofOptions options, IProgress<ProofProgress>? progress, CancellationToken cancellation)
    {
        var instance = problem.Instance;
        Validate(instance, options);
        var deadline = new Deadline(options.TimeLimit, cancellation);
        if (problem.Sites is { } sites)
        {
            if (options.Start is null || !problem.Allows(options.Start))
            {
                var cover = Cover.Of(problem, sites.Most, options, deadline);
                cover.Require(problem, sites.Most);
                options = options with { Start = cover.Plan ?? options.Start };
            }
        }

        if (options.Split is { } split)
        {
            return SplitProof.Prove(problem, options, split, progress, deadline, cancellation);
        }

        // The root of a small instance gains little from more threads, and CP-SAT gets only one.
        var spare =
            options is { Engine: Engine.Auto, Presolve: true, WantsCheck: false, CrossCheck: false }
            && instance.WarehouseCount <= MostWarehousesForCpSat
            && instance.PairCount <= MostPairsForOneThread
                ? options.Lend?.Invoke()
                : null;
        try
        {
            return Finish(
                Root.Solve(problem, spare is null ? options : options with { Threads = 1 }, deadline, progress),
                options,
                deadline,
                progress,
                spare
            );
        }
        finally
        {
            spare?.Invoke();
        }
    }

    /// <summary>As <see cref="Prove(Instance, ProofOptions, IProgress{ProofProgress}, CancellationToken)"/>, for the plans that a question allows.</summary>
    /// <exception cref="InputException">Also if the question leaves no plan.</exception>
    /// <exception cref="TimeoutException">It was stopped before it knew whether the question leaves any plan.</exception>
    /// <exception cref="ArgumentException">Also if a proof is to be stored, and the question holds warehouses open or closed.</exception>
    public static Proof Answer(
        Question question,
        ProofOptions? options = null,
        IProgress<ProofProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        if (question.HoldsAny && (options.CertificatePath is not null || options.Split is not null))
        {
            throw new ArgumentException(Question.NotCertified, nameof(options));
        }

        var posed = question.Pose();
        var start =
            options.Start is { } given && given.Instance == question.Instance ? Solution.TryOf(posed.Instance, given.Open, out _) : options.Start;
        return Prove(posed, options with { Start = start }, progress, cancellation).For(question);
    }

    /// <summary>
    /// Answers a question with exactly each number of sites in a range, in place of its own limit. Each point starts from the one before,
    /// and has the time limit to itself.
    /// </summary>
    /// <exception cref="InputException">No number in the range leaves a plan, or the range goes beyond the warehouses that can be opened.</exception>
    /// <exception cref="ArgumentException">The range is empty or starts below 1, or the options ask for a stored proof.</exception>
    public static IReadOnlyList<CurvePoint> Curve(
        Question question,
        int fewest,
        int most,
        ProofOptions? options = null,
        IProgress<ProofProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(fewest, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(fewest, most);
        options = (options ?? new()) with { Start = null };
        if (options.CertificatePath is not null || options.Split is not null)
        {
            throw new ArgumentException("A certificate or a stored proof is of one number of sites.", nameof(options));
        }

        var widest = (question with { Sites = SiteLimit.Exactly(most) }).Pose();
        Validate(widest.Instance, options);
        var (points, held) = (new List<CurvePoint>(), question.Open.Distinct().Count());
        (Cover? cover, Root? root) = (null, null);
        for (var sites = fewest; sites <= most; sites++)
        {
            var deadline = new Deadline(options.TimeLimit, cancellation);
            if (
                sites >= held
                && (cover is null || (cover.Needed <= sites && sites < cover.Enough))
                && !cancellation.IsCancellationRequested
            )
            {
                cover = Cover.Of(widest, sites, options, deadline);
            }

            if (sites == most && most < cover?.Needed)
            {
                cover.Require(widest, most);
            }

            if (sites < held || cover is null || sites < cover.Enough || (root is not null && cancellation.IsCancellationRequested))
            {
                points.Add(new(sites, null, IsInfeasible: sites < held || sites < cover?.Needed));
                continue;
            }

            var posed = widest.With(SiteLimit.Exactly(sites));
            var start = root?.Incumbent.Solution ?? cover.Plan;
            root = Root.Solve(posed, options with { Start = start }, deadline, progress, root);
            var proof = Finish(root, options, deadline, progress);
            root.Incumbent.Offer(proof.Solution);
            points.Add(new(sites, proof.For(question)));
        }

        return points;
    }

    private static void Validate(Instance instance, ProofOptions options)
    {
        if (options.Start is { } start && start.Instance != instance)
        {
            throw new ArgumentException("The starting solution belongs to another instance.", nameof(options));
        }

        if (options.WantsCheck && options.Engine is not (Engine.Auto or Engine.Bnb))
        {
            throw new ArgumentException("Only branch and bound makes proofs that can be checked.", nameof(options));
        }

        if (options.Split is not null && (options.CrossCheck || options.GapPercent > 0))
        {
            throw new ArgumentException("A split proof cannot be cross-checked, or allow a gap.", nameof(options));
        }

        if (OptionThatNeedsOrTools(options) is { } option)
        {
            OrToolsLibrary.Require(option);
        }
    }

    private static bool IsByBranching(ProofOptions options) => options.WantsCheck || options.Engine == Engine.Bnb;

    private static Proof Finish(
        Root root,
        ProofOptions options,
        Deadline deadline,
        IProgress<ProofProgress>? progress,
        Action? recallThreads = null
    )
    {
        var instance = root.Instance;
        var proof = options.Engine switch
        {
            _ when IsByBranching(options)
                    || (options.GapPercent > 0 && (options.Engine == Engine.Auto || root.BoundUnits >= root.Incumbent.Goal)) =>
                ByBranching(),
            Engine.Auto when options.Presolve => (
                instance.WarehouseCount <= MostWarehousesForCpSat ? ByCpSatIfSmall(root, options, deadline) : null
            ) ?? ByBranching(),
            _ => OrToolsEngine.Prove(
                options.Engine == Engine.Auto ? Engine.CpSat : options.Engine,
                root,
                options.Presolve ? Presolver.Reduce(root, deadline) : Subproblem.Whole(root.Problem),
                options.Threads,
                deadline
            ),
        };
        if (options.CrossCheck)
        {
            var second = OrToolsEngine.Prove(
                proof.Engine == Engine.Highs ? Engine.Scip : Engine.Highs,
                root,
                Subproblem.Whole(root.Problem),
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

        Proof ByBranching()
        {
            recallThreads?.Invoke();
            return BranchAndBound.Prove(root, options, deadline, progress);
        }
    }

    /// <summary>Loads what a default proof of a small instance will need, if it can.</summary>
    internal static void Preload()
    {
        if (OrToolsLibrary.IsAvailable)
        {
            CpSatSolver.SolveToy();
        }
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

    private static string? OptionThatNeedsOrTools(ProofOptions options) =>
        options switch
        {
            { Engine: not (Engine.Auto or Engine.Bnb) } => "--engine",
            { CrossCheck: true } => "--cross-check",
            { Presolve: false } when !IsByBranching(options) => "--no-presolve",
            _ => null,
        };

    /// <summary>
    /// Where presolve leaves little, a second, independent solver finishes the proof at little cost. CP-SAT is slow on all
    /// but narrow gaps, and even a small model can be hard, so it gets a fixed amount of work and no more.
    /// </summary>
    private static Proof? ByCpSatIfSmall(Root root, ProofOptions options, Deadline deadline)
    {
        const int MostLanes = 4_000;
        const int MostLanesWithWideGap = 300;
        const double MostWork = 0.3;
        var narrow = root.Incumbent.Goal - root.BoundUnits <= 0.002 * (root.Incumbent.Goal - root.Lists.Offset);
        var reduced = Presolver.Reduce(root, deadline);
        if (reduced.LaneCount > (narrow ? MostLanes : MostLanesWithWideGap))
        {
            return null;
        }

        if (!OrToolsLibrary.IsAvailable)
        {
            options.Note?.Invoke($"{OrToolsLibrary.Trouble}, so bnb makes the proofs, which are as exact. {OrToolsLibrary.Remedy}");
            return null;
        }

        var proof = OrToolsEngine.Prove(Engine.CpSat, root, reduced, 1, deadline, MostWork);
        root.Incumbent.Offer(proof.Solution);
        return proof.IsOptimal ? proof : null;
    }
}

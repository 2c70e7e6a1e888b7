using Uwlp.Mip.Methods.OrTools;
using Uwlp.Mip.Proving;
using Uwlp.Mip.Roots;
using Uwlp.Mip.Splitting;

namespace Uwlp.Mip;

/// <summary>Proves optima.</summary>
public static class Prover
{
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
        var problem = Problem.Of(instance);
        if (problem.Sites is not null)
        {
            // This refuses a limit that no plan can meet.
            new Question(instance).Pose();
        }

        return Prove(problem, options ?? new(), progress, cancellation);
    }

    internal static Proof Prove(Problem problem, ProofOptions options, IProgress<ProofProgress>? progress, CancellationToken cancellation)
    {
        Validate(problem.Instance, options);
        var deadline = new Deadline(options.TimeLimit, cancellation);
        if (problem.Sites is { } sites && (options.Start is null || !problem.Allows(options.Start)))
        {
            var cover = FewestSites.Of(problem, sites.Most, options, deadline);
            cover.Require(problem, sites.Most);
            options = options with { Start = cover.Plan ?? options.Start };
        }

        return options.Split is { } split
            ? SplitProof.Prove(problem, options, split, progress, deadline, cancellation)
            : Conclusion.Of(ProofContext.Begin(problem, options, deadline, progress));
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
            options.Start is { } given && given.Instance == question.Instance
                ? Solution.TryOf(posed.Instance, given.Open, out _)
                : options.Start;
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
        (FewestSites? cover, Root? root) = (null, null);
        for (var sites = fewest; sites <= most; sites++)
        {
            var deadline = new Deadline(options.TimeLimit, cancellation);
            if (
                sites >= held
                && (cover is null || (cover.Needed <= sites && sites < cover.Enough))
                && !cancellation.IsCancellationRequested
            )
            {
                cover = FewestSites.Of(widest, sites, options, deadline);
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
            var context = ProofContext.Begin(posed, options with { Start = start }, deadline, progress, root);
            var proof = Conclusion.Of(context);
            root = context.Root;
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

    /// <summary>Loads what a default proof of a small instance will need, if it can.</summary>
    internal static void Preload()
    {
        if (OrToolsLibrary.IsAvailable)
        {
            CpSatSolver.SolveToy();
        }
    }

    private static string? OptionThatNeedsOrTools(ProofOptions options) =>
        options switch
        {
            { Engine: not (Engine.Auto or Engine.Bnb) } => "--engine",
            { CrossCheck: true } => "--cross-check",
            { Presolve: false } when !options.WantsBranching => "--no-presolve",
            _ => null,
        };
}

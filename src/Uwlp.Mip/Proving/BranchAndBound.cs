using Uwlp.Mip.Branching;
using Uwlp.Mip.Networks;
using Uwlp.Mip.Presolve;
using Uwlp.Mip.Splitting;
using Uwlp.Model.Certificates.Format;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;
using Uwlp.Model.Files;

namespace Uwlp.Mip.Proving;

/// <summary>The engine of our own: one tree, or many for a network, with the proof sent to the checker on request.</summary>
internal static class BranchAndBound
{
    private const int MostTrialNodes = 200;

    public static Proof Prove(Root root, ProofOptions options, Deadline deadline, IProgress<ProofProgress>? progress)
    {
        var ledger = options.Checked || options.CertificatePath is not null ? new ProofLedger(FastKernel.For(root.Problem)) : null;
        using var writer = options.CertificatePath is { } path ? new CertificateWriter(path) : null;
        IProofSink? checker = ledger is null ? null : ProofChecker.Start(ledger);
        var sink = checker is not null && writer is not null ? new BothSinks(checker, writer) : checker;
        (bool Complete, long Bound, long Nodes) outcome = (false, root.BoundUnits, 0);
        try
        {
            if (root.Lists.IsComplete)
            {
                WholeFile.Guard(options.CertificatePath ?? "certificate", () => outcome = Search(root, sink, options, deadline, progress));
            }
        }
        catch (InvalidProofException error)
        {
            throw new ContradictionException($"The checker refuses the engine's proof: {error.Message}.");
        }

        var solution = root.Incumbent.Solution;
        if (ledger is null || !outcome.Complete)
        {
            // A bound that reaches the incumbent is a proof, but not the checked one that was asked for.
            var bound = Math.Min(
                Math.Max(outcome.Bound, root.BoundUnits),
                ledger is null || solution.Units == 0 ? solution.Units : solution.Units - 1
            );
            return new(solution, bound, Engine.Bnb, Trust.Exact) { Nodes = outcome.Nodes };
        }

        if (ledger.ProvenBound is not { } proven || proven < root.Incumbent.Goal || proven > solution.Units)
        {
            throw new ContradictionException($"The checker refuses the engine's proof that {solution.Cost} is optimal.");
        }

        if (!root.Problem.Allows(solution))
        {
            throw new ContradictionException($"The engine's plan does not have {root.Problem.Sites}.");
        }

        if (proven == solution.Units)
        {
            writer?.Commit(root.Problem, solution);
        }

        return new(solution, proven, Engine.Bnb, Trust.Checked) { Nodes = outcome.Nodes };
    }

    public static (bool Complete, long Bound, long Nodes) Search(
        Root root,
        IProofSink? sink,
        ProofOptions options,
        Deadline deadline,
        IProgress<ProofProgress>? progress
    )
    {
        if (Planting.Plant(root, sink, deadline) is not var (lists, top))
        {
            return (true, root.Incumbent.Goal, 1);
        }

        var isNetwork = Terrain.IsNetwork(root, top.Choices);
        var trialNodes = isNetwork ? Terrain.NodesWorthTrying(root, top.Choices) : 0;
        if (isNetwork && trialNodes == 0)
        {
            return InGroups(0);
        }

        var tree = Tree.Of(root, top.Choices, deadline, lists);
        if (!tree.Lists.IsComplete)
        {
            return isNetwork ? InGroups(0) : (false, root.BoundUnits, 1);
        }

        long tried = 0;
        var sites = root.Problem.Sites;
        if (isNetwork || (sites is not null && Terrain.HasManyLocalGaps(root, top.Choices) && TollSearch.Fits(tree)))
        {
            // A trial of one tree, with no proof kept. It also improves the incumbent.
            var trial = new WorkPool(tree, options.Threads, null) { Watcher = nodes => nodes > Math.Max(trialNodes, MostTrialNodes) };
            (var endsSoon, tried) = (trial.Run([top with { Choices = [.. top.Choices], Sink = null }]), trial.Nodes);
            if (!endsSoon)
            {
                return sites is { } limit ? After(tried, new TollSearch(root, limit, tree, top, options, progress).Run()) : InGroups(tried);
            }

            if (sink is null)
            {
                return (true, trial.Bound, tried);
            }
        }

        // A group's steps are kept in one list, which threads cannot share.
        var search = new RisingSearch(tree, top, sink is RecordedSteps ? 1 : options.Threads, progress);
        return (search.Run(), search.Bound, tried + search.Nodes);

        (bool, long, long) InGroups(long nodes) =>
            After(nodes, new NetworkSearch(root, top.Choices, sink, deadline).Run(options.Threads, progress));

        static (bool, long, long) After(long nodes, (bool Complete, long Bound, long Nodes) outcome) =>
            outcome with
            {
                Nodes = nodes + outcome.Nodes,
            };
    }
}

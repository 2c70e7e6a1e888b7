using Uwlp.Mip.Branching;
using Uwlp.Mip.Methods.Cardinality;
using Uwlp.Mip.Methods.Decomposition;
using Uwlp.Mip.Methods.OneTree;
using Uwlp.Mip.Methods.OrTools;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Methods;

/// <summary>Chooses the methods of a proof, and runs them in turn. docs/architecture.md draws the routes.</summary>
internal static class Strategy
{
    /// <returns>The outcome of the last method, with the nodes and the names of all.</returns>
    public static Outcome Run(ProofContext context)
    {
        var outcome = new Outcome(false, 0, 0);
        foreach (var method in MethodsFor(context))
        {
            var latest = method.Run();
            outcome = latest with { Nodes = outcome.Nodes + latest.Nodes, Route = [.. outcome.Route, method.Name] };
            if (outcome.IsComplete)
            {
                break;
            }

            context.Root.Incumbent.Offer(outcome.Plan ?? context.Root.Incumbent.Solution);
        }

        return outcome;
    }

    /// <summary>Whether a node is proven in groups. A split proof asks too, for its parts.</summary>
    public static bool Decomposes(Root root, InstanceFeatures features) =>
        root.Problem.Sites is null && features.IsNetwork && DecompositionMethod.Fits(root);

    /// <summary>Whether a proof has work for only one thread until it reports nodes: its root is small, and CP-SAT may end it.</summary>
    public static bool BeginsOnOneThread(Instance instance, ProofOptions options) =>
        options is { Engine: Engine.Auto, Presolve: true, WantsCheck: false, CrossCheck: false }
        && instance is { WarehouseCount: <= Thresholds.MostWarehousesForCpSat, PairCount: <= Thresholds.MostPairsForOneThread };

    /// <summary>Each method is run before the next is chosen, and only if those before it left the proof incomplete.</summary>
    private static IEnumerable<IMethod> MethodsFor(ProofContext context)
    {
        var (root, options, deadline, _, sink) = context;
        var mayUseOrTools =
            !options.WantsBranching
            && !(options.GapPercent > 0 && (options.Engine == Engine.Auto || root.BoundUnits >= root.Incumbent.Goal));
        if (mayUseOrTools && options is not { Engine: Engine.Auto, Presolve: true })
        {
            var model = options.Presolve ? Presolver.Reduce(root, deadline) : ReducedModel.Whole(root.Problem);
            yield return new OrToolsMethod(context, options.Engine == Engine.Auto ? Engine.CpSat : options.Engine, model);
            yield break;
        }

        if (mayUseOrTools && CpSatIfSmall(context) is { } cpSat)
        {
            yield return cpSat;
        }

        if (!root.Lists.IsComplete)
        {
            yield return new RootBound(new(false, root.BoundUnits, 0));
        }
        else if (RootFixing.Apply(root, sink, deadline) is not { } fixing)
        {
            yield return new RootBound(new(true, root.Incumbent.Goal, 1));
        }
        else
        {
            foreach (var method in BranchingFor(context, fixing))
            {
                yield return method;
            }
        }
    }

    private static IEnumerable<IMethod> BranchingFor(ProofContext context, RootFixing fixing)
    {
        var root = context.Root;
        var features = new InstanceFeatures(root, fixing.Top.Choices);
        IMethod? inGroups = null;
        long trialNodes = Thresholds.LeastTrialNodes;
        if (Decomposes(root, features))
        {
            inGroups = new DecompositionMethod(context, fixing.Top.Choices);
            var worthTrying = features.IsSmallAndTangled ? Thresholds.TrialNodes(features.Free, root.Lists.CustomerCount) : 0;
            trialNodes = worthTrying > 0 ? Math.Max(trialNodes, worthTrying) : 0;
        }

        if (trialNodes == 0 || !fixing.Tree.Lists.IsComplete)
        {
            yield return inGroups ?? new RootBound(new(false, root.BoundUnits, 1));
            yield break;
        }

        if (root.Problem.Sites is { } sites && features.HasManyLocalGaps && CardinalityMethod.Fits(fixing.Tree))
        {
            inGroups = new CardinalityMethod(context, sites, fixing.Tree, fixing.Top, Run);
        }

        if (inGroups is not null)
        {
            var trial = new TrialMethod(context, fixing, trialNodes);
            yield return trial;
            inGroups = trial.HasEnded ? null : inGroups;
        }

        yield return inGroups ?? new TreeMethod(context, fixing);
    }

    /// <summary>Where presolve leaves little, a second, independent solver finishes the proof at little cost.</summary>
    private static OrToolsMethod? CpSatIfSmall(ProofContext context)
    {
        var root = context.Root;
        if (root.Instance.WarehouseCount > Thresholds.MostWarehousesForCpSat)
        {
            return null;
        }

        var isNarrow = root.Incumbent.Goal - root.BoundUnits <= Thresholds.NarrowGapForCpSat * (root.Incumbent.Goal - root.Lists.Offset);
        var model = Presolver.Reduce(root, context.Deadline);
        if (model.LaneCount > (isNarrow ? Thresholds.MostLanesForCpSat : Thresholds.MostLanesForCpSatWithWideGap))
        {
            return null;
        }

        if (!OrToolsLibrary.IsAvailable)
        {
            context.Options.Note?.Invoke($"{OrToolsLibrary.Trouble}, so bnb makes the proofs, which are as exact. {OrToolsLibrary.Remedy}");
            return null;
        }

        return new(context, Engine.CpSat, model, Thresholds.MostWorkForCpSat);
    }

    /// <summary>The proof ends at the root: its bound prunes everything, or there was no time or room for the lists of a tree.</summary>
    private sealed class RootBound(Outcome outcome) : IMethod
    {
        public string Name => "root-bound";

        public Outcome Run() => outcome;
    }
}

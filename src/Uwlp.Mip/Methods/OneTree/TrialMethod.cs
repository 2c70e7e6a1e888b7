using Uwlp.Mip.Branching;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Methods.OneTree;

/// <summary>One tree for a limited number of nodes. It improves the incumbent, and keeps no steps, so it completes no checked proof.</summary>
internal sealed class TrialMethod(ProofContext context, RootFixing fixing, long mostNodes) : IMethod
{
    public string Name => "trial-tree";

    /// <summary>Whether the tree ended within its nodes.</summary>
    public bool HasEnded { get; private set; }

    public Outcome Run()
    {
        var pool = new WorkPool(fixing.Tree, context.Options.Threads, null) { Watcher = nodes => nodes > mostNodes };
        HasEnded = pool.Run([fixing.Top with { Choices = [.. fixing.Top.Choices], Sink = null }]);
        return new(HasEnded && context.Sink is null, pool.Bound, pool.Nodes);
    }
}

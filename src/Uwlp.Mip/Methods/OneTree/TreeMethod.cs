using Uwlp.Mip.Branching;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Methods.OneTree;

/// <summary>Branch and bound in one tree.</summary>
internal sealed class TreeMethod(ProofContext context, RootFixing fixing) : IMethod
{
    public string Name => "tree";

    public Outcome Run()
    {
        // Recorded steps are kept in one list, which threads cannot share.
        var search = new RisingSearch(
            fixing.Tree,
            fixing.Top,
            context.Sink is RecordedSteps ? 1 : context.Options.Threads,
            context.Progress
        );
        return new(search.Run(), search.Bound, search.Nodes);
    }
}

using Uwlp.Mip.Branching;
using Uwlp.Mip.Branching.Nodes;

namespace Uwlp.Mip.Splitting;

/// <summary>A node that has been bounded, and may be taken up again in any order.</summary>
internal sealed class TopNode
{
    private int warehouse;

    /// <summary>Its steps of the proof: what was fixed, and then its leaf or its branch, if it has one yet.</summary>
    public RecordedSteps Steps { get; } = new();

    /// <summary>What is left to prove; null once it is pruned or branched.</summary>
    public Subtree? Rest { get; private set; }

    public (TopNode Open, TopNode Closed)? Sides { get; private set; }

    public bool CanBranch => Rest is not null && warehouse >= 0;

    public static TopNode Of(Subtree subtree, INodeBound bounder, long incumbent)
    {
        var made = new TopNode();
        var node = new Node(subtree.Choices, made.Steps);
        bounder.Begin(node, subtree.Start);
        (made.warehouse, var bound) = bounder.Tighten(node, incumbent);
        if (made.warehouse == NodeResult.Pruned)
        {
            made.Steps.Leaf();
        }
        else
        {
            made.Rest = subtree with { Start = bounder.Export(-1), Bound = bound };
        }

        return made;
    }

    public (TopNode Open, TopNode Closed) Branch(INodeBound bounder, long incumbent)
    {
        var rest = Rest ?? throw new InvalidOperationException("The node is already finished.");
        Steps.Branch(warehouse);
        (Sides, Rest) = ((Side(Choice.Open), Side(Choice.Closed)), null);

        return Sides.Value;

        TopNode Side(Choice choice)
        {
            Choice[] choices = [.. rest.Choices];
            choices[warehouse] = choice;
            return Of(rest with { Choices = choices }, bounder, incumbent);
        }
    }
}

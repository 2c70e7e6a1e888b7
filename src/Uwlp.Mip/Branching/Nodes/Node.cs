namespace Uwlp.Mip.Branching.Nodes;

/// <summary>The node that a thread has in hand. Every change to it passes through here, and so into the proof.</summary>
internal sealed class Node(Choice[] choices, IProofSink? sink)
{
    private readonly int[] settled = new int[choices.Length];

    public Choice[] Choices => choices;

    public IProofSink? Sink => sink;

    /// <summary>How many warehouses have been settled since the top of the subtree.</summary>
    public int SettledCount { get; private set; }

    /// <summary>Settles a warehouse whose other side the latest multipliers rule out.</summary>
    public void Fix(int warehouse, bool open)
    {
        sink?.Fix(warehouse, open);
        Settle(warehouse, open ? Choice.Open : Choice.Closed);
    }

    public void CloseDominated(int warehouse, int by)
    {
        sink?.Dominated(warehouse, by);
        Settle(warehouse, Choice.Closed);
    }

    public void EnterOpenSide(int warehouse)
    {
        sink?.Branch(warehouse);
        Settle(warehouse, Choice.Open);
    }

    /// <summary>The proof moves here by itself after a leaf, so the sink is not told.</summary>
    public void EnterClosedSide(int warehouse, int settledBefore)
    {
        while (SettledCount > settledBefore)
        {
            choices[settled[--SettledCount]] = Choice.Free;
        }

        Settle(warehouse, Choice.Closed);
    }

    /// <summary>The choices on the closed side of an earlier branch.</summary>
    public Choice[] ClosedSide(int warehouse, int settledBefore)
    {
        var other = (Choice[])choices.Clone();
        for (var k = settledBefore; k < SettledCount; k++)
        {
            other[settled[k]] = Choice.Free;
        }

        other[warehouse] = Choice.Closed;
        return other;
    }

    private void Settle(int warehouse, Choice choice) => (choices[warehouse], settled[SettledCount++]) = (choice, warehouse);
}

using static Uwlp.Model.Certificates.Rules.InvalidProofException;
using static Uwlp.Model.Certificates.Rules.WarehouseState;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// The steps of docs/certificates.md, in its order. It follows a proof tree and tells the ledger the bound of each leaf. It trusts
/// nothing that it is told, and keeps only the path to the current node.
/// </summary>
internal sealed class ProofChecker : IProofSink
{
    public const int MostNesting = 200;

    private readonly ProofLedger ledger;
    private readonly WarehouseState[] state;
    private readonly List<int> settled = [];
    private readonly List<(int Warehouse, int SettledBefore, int CutsBefore)> waiting = [];
    private readonly Lagrangian lagrangian;
    private readonly CardinalityRules cardinality;
    private readonly CutStack cuts;
    private readonly int nesting;
    private NodeGroups? groups;
    private bool hasMultipliers;

    private ProofChecker(ProofLedger ledger, WarehouseState[] state, CutStack cuts, int nesting)
    {
        (this.ledger, this.state, this.cuts, this.nesting) = (ledger, state, cuts, nesting);
        lagrangian = new(ledger.Kernel, state);
        cardinality = new(ledger.Kernel.Problem);
        ledger.BeginSubtree();
    }

    /// <summary>Whether the subtree that this checker was given has ended.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>The number of cuts in force.</summary>
    public int CutCount => cuts.Count;

    /// <summary>Starts at the root, or at the node in which the given warehouses are settled.</summary>
    public static ProofChecker Start(ProofLedger ledger, IEnumerable<(int Warehouse, bool Open)>? given = null)
    {
        var checker = AtRoot(ledger, CutStack.MostRoom, 0);
        foreach (var (warehouse, open) in given ?? ledger.Kernel.Problem.Held)
        {
            checker.Settle(warehouse, open ? Open : Closed);
        }

        return checker;
    }

    public void Multipliers(int exponent, ReadOnlySpan<long> steps)
    {
        RequirePlainNode();
        lagrangian.Set(new(exponent, cardinality.TakeMultiplier(steps), ledger.Kernel.Instance.CustomerCount, cuts.Weights), cardinality);
        cuts.DropWeights();
        hasMultipliers = true;
    }

    public void Branch(int warehouse)
    {
        Settle(warehouse, Open);
        waiting.Add((warehouse, settled.Count - 1, cuts.Count));
    }

    public void Fix(int warehouse, bool open)
    {
        RequireFree(warehouse);
        RecordLeaf(lagrangian.With(warehouse, open ? Closed : Open));
        Settle(warehouse, open ? Open : Closed);
    }

    public void Dominated(int warehouse, int by)
    {
        Settle(warehouse, Closed);
        Require(
            (uint)by < (uint)state.Length && state[by] != Closed,
            "a warehouse is said to be dominated by one that is closed or does not exist"
        );
        Require(ledger.Kernel.Dominates(by, warehouse), "a warehouse is said to be dominated by one that is dearer somewhere");
        cardinality.RequireSubstitutes(warehouse, state);
    }

    public void Cuts(ReadOnlySpan<CutRecipe> added, ReadOnlySpan<(int Cut, long Weight)> weights)
    {
        RequirePlainNode();
        foreach (var recipe in added)
        {
            cuts.Add(recipe);
        }

        cuts.Weigh(weights);
    }

    public IProofSink Group(ReadOnlySpan<int> customers, ReadOnlySpan<long> caps, ReadOnlySpan<long> prices)
    {
        Require(!IsFinished, "the proof goes on after its tree has ended");
        Require(nesting < MostNesting, "groups are nested more than 200 deep");
        groups ??= new(ledger.Kernel, state, cardinality.FixedCosts(lagrangian.Exponent));
        return AtRoot(groups.Add(customers, caps, prices), cuts.RoomLeft, nesting + 1);
    }

    public void Leaf()
    {
        if (groups is null)
        {
            RecordLeaf(lagrangian.Value);
        }
        else
        {
            // Only a node with no solution can pass the upper end.
            ledger.AddLeaf((long)Int128.Clamp(groups.Bound() - cardinality.Refund, 0, Instance.Absent));
        }

        Backtrack();
    }

    /// <summary>The step P: moves on without proving the current node, which the caller must then answer for.</summary>
    /// <returns>What is settled in it, and the bound in units that the current multipliers give it.</returns>
    public (List<(int Warehouse, bool Open)> Settled, long Bound) LeaveOpen()
    {
        RequirePlainNode();
        Require(hasMultipliers && cuts.Weights.IsEmpty, "a part has no multipliers, or has weights that wait for some");
        var part = (settled.ConvertAll(warehouse => (warehouse, state[warehouse] == Open)), lagrangian.Bound(lagrangian.Value));
        Backtrack();
        return part;
    }

    public IProofSink Split()
    {
        if (nesting > 0)
        {
            throw new NotSupportedException("A group is never shared between threads.");
        }

        var (warehouse, settledBefore, cutsBefore) = waiting[0];
        waiting.RemoveAt(0);
        var theirs = (WarehouseState[])state.Clone();
        settled[settledBefore..].ForEach(later => theirs[later] = Free);
        theirs[warehouse] = Closed;
        return new ProofChecker(ledger, theirs, cuts.Copy(cutsBefore), nesting);
    }

    private static ProofChecker AtRoot(ProofLedger ledger, long roomForCuts, int nesting) =>
        new(ledger, new WarehouseState[ledger.Kernel.Instance.WarehouseCount], new(ledger.Kernel, roomForCuts), nesting);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RequirePlainNode()
    {
        Require(!IsFinished, "the proof goes on after its tree has ended");
        Require(groups is null, "a group is followed by neither a group nor a leaf");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RequireFree(int warehouse)
    {
        RequirePlainNode();
        Require(
            (uint)warehouse < (uint)state.Length && state[warehouse] == Free,
            "a step names a warehouse that is already settled or does not exist"
        );
    }

    /// <summary>Without multipliers this moves an L that nothing reads, and that the next multipliers replace.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(int warehouse, WarehouseState side)
    {
        RequireFree(warehouse);
        lagrangian.Settle(warehouse, side);
        state[warehouse] = side;
        settled.Add(warehouse);
    }

    private void RecordLeaf(Int128 value)
    {
        Require(hasMultipliers, "a leaf has no multipliers");
        ledger.AddLeaf(lagrangian.Bound(value));
    }

    /// <summary>Goes to the closed side of the latest branch that waits, undoing all since; if none waits, the tree has ended.</summary>
    private void Backtrack()
    {
        // Warehouses that were closed are about to be free again, and their reduced costs were never worked out.
        hasMultipliers = false;
        cardinality.Multiplier = 0;
        groups = null;
        if (waiting.Count == 0)
        {
            IsFinished = true;
            ledger.EndSubtree();
            return;
        }

        var (warehouse, settledBefore, cutsBefore) = waiting[^1];
        waiting.RemoveAt(waiting.Count - 1);
        cuts.Keep(cutsBefore);
        for (var k = settledBefore; k < settled.Count; k++)
        {
            state[settled[k]] = Free;
        }

        settled.RemoveRange(settledBefore, settled.Count - settledBefore);
        Settle(warehouse, Closed);
    }
}

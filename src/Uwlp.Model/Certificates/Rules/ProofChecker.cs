using System.Runtime.CompilerServices;
using static Uwlp.Model.Certificates.Rules.InvalidProofException;
using static Uwlp.Model.Certificates.Rules.WarehouseState;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// Follows a proof tree and works out the lower bound that it establishes: the least bound of its leaves. It trusts nothing that
/// it is told, and keeps only the path to the current node. With <see cref="ReducedCosts"/>, <see cref="CutStack"/>,
/// <see cref="NodeGroups"/> and the kernel, this is all that a checked optimum rests on.
/// </summary>
internal sealed class ProofChecker : IProofSink
{
    public const int MostNesting = 200;

    private readonly Instance instance;
    private readonly ProofLedger ledger;
    private readonly WarehouseState[] state;
    private readonly List<int> settled = [];
    private readonly List<(int Warehouse, int SettledBefore, int CutsBefore)> unfinished = [];
    private readonly ReducedCosts reduced;
    private readonly CutStack cuts;
    private readonly int nesting;
    private NodeGroups? groups;

    // What weighted cuts take off each r_j; null if the current multipliers came without weights.
    private Int128[]? drops;
    private bool hasMultipliers;
    private int exponent;

    // Under a limit on sites, what the current multipliers add to every fixed cost, in grid steps.
    private long toll;

    // L(v) at the current node, and the least L of a leaf under these multipliers; both in grid steps above the cheapest lanes.
    private Int128 bound;
    private Int128 least = Int128.MaxValue;

    private ProofChecker(ProofLedger ledger, WarehouseState[] state, CutStack cuts, int nesting)
    {
        (instance, this.ledger, this.state, this.cuts, this.nesting) = (ledger.Kernel.Instance, ledger, state, cuts, nesting);
        reduced = new ReducedCosts(ledger.Kernel);
        ledger.Owe();
    }

    /// <summary>Whether the subtree that this checker was given has ended.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>The number of cuts in force.</summary>
    public int CutCount => cuts.Count;

    /// <summary>Starts at the root, or at the subproblem in which the given warehouses are settled.</summary>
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
        ReportLeaves();
        (this.exponent, toll) = (exponent, 0);
        if (ledger.Kernel.Problem.Sites is not null && !steps.IsEmpty)
        {
            toll = steps[^1];
            steps = steps[..^1];
        }

        (bound, drops, hasMultipliers) = (reduced.SetMultipliers(exponent, steps, state), null, true);
        if (cuts.HasWeights)
        {
            (var rightSides, drops) = cuts.Spend(exponent, steps);
            bound += rightSides;
        }

        if (drops is not null || toll != 0)
        {
            bound -= Refund(toll);
            for (var warehouse = 0; warehouse < state.Length; warehouse++)
            {
                bound += Share(Reduced(warehouse), state[warehouse]) - Share(reduced[warehouse], state[warehouse]);
            }
        }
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
        groups ??= new(ledger.Kernel, state, TollInUnits());
        return AtRoot(groups.Add(customers, caps, prices), cuts.RoomLeft, nesting + 1);
    }

    public void Branch(int warehouse)
    {
        Settle(warehouse, Open);
        unfinished.Add((warehouse, settled.Count - 1, cuts.Count));
    }

    public void Fix(int warehouse, bool open)
    {
        RequireFree(warehouse);
        var cost = Reduced(warehouse);
        RecordLeaf(bound + Rise(cost, open ? Closed : Open));
        bound += Rise(cost, open ? Open : Closed);
        Mark(warehouse, open ? Open : Closed);
    }

    public void Dominated(int warehouse, int by)
    {
        Settle(warehouse, Closed);
        Require(
            (uint)by < (uint)state.Length && state[by] != Closed,
            "a warehouse is said to be dominated by one that is closed or does not exist"
        );
        var holds = instance.FixedUnits[by] <= instance.FixedUnits[warehouse];
        var worse = instance.LanesFrom(warehouse);
        var better = instance.LanesFrom(by);
        for (var k = 0; k < worse.Length; k++)
        {
            holds &= better.To(worse.End(k)) <= worse.Costs[k];
        }

        Require(holds, "a warehouse is said to be dominated by one that is dearer somewhere");

        // A plan that opens both must make up its number with a third, which is no dearer to open.
        Require(
            ledger.Kernel.Problem.Sites is not { Least: > 1 and var fewest }
                || Enumerable
                    .Range(0, state.Length)
                    .Count(j => state[j] != Closed && instance.FixedUnits[j] <= instance.FixedUnits[warehouse]) >= fewest,
            "a dominated warehouse may be needed to make up the number of sites"
        );
    }

    public void Leaf()
    {
        if (groups is null)
        {
            RecordLeaf(bound);
        }
        else
        {
            // Only a node with no solution can pass the upper end.
            ledger.Lower((long)Int128.Clamp(groups.Bound() - Refund(TollInUnits()), 0, Instance.Absent));
        }

        ReportLeaves();
        Backtrack();
    }

    /// <summary>Moves on without proving the current subproblem, which the caller must then answer for.</summary>
    /// <returns>What is settled in it, and the bound in units that the current multipliers give it.</returns>
    public (List<(int Warehouse, bool Open)> Settled, long Bound) LeaveOpen()
    {
        RequirePlainNode();
        Require(hasMultipliers && !cuts.HasWeights, "a part has no multipliers, or has weights that wait for some");
        var part = (settled.ConvertAll(warehouse => (warehouse, state[warehouse] == Open)), ledger.Kernel.ToUnits(bound, exponent));
        ReportLeaves();
        Backtrack();
        return part;
    }

    public IProofSink Split()
    {
        if (nesting > 0)
        {
            throw new NotSupportedException("A group is never shared between threads.");
        }

        var (warehouse, settledBefore, cutsBefore) = unfinished[0];
        unfinished.RemoveAt(0);
        var theirs = (WarehouseState[])state.Clone();
        settled[settledBefore..].ForEach(later => theirs[later] = Free);
        theirs[warehouse] = Closed;
        return new ProofChecker(ledger, theirs, cuts.Copy(cutsBefore), nesting);
    }

    private static ProofChecker AtRoot(ProofLedger ledger, long roomForCuts, int nesting) =>
        new(ledger, new WarehouseState[ledger.Kernel.Instance.WarehouseCount], new(ledger.Kernel, roomForCuts), nesting);

    /// <summary>A free warehouse adds min(0, r_j) to L; an open one adds r_j, and a closed one nothing.</summary>
    private static Int128 Share(Int128 cost, WarehouseState standing) => standing == Open || (standing == Free && cost < 0) ? cost : 0;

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Int128 Reduced(int warehouse) => (Int128)reduced[warehouse] + toll - (drops is null ? 0 : drops[warehouse]);

    /// <summary>The most that a toll on each open warehouse adds to a plan within the limit.</summary>
    private Int128 Refund(long each) => ledger.Kernel.Problem.Sites is { } sites ? (Int128)each * (each > 0 ? sites.Most : sites.Least) : 0;

    private long TollInUnits()
    {
        Require(
            !hasMultipliers || toll == 0 || (exponent == 0 && toll is >= -Instance.Absent and <= Instance.Absent),
            "a group's toll is out of range, or not in whole units"
        );
        return hasMultipliers ? toll : 0;
    }

    /// <summary>What settling a free warehouse adds to L.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Int128 Rise(Int128 cost, WarehouseState side) =>
        Int128.IsNegative(cost) ? (side == Open ? 0 : -cost) : (side == Open ? cost : 0);

    private void Settle(int warehouse, WarehouseState side)
    {
        RequireFree(warehouse);
        bound += hasMultipliers ? Rise(Reduced(warehouse), side) : 0;
        Mark(warehouse, side);
    }

    private void Mark(int warehouse, WarehouseState side)
    {
        state[warehouse] = side;
        settled.Add(warehouse);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RecordLeaf(Int128 value)
    {
        Require(hasMultipliers, "a leaf has no multipliers");
        least = Int128.Min(least, value);
    }

    private void ReportLeaves()
    {
        if (least != Int128.MaxValue)
        {
            ledger.Lower(ledger.Kernel.ToUnits(least, exponent));
            least = Int128.MaxValue;
        }
    }

    private void Backtrack()
    {
        // Warehouses that were closed are about to be free again, and their reduced costs were never worked out.
        (hasMultipliers, groups) = (false, null);
        if (unfinished.Count == 0)
        {
            IsFinished = true;
            ledger.Pay();
            return;
        }

        var (warehouse, settledBefore, cutsBefore) = unfinished[^1];
        cuts.Keep(cutsBefore);
        unfinished.RemoveAt(unfinished.Count - 1);
        for (var k = settledBefore; k < settled.Count; k++)
        {
            state[settled[k]] = Free;
        }

        settled.RemoveRange(settledBefore, settled.Count - settledBefore);
        Settle(warehouse, Closed);
    }
}

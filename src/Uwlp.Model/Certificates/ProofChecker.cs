namespace Uwlp.Model.Certificates;

/// <summary>
/// Follows a proof tree and works out the lower bound that it establishes: the least Lagrangian bound of its leaves. It trusts
/// nothing that it is told, and keeps only the path to the current node. With <see cref="CostGrid{T}"/>, this is all that a
/// checked optimum rests on.
/// </summary>
internal sealed class ProofChecker : IProofSink
{
    private const sbyte Free = 0;
    private const sbyte Open = 1;
    private const sbyte Closed = -1;

    private readonly Instance instance;
    private readonly ProofLedger ledger;
    private readonly sbyte[] state;
    private readonly List<int> settled = [];
    private readonly List<(int Warehouse, int SettledBefore)> unfinished = [];
    private readonly ReducedCosts reduced;
    private bool hasMultipliers;
    private int exponent;

    // L(v) at the current node, and the least L of a leaf under these multipliers; both in grid steps above the cheapest lanes.
    private Int128 bound;
    private Int128 least = Int128.MaxValue;

    private ProofChecker(Instance instance, ProofLedger ledger, sbyte[] state)
    {
        (this.instance, this.ledger, this.state) = (instance, ledger, state);
        reduced = new ReducedCosts(ledger.Grids);
        ledger.Owe();
    }

    /// <summary>Whether the subtree that this checker was given has ended.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>Starts at the root, or at the subproblem in which the given warehouses are settled.</summary>
    public static ProofChecker Start(ProofLedger ledger, IEnumerable<(int Warehouse, bool Open)>? given = null)
    {
        var checker = new ProofChecker(ledger.Grids.Instance, ledger, new sbyte[ledger.Grids.Instance.WarehouseCount]);
        foreach (var (warehouse, open) in given ?? [])
        {
            checker.Settle(warehouse, open ? Open : Closed);
        }

        return checker;
    }

    public void Multipliers(int exponent, ReadOnlySpan<long> steps)
    {
        Require(!IsFinished, "the proof goes on after its tree has ended");
        ReportLeaves();
        this.exponent = exponent;
        bound = reduced.SetMultipliers(exponent, steps);
        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            if (state[warehouse] != Closed)
            {
                var cost = reduced.Compute(warehouse);
                bound += state[warehouse] == Open ? cost : Math.Min(0, cost);
            }
        }

        hasMultipliers = true;
    }

    public void Branch(int warehouse)
    {
        Settle(warehouse, Open);
        unfinished.Add((warehouse, settled.Count - 1));
    }

    public void Fix(int warehouse, bool open)
    {
        RequireFree(warehouse);
        RecordLeaf(bound + Rise(warehouse, open ? Closed : Open));
        Settle(warehouse, open ? Open : Closed);
    }

    public void Dominated(int warehouse, int by)
    {
        Settle(warehouse, Closed);
        Require(
            (uint)by < (uint)state.Length && state[by] != Closed,
            "a warehouse is said to be dominated by one that is closed or does not exist"
        );
        var holds = instance.FixedUnits[by] <= instance.FixedUnits[warehouse];
        for (var customer = 0; customer < instance.CustomerCount; customer++)
        {
            holds &= instance.Row(by)[customer] <= instance.Row(warehouse)[customer];
        }

        Require(holds, "a warehouse is said to be dominated by one that is dearer somewhere");
    }

    public void Leaf()
    {
        RecordLeaf(bound);
        ReportLeaves();
        Backtrack();
    }

    /// <summary>Moves on without proving the current subproblem, which the caller must then answer for.</summary>
    /// <returns>What is settled in it, and the bound in units that the current multipliers give it.</returns>
    public (List<(int Warehouse, bool Open)> Settled, long Bound) LeaveOpen()
    {
        Require(hasMultipliers, "a part has no multipliers");
        var part = (settled.ConvertAll(warehouse => (warehouse, state[warehouse] == Open)), ledger.Grids.ToUnits(bound, exponent));
        ReportLeaves();
        Backtrack();
        return part;
    }

    public IProofSink Split()
    {
        var (warehouse, settledBefore) = unfinished[0];
        unfinished.RemoveAt(0);
        var theirs = (sbyte[])state.Clone();
        settled[settledBefore..].ForEach(later => theirs[later] = Free);
        theirs[warehouse] = Closed;
        return new ProofChecker(instance, ledger, theirs);
    }

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new InvalidProofException(otherwise);
        }
    }

    private void RequireFree(int warehouse) =>
        Require(
            !IsFinished && (uint)warehouse < (uint)state.Length && state[warehouse] == Free,
            "a step names a warehouse that is already settled or does not exist"
        );

    /// <summary>A free warehouse adds min(0, r_j) to L; an open one adds r_j, and a closed one nothing.</summary>
    private long Rise(int warehouse, sbyte side) => Math.Max(0, side == Open ? reduced[warehouse] : -reduced[warehouse]);

    private void Settle(int warehouse, sbyte side)
    {
        RequireFree(warehouse);
        bound += hasMultipliers ? Rise(warehouse, side) : 0;
        state[warehouse] = side;
        settled.Add(warehouse);
    }

    private void RecordLeaf(Int128 value)
    {
        Require(hasMultipliers, "a leaf has no multipliers");
        least = Int128.Min(least, value);
    }

    private void ReportLeaves()
    {
        if (least != Int128.MaxValue)
        {
            ledger.Lower(ledger.Grids.ToUnits(least, exponent));
            least = Int128.MaxValue;
        }
    }

    private void Backtrack()
    {
        // Warehouses that were closed are about to be free again, and their reduced costs were never worked out.
        hasMultipliers = false;
        if (unfinished.Count == 0)
        {
            IsFinished = true;
            ledger.Pay();
            return;
        }

        var (warehouse, settledBefore) = unfinished[^1];
        unfinished.RemoveAt(unfinished.Count - 1);
        for (var k = settledBefore; k < settled.Count; k++)
        {
            state[settled[k]] = Free;
        }

        settled.RemoveRange(settledBefore, settled.Count - settledBefore);
        Settle(warehouse, Closed);
    }
}

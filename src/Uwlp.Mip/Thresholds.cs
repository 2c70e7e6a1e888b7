namespace Uwlp.Mip;

/// <summary>
/// Every number by which one way of proving is chosen over another. They are measured, and none affects whether a bound holds.
/// A gap is a part of the incumbent's cost above each customer's cheapest lane. InstanceFeatures defines the other measures.
/// </summary>
internal static class Thresholds
{
    /// <summary>The size of the paper's largest instances. Beyond it CP-SAT is seldom quick, even on what presolve leaves.</summary>
    public const int MostWarehousesForCpSat = 100;

    // CP-SAT is slow on all but narrow gaps. Even a small model can be hard, so its work is limited, in its deterministic seconds.
    public const double NarrowGapForCpSat = 0.002;
    public const int MostLanesForCpSat = 4_000;
    public const int MostLanesForCpSatWithWideGap = 300;
    public const double MostWorkForCpSat = 0.3;

    /// <summary>Up to this many warehouse-customer pairs, the root gains little from a second thread.</summary>
    public const int MostPairsForOneThread = 200_000;

    /// <summary>With no more warehouses free than this, one tree is quick whatever the shape.</summary>
    public const int MostFreeForAnyTree = 48;

    /// <summary>Below this spread, the local gaps are more than one tree can multiply: about 60 sites on a map.</summary>
    public const double SpreadOfManyGaps = 0.17;

    // A small network with a wide gap first gets a trial of one tree, since cuts can take many times as long there.
    public const int MostFreeForTrial = 256;
    public const double WideGap = 0.025;
    public const int LeastTrialNodes = 200;

    /// <summary>One tree competes with the cuts for a group of up to this many warehouses, and for a larger one with a wide gap.</summary>
    public const int MostSitesForCompetingTree = 128;

    // A tree bounds its nodes on a table unless that has too many cells for each lane in play. Bytes pay only in long rows.
    public const int MostCellsForALaneInPlay = 400;
    public const int MostCustomersWithoutBytes = 128;

    /// <summary>About a third of a second's worth of nodes.</summary>
    public static long TrialNodes(int free, int customers) => 1_000_000_000 / (12_000 + ((long)free * customers));

    /// <summary>A <em>network</em> has a gap that is a sum of local ones, which cuts can close apart.</summary>
    public static bool IsNetwork(double gap, Func<double> spread, Func<bool> isWeightedCovering) =>
        gap < 0.004 || spread() < (gap < 0.05 ? 0.7 : 0.4) || (gap < 0.12 && isWeightedCovering());

    /// <summary>
    /// In <em>weighted covering</em> the incumbent's lanes cost next to nothing and the fixed costs differ, so the relaxation has few ties.
    /// </summary>
    public static bool IsWeightedCovering(double service, double total, double count, double fixedSum, double fixedSquares) =>
        service < 0.05 * total && count * fixedSquares > 1.05 * fixedSum * fixedSum;

    /// <summary>
    /// A relaxation has <em>flat lanes</em> if those in play cost little beside their customers' multipliers, or are much of a sparse
    /// instance. It then matters whether a warehouse reaches a customer and hardly at what cost, whatever the fixed costs are.
    /// </summary>
    public static bool HasFlatLanes(double laneCosts, double multipliers, bool isSparse, long inPlay, long lanes) =>
        laneCosts < 0.1 * multipliers || (isSparse && inPlay > 0.4 * lanes);
}

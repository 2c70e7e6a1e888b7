namespace Uwlp.Mip;

/// <summary>Who proves the optimum.</summary>
public enum Engine
{
    /// <summary>Presolve, then CP-SAT where that leaves a small model and CP-SAT can run, and otherwise <see cref="Bnb"/>.</summary>
    Auto,

    /// <summary>OR-Tools' CP-SAT, which works in integers.</summary>
    CpSat,

    /// <summary>SCIP through OR-Tools, in floating point.</summary>
    Scip,

    /// <summary>
    /// HiGHS through OR-Tools, in floating point. It cannot be interrupted, so when cancelled it is left running in the background.
    /// </summary>
    Highs,

    /// <summary>Branch and bound on the Lagrangian bound, decided in integers.</summary>
    Bnb,
}

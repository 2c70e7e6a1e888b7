namespace Uwlp.Mip;

/// <summary>Who proves the optimum.</summary>
public enum Engine
{
    /// <summary>Presolve, then CP-SAT.</summary>
    Auto,

    /// <summary>OR-Tools' CP-SAT, which works in integers.</summary>
    CpSat,

    /// <summary>SCIP through OR-Tools, in floating point.</summary>
    Scip,

    /// <summary>HiGHS through OR-Tools, in floating point. It cannot be interrupted, so when cancelled it is left running in the background.</summary>
    Highs,
}

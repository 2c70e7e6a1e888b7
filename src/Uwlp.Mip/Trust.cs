namespace Uwlp.Mip;

/// <summary>How far a lower bound, and so an optimum, can be trusted.</summary>
public enum Trust
{
    /// <summary>Shown in floating point, within a solver's tolerances.</summary>
    Tolerance,

    /// <summary>Shown in integer arithmetic.</summary>
    Exact,

    /// <summary>Shown in integer arithmetic, and accepted by the independent checker.</summary>
    Checked,
}

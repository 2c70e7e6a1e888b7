namespace Uwlp.Compare.Verdicts;

/// <summary>What a claim turned out to be.</summary>
public enum Verdict
{
    /// <summary>It is the proven optimum.</summary>
    Optimal,

    /// <summary>A better solution exists.</summary>
    Suboptimal,

    /// <summary>The value is below a proven lower bound.</summary>
    Impossible,

    /// <summary>The solution does not cost what is stated.</summary>
    Miscosted,

    /// <summary>The solution does not serve every customer.</summary>
    Infeasible,

    /// <summary>The certificate does not prove an optimum of this instance.</summary>
    InvalidCertificate,

    /// <summary>A limit was reached with the question open.</summary>
    Undecided,
}

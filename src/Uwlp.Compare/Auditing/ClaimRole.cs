namespace Uwlp.Compare.Auditing;

/// <summary>What a column of a table of claims says of each instance.</summary>
public enum ClaimRole
{
    /// <summary>Nothing that is checked.</summary>
    Ignore,

    /// <summary>Its name or file.</summary>
    Instance,

    /// <summary>That this is its optimum.</summary>
    Optimum,

    /// <summary>That no better value is known. It is judged as an optimum, unless its row states one too.</summary>
    BestKnown,

    /// <summary>That a heuristic reached this value, which therefore is not below the optimum.</summary>
    Value,

    /// <summary>That no plan costs less.</summary>
    LowerBound,

    /// <summary>How far one of the row's values is from another, or from the optimum.</summary>
    Gap,
}

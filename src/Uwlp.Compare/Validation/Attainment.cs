namespace Uwlp.Compare.Validation;

/// <summary>What is known of a cost that was stated without its solution.</summary>
internal enum Attainment
{
    /// <summary>No solution has it.</summary>
    Impossible,

    /// <summary>It is not below the optimum, and there are too many solutions to say more.</summary>
    Bounded,

    /// <summary>Only solutions that serve a customer past its nearest open warehouse have it.</summary>
    PastNearest,

    /// <summary>It is the cost of a set of open warehouses.</summary>
    OpenSet,
}

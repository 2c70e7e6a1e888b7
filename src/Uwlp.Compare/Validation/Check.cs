namespace Uwlp.Compare.Validation;

/// <summary>What the validator asks of a heuristic.</summary>
public enum Check
{
    /// <summary>It ends within the run time, and does not flood its output.</summary>
    Ends,

    /// <summary>It does not crash, and prints an answer that can be read. Several different answers are a warning.</summary>
    Answer,

    /// <summary>The solution opens warehouses that exist, and serves every customer.</summary>
    Feasible,

    /// <summary>The cost that it states, if any, is the solution's true cost to the digits printed; without a solution, that of some solution.</summary>
    Cost,

    /// <summary>It never claims less than the optimum.</summary>
    Optimum,

    /// <summary>The same seed gives the same answer.</summary>
    Repeat,

    /// <summary>No answer's error is above the limit, if one is set.</summary>
    Quality,

    /// <summary>An assignment uses each customer's nearest open warehouse. This is only a warning.</summary>
    Nearest,
}

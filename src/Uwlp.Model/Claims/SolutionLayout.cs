namespace Uwlp.Model.Claims;

/// <summary>The ways in which a plain list of values can give a solution.</summary>
public enum SolutionLayout
{
    /// <summary>The open warehouses, by name or by number from 1.</summary>
    List,

    /// <summary>0 or 1 for each warehouse.</summary>
    Vector,

    /// <summary>UflLib's <c>.opt</c> and <c>.bub</c>: each customer's warehouse, counted from 0, and then the cost.</summary>
    Opt,
}

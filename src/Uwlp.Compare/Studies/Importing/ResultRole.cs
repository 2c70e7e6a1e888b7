namespace Uwlp.Compare.Importing;

/// <summary>What a column of a table of results can be said to hold.</summary>
public enum ResultRole
{
    /// <summary>The instance's name or file.</summary>
    Instance,

    /// <summary>The algorithm's name.</summary>
    Algorithm,

    /// <summary>The cost of one run. Several columns may have this role.</summary>
    Cost,

    /// <summary>The lowest cost of runs that are not listed.</summary>
    Best,

    /// <summary>Their mean cost.</summary>
    Mean,

    /// <summary>Their highest cost.</summary>
    Worst,

    /// <summary>The time of a run.</summary>
    Seconds,

    /// <summary>The open warehouses.</summary>
    Open,
}

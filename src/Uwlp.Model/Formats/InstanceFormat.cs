namespace Uwlp.Model.Formats;

/// <summary>The formats in which an instance can be written.</summary>
public enum InstanceFormat
{
    /// <summary>OR-Library. Names and coordinates are lost, and an absent lane becomes a cost that no optimum pays.</summary>
    OrLibrary,

    /// <summary>UflLib's simple format. As <see cref="OrLibrary"/>, and demands are lost too.</summary>
    UflLib,

    /// <summary>Our own versioned format, which loses nothing.</summary>
    Json,

    /// <summary>A lane list with fixed costs and demands; or, in a folder, three tables that also hold coordinates.</summary>
    Csv,

    /// <summary>The Balinski model in free MPS, for other solvers. It cannot be read back.</summary>
    Mps,

    /// <summary>The Balinski model in CPLEX's LP format, for other solvers. It cannot be read back.</summary>
    Lp,
}

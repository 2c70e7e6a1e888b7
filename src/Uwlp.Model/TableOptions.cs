using System.Collections.Immutable;

namespace Uwlp.Model.Tables;

/// <summary>What a column holds.</summary>
public enum ColumnRole
{
    /// <summary>A warehouse's name.</summary>
    Warehouse,

    /// <summary>A customer's name.</summary>
    Customer,

    /// <summary>The cost of opening a warehouse.</summary>
    FixedCost,

    /// <summary>A customer's demand.</summary>
    Demand,

    /// <summary>A lane's cost.</summary>
    Cost,

    /// <summary>Degrees north.</summary>
    Latitude,

    /// <summary>Degrees east.</summary>
    Longitude,

    /// <summary>A coordinate on a plane.</summary>
    X,

    /// <summary>The other coordinate on a plane.</summary>
    Y,
}

/// <summary>Which edges of a matrix hold labels.</summary>
[Flags]
public enum MatrixLabels
{
    /// <summary>Every cell is a cost.</summary>
    None = 0,

    /// <summary>The first column labels the rows.</summary>
    Rows = 1,

    /// <summary>The first row labels the columns.</summary>
    Columns = 2,

    /// <summary>Both edges are labels.</summary>
    Both = Rows | Columns,
}

/// <summary>
/// Settles what tables leave open. Whatever is not set is worked out from them, or asked for in an <see cref="InputException"/>.
/// </summary>
public sealed record TableOptions
{
    /// <summary>The file or sheet of warehouses.</summary>
    public string? Warehouses { get; init; }

    /// <summary>The file or sheet of customers.</summary>
    public string? Customers { get; init; }

    /// <summary>The file or sheet of lanes, or the matrix.</summary>
    public string? Costs { get; init; }

    /// <summary>The header of the column that has each role.</summary>
    public IReadOnlyDictionary<ColumnRole, string> Columns { get; init; } = ImmutableDictionary<ColumnRole, string>.Empty;

    /// <summary>Whether a matrix has a row for each warehouse, and not for each customer.</summary>
    public bool? RowsAreWarehouses { get; init; }

    /// <summary>Which edges of a matrix hold labels, where the labels are numbers.</summary>
    public MatrixLabels? Labels { get; init; }

    /// <summary>One fixed cost for every warehouse, in place of any in the tables.</summary>
    public decimal? FixedCost { get; init; }

    /// <summary>Multiplies every service cost: the cost of moving one unit of demand over one unit of distance.</summary>
    public decimal? Rate { get; init; }

    /// <summary>Whether the costs already include the demand.</summary>
    public bool? CostsAreTotal { get; init; }

    /// <summary>Whether 1,234 is a little over one, and not over a thousand.</summary>
    public bool? DecimalComma { get; init; }

    internal bool IsEmpty =>
        Columns.Count == 0 && this with { Columns = ImmutableDictionary<ColumnRole, string>.Empty } == new TableOptions();

    /// <summary>The role as the command line spells it.</summary>
    internal static string Word(ColumnRole role) => role == ColumnRole.FixedCost ? "fixed-cost" : role.ToString().ToLowerInvariant();
}

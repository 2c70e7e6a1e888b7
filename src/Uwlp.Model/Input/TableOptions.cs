using System.Collections.ObjectModel;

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

    /// <summary>A warehouse's charge for each unit of demand that it serves.</summary>
    HandlingCost,

    /// <summary>The most demand that a warehouse could serve. It is kept, and constrains no plan.</summary>
    Capacity,

    /// <summary>A lane's length. It is kept, and is the cost where nothing else is.</summary>
    Distance,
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
    private readonly IReadOnlyDictionary<ColumnRole, string>? columns;

    /// <summary>The file, sheet, range or block of warehouses.</summary>
    public string? Warehouses { get; init; }

    /// <summary>The file, sheet, range or block of customers.</summary>
    public string? Customers { get; init; }

    /// <summary>The file, sheet, range or block of lanes, or the matrix.</summary>
    public string? Costs { get; init; }

    /// <summary>For each role a header, a key, a block's name, or arithmetic over those and numbers.</summary>
    public IReadOnlyDictionary<ColumnRole, string> Columns
    {
        get => columns ?? ReadOnlyDictionary<ColumnRole, string>.Empty;
        init => columns = value;
    }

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

    /// <summary>Whether a customer's demand is the sum of its rows.</summary>
    public bool SumRepeats { get; init; }

    /// <summary>How much evidence makes a last row a total, where its label does not say so. See <c>Margins.Evidence</c>.</summary>
    internal int TotalEvidence { get; init; } = 4;

    // Comparing records would have the runtime make a comparer for each nullable type, which takes longer than reading a small file.
    internal bool IsEmpty =>
        columns is not { Count: > 0 }
        && this
            is
        {
            Warehouses: null,
            Customers: null,
            Costs: null,
            RowsAreWarehouses: null,
            Labels: null,
            FixedCost: null,
            Rate: null,
            CostsAreTotal: null,
            DecimalComma: null,
            SumRepeats: false
        };

    /// <summary>A <see cref="Rate"/>, which is 1 by default.</summary>
    internal static decimal Checked(decimal? rate) =>
        rate is < 0 or > 1e12m
            ? throw new InputException("--rate", $"{Numbers.Text(rate.Value)} is not between 0 and 10^12", "State costs in a larger unit.")
            : rate ?? 1;

    /// <summary>The role as the command line spells it.</summary>
    internal static string Word(ColumnRole role) =>
        role switch
        {
            ColumnRole.FixedCost => "fixed-cost",
            ColumnRole.HandlingCost => "handling-cost",
            _ => role.ToString().ToLowerInvariant(),
        };

    internal static ColumnRole? RoleOf(string word) =>
        Enum.GetValues<ColumnRole>()
            .Where(role => Word(role).Equals(word.Trim(), StringComparison.OrdinalIgnoreCase))
            .Cast<ColumnRole?>()
            .FirstOrDefault();
}

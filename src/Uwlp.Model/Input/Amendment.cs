using Uwlp.Model.Tables;

namespace Uwlp.Model.Input;

/// <summary>One option that would change how an input is read, as the command line spells it.</summary>
internal readonly record struct Amendment(string Option, string Value)
{
    public static Amendment Column(ColumnRole role, string header) => new("--column", $"{TableOptions.Word(role)}={header}");

    /// <summary>Whether it asks another question of the same instance.</summary>
    public bool IsQuestion => Option is "--open" or "--closed" or "--sites" or "--max-sites";

    /// <summary>Whether this takes the place of an option that is already given. Each role of a column is an option of its own.</summary>
    public bool Replaces(string option, string value) =>
        option == Option
        && Option != "--open"
        && Option != "--closed"
        && (Option != "--column" || value.Split('=')[0].Trim().Equals(Value.Split('=')[0], StringComparison.OrdinalIgnoreCase));

    public ReadOptions ApplyTo(ReadOptions options) =>
        Option switch
        {
            "--layout" => options with { Layout = Value },
            "--max-distance" => options with { MaxDistance = decimal.Parse(Value, CultureInfo.InvariantCulture) },
            "--sites" or "--max-sites" => options with { FixedCostsMayBeAbsent = true },
            _ => options with { Tables = ApplyTo(options.Tables) },
        };

    private TableOptions ApplyTo(TableOptions tables) =>
        Option switch
        {
            "--warehouses" => tables with { Warehouses = Value },
            "--customers" => tables with { Customers = Value },
            "--costs" => tables with { Costs = Value },
            "--rows" => tables with { RowsAreWarehouses = Value == "warehouses" },
            "--labels" => tables with { Labels = Enum.Parse<MatrixLabels>(Value, ignoreCase: true) },
            "--costs-are" => tables with { CostsAreTotal = Value == "total" },
            "--decimal-mark" => tables with { DecimalComma = Value == "comma" },
            "--repeats" => tables with { SumRepeats = true },
            "--rate" => tables with { Rate = decimal.Parse(Value, CultureInfo.InvariantCulture) },
            "--column" when Value.Split('=', 2) is [var word, var header] && TableOptions.RoleOf(word) is { } role => tables with
            {
                Columns = new Dictionary<ColumnRole, string>(tables.Columns) { [role] = header },
            },
            _ => tables,
        };
}

using Uwlp.Model.Tables;

namespace Uwlp.Model.Input;

/// <summary>One option that would change how an input is read. Each kind applies itself; the words are only for the command line.</summary>
internal abstract record Amendment(string Option, string Value)
{
    /// <summary>Whether it asks another question of the same instance.</summary>
    public virtual bool IsQuestion => false;

    public static Amendment Column(ColumnRole role, string header) => new UseColumn(role, header);

    /// <summary>Whether this takes the place of an option that is already given, which may be one that the user typed.</summary>
    public virtual bool Replaces(string option, string value) => option == Option;

    public virtual ReadOptions ApplyTo(ReadOptions options) => options with { Tables = ApplyTo(options.Tables) };

    protected virtual TableOptions ApplyTo(TableOptions tables) => tables;
}

/// <summary>The tables that make an instance.</summary>
internal enum TableRole
{
    Warehouses,
    Customers,
    Costs,
}

internal sealed record UseTable(TableRole Role, string Name) : Amendment(OptionFor(Role), Name)
{
    public static string OptionFor(TableRole role) => $"--{role.ToString().ToLowerInvariant()}";

    protected override TableOptions ApplyTo(TableOptions tables) =>
        Role == TableRole.Warehouses ? tables with { Warehouses = Name }
        : Role == TableRole.Customers ? tables with { Customers = Name }
        : tables with { Costs = Name };
}

/// <summary>Each role of a column is an option of its own.</summary>
internal sealed record UseColumn(ColumnRole Role, string Header) : Amendment("--column", $"{TableOptions.Word(Role)}={Header}")
{
    public override bool Replaces(string option, string value) => option == Option && TableOptions.RoleOf(value.Split('=')[0]) == Role;

    protected override TableOptions ApplyTo(TableOptions tables) =>
        tables with { Columns = new Dictionary<ColumnRole, string>(tables.Columns) { [Role] = Header } };
}

internal sealed record UseRows(bool AreWarehouses) : Amendment("--rows", AreWarehouses ? "warehouses" : "customers")
{
    protected override TableOptions ApplyTo(TableOptions tables) => tables with { RowsAreWarehouses = AreWarehouses };
}

internal sealed record UseLabels(MatrixLabels Labels) : Amendment("--labels", Labels.ToString().ToLowerInvariant())
{
    protected override TableOptions ApplyTo(TableOptions tables) => tables with { Labels = Labels };
}

internal sealed record CostsAre(bool Total) : Amendment("--costs-are", Total ? "total" : "unit")
{
    protected override TableOptions ApplyTo(TableOptions tables) => tables with { CostsAreTotal = Total };
}

internal sealed record UseDecimalMark(bool IsComma) : Amendment("--decimal-mark", IsComma ? "comma" : "point")
{
    protected override TableOptions ApplyTo(TableOptions tables) => tables with { DecimalComma = IsComma };
}

internal sealed record SumRepeats() : Amendment("--repeats", "sum")
{
    protected override TableOptions ApplyTo(TableOptions tables) => tables with { SumRepeats = true };
}

internal sealed record UseRate(decimal Rate) : Amendment("--rate", Numbers.Text(Rate))
{
    protected override TableOptions ApplyTo(TableOptions tables) => tables with { Rate = Rate };
}

internal sealed record UseLayout(string Layout) : Amendment("--layout", Layout)
{
    public override ReadOptions ApplyTo(ReadOptions options) => options with { Layout = Layout };
}

internal sealed record LimitDistance(decimal Most) : Amendment("--max-distance", Numbers.Text(Most))
{
    public override ReadOptions ApplyTo(ReadOptions options) => options with { MaxDistance = Numbers.Trim(Most) };
}

internal sealed record LimitSites(decimal Count, bool AtMost) : Amendment(AtMost ? "--max-sites" : "--sites", Numbers.Text(Count))
{
    public override bool IsQuestion => true;

    public override ReadOptions ApplyTo(ReadOptions options) => options with { FixedCostsMayBeAbsent = true };
}

/// <summary>Keeps a warehouse open or closed, beside any others that are.</summary>
internal sealed record HoldWarehouse(string Name, bool IsOpen) : Amendment(IsOpen ? "--open" : "--closed", Name)
{
    public override bool IsQuestion => true;

    public override bool Replaces(string option, string value) => false;
}

/// <summary>Sets a part of the input aside, beside any others that are.</summary>
internal sealed record IgnorePart(string Name) : Amendment("--ignore", Name)
{
    public override bool Replaces(string option, string value) => false;

    public override ReadOptions ApplyTo(ReadOptions options) => options with { Ignore = [.. options.Ignore, Name] };
}

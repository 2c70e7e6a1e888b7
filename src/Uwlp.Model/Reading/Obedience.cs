using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Holds a finished reading against the options, so that each has taken effect or is refused.</summary>
internal static class Obedience
{
    /// <summary>A rate, a fixed cost, totals and sums apply to every reading, so only the options that point at something can miss.</summary>
    public static void Require(Casting cast, ICostSource? costs)
    {
        var (blocks, options) = (cast.Blocks, cast.Blocks.Options);
        var hasMatrix = costs is Matrix or LaneFormula || cast.LaneTables.Exists(table => table.IsUsed && !LaneEnds.AreKnown(table));
        var hasLabels = hasMatrix && (costs is not Matrix matrix || matrix.Layout.Labels == options.Labels);
        Amendment? missed =
            options.RowsAreWarehouses is { } rows && !hasMatrix ? new UseRows(rows)
            : options.Labels is { } labels && !hasLabels ? new UseLabels(labels)
            : Missed(TableRole.Warehouses, options.Warehouses, blocks.Warehouses)
                ?? Missed(TableRole.Customers, options.Customers, blocks.Customers)
                ?? Missed(TableRole.Costs, options.Costs, blocks.Costs)
                ?? options
                    .Columns.Where(pinned => !IsUsed(pinned.Key))
                    .Select(pinned => Amendment.Column(pinned.Key, pinned.Value))
                    .FirstOrDefault();
        if (missed is not null)
        {
            throw new InputException(
                TypedCommand.Option(missed.Option, missed.Value),
                $"this would have no effect on {blocks.Place}, whose costs come from {costs?.Description ?? "coordinates"}",
                "Leave it out, or name the tables that it is meant for with --warehouses, --customers or --costs."
            );
        }

        static Amendment? Missed(TableRole role, string? name, Table? table) =>
            name is null || table?.IsUsed == true ? null : new UseTable(role, name);

        bool IsUsed(ColumnRole role)
        {
            var uses = (
                from table in blocks.Tables
                let column = table.ColumnCalled(options.Columns[role])
                where column is not null && table.HeaderOf(column.Value).Strength == 3
                select !table.Unused.Contains(column.Value)
            ).ToList();

            // Lengths are read only when asked for. What heads no column is arithmetic, or a line of a matrix.
            var side = role == ColumnRole.Demand ? cast.Customers : cast.Warehouses;
            return role == ColumnRole.Distance ? costs is not null || cast.LaneTables.Count > 0
                : uses.Count > 0 ? uses.Contains(true)
                : role is not (ColumnRole.FixedCost or ColumnRole.Demand or ColumnRole.HandlingCost)
                    || side.Given.ContainsKey(role)
                    || side[role].Any(amount => amount is not null);
        }
    }
}

using Uwlp.Model.Reading.Blocks;
using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;

namespace Uwlp.Model.Reading;

/// <summary>Puts an instance together from tables, and says how it did.</summary>
internal static class TableReader
{
    public static Instance Read(SheetSet sheets, string name, ReadOptions options)
    {
        var told = options.Tables;
        var numbers = new NumberReader(sheets.All, told.DecimalComma);
        Side warehouses = new(isWarehouses: true) { IgnoresAmounts = told.FixedCost is not null };
        Side customers = new(isWarehouses: false);
        var cast = new Casting(sheets, warehouses, customers, told);
        Location?[]? sites = warehouses.Nodes?.Locations(numbers, cast.Costs is null);
        Location?[]? buyers = customers.Nodes?.Locations(numbers, cast.Costs is null);
        ICostSource costs = cast.Costs switch
        {
            null => new Distances(sites ?? [], buyers ?? [], sheets.Place),
            var table when LaneList.Recognises(table) => new LaneList(table, numbers, told),
            var table => new Matrix(table, MatrixLayout.Choose(table, warehouses, customers, told), numbers),
        };
        costs.Match(warehouses, customers);
        warehouses.Nodes?.ReadInto(warehouses, numbers);
        customers.Nodes?.ReadInto(customers, numbers);

        var fixedCosts = Complete(warehouses, told.FixedCost, sheets.Place);
        var demands = Complete(customers, 1, sheets.Place);
        var total = told.CostsAreTotal ?? costs.SaysTotal;
        var rate = told.Rate ?? 1;
        if (rate < 0 || rate > 1e12m)
        {
            throw new InputException("--rate", $"{Numbers.Text(rate)} is not between 0 and 10^12", "State costs in a larger unit.");
        }

        var builder = new InstanceBuilder(sheets.Place, warehouses.Count, customers.Count, options);
        builder.Fill(warehouse => fixedCosts[warehouse]);
        var factors = Array.ConvertAll(demands, demand => total ? rate : demand * rate);
        costs.Fill(builder, factors);

        var formula =
            $"{(total ? "" : "demand × ")}{costs.Description}{(rate == 1 ? "" : $" × {Numbers.Text(rate)}")}{(total ? ", taken as a total" : "")}";
        builder.Notes.Add($"Read {Describe(warehouses, cast)} and {Describe(customers, cast)}.");
        builder.Notes.Add($"Service cost = {formula}; {Numbers.Count(builder.AbsentLanes, "lane")} absent.{Ignored(cast)}");
        builder.Notes.AddRange(
            sheets
                .All.Where(sheet => sheet.IsLegacyText)
                .Select(sheet => $"{sheet.Name} is not valid UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.")
        );
        var instance = builder.Build(
            name,
            [.. warehouses.Names.Select((label, j) => new Warehouse(label, sites?[j]))],
            [.. customers.Names.Select((label, i) => new Customer(label, Numbers.Trim(demands[i]), buyers?[i]))]
        );
        if (costs is Distances { IsGeographic: true })
        {
            PlatformDistances.AddTwin(instance, fixedCosts, factors, options);
        }

        return instance;
    }

    /// <summary>Every amount from the tables, or else every one the same.</summary>
    private static decimal[] Complete(Side side, decimal? otherwise, string place)
    {
        var missing = Array.IndexOf(side.Amounts, null);
        if (missing >= 0 && side.Amounts.Any(amount => amount is not null))
        {
            throw new InputException(
                place,
                $"the {side.AmountNoun} of {InputException.Quote(side.Names[missing])} is missing",
                $"Give every {side.Noun} one."
            );
        }

        if (missing >= 0 && otherwise is null)
        {
            throw new InputException(
                place,
                "no table gives the warehouses' fixed costs",
                $"Give one for all with --fixed-cost F, or name the column with --column fixed-cost=HEADER. {Remedies.SupportedFormats}"
            );
        }

        side.Sources.AddRange(missing >= 0 ? [$"{side.AmountNoun} {Numbers.Text(otherwise ?? 0)} each"] : []);
        return Array.ConvertAll(side.Amounts, amount => amount ?? otherwise ?? 0);
    }

    private static string Describe(Side side, Casting cast) =>
        $"{Numbers.Count(side.Count, side.Noun)} from {(side.Nodes?.Table ?? cast.Costs)?.Name} ({string.Join(", ", side.Sources)})";

    private static string Ignored(Casting cast)
    {
        const int MostListed = 12;
        var parts = cast
            .Tables.Select(table => (table.Name, Items: table.Used.Count == 0 ? ["everything"] : table.Ignored.ToList()))
            .Where(table => table.Items.Count > 0)
            .Select(table =>
                $"{string.Join(", ", table.Items.Take(MostListed))}{(table.Items.Count > MostListed ? " and more" : "")} in {table.Name}"
            )
            .ToList();
        return parts.Count == 0 ? "" : $" Ignored: {string.Join("; ", parts)}.";
    }
}

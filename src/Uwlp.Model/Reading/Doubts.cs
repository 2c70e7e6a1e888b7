using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Looks over what a reading used, for signs that it means something else. The <see cref="Ledger"/> has the rest.</summary>
internal sealed class Doubts(Casting cast, ICostSource? costs, Instance instance)
{
    private TableOptions Options => cast.Blocks.Options;

    public IEnumerable<Doubt> All(bool hasDemands, bool isTotal, Growth growth) =>
        [
            .. cast
                .Blocks.Tables.Where(table => table.IsUsed && table.Sheet.Origin.IsHidden && !cast.Blocks.IsNamed(table))
                .Select(table => new Doubt($"The sheet {table.Name} was used, although it is hidden.")),
            .. (costs, cast.Costs) is (Matrix matrix, { } grid) ? OfMatrix(grid, matrix.Layout, hasDemands) : [],
            .. costs is null ? Units.OfPlane(cast, instance) : Totals(costs, isTotal, growth),
            .. (costs?.Captions ?? [])
                .Where(caption => Header.Says(caption, "profit revenue benefit") && Header.Of(caption).Meaning != Meaning.Cost)
                .Take(1)
                .Select(gain => new Doubt($"{InputException.Quote(gain)} was taken as a cost, and is made as small as possible.")),
            .. Units.Of(cast, costs, isTotal),
            .. ((Doubt?[])[cast.Warehouses.Doubt, cast.Customers.Doubt]).OfType<Doubt>(),
            .. cast.Warehouses.Nodes is null ? NearNames.Of(instance, ofWarehouses: true) : [],
            .. cast.Customers.Nodes is null ? NearNames.Of(instance, ofWarehouses: false) : [],
            .. costs is LaneFormula { Unmatched: > 0 and var lanes }
                ? (Doubt[])[new($"{Numbers.Count(lanes, "lane")} count as absent, since only some of the tables in the cost have them.")]
                : [],
        ];

    /// <summary>The lines at a matrix's edges may be no lanes, but amounts under a word that we do not know, or a header.</summary>
    private IEnumerable<Doubt> OfMatrix(Table table, MatrixLayout layout, bool hasDemands)
    {
        var (warehouses, customers) = (cast.Warehouses, cast.Customers);
        if (layout.Warehouses.Lines.Count < warehouses.Count)
        {
            var idle = instance.Warehouses.Where((_, site) => !instance.LanesOfWarehouse(site).Any());
            var names = InputException.List(idle.Select(site => InputException.Quote(site.Name)), "or");
            yield return new($"{table.Name} has no costs for {names}, so no customer can be served from there.");
        }

        if (AbsentFixedCosts.AreOf(instance) && customers is { Nodes: null, Count: > 2 } && DearMargin() is { } dear)
        {
            yield return new(
                $"{InputException.Quote(dear)} was taken for a customer, but its costs are so high that they may be the fixed costs.",
                Offers.Pin(ColumnRole.FixedCost, dear)
            );
        }

        // The demands have no fixed cost beside them, which tells the more if the matrix was read through options.
        if (
            !hasDemands
            && warehouses is { Nodes: null, Amounts: [_, .., 0], Names: [.., var last] }
            && (Options.Columns.ContainsKey(ColumnRole.FixedCost) || warehouses.Amounts.Count(amount => amount == 0) == 1)
            && NumberText.IsWord(last)
            && !LooseNames.Count(warehouses.Names)
        )
        {
            var text = $"{InputException.Quote(last)} was taken for a warehouse that costs nothing to open.";
            yield return new(text, Offers.Pin(ColumnRole.Demand, last)) { Completes = true };
        }

        // A program that saves bare numbers heads their columns 0, 1, 2, and a lone column 0.
        if (
            (layout.Labels, Options.Labels, table.Sheet.Shape, table.Columns.Length) is (MatrixLabels.None, null, Shape.Free, > 2)
            && table.Columns.Index().All(column => table.Text(column.Item) == InstanceBuilder.Number(column.Index - 1))
            && (warehouses.Amounts[0] == 0 || customers.Amounts[0] == 0)
        )
        {
            yield return new(
                $"The first row of {table.Name} was taken as costs, but it counts from 0 as a header does. If it is one, remove it and the 0 above each list."
            );
        }

        foreach (var doubt in StrayLines.Of(table, layout, warehouses).Concat(StrayLines.Of(table, layout, customers)))
        {
            yield return doubt;
        }
    }

    /// <summary>A matrix's first or last line, under a word, whose entries are on average several times the others.</summary>
    private string? DearMargin() =>
        ((int[])[instance.CustomerCount - 1, 0])
            .Where(line =>
                NumberText.IsWord(instance.Customers[line].Name)
                && instance.LanesOfCustomer(line).Average(lane => lane.Cost.Value)
                    > 3 * instance.Lanes().Where(lane => lane.Customer != line).Average(lane => lane.Cost)
            )
            .Select(line => instance.Customers[line].Name)
            .FirstOrDefault();

    /// <summary>Whether the costs include the demand, where their header and their numbers disagree.</summary>
    private IEnumerable<Doubt> Totals(ICostSource source, bool isTotal, Growth growth)
    {
        if (Options.CostsAreTotal is not null || instance.Customers.All(customer => customer.Demand == 1))
        {
            yield break;
        }

        var others =
            source is LaneList && cast.Costs is { } list
                ? list.Unused.Where(column => list.HeaderOf(column).Meaning == Meaning.Cost).Select(list.Text).ToList()
                : [];
        var isOurs =
            cast.Costs is { } table
            && table.Columns.Order().Take(3).Select(table.Text).SequenceEqual(["warehouse", "customer", "total_cost"])
            && others.Count == 0;
        Amendment[] otherWay = [new CostsAre(Total: !isTotal)];
        if (isTotal && !isOurs && !growth.LooksTotal && (growth.LooksPerUnit || (others.Count > 0 && !others.Exists(Header.SaysPerUnit))))
        {
            var text = $"{source.Description} was taken to include the demand, but it may only be the total of a route, for one unit.";
            yield return new(text, otherWay);
        }
        else if (!isTotal && growth.LooksTotal && !source.Captions.Any(Header.SaysPerUnit))
        {
            const string Text = "The lane costs were multiplied by the demands, but they already grow with them, and may include them.";
            yield return new(Text, otherWay) { Completes = true };
        }
    }
}

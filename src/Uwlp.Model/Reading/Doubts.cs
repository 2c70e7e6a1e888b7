using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Looks over what a reading used, for signs that it means something else. The <see cref="Ledger"/> has the rest.</summary>
internal sealed class Doubts(Casting cast, ICostSource? costs, Instance instance)
{
    public required bool HasDemands { get; init; }

    public required bool IsTotal { get; init; }

    public required Growth Growth { get; init; }

    private BlockSet Blocks => cast.Blocks;

    private TableOptions Options => cast.Blocks.Options;

    public IEnumerable<Doubt> All() =>
        [
            .. Blocks
                .Tables.Where(table => table.IsUsed && table.Sheet.Origin.IsHidden && !Blocks.IsNamed(table))
                .Select(table => new Doubt($"The sheet {table.Name} was used, although it is hidden.")),
            .. Demands(),
            .. Numbering(),
            .. costs is Matrix { Layout: var layout } && cast.Costs is { } matrix
                ? ((Side[])[cast.Warehouses, cast.Customers]).SelectMany(side => StrayLines.Of(matrix, layout, side))
                : [],
            .. costs is null ? Units.OfPlane(cast, instance) : [],
            .. Totals(),
            .. Conditions.Of(cast, costs),
            .. Units.Of(cast, costs, IsTotal),
            .. ((Doubt?[])[cast.Warehouses.Doubt, cast.Customers.Doubt]).OfType<Doubt>(),
            .. Marks.Of(cast.Warehouses),
            .. cast.Warehouses.Nodes is null ? NearNames.Of(instance, ofWarehouses: true) : [],
            .. cast.Customers.Nodes is null ? NearNames.Of(instance, ofWarehouses: false) : [],
            .. costs is LaneFormula { Unmatched: > 0 and var lanes }
                ? (Doubt[])[new($"{Numbers.Count(lanes, "lane")} count as absent, since only some of the tables in the cost have them.")]
                : [],
        ];

    private IEnumerable<Doubt> Demands()
    {
        // A matrix's last line may be its demands under a word that we do not know, the more so if it was read through options.
        var guessed =
            cast.Warehouses.Nodes is null
            && (Options.Columns.ContainsKey(ColumnRole.FixedCost) || cast.Warehouses.Amounts.Count(amount => amount == 0) == 1);
        if (
            !HasDemands
            && guessed
            && costs is Matrix { Layout.Warehouses: { Lines: [_, .., var last] } edge }
            && cast.Warehouses.Amounts[^1] == 0
            && NumberText.IsWord(edge.Text(last))
            && !LooseNames.Count(cast.Warehouses.Names)
        )
        {
            yield return new(
                $"{InputException.Quote(edge.Text(last))} was taken for a warehouse that costs nothing to open.",
                StrayLines.Proposal(cast.Warehouses, edge.Text(last))
            )
            {
                Completes = true,
            };
        }
    }

    /// <summary>A program that saves bare numbers heads their columns 0, 1, 2, and a lone column 0.</summary>
    private IEnumerable<Doubt> Numbering()
    {
        if (
            costs is Matrix { Layout.Labels: MatrixLabels.None }
            && Options.Labels is null
            && cast.Costs is { Columns.Length: > 2, Sheet.Shape: Shape.Free } table
            && table.Columns.Index().All(column => table.Text(column.Item) == InstanceBuilder.Number(column.Index - 1))
            && (cast.Warehouses.Amounts[0] == 0 || cast.Customers.Amounts[0] == 0)
        )
        {
            yield return new(
                $"The first row of {table.Name} was taken as costs, but it counts from 0 as a header does. If it is one, remove it and the 0 above each list."
            );
        }
    }

    /// <summary>Whether the costs include the demand, where their header and their numbers disagree.</summary>
    private IEnumerable<Doubt> Totals()
    {
        if (costs is null || Options.CostsAreTotal is not null || instance.Customers.All(customer => customer.Demand == 1))
        {
            yield break;
        }

        var others =
            costs is LaneList && cast.Costs is { } list
                ? list.Unused.Where(column => list.HeaderOf(column).Meaning == Meaning.Cost).Select(list.Text).ToList()
                : [];
        var isOurs =
            cast.Costs is { } table
            && table.Columns.Order().Take(3).Select(table.Text).SequenceEqual(["warehouse", "customer", "total_cost"])
            && others.Count == 0;
        if (IsTotal && !isOurs && !Growth.LooksTotal && (Growth.LooksPerUnit || (others.Count > 0 && !others.Exists(Header.SaysPerUnit))))
        {
            yield return new(
                $"{costs.Description} was taken to include the demand, but it may only be the total of a route, for one unit.",
                [
                    [new CostsAre(Total: false)],
                ]
            );
        }
        else if (!IsTotal && Growth.LooksTotal && !costs.Captions.Any(Header.SaysPerUnit))
        {
            yield return new(
                "The lane costs were multiplied by the demands, but they already grow with them, and may include them.",
                [
                    [new CostsAre(Total: true)],
                ]
            )
            {
                Completes = true,
            };
        }
    }
}

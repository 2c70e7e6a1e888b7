using Uwlp.Model.Reading.Blocks;
using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Looks over what a reading left unused, for anything that would have changed the answer.</summary>
internal sealed class Doubts(Casting cast, ICostSource? costs, Instance instance, ReadOptions asked)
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
            .. SiteCosts(),
            .. Numbering(),
            .. costs is Matrix { Layout: var layout } && cast.Costs is { } matrix
                ? ((Side[])[cast.Warehouses, cast.Customers]).SelectMany(side => StrayLines.Of(matrix, layout, side))
                : [],
            .. costs is null ? Units.OfPlane(cast, instance) : [],
            .. Totals(),
            .. LaneColumns(),
            .. Tables(),
            .. Scalars(),
            .. Conditions.Of(cast, costs, asked),
            .. Units.Of(cast, costs, IsTotal),
            .. ((Doubt?[])[cast.Warehouses.Doubt, cast.Customers.Doubt]).OfType<Doubt>(),
            .. Marks.Of(cast.Warehouses),
            .. cast.Warehouses.Nodes is null ? NearNames.Of(instance, ofWarehouses: true) : [],
            .. cast.Customers.Nodes is null ? NearNames.Of(instance, ofWarehouses: false) : [],
            .. costs is LaneFormula { Unmatched: > 0 and var lanes }
                ? (Doubt[])[new($"{Numbers.Count(lanes, "lane")} count as absent, since only some of the tables in the cost have them.")]
                : [],
        ];

    private static Amendment[] Pin(ColumnRole role, string header) => [Amendment.Column(role, header)];

    private static string Listed(IEnumerable<string> headers) =>
        string.Join(", ", headers.Take(6).Select(header => InputException.Quote(header)));

    private IEnumerable<Doubt> Demands()
    {
        // A matrix's last line may be its demands under a word that we do not know, the more so if it was read through options.
        var guessed =
            cast.Warehouses.Nodes is null
            && (Options.Columns.ContainsKey(ColumnRole.FixedCost) || cast.Warehouses.Amounts.Count(amount => amount == 0) == 1);
        if (!HasDemands && !IsTotal && Guesses.OfAmounts(cast, costs, cast.Customers, withMargins: false) is { Count: > 0 } unused)
        {
            yield return new(
                $"Every demand was taken as 1, and {Listed(unused)} was not used.",
                [
                    .. unused.Take(2).Select(header => Pin(ColumnRole.Demand, header)),
                    // Several may be the parts of a demand, or a matrix beside the places.
                    .. unused.Count is > 1 and <= 60 ? [Pin(ColumnRole.Demand, string.Join('+', unused))] : (Amendment[][])[],
                    .. unused.Count > 1 && costs is null && cast.Customers.Nodes is { } own
                        ?
                        [
                            [new UseTable(TableRole.Costs, own.Table.Name)],
                        ]
                        : (Amendment[][])[],
                    .. unused.Skip(2).Select(header => Pin(ColumnRole.Demand, header)),
                ]
            )
            {
                Completes = true,
            };
        }
        else if (
            !HasDemands
            && guessed
            && costs is Matrix { Layout.Warehouses: { Lines: [_, .., var last] } edge }
            && cast.Warehouses.Amounts[^1] == 0
            && NumberText.IsWord(edge.Text(last))
            && !LooseNames.Count(cast.Warehouses.Names)
        )
        {
            yield return new(
                $"{Listed([edge.Text(last)])} was taken for a warehouse that costs nothing to open.",
                Pin(ColumnRole.Demand, edge.Text(last))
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

    /// <summary>Further costs of each warehouse: for each unit that it handles, or for being open.</summary>
    private IEnumerable<Doubt> SiteCosts()
    {
        var own = cast.Warehouses.Nodes?.Table;
        var fixedCost =
            Options.Columns.GetValueOrDefault(ColumnRole.FixedCost)
            ?? ((Table?[])[own, cast.Costs])
                .OfType<Table>()
                .SelectMany(table =>
                    table
                        .Columns.Except(table.Unused)
                        .Where(column =>
                            table.HeaderOf(column).Meaning == Meaning.FixedCost
                            || (table == own && table.HeaderOf(column).Meaning == Meaning.Cost)
                        )
                        .Select(table.Text)
                )
                .FirstOrDefault();
        foreach (var header in Guesses.OfAmounts(cast, costs, cast.Warehouses, withMargins: false))
        {
            var (meaning, perUnit) = (Header.Of(header.Split('!')[^1]).Meaning, Header.SaysPerUnit(header.Split('!')[^1]));
            if (AbsentFixedCosts.AreOf(instance) && !perUnit && !Header.Says(header, "rate"))
            {
                // It is doubted as the fixed cost itself.
                continue;
            }

            if (
                meaning == Meaning.Cost
                || (meaning == Meaning.FixedCost && Options.FixedCost is null)
                || Header.Says(header, "handling")
                || Header.SaysCharge(header)
            )
            {
                List<Amendment[]> asFixed = fixedCost is null || perUnit ? [] : [Pin(ColumnRole.FixedCost, $"{fixedCost}+{header}")];
                List<Amendment[]> asHandling =
                    meaning == Meaning.FixedCost
                        ? []
                        :
                        [
                            Pin(
                                ColumnRole.HandlingCost,
                                Options.Columns.TryGetValue(ColumnRole.HandlingCost, out var known) ? $"{known}+{header}" : header
                            ),
                        ];
                yield return new($"{Listed([header])} looks like a cost of each warehouse, and was not used.", [.. asFixed, .. asHandling]);
            }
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

    private IEnumerable<Doubt> LaneColumns()
    {
        if (costs is not LaneList list || cast.Costs is not { } table || Header.SaysTotal(table.Text(list.Column)))
        {
            yield break;
        }

        var (used, isDistance) = (table.Text(list.Column), table.HeaderOf(list.Column).Meaning == Meaning.Distance);
        var unused = table
            .Unused.Where(column =>
                table.IsNumeric(column)
                && !(list.Describes(column, cast.Warehouses) && cast.Customers.Count > 1)
                && (
                    table.HeaderOf(column).Meaning == Meaning.Cost
                    || Header.SaysCharge(table.Text(column))
                    || (
                        isDistance
                        && table.HeaderOf(column).Meaning == Meaning.Unknown
                        && !list.Describes(column, cast.Customers)
                        && !Header.Says(table.Text(column), "time duration hour minute min day speed")
                    )
                )
            )
            .Select(table.Text)
            .ToList();
        if (unused.Count > 0)
        {
            yield return new(
                $"{Listed(unused)} in {table.Name} may be a cost of each lane, and was not used.",
                isDistance
                    ? unused.ConvertAll(header => Pin(ColumnRole.Cost, header))
                    : [Pin(ColumnRole.Cost, string.Join('+', [used, .. unused]))]
            );
        }
    }

    private IEnumerable<Doubt> Tables()
    {
        var used =
            costs is LaneList list && cast.Costs is { } lanes
                ? Blocks.Address(lanes, list.Column)
                : Options.Columns.GetValueOrDefault(ColumnRole.Cost) ?? cast.Costs?.Sheet.Stem;
        foreach (var table in Blocks.Tables.Where(table => !table.IsUsed && !table.Sheet.Origin.IsHidden))
        {
            if (cast.LaneTables.Contains(table) && LooksLikeLanes(table))
            {
                yield return new(
                    $"{table.Name} looks like a table of lane costs, and was not used.",
                    [
                        .. used is null ? [] : (Amendment[][])[Pin(ColumnRole.Cost, $"{used}+{table.Sheet.Stem}")],
                        [new UseTable(TableRole.Costs, table.Name)],
                    ]
                );
            }

            foreach (
                var side in ((Side[])[cast.Warehouses, cast.Customers]).Where(side =>
                    side.Roles.Contains(side.AmountRole)
                    && table.Best(side.AmountMeaning).Exists(column => table.HeaderOf(column).Strength > 1)
                )
            )
            {
                yield return new(
                    $"{table.Name} has {side.AmountNoun}s, and was not used.",
                    [
                        [new UseTable(side.Role, table.Name)],
                    ]
                );
            }
        }
    }

    private bool LooksLikeLanes(Table table)
    {
        if (costs is not null && Casting.HoldsDistances(table))
        {
            return false;
        }

        if (LaneEnds.AreKnown(table) || LaneShape.IsPlain(table))
        {
            return table.Has(Meaning.Cost) || costs is null || Casting.ClaimsCosts(table);
        }

        // A matrix of 0 and 1 is a solution or a reach, and matters only if it says so.
        var isMask = table
            .Rows.Take(20)
            .All(row => table.Columns.Skip(1).Take(50).All(column => table.Sheet[row, column].Trim() is "0" or "1" or ""));
        return isMask
            ? table.Captions.Any(caption => Header.Says(caption, "allowed available"))
            : (Casting.ClaimsCosts(table) && table.Columns.Length > 2)
                || (
                    cast.Fits(table)
                    && table.Columns.Length > 2
                    && !Casting.IsOutcome(table)
                    && !table.Captions.Any(caption => Header.Says(caption, "time duration hour minute flow shipment"))
                );
    }

    private IEnumerable<Doubt> Scalars()
    {
        foreach (var scalar in Blocks.Scalars.Where(scalar => !scalar.IsUsed))
        {
            var (name, value) = (InputException.Quote(scalar.Name), NumberText.Of(scalar.Sheet[scalar.Row, scalar.Column]));
            if (
                Header.Of(scalar.Name).Meaning == Meaning.Cost
                && !Header.Says(scalar.Name, "total optimal best")
                && Options.Rate is null
                && (value.WithPoint ?? value.WithComma) is > 0 and not 1 and { } rate
            )
            {
                yield return new(
                    $"{name} looks like a rate, and was not used.",
                    [
                        [new UseRate(rate)],
                    ]
                );
            }
        }
    }
}

using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>The options that would use something unexplained, likeliest first.</summary>
/// <param name="Proposals">Sets of options.</param>
/// <param name="Remark">Ends the warning's first sentence.</param>
/// <param name="Completes">As <see cref="Doubt.Completes"/>.</param>
internal sealed record Offer(List<Amendment[]> Proposals, string Remark = "", bool Completes = false);

/// <summary>Finds options that would use what is unexplained. Headers only order them: whether to warn is the ledger's matter.</summary>
internal sealed class Offers(Casting cast, ICostSource? costs, bool lacksFixedCosts, bool lacksDemands)
{
    private readonly List<SpareAmounts> ofSites = SpareAmounts.Of(cast, costs, cast.Warehouses);
    private readonly List<SpareAmounts> ofBuyers = SpareAmounts.Of(cast, costs, cast.Customers);

    private BlockSet Blocks => cast.Blocks;

    private IReadOnlyDictionary<ColumnRole, string> Pinned => Blocks.Options.Columns;

    /// <summary>Whether it may be the fixed costs or the demands that were not found. Then nothing explains it.</summary>
    public bool Wants(Table table, int column) => Blocks.Address(table, column) is var name && IsWanted(spare => spare.Name == name);

    public bool Wants(Table table) => IsWanted(spare => spare.Table == table);

    public Offer ForLines(Table table, List<int> columns, List<string> rows)
    {
        List<string> names = [.. columns.Select(column => Blocks.Address(table, column)), .. rows];
        var own = cast.Warehouses.Nodes?.Table;
        var beside = columns.Where(column => table == own && table.KindOf(column) == ColumnKind.Quantity);
        var offer = ForAmounts(spare => names.Contains(spare.Name), [.. beside.Select(column => Blocks.Address(table, column))]);
        if (costs is LaneList list && table == cast.Costs)
        {
            var used = table.Text(list.Column);
            var ofSides = ofSites.Concat(ofBuyers).Select(spare => spare.Name);
            var others = columns.Where(column => table.HoldsAmounts(column)).Select(table.Text).Except(ofSides).ToList();
            var charges = others.FindAll(Header.SaysCharge);
            offer.Proposals.AddRange(charges.Count == 0 ? [] : [Pin(ColumnRole.Cost, [used, .. charges])]);
            offer.Proposals.AddRange(others.Except(charges).Take(2).Select(header => Pin(ColumnRole.Cost, header)));
            var adds = others.Count > charges.Count && table.HeaderOf(list.Column).Meaning != Meaning.Distance;
            offer.Proposals.AddRange(adds ? [Pin(ColumnRole.Cost, [used, .. others])] : []);
        }

        // Several columns beside the places may be a matrix.
        var isMatrix = lacksDemands && costs is null && columns.Count > 1 && table == cast.Customers.Nodes?.Table;
        offer.Proposals.AddRange(isMatrix ? [[new UseTable(TableRole.Costs, table.Name)]] : []);
        return offer;
    }

    public Offer ForTable(Table table)
    {
        var offer = ForAmounts(spare => spare.Table == table, []);
        if (cast.LaneTables.Contains(table) && (table.Columns.Length > 2 || offer.Proposals.Count == 0) && cast.Fits(table))
        {
            var used =
                costs is LaneList list && cast.Costs is { } lanes
                    ? Blocks.Address(lanes, list.Column)
                    : Pinned.GetValueOrDefault(ColumnRole.Cost) ?? cast.Costs?.Sheet.Stem;
            var holdsAmounts = table.Columns.Skip(1).Take(20).Any(column => table.KindOf(column) == ColumnKind.Quantity);
            offer.Proposals.AddRange(holdsAmounts ? [[new UseTable(TableRole.Costs, table.Name)]] : []);
            offer.Proposals.AddRange(holdsAmounts && used is not null ? [Pin(ColumnRole.Cost, used, table.Sheet.Stem)] : []);
        }

        foreach (var side in (Side[])[cast.Warehouses, cast.Customers])
        {
            var hasAmounts = side.Roles.Contains(side.AmountRole) && table.Has(side.AmountMeaning);
            offer.Proposals.InsertRange(0, hasAmounts ? [[new UseTable(side.Role, table.Name)]] : []);
        }

        return offer;
    }

    public Offer ForScalars(List<Scalar> scalars)
    {
        var offer = new Offer([]);
        foreach (var scalar in scalars.Where(scalar => scalar.Value > 0 && !Header.Says(scalar.Name, "total optimal best")))
        {
            var meaning = Header.Of(scalar.Name).Meaning;
            var isFixed = lacksFixedCosts && meaning is Meaning.Cost or Meaning.FixedCost && !IsPerUnit(scalar.Name);
            offer.Proposals.AddRange(isFixed ? [Pin(ColumnRole.FixedCost, scalar.Name)] : []);
            offer.Proposals.AddRange(meaning == Meaning.Cost && Blocks.Options.Rate is null ? [[new UseRate(scalar.Value ?? 1)]] : []);
        }

        return offer;
    }

    public static Amendment[] Pin(ColumnRole role, params IEnumerable<string?> terms) =>
        [Amendment.Column(role, string.Join('+', terms.OfType<string>()))];

    private static bool IsPerUnit(string name) => Header.SaysPerUnit(name.Split('!')[^1]) || Header.Says(name, "rate");

    private bool IsWanted(Predicate<SpareAmounts> isPart) =>
        (lacksFixedCosts && ofSites.Exists(isPart)) || (lacksDemands && ofBuyers.Exists(isPart));

    private Offer ForAmounts(Func<SpareAmounts, bool> isPart, List<string> besideSites)
    {
        var sites = ofSites.Where(isPart).Select(spare => spare.Name).Union(besideSites.Where(IsPerUnit)).ToList();
        var buyers = ofBuyers.Where(isPart).Select(spare => spare.Name).Distinct().ToList();

        // Beside demands that were read, several columns of another table are more likely lanes than rivals to them.
        var isGrid = !lacksDemands && buyers.Count > 1 && ofBuyers.Where(isPart).All(spare => !spare.Table.IsUsed);
        buyers.RemoveAll(name => isGrid && Header.Of(name.Split('!')[^1]).Meaning != Meaning.Demand);
        var (needsDemands, needsFixedCosts) = (lacksDemands && buyers.Count > 0, lacksFixedCosts && !sites.TrueForAll(IsPerUnit));
        List<Amendment[]> asDemands =
        [
            .. buyers.Take(2).Select(name => Pin(ColumnRole.Demand, name)),
            .. lacksDemands && buyers.Count is > 1 and <= 60 ? [Pin(ColumnRole.Demand, buyers)] : (Amendment[][])[],
            .. buyers.Skip(2).Take(lacksDemands ? 8 : 0).Select(name => Pin(ColumnRole.Demand, name)),
        ];

        // What may be the missing demands is no further cost, unless its header says so.
        sites.RemoveAll(name => needsDemands && !needsFixedCosts && buyers.Contains(name) && !IsMoney(name));
        var asCosts = sites.OrderByDescending(IsMoney).Take(lacksFixedCosts ? 8 : 2).SelectMany(AsSiteCost).ToList();
        return new(
            needsDemands && !needsFixedCosts ? [.. asDemands, .. asCosts] : [.. asCosts, .. asDemands],
            needsDemands ? ", and every demand was taken as 1" : needsFixedCosts ? ", and every fixed cost was taken as 0" : "",
            Completes: needsDemands
        );

        static bool IsMoney(string name) =>
            Header.Of(name.Split('!')[^1]).Meaning is Meaning.Cost or Meaning.FixedCost || IsPerUnit(name) || Header.SaysCharge(name);
    }

    /// <summary>A further cost of each warehouse is for being open, or for each unit that it handles.</summary>
    private IEnumerable<Amendment[]> AsSiteCost(string name)
    {
        var fixedCost = Pinned.GetValueOrDefault(ColumnRole.FixedCost) ?? cast.Warehouses.Headers.GetValueOrDefault(ColumnRole.FixedCost);
        if (!IsPerUnit(name) && (lacksFixedCosts || fixedCost is not null))
        {
            yield return Pin(ColumnRole.FixedCost, fixedCost, name);
        }

        if (Header.Of(name.Split('!')[^1]).Meaning != Meaning.FixedCost && (!lacksFixedCosts || IsPerUnit(name)))
        {
            yield return Pin(ColumnRole.HandlingCost, Pinned.GetValueOrDefault(ColumnRole.HandlingCost), name);
        }
    }
}

using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Decides which blocks hold the warehouses, which the customers, and which the costs. Every format comes through here.</summary>
internal sealed class Casting
{
    private readonly TableOptions options;
    private readonly Formulas formulas;

    public Casting(BlockSet blocks)
    {
        (Blocks, options, formulas) = (blocks, blocks.Options, new(blocks));
        var given = new Dictionary<ColumnRole, decimal>(formulas.Constants);
        if (options.FixedCost is { } forAll)
        {
            given[ColumnRole.FixedCost] = forAll;
        }

        Warehouses = new(isWarehouses: true)
        {
            Given = given,
            StatedCount = StatedCount(Meaning.Warehouse),
            NamedBy = options.Columns.GetValueOrDefault(ColumnRole.Warehouse),
        };
        Customers = new(isWarehouses: false)
        {
            Given = given,
            StatedCount = StatedCount(Meaning.Customer),
            NamedBy = options.Columns.GetValueOrDefault(ColumnRole.Customer),
            SumsRepeats = options.SumRepeats,
        };

        var terms = formulas
            .OfLanes.Values.SelectMany(formula => formula.Terms)
            .Select(formulas.LanesCalled)
            .Select(found => found?.Table)
            .OfType<Table>()
            .ToList();
        var told = CostFormula is { } formula
            ? formula.Terms.Select(formulas.LanesCalled).FirstOrDefault(found => found is not null)?.Table
                ?? throw formula.Error(
                    "none of this is a table of lanes",
                    "Name a matrix, or a column of a lane list. For coordinates, use --rate."
                )
            : blocks.Costs;

        // A lane list still gives the costs where only its distances are arithmetic.
        var open = blocks.Tables.FindAll(table =>
            !blocks.IsNamed(table) && (!terms.Contains(table) || (told is null && LaneEnds.AreKnown(table) && table.Has(Meaning.Cost)))
        );
        var nodes = new NodeCasting(blocks, open, costsAreTold: told is not null);
        nodes.Choose(Warehouses, Customers);
        foreach (var table in open.Concat(terms).Append(told).OfType<Table>().Distinct().Where(table => !nodes.IsChosen(table)))
        {
            LaneEnds.Settle(table, Warehouses, Customers);
        }

        var lists = open.FindAll(table => !nodes.IsChosen(table) && (LaneEnds.AreKnown(table) || nodes.IsLaneShaped(table)));
        var matrices = open.Except(lists).Where(nodes.CouldBeMatrix).ToList();
        nodes.Join(Warehouses, Customers, lists, formulas.AddTo, hasCosts: told is not null || lists.Count + matrices.Count > 0);
        formulas.RequireAllPlaced();
        matrices.RemoveAll(IsSideTable);
        Costs = told ?? ChooseCosts(lists, matrices);
        LaneTables = [.. lists, .. matrices];
        if (Costs is null && !HasCoordinates)
        {
            var found = string.Join(
                "; ",
                blocks.Tables.Take(8).Select(table => $"{table.Name} has {string.Join(", ", table.Columns.Take(8).Select(table.Heading))}")
            );
            throw new InputException(
                blocks.Place,
                $"no costs were found: no lane list, no matrix, and no coordinates for both warehouses and customers{(found.Length > 0 ? $" ({found})" : "")}",
                $"Name the tables with --warehouses, --customers and --costs, or the columns with --column ROLE=HEADER. {Remedies.SupportedFormats}"
            )
            {
                Proposals = Guesses.OfCosts(blocks),
            };
        }
    }

    public BlockSet Blocks { get; }

    public Side Warehouses { get; }

    public Side Customers { get; }

    /// <summary>The lane list or matrix; null where costs come from coordinates.</summary>
    public Table? Costs { get; }

    /// <summary>Every block that could hold a number for each lane.</summary>
    public List<Table> LaneTables { get; }

    public bool HasCoordinates => Warehouses.Nodes?.Table.HasCoordinates == true && Customers.Nodes?.Table.HasCoordinates == true;

    private Formula? CostFormula => formulas.OfLanes.GetValueOrDefault(ColumnRole.Cost);

    /// <returns>Null where costs come from coordinates.</returns>
    public ICostSource? CostSource() =>
        CostFormula is { } formula ? Source(formula)
        : Costs is null ? null
        : Source(Costs, null);

    /// <summary>Where the input lists distances, if it does in just one place.</summary>
    public ICostSource? DistanceSource(ICostSource? costs) =>
        formulas.OfLanes.GetValueOrDefault(ColumnRole.Distance) is { } formula ? Source(formula)
        : Costs is not null && LaneEnds.AreKnown(Costs) && Costs.Best(Meaning.Distance) is [var column] ? Source(Costs, column)
        : costs is LaneList list && Costs is not null && Header.Of(Costs.Text(list.Column)).Meaning == Meaning.Distance
            ? Source(Costs, list.Column)
        : Costs is not null && !LaneEnds.AreKnown(Costs) && HoldsDistances(Costs) ? Source(Costs, null)
        : LaneTables.FindAll(table => table != Costs && HoldsDistances(table)) is [var other] ? Source(other, null)
        : null;

    public static bool HoldsDistances(Table table) =>
        LaneEnds.AreKnown(table)
            ? table.Has(Meaning.Distance) && !table.Has(Meaning.Cost)
            : table.Captions.Any(Header.SaysDistance)
                || (table.Sheet.Shape != Shape.Free && Header.OfBlock(table.Name, Shape.Matrix).Meaning == Meaning.Distance);

    public bool Fits(Table table) =>
        LaneEnds.AreKnown(table) ? LaneEnds.Fit(table, Warehouses, Customers) is ( >= 0, >= 0)
        : LaneShape.IsPlain(table) || table.Sheet.Shape == Shape.Lanes
            ? Warehouses.Nodes is null || Customers.Nodes is null || table.Sheet.Shape == Shape.Lanes || table == Costs
        : MatrixLayout.All(table, Warehouses, Customers, options).Exists(tried => tried.Fit >= 0);

    public static bool ClaimsCosts(Table table) =>
        table.Captions.Any(caption => Header.Of(caption).Meaning is Meaning.Cost or Meaning.Distance);

    /// <summary>Whether a block is where a spreadsheet's solver writes its answer.</summary>
    public static bool IsOutcome(Table table) =>
        table.Sheet.Shape == Shape.Free
        && !ClaimsCosts(table)
        && table.Captions.Any(caption => Header.Says(caption, "decision solution flow shipment shipped"));

    private LaneFormula Source(Formula formula) =>
        new(
            formula,
            formula
                .Terms.Select(term => (Term: term, Found: formulas.LanesCalled(term)))
                .Where(term => term.Found is not null)
                .ToDictionary(
                    term => term.Term,
                    term => term.Found is var (table, column) ? Source(table, column) : throw new InvalidOperationException()
                ),
            Blocks
        );

    private ICostSource Source(Table table, int? column) =>
        LaneEnds.AreKnown(table)
            ? new LaneList(table, column ?? LaneList.CostColumn(table, Blocks, mayGuess: !HasCoordinates), Blocks.Numbers)
        : table.Sheet.Shape == Shape.Lanes || LaneShape.IsPlain(table)
            ? throw new InputException(
                table.Sheet.Place,
                "this is a list of lanes, but nothing shows which column has the warehouses",
                "Say so with --column warehouse=HEADER and --column customer=HEADER."
            )
            {
                Proposals = Guesses.OfEnds(table),
                Impasse = Impasse.Rivals,
            }
        : new Matrix(table, MatrixLayout.Choose(table, Warehouses, Customers, options), Blocks.Numbers);

    private Table? ChooseCosts(List<Table> lists, List<Table> matrices)
    {
        // A name beside one number is seldom a matrix, where anything better is on offer.
        var wide = matrices.FindAll(table => table.Columns.Length > 2 || table.Sheet.Shape == Shape.Matrix);
        matrices = lists.Count + wide.Count > 0 ? matrices.FindAll(table => wide.Contains(table) || ClaimsCosts(table)) : matrices;

        // A sheet of other figures is no rival to the costs if it fits neither side.
        var fitting = lists.Concat(matrices).Where(Fits).ToList();
        var headed = lists.FindAll(LaneEnds.AreKnown);
        var candidates = fitting.Intersect(lists).Any() || headed.Count == 0 ? fitting : [.. headed, .. fitting];
        candidates =
            candidates.Count > 0 ? candidates
            : HasCoordinates ? [.. lists.Concat(matrices).Where(table => ClaimsCosts(table) && !IsAboutOthers(table))]
            : [.. lists, .. matrices];
        Prefer(table => !table.Sheet.Origin.IsHidden);
        Prefer(table => !IsOutcome(table));
        Prefer(table => LaneEnds.AreKnown(table) ? table.Has(Meaning.Cost) : !HoldsDistances(table));
        Prefer(table => !lists.Contains(table) || LaneEnds.AreKnown(table));
        if (candidates.Count > 1)
        {
            candidates =
            [
                .. candidates.OrderByDescending(ClaimsCosts).ThenByDescending(table => (long)table.RowCount * table.Columns.Length),
            ];
        }

        if (candidates.Count < 2)
        {
            return candidates.FirstOrDefault();
        }

        var rivals = NodeCasting.Rivals(Blocks, candidates, TableRole.Costs);
        rivals.Proposals =
        [
            .. rivals.Proposals,
            [Amendment.Column(ColumnRole.Cost, string.Join('+', candidates.Select(table => table.Sheet.Stem)))],
        ];
        throw rivals;

        void Prefer(Predicate<Table> evidence) => candidates = candidates.Exists(evidence) ? candidates.FindAll(evidence) : candidates;
    }

    /// <summary>Whether, as a matrix, a table would only give one unknown customer to some of the warehouses.</summary>
    private bool IsSideTable(Table table) =>
        Customers.Nodes is null
        && table.Sheet.Shape == Shape.Free
        && table.RowCount + 1 < Warehouses.Nodes?.Count
        && !ClaimsCosts(table)
        && table.Columns.Skip(1).Count(column => table.HeaderOf(column).Meaning != Meaning.Capacity) == 1
        && table.Columns.Skip(1).All(column => table.Sheet.IsWord(table.FirstRow, column));

    /// <summary>Whether a table has words on both edges, and some side is named by none of them.</summary>
    private bool IsAboutOthers(Table table) =>
        table.IsAllWords(table.Columns[0])
        && table.Columns.Skip(1).All(column => table.Sheet.IsWord(table.FirstRow, column) && table.IsNumeric(column))
        && (List<string>)[.. table.Labels(table.Columns[0]), .. table.Columns.Select(table.Text)] is var labels
        && (Warehouses.Matches(labels) == 0 || Customers.Matches(labels) == 0);

    /// <summary>The value of a scalar such as NbWarehouses or n_customers.</summary>
    private int? StatedCount(Meaning side) =>
        Blocks
            .Scalars.Where(scalar => Header.CountsSide(scalar.Name) == side)
            .Select(scalar => int.TryParse(scalar.Sheet[scalar.Row, scalar.Column], out var count) ? count : (int?)null)
            .Distinct()
            .ToList()
            is [var one]
            ? one
            : null;
}

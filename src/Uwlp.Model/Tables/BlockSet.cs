namespace Uwlp.Model.Tables;

/// <summary>All the blocks of an input in their usual shapes, and the ones that options name.</summary>
internal sealed class BlockSet
{
    private readonly List<Sheet> sheets;
    private readonly List<Sheet> framed = [];
    private readonly List<Sheet> loose = [];
    private readonly Dismissal dismissal;
    private readonly List<(Sheet Sheet, CellRange Range)> taken = [];
    private readonly Dictionary<Sheet, List<CellRange>> carved = [];

    /// <param name="all">What the formats yielded.</param>
    /// <param name="place">What errors about the input as a whole name.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="carve">Whether to look for several tables on a sheet.</param>
    /// <param name="ignored">What the user has set aside.</param>
    public BlockSet(IReadOnlyList<Sheet> all, string place, TableOptions options, bool carve, IReadOnlyList<string> ignored)
    {
        (sheets, Place, Options, dismissal) = ([.. all], place, options, new(ignored, options));
        sheets = dismissal.FromSheets(all, Locate);
        Numbers = new(sheets, options.DecimalComma);
        foreach (var empty in sheets.Where(sheet => sheet.RowCount == 0 && (sheet.Separator != 0 || sheets.Count == 1)))
        {
            throw Empty(empty);
        }

        var (warehouses, customers, costs) = (
            Find(TableRole.Warehouses, options.Warehouses),
            Find(TableRole.Customers, options.Customers),
            Find(TableRole.Costs, options.Costs)
        );
        foreach (var sheet in sheets.Where(sheet => sheet.RowCount > 0 && !sheet.IsOurSolution))
        {
            var pieces = carve ? Pieces(sheet) : [CellRange.All];
            IsCarved |= pieces.Count > 1;
            var named = taken.Where(one => one.Sheet == sheet).Select(one => one.Range).ToList();
            foreach (var piece in pieces)
            {
                if (named.Exists(piece.Overlaps))
                {
                    IEnumerable<CellRange> around = [piece];
                    named.ForEach(range => around = around.SelectMany(part => part.Except(range)));
                    loose.AddRange(around.Select(part => SheetView.Part(sheet, part)));
                }
                else
                {
                    Add(pieces.Count > 1 ? SheetView.Part(sheet, piece) : sheet, Meaning.Unknown);
                }
            }
        }

        Warehouses = Add(warehouses, Meaning.Warehouse);
        Customers = customers?.Name == warehouses?.Name ? Warehouses : Add(customers, Meaning.Customer);
        Costs =
            costs is null ? null
            : costs.Name == warehouses?.Name ? Warehouses
            : costs.Name == customers?.Name ? Customers
            : Add(costs, Meaning.Unknown);
        var gone = all.Select(FileOf).Except(sheets.Select(FileOf)).ToList();
        Skipped =
        [
            .. all.SelectMany(sheet => sheet.Origin.Skipped)
                .Distinct()
                .Select(part => part with { IsIgnored = ignored.Any(part.Answers) || gone.Contains(Path.GetFileName(part.Source)) }),
        ];
        foreach (var name in ignored.Except(dismissal.Found).Where(name => !Skipped.Exists(part => part.Answers(name))))
        {
            throw Remedies.NothingToIgnore(name);
        }

        if (costs is not null && Costs is null)
        {
            throw new InputException($"--costs {options.Costs}", "this holds single numbers, not lanes", "Name a lane list or a matrix.");
        }
    }

    public string Place { get; }

    public TableOptions Options { get; }

    public NumberReader Numbers { get; }

    public List<Table> Tables { get; } = [];

    public List<Scalar> Scalars { get; } = [];

    public Table? Warehouses { get; private set; }

    public Table? Customers { get; private set; }

    public Table? Costs { get; private set; }

    /// <summary>Whether any sheet was divided.</summary>
    public bool IsCarved { get; }

    /// <summary>Whether the blocks come from data files, in which nothing stands by accident.</summary>
    public bool IsData => sheets.All(sheet => sheet.Shape != Shape.Free);

    /// <summary>What the parsers passed over. That of an ignored file is ignored with it.</summary>
    public List<Skipped> Skipped { get; }

    /// <summary>All but tables and scalars: what the user set aside, our own solutions, titles, totals and stray cells.</summary>
    public IEnumerable<AccountEntry> Aside =>
        [
            .. dismissal.Entries,
            .. sheets.Where(sheet => sheet.IsOurSolution).Select(own => new AccountEntry(own.Name, own.Name, Fate.Explained, "a plan")),
            .. framed.SelectMany(sheet => Margins.Of(new(sheet, Options))),
            .. loose.SelectMany(sheet => Margins.Loose(sheet, Enumerable.Range(0, sheet.RowCount).Where(row => !IsScalar(sheet, row)))),
        ];

    /// <summary>Whether some last row that was dropped as a total may be data, or the reverse.</summary>
    public bool HasDoubtfulTotal =>
        framed.Exists(sheet =>
            new Table(sheet, Options with { TotalEvidence = 2 }).EndRow
            != new Table(sheet, Options with { TotalEvidence = int.MaxValue }).EndRow
        );

    /// <summary>The options with each sheet that they name cut to its first table, without the workings; null if none has any.</summary>
    public TableOptions? Narrowed()
    {
        var narrowed = Options with
        {
            Warehouses = Cut(Options.Warehouses),
            Customers = Cut(Options.Customers),
            Costs = Cut(Options.Costs),
        };
        return narrowed == Options ? null : narrowed;

        string? Cut(string? name) =>
            name is not null && Called(name) is [var sheet] && Pieces(sheet) is [var first, _, ..] ? $"{name}!{first}" : name;
    }

    public bool IsNamed(Table table) => table == Warehouses || table == Customers || table == Costs;

    /// <summary>The value of the scalar with this name, which then counts as used.</summary>
    public decimal? Constant(string name) => Scalars.Find(scalar => Table.Same(scalar.Name, name)) is { } found ? ValueOf(found) : null;

    public decimal ValueOf(Scalar scalar)
    {
        scalar.IsUsed = true;
        return Numbers.Amount(scalar.Sheet, scalar.Row, scalar.Column, InputException.Quote(scalar.Name));
    }

    public void Replace(Table table, Table by)
    {
        Tables[Tables.IndexOf(table)] = by;
        (Warehouses, Customers, Costs) = (
            Warehouses == table ? by : Warehouses,
            Customers == table ? by : Customers,
            Costs == table ? by : Costs
        );
    }

    /// <summary>What an option must call a column: its header, with its block's name where another block has that header too.</summary>
    public string Address(Table table, int column)
    {
        (table, column) = table.Home(column);
        var text = table.Text(column);
        return Tables.Exists(other => other != table && other.Columns.Any(theirs => Table.Same(other.Text(theirs), text)))
            ? $"{table.Sheet.Stem}!{text}"
            : text;
    }

    /// <summary>The same for <c>--ignore</c>, to which a block's name would mean the block.</summary>
    public string IgnoreName(Table table, int column) =>
        table.Text(column) is not [_, ..] text ? table.Sheet.RangeOf(table.FirstRow, column, table.EndRow - 1, column)
        : Locate(text).Sheets.Count > 0 ? $"{table.Sheet.Stem}!{text}"
        : Address(table, column);

    private static string FileOf(Sheet sheet) => Path.GetFileName(sheet.Origin.Path);

    private static InputException Empty(Sheet sheet) => new(sheet.Place, "the table is empty", "Fill it in, or remove it.");

    private List<CellRange> Pieces(Sheet sheet) =>
        carved.TryGetValue(sheet, out var known)
            ? known
            : carved[sheet] = sheet.Shape == Shape.Free ? Carving.Pieces(sheet) : [CellRange.All];

    private Table? Add(Sheet? sheet, Meaning side)
    {
        sheet = sheet is null ? null : dismissal.FromBlock(sheet);
        var table = sheet is null ? null : Shaping.Of(sheet, side, Options, Scalars);
        (table is null ? loose : framed).AddRange(sheet is { Shape: Shape.Free } ? [sheet] : []);
        Tables.AddRange(table is null ? [] : [table]);
        return table;
    }

    /// <summary>A block by its name, its file's path, a range, or the title above it.</summary>
    private Sheet? Find(TableRole role, string? name)
    {
        if (name is null)
        {
            return null;
        }

        var ((found, range), option) = (Locate(name), UseTable.OptionFor(role));
        if (
            found.Count == 0
            && sheets
                .SelectMany(Pieces, (sheet, piece) => (Sheet: sheet, Range: piece))
                .Where(one =>
                    SheetView.Part(one.Sheet, one.Range) is { RowCount: > 0 } piece && Table.Same(piece[0, piece.Filled(0).First()], name)
                )
                .ToList()
                is [var titled]
        )
        {
            (found, range) = ([titled.Sheet], titled.Range);
        }

        var sheet = found.FindAll(sheet => sheet.RowCount > 0 || found.Count == 1) switch
        {
            [var one] => one,
            [] => throw new InputException(
                $"{option} {name}",
                "there is no such file or sheet",
                $"Choose from {string.Join(", ", sheets.Take(30).Select(sheet => sheet.Name))}."
            ),
            var several => throw new InputException(
                $"{option} {name}",
                $"that could be any of the sheets {string.Join(", ", several.Take(30).Select(sheet => sheet.Name))}",
                $"Name one of them with {option}."
            )
            {
                Proposals =
                [
                    .. several.Select(one => (Amendment[])[new UseTable(role, one.Name + (range == CellRange.All ? "" : $"!{range}"))]),
                ],
            },
        };
        taken.Add((sheet, range));
        var block = range == CellRange.All ? sheet : SheetView.Part(sheet, range);
        return block.RowCount > 0 ? block : throw Empty(block);
    }

    private (List<Sheet> Sheets, CellRange Range) Locate(string name) =>
        Called(name) is var whole
        && whole.Count == 0
        && name.LastIndexOf('!') is var mark
        && CellRange.Parse(name[(mark + 1)..]) is { } part
            ? (mark < 0 ? [.. sheets] : Called(name[..mark].Trim('\'')), part)
            : (whole, CellRange.All);

    private bool IsScalar(Sheet sheet, int row) =>
        Scalars.Exists(scalar => scalar.Sheet.Source(scalar.Row, 0) == sheet.Source(row, 0));

    private List<Sheet> Called(string name)
    {
        Func<Sheet, bool>[] ways =
        [
            sheet => sheet.Name == name,
            sheet => Table.Same(sheet.Name, name) || Table.Same(sheet.Stem, name),
            sheet => IsFile(sheet, name),
            sheet =>
                name.LastIndexOf('!') is var mark and > 0
                && IsFile(sheet, name[..mark])
                && sheet.Place.EndsWith(InputException.Quote(name[(mark + 1)..]), StringComparison.OrdinalIgnoreCase),
            sheet => sheet.Name.EndsWith($".{name}", StringComparison.OrdinalIgnoreCase) && sheet.Shape != Shape.Free,
        ];
        return ways.Select(way => sheets.Where(way).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];

        static bool IsFile(Sheet sheet, string path) =>
            Path.GetFileName(sheet.Origin.Path) == path
            || (
                path.Length > 0
                && !path.Contains('\0', StringComparison.Ordinal)
                && Path.GetFullPath(sheet.Origin.Path) == Path.GetFullPath(path)
            );
    }
}

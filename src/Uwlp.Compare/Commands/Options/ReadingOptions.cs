using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Studies.Importing;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options of every command that reads instances.</summary>
internal sealed class ReadingOptions
{
    private static readonly string Roles = Words.List(Array.ConvertAll(Enum.GetValues<ColumnRole>(), TableOptions.Word), "or");

    private readonly Setting<string?> warehouses = Define.Text("--warehouses", "TABLE", "The file, sheet, range or block of warehouses.");
    private readonly Setting<string?> customers = Define.Text("--customers", "TABLE", "The file, sheet, range or block of customers.");
    private readonly Setting<string?> costs = Define.Text(
        "--costs",
        "TABLE",
        "The file, sheet, range or block with the lane list or the matrix."
    );
    private readonly Option<string[]> columns = Define.Texts(
        "--column",
        "ROLE=HEADER",
        $"The header, key or block that has a role, or arithmetic over those. Roles: {Roles}. May be repeated."
    );
    private readonly Setting<string?> rows = Define.Either("--rows", "What the rows of the matrix are.", "warehouses", "customers");
    private readonly Setting<MatrixLabels?> labels = Define.Choice<MatrixLabels>(
        "--labels",
        "Which of the matrix's rows and columns have labels.",
        value => value.ToString().ToLowerInvariant()
    );

    private readonly Setting<decimal?> fixedCost = Define.Amount("--fixed-cost", "F", "One fixed cost for every warehouse in the tables.");
    private readonly Setting<decimal?> rate = Define.Amount(
        "--rate",
        "R",
        "Multiplies every service cost in the tables, such as a cost per unit and km."
    );
    private readonly Setting<string?> costsAre = Define.Either(
        "--costs-are",
        "Whether the tables' costs are for one unit or for the whole demand.",
        "unit",
        "total"
    );
    private readonly Setting<string?> decimalMark = Define.Either(
        "--decimal-mark",
        "How to read 1,234 where nothing else tells.",
        "point",
        "comma"
    );
    private readonly Setting<long?> decimals = Define.Whole(
        "--decimals",
        "D",
        "Round costs that need more decimals to this many. Default: 6.",
        0,
        ReadOptions.MostDecimals
    );
    private readonly Setting<string?> repeats = Define.Parsed(
        "--repeats",
        "sum",
        "A customer's demand is the sum of its rows.",
        "sum",
        text => text.Equals("sum", StringComparison.OrdinalIgnoreCase) ? text : null
    );
    private readonly Setting<string?> encoding = Define.Text(
        "--encoding",
        "NAME",
        "The code page of text that is not Unicode, where the guess is wrong."
    );
    private readonly Setting<string?> layout = Define.Text(
        "--layout",
        "LAYOUT",
        "The order of a plain file's numbers: orlib, holmberg, course, or such as 'm n m*fixed n*(m*cost)'."
    );
    private readonly Setting<decimal?> maxDistance = Define.Amount(
        "--max-distance",
        "D",
        "Drop longer lanes: by the distances in the file, or else by its coordinates, in km for latitudes and longitudes."
    );
    private readonly Option<string[]> ignore = Define.Texts(
        "--ignore",
        "NAME",
        "A column, row, range, block, sheet or file that does not matter. May be repeated."
    );
    private readonly Option<bool> strict = Define.Flag("--strict", "Any warning about the input is an error.");
    private readonly Setting<long?> maxPairs = MaxPairsOption();

    public IEnumerable<Option> All =>
        [
            warehouses,
            customers,
            costs,
            columns,
            ignore,
            strict,
            rows,
            labels,
            fixedCost,
            rate,
            maxDistance,
            costsAre,
            repeats,
            decimalMark,
            encoding,
            layout,
            decimals,
            maxPairs,
        ];

    public static Setting<long?> MaxPairsOption() =>
        Define.Whole(
            "--max-pairs",
            "N",
            "The most warehouse-customer pairs to store: those of a matrix, or the lanes of a sparse instance. Default: 100 million.",
            1,
            ReadOptions.MostPairs
        );

    public static Argument<string?> InstanceArgument() =>
        Define.Optional("INSTANCE", "A workbook, a CSV file or a folder of them, JSON, a benchmark file, or a modelling language's data file.");

    public static Argument<string[]> InstancesArgument(string description) =>
        new("INSTANCE or FOLDER") { Description = description, Arity = ArgumentArity.ZeroOrMore };

    public ReadOptions Get(Invocation call)
    {
        var defaults = new ReadOptions();
        return new()
        {
            Decimals = (int)(call.Get(decimals) ?? defaults.Decimals),
            MaxPairs = call.Get(maxPairs) ?? defaults.MaxPairs,
            Layout = call.Get(layout),
            Encoding = call.Get(encoding),
            MaxDistance = call.Get(maxDistance),
            Ignore = call.Get(ignore) ?? [],
            Strict = call.Get(strict),
            Tables = new()
            {
                Warehouses = call.Get(warehouses),
                Customers = call.Get(customers),
                Costs = call.Get(costs),
                Columns = Columns(call),
                RowsAreWarehouses = call.Is(rows, "warehouses"),
                Labels = call.Get(labels),
                FixedCost = call.Get(fixedCost),
                Rate = call.Get(rate),
                CostsAreTotal = call.Is(costsAre, "total"),
                DecimalComma = call.Is(decimalMark, "comma"),
                SumRepeats = call.Has(repeats),
            },
        };
    }

    /// <summary>Whether options name tables, which may then stand for the instance.</summary>
    public bool NamesTables(Invocation call) => call.Has(warehouses) || call.Has(customers) || call.Has(costs);

    /// <summary>Reads one instance, and tells the user how it was read.</summary>
    public Instance Read(Invocation call, string? path, bool fixedCostsMayBeAbsent = false) =>
        Read(call, path, Get(call) with { FixedCostsMayBeAbsent = fixedCostsMayBeAbsent });

    public Instance Read(Invocation call, string? path, ReadOptions options)
    {
        var instance =
            path is not null ? InstanceFile.Read(path, options)
            : NamesTables(call) ? InstanceFile.ReadTables(options)
            : throw call.Misuse("no instance is given");
        Announce(call, instance);
        foreach (var warning in instance.Warnings)
        {
            call.Warn(warning);
        }

        call.Suggest(instance.Suggestions);
        call.Terminal.ShowTries();
        return instance;
    }

    public static Instance Announce(Invocation call, Instance instance)
    {
        foreach (var note in instance.Notes)
        {
            call.Terminal.Note($"note: {note}");
        }

        return instance;
    }

    /// <summary>The instances in files and folders, or the one that the options' tables make.</summary>
    public IReadOnlyList<InstanceSource> Find(Invocation call, IReadOnlyList<string> paths, ReadOptions? options = null) =>
        [
            .. Sources(call, paths, options ?? Get(call))
                .Select(source => call.Get(strict) ? Undoubted(source) : source)
                .Select(source => source with { Read = () => ReadOneOfMany(call, source) }),
        ];

    /// <summary>Under --strict a warning stops the command before any work. Other faults are reported in their turn.</summary>
    private static InstanceSource Undoubted(InstanceSource source)
    {
        try
        {
            var instance = source.Read();
            return source.Origin is { } path && !InstanceClues.CanBeReadTwice(path) ? source with { Read = () => instance } : source;
        }
        catch (InputException error) when (error.Kind != InputErrorKind.Doubted)
        {
            return source;
        }
    }

    /// <summary>The command goes on with the other instances, so doubts and suggestions are told as they arise.</summary>
    private static Instance ReadOneOfMany(Invocation call, InstanceSource source)
    {
        try
        {
            var instance = source.Read();
            foreach (var warning in instance.Warnings)
            {
                call.Warn($"{source.Name}: {warning}");
            }

            call.Suggest(instance.Suggestions);
            return instance;
        }
        catch (InputException error)
        {
            call.Suggest(error.Suggestions);
            throw;
        }
    }

    private IReadOnlyList<InstanceSource> Sources(Invocation call, IReadOnlyList<string> paths, ReadOptions options) =>
        paths.Count == 0 && NamesTables(call) ? [InstanceSource.Of(InstanceFile.ReadTables(options))]
        : paths.Count == 0 && (call.Has(maxDistance) ? "--max-distance" : call.Has(ignore) ? "--ignore" : null) is { } option
            ? throw call.Misuse($"{option} applies to instances that you name, and none is given")
        : InstanceSource.Find(paths, options, path => call.Terminal.Note($"note: {path} is not an instance, and is passed over."));

    private Dictionary<ColumnRole, string> Columns(Invocation call)
    {
        var pinned = new Dictionary<ColumnRole, string>();
        foreach (var text in call.Get(columns) ?? [])
        {
            var parts = text.Split('=', 2);
            if (TableOptions.RoleOf(parts[0]) is not { } role || parts.Length < 2 || !pinned.TryAdd(role, parts[1]))
            {
                throw call.Misuse($"--column takes ROLE=HEADER, once for each of {Roles}, not {InputException.Quote(text)}");
            }
        }

        return pinned;
    }
}

using System.Globalization;
using Uwlp.Model;
using Uwlp.Model.Claims;
using Uwlp.Model.Files;
using Uwlp.Model.Formats;
using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>Reads a table of runs, as saved by any spreadsheet or script. Our own <c>runs.csv</c> is one.</summary>
internal sealed class ResultsTable
{
    private const string Shape = "Give a row for each run, under the headers instance, algorithm, and cost, open or both.";

    /// <summary>For each column, the headers that stand for it, from the clearest down.</summary>
    private const string InstanceHeaders = "instance|instance name|problem|dataset|file|file name";
    private const string AlgorithmHeaders = "algorithm|algorithm name|algo|method|heuristic|solver";
    private const string CostHeaders = "cost|total cost|best cost|objective|objective value|value|fitness";
    private const string OpenHeaders = "open|open set|open warehouse|open facility|open site|solution";

    private readonly Sheet sheet;
    private readonly int headerRow;
    private readonly NumberReader numbers;
    private readonly int? instance;
    private readonly int? algorithm;
    private readonly int? cost;
    private readonly int? open;
    private readonly int? vector;
    private readonly int? seed;
    private readonly int? seconds;
    private readonly int? evaluations;
    private readonly int? failure;

    private ResultsTable(Sheet sheet, int headerRow, ReadOptions options)
    {
        (this.sheet, this.headerRow, numbers) = (sheet, headerRow, new([sheet], options.Tables.DecimalComma));
        (instance, algorithm, cost, open) = (Column(InstanceHeaders), Column(AlgorithmHeaders), Column(CostHeaders), Column(OpenHeaders));
        (vector, seed, evaluations, failure) = (Column("vector"), Column("seed"), Column("evaluation"), Column("failure"));
        seconds = Column("second|time|time s|runtime|run time");
    }

    private bool IsComplete => instance is not null && algorithm is not null && (cost ?? open ?? vector) is not null;

    public static List<ResultRow> Read(string path, ReadOptions options, List<string> notes)
    {
        var sheets = SheetLoader.Load([SourceFile.Open(path, options)], options);
        notes.AddRange(sheets.Select(sheet => sheet.Origin.Note).OfType<string>().Distinct());
        var tables = sheets
            .Select(sheet =>
                Enumerable
                    .Range(0, Math.Min(sheet.RowCount, 20))
                    .Select(row => new ResultsTable(sheet, row, options))
                    .FirstOrDefault(table => table.IsComplete)
            )
            .OfType<ResultsTable>()
            .ToList();
        return tables.SelectMany(table => table.Rows()).ToList() is { Count: > 0 } rows
            ? rows
            : throw new InputException(
                $"{path}, line 1",
                tables.Count == 0 ? "this is not a table of results" : "the table has no rows",
                Shape
            );
    }

    private IEnumerable<ResultRow> Rows() =>
        Enumerable.Range(headerRow + 1, Math.Max(0, Margins.EndRow(sheet, headerRow) - headerRow - 1)).Select(Row);

    private ResultRow Row(int row)
    {
        // Unquoted commas between the open warehouses spill into further cells, which is harmless only in the last column.
        var (width, solution) = (sheet.Filled(headerRow).Last() + 1, open ?? vector);
        var spilled = sheet
            .Filled(row)
            .Where(column => column >= Math.Max(width, sheet.Separator == 0 ? 0 : sheet.Width(headerRow)))
            .ToList();
        if (spilled.Count > 0 && solution != width - 1)
        {
            throw new InputException(
                sheet.PlaceOf(row, spilled[0]),
                "this row has more cells than the header",
                "Put quotation marks around any value that holds the separator."
            );
        }

        var listed = Text(row, solution) is { } first ? string.Join(',', [first, .. spilled.Select(column => sheet[row, column])]) : null;
        var read = new ResultRow(
            sheet.PlaceOf(row, instance.GetValueOrDefault()),
            Name(row, instance),
            Name(row, algorithm),
            Cost(row),
            listed
        )
        {
            IsVector = open is null,
            Seed = long.TryParse(Text(row, seed), CultureInfo.InvariantCulture, out var number) ? number : null,
            Seconds = (double?)Amount(row, seconds, "time"),
            Evaluations = (long?)Amount(row, evaluations, "number of evaluations"),
            Failure = Text(row, failure),
        };
        return read is { Cost: null, Open: null, Failure: null }
            ? throw new InputException(
                sheet.PlaceOf(row, cost ?? solution ?? 0),
                "this run has neither a cost nor a solution",
                "Give one, or remove the row."
            )
            : read;
    }

    /// <summary>The digits that were written say how exact the cost is, so they are kept.</summary>
    private StatedCost? Cost(int row) =>
        Amount(row, cost, "stated cost") is not { } value ? null
        : StatedCost.Parse(Text(row, cost) ?? "") is { } plain && plain.Value == value ? plain
        : StatedCost.Parse(value.ToString(CultureInfo.InvariantCulture));

    private decimal? Amount(int row, int? column, string what) =>
        column is { } at && Text(row, at) is not null ? numbers.Amount(sheet, row, at, what) : null;

    private string Name(int row, int? column) =>
        Text(row, column)
        ?? throw new InputException(
            sheet.PlaceOf(row, column.GetValueOrDefault()),
            "a name is missing",
            "Put a name there, or remove the row."
        );

    private string? Text(int row, int? column) =>
        column is { } at && !sheet.IsBlank(row, at) ? CsvOutput.Unescape(sheet[row, at].Trim().Replace('\u00A0', ' ')) : null;

    private int? Column(string headers)
    {
        var columns = Enumerable
            .Range(0, sheet.Width(headerRow))
            .ToLookup(column => string.Join(' ', Vocabulary.Words(sheet[headerRow, column])));
        return headers.Split('|').Select(header => columns[header].ToList()).FirstOrDefault(found => found.Count > 0) switch
        {
            null => null,
            [var one] => one,
            var several => throw new InputException(
                sheet.PlaceOf(headerRow, several[1]),
                "two columns have this header",
                "Remove or rename one of them."
            ),
        };
    }
}

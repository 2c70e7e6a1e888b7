using Uwlp.Compare.Studies.Importing;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Auditing;

/// <summary>A row of a table of claims, and then its numbers beside what is proven of its instance.</summary>
/// <param name="sheet">Its sheet.</param>
/// <param name="row">Its row there.</param>
/// <param name="key">The column that names its instance.</param>
/// <param name="name">The instance, as the table calls it.</param>
/// <param name="instance">The instance's place in the folder, or -1.</param>
/// <param name="columns">Its table's columns.</param>
internal sealed class ClaimLine(Sheet sheet, int row, int key, string name, int instance, IReadOnlyList<ClaimColumn> columns)
{
    public string Name => name;

    public int Instance => instance;

    public string Place => sheet.PlaceOf(row, key);

    /// <summary>Lines with the same one are one row of the file, though of tables that stand side by side.</summary>
    public string Identity => $"{sheet.Name}\n{sheet.RowNumber(row)}\n{name}";

    public Bracket? Bracket { get; private set; }

    /// <summary>Why there is no <see cref="Bracket"/>.</summary>
    public string Obstacle { get; set; } =
        instance < 0 ? "The folder has no instance of this name." : "It was stopped before any plan was known.";

    public Dictionary<ClaimColumn, Figure> Figures { get; } = [];

    public string PlaceOf(ClaimColumn column) => sheet.PlaceOf(row, column.Index);

    public string Text(ClaimColumn column) => sheet.Written(row, column.Index);

    public bool States(ClaimColumn column) => !NumberText.IsAbsent(sheet[row, column.Index]);

    /// <summary>Whether a cell holds a second number, in brackets after the first.</summary>
    public bool HasAside(ClaimColumn column) => Text(column).Split('(', 2) is [{ Length: > 0 }, var aside] && aside.Any(char.IsAsciiDigit);

    /// <summary>A spreadsheet keeps 1.5% as 0.015, whatever it shows.</summary>
    public bool IsStoredNumber(ClaimColumn column) => sheet.Kind(row, column.Index) == CellKind.Number;

    /// <summary>A cell's number, with the digits that it is printed with. A gap is too small to have a thousands separator.</summary>
    public StatedCost? Number(ClaimColumn column, bool? decimalComma = null)
    {
        var text = column.Role == ClaimRole.Gap ? Text(column).Replace("%", "", StringComparison.Ordinal).Trim() : sheet[row, column.Index];
        text = ResultSheet.Parts(text)["number"] is { Success: true } bare ? bare.Value : text;
        var value = (sheet.Kind(row, column.Index) is CellKind.Date or CellKind.Error ? default : NumberText.Of(text)) switch
        {
            ({ } point, { } comma) when point != comma && !IsStoredNumber(column) => MeansComma(point, comma) ? comma : point,
            var number => number.Value,
        };
        return value is not { } found || Math.Abs(found) > 1e18m ? null
            : text.AsSpan().ContainsAny('e', 'E') && StatedCost.Parse(text.Replace(',', '.')) is { } power && power.Value == found ? power
            : StatedCost.Parse(found.ToString(CultureInfo.InvariantCulture));

        bool MeansComma(decimal point, decimal comma) =>
            decimalComma ?? (column.Role == ClaimRole.Gap ? Math.Abs(comma) < Math.Abs(point) : Bracket?.Fits(comma) == true);
    }

    public void Meet(Instance read, Bracket bracket, bool? decimalComma)
    {
        Bracket = bracket;
        foreach (var column in columns)
        {
            if (Number(column, decimalComma) is { } stated)
            {
                Figures[column] = new(stated, bracket, read);
            }
        }
    }
}

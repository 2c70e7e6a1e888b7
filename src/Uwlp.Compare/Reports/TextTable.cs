namespace Uwlp.Compare.Reports;

/// <summary>A table of plain text, which each kind of report escapes and lays out in its own way.</summary>
/// <param name="Title">What the table shows.</param>
/// <param name="Header">The column headings.</param>
/// <param name="Rows">The cells.</param>
internal sealed record TextTable(string Title, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <summary>How many columns, from the left, hold words. The rest hold numbers, and align right.</summary>
    public int TextColumns { get; init; } = 1;

    /// <summary>Rows that sum up the others.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Footer { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

namespace Uwlp.Compare.Studies.Importing;

/// <summary>A column of a table of results, with what it is taken to hold so far.</summary>
/// <param name="index">Its place on the sheet.</param>
/// <param name="parts">Its header, a part for each row that has one.</param>
internal sealed class Column(int index, string[] parts)
{
    public int Index => index;

    public IReadOnlyList<string> Parts => parts;

    /// <summary>What options and messages call it.</summary>
    public string Header { get; } = string.Join(' ', parts);

    public Content Content { get; set; }

    /// <summary>The algorithm that its header names; empty if it names none.</summary>
    public string Name { get; set; } = "";

    /// <summary>Of several columns with one content, the lowest is taken.</summary>
    public int Rank { get; set; }

    public bool IsRun { get; set; }

    /// <summary>Whether the user or a plain header has said what it holds, so that its values need not.</summary>
    public bool IsCertain { get; set; }

    public bool IsUsed { get; set; }

    public bool IsResult => Content is Content.Cost or Content.Best or Content.Mean or Content.Worst;

    /// <summary>The name as it is compared: "GA_time" belongs with "ga".</summary>
    public string Key => string.Concat(Name.Where(letter => letter is not (' ' or '_' or '-' or '.' or '(' or ')'))).ToUpperInvariant();
}

namespace Uwlp.Model.Tables;

/// <summary>What a reader knows beforehand of the names of a table's rows, as a study knows its instances.</summary>
/// <param name="IsKey">Whether a cell is one of the names.</param>
/// <param name="Heads">If a cell is a header for them, its rank: 0 is the clearest, and the user's own word is negative.</param>
/// <param name="SumsUp">Whether a label announces a row about the other rows, such as their mean.</param>
/// <param name="AreWhole">Whether a row of headers says everything, so that what stands above it is a title.</param>
internal sealed record Keys(
    Func<string, bool> IsKey,
    Func<string, int?> Heads,
    Func<string, bool> SumsUp,
    Func<IEnumerable<string>, bool> AreWhole
);

using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Data;

/// <summary>A literal value of JSON or of a modelling language.</summary>
internal abstract record Datum
{
    public const int DeepestNesting = 64;

    /// <summary>A tree of values takes some ten times the memory of its text.</summary>
    public const int MostBytes = 250_000_000;

    /// <summary>The texts of all the atoms in it.</summary>
    public IEnumerable<string> Texts() =>
        this switch
        {
            Items list => list.All.SelectMany(item => item.Texts()),
            Fields fields => fields.All.SelectMany(entry => entry.Value.Texts()),
            _ => [AtomText()],
        };

    /// <summary>Its text if it is an atom, and otherwise none.</summary>
    public string AtomText() => (this as Atom)?.Text ?? "";

    public bool HoldsNumbers() => Texts().Any(text => NumberText.Of(text).IsNumber);
}

/// <summary>A number or a text. A null has no text.</summary>
internal sealed record Atom(string Text, bool IsNumber) : Datum
{
    public static Atom Null { get; } = new("", false);
}

/// <summary>A list, a tuple or a set.</summary>
internal sealed record Items(List<Datum> All, bool IsSet = false) : Datum
{
    /// <summary>For a matrix, the side that the file says its rows are.</summary>
    public bool? RowsAreWarehouses { get; init; }
}

/// <summary>Rows under a header, each of which starts with the same number of keys.</summary>
internal sealed record Keyed(string[] Header, int Keys, IEnumerable<Atom[]> Rows) : Datum
{
    /// <summary>The headers of a lane's ends, where nothing says which is the warehouse.</summary>
    public static string[] Ends { get; } = ["column 1", "column 2"];
}

/// <summary>Values by their keys, in the file's order.</summary>
internal sealed record Fields(List<(string Key, Datum Value)> All) : Datum
{
    public Datum? this[string key] => All.Find(entry => entry.Key == key).Value;
}

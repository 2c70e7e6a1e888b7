using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Data;

/// <summary>
/// Keys have no order, but an array without keys has one: that of the list which declares the names. Where a document has both,
/// its keyed values are put in that order. Elsewhere all is matched by key, and they stay as they are written.
/// </summary>
internal sealed class KeyOrder
{
    private readonly List<(List<string> Names, Meaning Side)> declared = [];
    private readonly HashSet<(int Length, Meaning Side)> arrays = [];

    public bool Matters => arrays.Count > 0;

    /// <summary>The side that a vector or a list with this name is about.</summary>
    public static Meaning SideOf(string key) =>
        Header.OfBlock(key, Shape.Vector).Meaning switch
        {
            Meaning.FixedCost or Meaning.Capacity or Meaning.Warehouse => Meaning.Warehouse,
            Meaning.Demand or Meaning.Customer => Meaning.Customer,
            _ => Meaning.Unknown,
        };

    /// <summary>Finds the lists of names and the arrays without keys.</summary>
    public void Survey(string key, Datum value)
    {
        switch (value)
        {
            case Fields fields:
                foreach (var (inner, nested) in fields.All.Where(entry => entry.Value is not Atom))
                {
                    Survey(Header.NamesABlock(inner) || Header.Axes(key) is null ? inner : key, nested);
                }

                break;
            case Items { All: [Atom, _, ..] items } list when DataBlocks.AreNames(key, items, list.IsSet):
                Declare(key, items);
                break;
            case Items { All: [Atom, _, ..] items } when items.Count > 2 || Header.Axes(key) is null:
                arrays.Add((items.Count, SideOf(key)));
                break;
            case Items { All: [Items or Fields, ..] rows }:
                var id = (rows[0] as Fields)?.All.Find(entry => entry.Value is Atom && DataBlocks.IsId(entry.Key)).Key;
                if (id is not null || rows[0] is Items { All: [Atom { IsNumber: false } first, ..] } && NumberText.IsWord(first.Text))
                {
                    var names = rows.Select(row => id is null ? (row as Items)?.All.FirstOrDefault() : (row as Fields)?[id]);
                    Declare(key, [.. names.Select(name => name ?? Atom.Null)]);
                }
                else
                {
                    arrays.Add((rows.Count, rows[0] is Fields ? SideOf(key) : Meaning.Unknown));
                }

                // Rows are alike, and those with a name are tuples, not arrays.
                if (rows[0] is Fields || ((Items)rows[0]).All.TrueForAll(cell => cell is Atom atom && !NumberText.IsWord(atom.Text)))
                {
                    // The names in one row of many declare nothing.
                    var before = declared.Count;
                    Survey(Header.Axes(key) is null ? "" : key, rows[0]);
                    declared.RemoveRange(before, rows.Count > 1 ? declared.Count - before : 0);
                }

                break;
        }
    }

    /// <summary>Whether one list has all these names and, if <paramref name="ofASide"/>, is called after a side.</summary>
    public bool Declares(IEnumerable<string> keys, bool ofASide = false) =>
        declared.Exists(list => (!ofASide || list.Side != Meaning.Unknown) && keys.All(list.Names.Contains));

    /// <summary>The keys of an array of fixed costs or demands, if just one list declares as many of its side.</summary>
    public List<string>? KeysOf(string key, int length) =>
        declared.FindAll(list => list.Side != Meaning.Unknown && list.Side == SideOf(key) && list.Names.Count == length) is [var only]
        && only.Names.Exists(NumberText.IsWord)
            ? only.Names
            : null;

    /// <summary>The place of each key, or null if they stay as they are.</summary>
    /// <param name="keys">The keys, each once.</param>
    /// <param name="side">What they name, if that is known.</param>
    /// <param name="isGuess">Whether an array is matched to them although nothing declares their order.</param>
    public Dictionary<string, int>? Places(List<string> keys, Meaning side, out bool isGuess)
    {
        var lists = declared
            .Where(list => list.Names.Count >= keys.Count && !keys.Except(list.Names).Any())
            .GroupBy(list => (list.Names.Count, list.Side == Meaning.Unknown), list => list.Names)
            .MinBy(alike => alike.Key)
            ?.ToList();

        // Names such as W1, W2 and W10 declare their own order.
        var numbered = keys.OrderBy(key => key.Length).ThenBy(key => key, StringComparer.Ordinal).ToList();
        var order = lists?[0] ?? (LooseNames.Count(numbered) ? numbered : null);
        var length = (order ?? keys).Count;
        var isAny = side == Meaning.Unknown;
        var matters = length > 1 && arrays.Any(one => one.Length == length && (isAny || one.Side == side || one.Side == Meaning.Unknown));
        isGuess = matters && (order is null || lists?.Exists(list => !list.SequenceEqual(order)) == true);
        return matters ? order?.Index().ToDictionary(name => name.Item, name => name.Index) : null;
    }

    private void Declare(string key, List<Datum> items)
    {
        List<string> names = [.. items.OfType<Atom>().Select(name => name.Text).Distinct()];
        declared.AddRange(names.Count == items.Count && declared.Count < 500 ? [(names, SideOf(key))] : []);
    }
}

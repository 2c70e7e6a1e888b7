using System.Text.RegularExpressions;

namespace Uwlp.Model.Tests.Reading;

/// <summary>
/// One input in the making. A form passes each of its numbers through <see cref="Number"/>, and whatever has keys through
/// <see cref="Keyed"/>, so the same seed can be written again with one number changed, with more quantities, or in another order.
/// </summary>
internal sealed partial class Draft : IDisposable
{
    private static readonly string[] Scripts =
    [
        "bcdfghjklmnpqrstvwxz",
        "αβγδεζηθκλμνξπρστφχψ",
        "бвгджзклмнпрстфхцчшщ",
        "אבגדהוזחטיכלמנסעפצקר",
        "山川木林森花鳥魚雲雪風石竹虫犬馬",
        "กขคงจฉชซญดตถทธนบปผพฟ",
    ];

    private readonly SeededRandom order;
    private readonly SeededRandom extras;
    private readonly (int Least, int Most, decimal Unit) size;
    private int last;

    public Draft(int seed)
    {
        Net = Enumerable.Range(0, 1000).Select(k => new Network((1000 * seed) + k)).First(net => net is { M: > 1, N: > 2 and < 9 });
        (order, extras) = (new(seed), new(~seed));
        size = Net.Pick((2, 9, 1m), (10, 999, 1), (10_000, 99_999, 1), (100_000, 90_000_000, 1), (2, 9999, 0.01m), (2, 9999, 0.0001m));
        (Header, AsciiHeader) = (Word(Net.Pick(Scripts)), Word(Scripts[0]));

        string Word(string letters) => string.Concat(Enumerable.Range(0, Net.Random.Between(5, 9)).Select(_ => Net.Pick([.. letters])));
    }

    /// <summary>Which number to change, counted as they are written.</summary>
    public int Changed { get; init; } = -1;

    /// <summary>Whether to add quantities under <see cref="Header"/>.</summary>
    public bool HasMore { get; init; }

    public bool IsShuffled { get; init; }

    public Network Net { get; }

    public string Header { get; }

    /// <summary>For languages whose identifiers are ASCII.</summary>
    public string AsciiHeader { get; }

    public Scratch Scratch { get; } = new();

    public ReadOptions Options { get; set; } = new();

    public List<Place> Places { get; } = [];

    /// <summary>The next added quantity. It differs from the one before, since a constant is no quantity.</summary>
    public decimal Quantity()
    {
        var next = extras.Between(size.Least, size.Most);
        return (last = next == last ? next + 1 : next) * size.Unit;
    }

    public decimal Number(decimal value, Place place)
    {
        Places.Add(place);
        return Places.Count - 1 == Changed ? value + 1 : value;
    }

    public string Text(decimal value, string name, string block = null) => Network.Text(Number(value, new(block, name)));

    public List<T> Keyed<T>(IEnumerable<T> items) =>
        [.. items.Select(item => (Item: item, Key: IsShuffled ? order.NextBits() : 0)).OrderBy(one => one.Key).Select(one => one.Item)];

    public void Dispose() => Scratch.Dispose();

    /// <summary>Where a number stands: its block, its header or statement, and on a sheet its row and column, counted from 1.</summary>
    internal sealed partial record Place(string Block, string Name, int Row = 0, int Column = 0)
    {
        public bool IsIn(AccountEntry entry)
        {
            var isHere = Block is null || Steps(entry.Source).Contains(Block) || Steps(entry.Name).Contains(Block);
            if (Range().Match(entry.Name) is { Success: true, Groups: var at })
            {
                return isHere
                    && Column >= at[1].Value[0] - 'A' + 1
                    && Row >= int.Parse(at[2].Value, null)
                    && Column <= at[3].Value[0] - 'A' + 1
                    && Row <= int.Parse(at[4].Value, null);
            }

            var own = Steps(entry.Name)[^1];
            return isHere && (own == Name || own == Block || own == $"row {Row}");
        }

        private static string[] Steps(string name) => name.Replace(".csv", "", StringComparison.Ordinal).Split('!', '.');

        [GeneratedRegex(@"\b([A-Z])(\d+):([A-Z])(\d+)\z")]
        private static partial Regex Range();
    }
}

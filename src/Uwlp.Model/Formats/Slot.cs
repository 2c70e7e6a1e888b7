using Uwlp.Model.Formats.Layouts;

namespace Uwlp.Model.Formats;

/// <summary>One item of a layout, with what a sample file shows of how its numbers are spelled and what stands before them.</summary>
internal sealed class Slot(Item item)
{
    /// <summary>A number is first in its rows, or follows a turn of the outer repeat, or of the inner.</summary>
    private readonly Gap?[] gaps = new Gap?[3];

    /// <summary>Which ways of numbering fit so far: warehouses from 0 and from 1, then customers.</summary>
    private readonly bool[] numbers = [true, true, true, true];

    private int? decimals;
    private bool alwaysHasPoint = true;
    private bool dropsZero;

    public Field Field => item.Field;

    public Slot[]? Inner { get; } = item.Inner is null ? null : Array.ConvertAll(item.Inner, inner => new Slot(inner));

    /// <summary>The sample's first value.</summary>
    public string First { get; private set; } = "";

    /// <summary>Whether the sample has only digits here, so that a program may well read integers.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>Whether the sample has 0 or a word here throughout.</summary>
    public bool IsBlank { get; private set; } = true;

    /// <param name="place">Where the number belongs.</param>
    /// <param name="before">The text between it and the number before.</param>
    /// <param name="token">The number.</param>
    /// <param name="onLine">How many numbers the line of the number before holds so far.</param>
    public void Learn(Place place, string before, string token, int onLine)
    {
        var gap = gaps[place.Turn] ??= new(before);
        if (gap.Wrapped is null && !Breaks(gap.Usual) && Breaks(before))
        {
            (gap.Wrapped, gap.Width) = (before, onLine);
        }

        var point = token.IndexOf('.', StringComparison.Ordinal);
        var isNumber = decimal.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        First = decimals is null ? token : First;
        decimals = Math.Min(decimals ?? int.MaxValue, point < 0 ? 0 : token.Skip(point + 1).TakeWhile(char.IsAsciiDigit).Count());
        alwaysHasPoint &= point >= 0;
        dropsZero |= point == 0;
        IsWhole &= token.All(char.IsAsciiDigit);
        IsBlank &= value == 0;
        for (var way = 0; way < numbers.Length; way++)
        {
            numbers[way] &= isNumber && Numbering(way, place) == value;
        }
    }

    /// <summary>What to write before a number. Where the sample is too small to tell, each row gets a line.</summary>
    public string Before(Place place, int onLine) =>
        gaps[place.Turn] is not { } gap ? (place.Turn == 2 ? " " : "\n")
        : gap.Wrapped is { } wrapped && onLine >= gap.Width ? wrapped
        : gap.Usual;

    /// <summary>A value with as many decimals as the sample has, or with more where it needs them.</summary>
    public string Spell(decimal value)
    {
        var text = Numbers.Text(value);
        var has = Numbers.Trim(value).Scale;
        text = has == 0 && !alwaysHasPoint ? text : $"{text}{(has == 0 ? "." : "")}{new string('0', Math.Max(0, (decimals ?? 0) - has))}";
        return dropsZero && text is ['0', '.', _, ..] ? text[1..] : text;
    }

    /// <summary>A number that readers skip: the row's number if the sample numbers its rows, and otherwise what the sample has.</summary>
    public string Filler(Place place) =>
        Array.IndexOf(numbers, true) is var way and >= 0 && Numbering(way, place) is { } number ? Spell(number) : First;

    public static bool Breaks(string text) => text.AsSpan().ContainsAny('\r', '\n');

    private static int? Numbering(int way, Place place) =>
        (way < 2 ? place.Warehouse : place.Customer) is var index and >= 0 ? index + (way % 2) : null;

    /// <summary>Where a number stands: whose it is, or -1, and how deep the repeat lies that has just turned, or 0.</summary>
    internal readonly record struct Place(int Warehouse, int Customer, int Turn);

    private sealed class Gap(string usual)
    {
        public string Usual => usual;

        public string? Wrapped { get; set; }

        public int Width { get; set; }
    }
}

namespace Uwlp.Model.Tables;

/// <summary>A rectangle such as A4:M8, with rows as the file numbers them and columns from 0. Both ends are included.</summary>
internal readonly partial record struct CellRange(int Top, int Left, int Bottom, int Right)
{
    public static CellRange All => new(0, 0, int.MaxValue, int.MaxValue - 1);

    /// <summary>Takes A4:M8, $A$4:$M$8, and A:C for whole columns.</summary>
    public static CellRange? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var (top, bottom) = (Row(parts[2].Value, 1), Row(parts[4].Value, int.MaxValue));
        var (left, right) = (ColumnOf(parts[1].Value), ColumnOf(parts[3].Value));
        return new(Math.Min(top, bottom), Math.Min(left, right), Math.Max(top, bottom), Math.Max(left, right));

        static int Row(string digits, int otherwise) => digits.Length == 0 ? otherwise : int.Parse(digits, CultureInfo.InvariantCulture);
    }

    public static int ColumnOf(string reference) =>
        reference
            .TakeWhile(char.IsAsciiLetter)
            .Take(4)
            .Aggregate(0, (column, letter) => (26 * column) + char.ToUpperInvariant(letter) - 'A' + 1) - 1;

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public bool Holds(int row, int column) => Top <= row && row <= Bottom && Left <= column && column <= Right;

    /// <summary>What is left above, below and on either side of another range.</summary>
    public IEnumerable<CellRange> Except(CellRange other)
    {
        var band = this with { Top = Math.Max(Top, other.Top), Bottom = Math.Min(Bottom, other.Bottom) };
        CellRange[] around =
        [
            this with { Bottom = other.Top - 1 },
            other.Bottom < Bottom ? this with { Top = other.Bottom + 1 } : this with { Bottom = -1 },
            band with { Right = other.Left - 1 },
            band with { Left = other.Right + 1 },
        ];
        return Overlaps(other) ? around.Where(part => part.Top <= part.Bottom && part.Left <= part.Right) : [this];
    }

    public bool Overlaps(CellRange other) => Top <= other.Bottom && other.Top <= Bottom && Left <= other.Right && other.Left <= Right;

    public override string ToString() => $"{Letters(Left)}{Top}:{Letters(Right)}{Bottom}";

    [GeneratedRegex(@"\A\$?([A-Za-z]{1,3})\$?([0-9]{0,9}):\$?([A-Za-z]{1,3})\$?([0-9]{0,9})\z")]
    private static partial Regex Pattern();
}

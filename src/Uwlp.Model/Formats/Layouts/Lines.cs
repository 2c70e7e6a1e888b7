using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Layouts;

/// <summary>
/// How the numbers of a plain file fall into lines. Two layouts can hold equally many numbers, but seldom in the same lines.
/// </summary>
internal sealed class Lines
{
    private const int MostSections = 20;

    // A bit for each number that starts a line.
    private readonly List<ulong> starts = [];
    private readonly List<(long At, Field Field)> sections = [];

    /// <param name="file">The file.</param>
    /// <param name="topOnly">Whether to stop after the warehouses and a few rows of costs.</param>
    public Lines(SourceFile file, bool topOnly)
    {
        using var tokens = new TokenReader(file);
        for (long line = 0, most = long.MaxValue; Count < most && !(IsWhole = !tokens.MoveNext()); line = tokens.Line, Count++)
        {
            if (Count % 64 == 0)
            {
                starts.Add(0);
            }

            starts[^1] |= tokens.Line != line ? 1UL << (int)(Count % 64) : 0;
            if (Count < 5)
            {
                First.Add(
                    tokens.TryNumber(out var value) && decimal.IsInteger(value) && value is >= 0 and <= int.MaxValue ? (int)value : 0
                );
            }

            most = topOnly && Count == 1 ? 10 + (6L * First[0]) + (3L * First[1]) : most;
            if (tokens.Remark is { } text && Count > 0 && sections.Count <= MostSections && FieldOf(text) is { } field)
            {
                sections.Add((Count, field));
            }
        }

        sections.RemoveAll(_ => sections.Count > MostSections);
    }

    /// <summary>How many numbers were looked at.</summary>
    public long Count { get; }

    public bool IsWhole { get; }

    /// <summary>The first few, with 0 for any that could be no count.</summary>
    public List<int> First { get; } = [];

    public int SectionCount => sections.Count;

    /// <summary>Whether a number has a line to itself, as a demand has in Beasley's files.</summary>
    public bool StandsAlone(long at) => StartsLine(at) && StartsLine(at + 1);

    /// <summary>Whether the first line is three numbers, of which the last could be a number of sites.</summary>
    public bool StatesSites => First is [_, _, > 0, _, ..] && !StartsLine(1) && !StartsLine(2) && StartsLine(3);

    public bool Holds(Layout layout) =>
        layout.Sizes(First) is var (m, n) && (IsWhole ? layout.Length(m, n) == Count : layout.Length(m, n) >= Count);

    /// <summary>Whether each section's name says what the layout has there.</summary>
    public bool Agrees(Layout layout)
    {
        var (m, n) = layout.Sizes(First) ?? default;
        long at = 0;
        foreach (var item in layout.Items)
        {
            var end = at + item.Length(m, n);
            foreach (var (start, field) in sections.Where(section => section.At >= at && section.At < end && item.Inner is not null))
            {
                if (start != at || !(item.Fields.Contains(field) || (field == Field.Cost && item.Fields.Contains(Field.UnitCost))))
                {
                    return false;
                }
            }

            at = end;
        }

        return true;
    }

    /// <returns>How often a line breaks inside a row; null if some warehouse's or customer's numbers do not end their line.</returns>
    public long? Breaks(Layout layout) => Holds(layout) && (sections.Count == 0 || Agrees(layout)) ? BreaksSoFar(layout) : null;

    /// <summary>The same, for a file that may have lost numbers or gained some.</summary>
    public long? BreaksSoFar(Layout layout)
    {
        if (layout.Sizes(First) is not var (m, n))
        {
            return null;
        }

        long at = layout.Header.Length,
            breaks = 0;
        foreach (var item in layout.Items.Skip(layout.Header.Length))
        {
            if (!StartsLine(at))
            {
                return null;
            }

            var length = item.Length(m, n);
            if (item.Inner is null or [{ Inner: null }])
            {
                // A vector is as natural down the page as across it.
                breaks += Inside(at, length) is var inside && inside < Math.Min(length, Count - at) - 1 ? inside : 0;
                at += length;
                continue;
            }

            var lengths = Array.ConvertAll(item.Inner, inner => inner.Length(m, n));
            var first = at;
            for (var end = at + length; at < Math.Min(end, Count);)
            {
                if (!StartsLine(at))
                {
                    return null;
                }

                for (var (k, like) = (0, first); k < lengths.Length; like += lengths[k], at += lengths[k++])
                {
                    // A break before or after a row of costs is natural, if every warehouse or customer has it.
                    var isOdd =
                        item.Inner[k].Inner is null && item.Inner[Math.Max(0, k - 1)].Inner is null
                            ? StartsLine(at)
                            : StartsLine(at) != StartsLine(like);
                    breaks += Inside(at, lengths[k]) + (k > 0 && at < Count && isOdd ? 1 : 0);
                }
            }
        }

        return breaks;
    }

    /// <summary>Whether the lines from some number on are all of one length, as if wrapped with no regard to their meaning.</summary>
    public bool AreEven(long from)
    {
        var (last, width) = (-1L, 0L);
        for (var at = from; at < Count; at++)
        {
            if (!StartsLine(at))
            {
                continue;
            }

            if (width > 0 && at - last != width)
            {
                return false;
            }

            (width, last) = (last < 0 ? 0 : at - last, at);
        }

        return width == 0 || Count - last <= width;
    }

    private static Field? FieldOf(string text) =>
        Vocabulary.Words(text).Count > 4
            ? null
            : Header.Of(text).Meaning switch
            {
                Meaning.FixedCost => Field.Fixed,
                Meaning.Capacity => Field.Capacity,
                Meaning.Demand => Field.Demand,
                Meaning.Cost or Meaning.Distance => Field.Cost,
                _ => null,
            };

    private bool StartsLine(long at) => at >= Count || (starts[(int)(at / 64)] >> (int)(at % 64) & 1) != 0;

    /// <summary>The line breaks within a run of numbers.</summary>
    private long Inside(long start, long length)
    {
        long breaks = 0;
        for (long at = start + 1, end = Math.Min(start + length, Count); at < end; at = (at | 63) + 1)
        {
            breaks += BitOperations.PopCount(
                (starts[(int)(at / 64)] >> (int)(at % 64)) & (end - at >= 64 ? ulong.MaxValue : (1UL << (int)(end - at)) - 1)
            );
        }

        return breaks;
    }
}

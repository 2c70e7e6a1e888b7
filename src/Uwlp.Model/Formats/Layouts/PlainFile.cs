using System.Buffers;
using Uwlp.Model.Reading;

namespace Uwlp.Model.Formats.Layouts;

/// <summary>A file of bare numbers. It is read by a known layout if its lines show one; other layouts are only proposed.</summary>
internal sealed partial class PlainFile(SourceFile file, string name)
{
    /// <summary>Below this many numbers, each layout that fits is read to see how likely its instance is.</summary>
    private const int CheapToRead = 300_000;

    private const string Unsure =
        "It was read as an OR-Library file, but its lines do not rule out other layouts that hold as many numbers.";

    private static readonly SearchValues<byte> Punctuation = SearchValues.Create(",;|[]"u8);

    /// <summary>Whether the file starts with a number, or is nearly all numbers below its comments.</summary>
    public static bool Recognises(SourceFile file)
    {
        if (StartsWithANumber(file))
        {
            return true;
        }

        var lines = file
            .Head.TrimEnd('\0')
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => !"#%/;!`".Contains(line[0], StringComparison.Ordinal))
            .ToList();
        return !file.IsBinary
            && lines.Where(line => OnlyNumbers().IsMatch(line)).ToList() is var numeric
            && numeric.Sum(line => line.Count(char.IsWhiteSpace) + 1) >= 4
            && 3 * numeric.Count >= lines.Count;
    }

    /// <summary>Whether the file has the title line of UflLib's simple format.</summary>
    public static bool IsUflLib(SourceFile file) =>
        file.Head.Split(['\r', '\n'], 50)
            .Select(line => line.TrimStart())
            .FirstOrDefault(line => line is not ([] or ['#' or '`', ..]))
            ?.StartsWith("FILE:", StringComparison.OrdinalIgnoreCase) == true;

    public static bool StartsWithANumber(SourceFile file) =>
        file.Head.AsSpan().TrimStart() is var text
        && (text is ['-' or '+', .. var unsigned] ? unsigned : text) is [(>= '0' and <= '9') or '.', .. var rest]
        && rest.TrimStart("0123456789.") is [] or [' ' or (>= '\t' and <= '\r') or '\u00A0' or '\u3000', ..];

    /// <summary>
    /// The file with spaces for its separators, if it is small and only numbers with commas, semicolons, bars or brackets between.
    /// </summary>
    public static SourceFile? Unpunctuated(SourceFile file, ReadOptions options)
    {
        // Where spaces or semicolons separate too, a comma may be part of a number.
        if (
            !file.Head.AsSpan().ContainsAny(",;|[")
            || !Punctuated().IsMatch(file.Head)
            || (file.Head.Contains(',', StringComparison.Ordinal) && OtherSeparator().IsMatch(file.Head))
            || file.Length > 20_000_000
        )
        {
            return null;
        }

        using var copy = new MemoryStream();
        using var content = file.OpenUtf8();
        content.CopyTo(copy);
        var bytes = copy.ToArray();
        bytes.AsSpan().ReplaceAny(Punctuation, (byte)' ');
        return SourceFile.Of(file.Path, bytes, options);
    }

    public Instance Read(ReadOptions options) =>
        file.Guard(() => options.Layout is { } told ? By(LayoutParser.Parse(told), options) : Recognise(options));

    private static Amendment[] Proposal(Layout layout) => [new UseLayout(layout.Name)];

    private static bool IsPlainlyOrLibrary(Lines lines) =>
        lines.Breaks(Layout.OrLibrary) is { } breaks
        && !lines.AreEven(2 + (2L * lines.First[0]))
        && !(lines.Breaks(Layout.Holmberg) <= breaks)
        && (
            breaks == 0
            || lines.StandsAlone(2 + (2L * lines.First[0]))
            || !LayoutFamily.Lookalikes.Any(other => lines.Breaks(other) < breaks / 2)
        );

    private Instance By(Layout layout, ReadOptions options) => LayoutReader.Read(file, layout, name, options);

    private Instance Recognise(ReadOptions options)
    {
        // Asking enforces the limit on what a gzip file unpacks to.
        _ = file.Length;
        if (IsPlainlyOrLibrary(new(file, topOnly: true)))
        {
            try
            {
                return ByOrLibrary(options);
            }
            catch (InputException)
            {
                // Its end may show another layout. If none fits, the same error is met again below.
            }
        }

        var lines = new Lines(file, topOnly: false);
        if (lines.Breaks(Layout.Course) == 0 && lines.Breaks(Layout.OrLibrary) != 0 && !lines.AreEven(0))
        {
            return By(Layout.Course, options);
        }

        if (
            lines.Holds(Layout.OrLibrary)
            && lines.Agrees(Layout.OrLibrary) | lines.Agrees(Layout.Holmberg)
            && Known(lines, options) is { } instance
        )
        {
            return instance;
        }

        if (GraphFile.Recognises(lines))
        {
            return GraphFile.Read(file, lines, name, options);
        }

        var proposals = lines.First is [var count, ..] && count < lines.Count ? Others(lines, options) : [];
        if (proposals.Count > 0 && (lines.Holds(Layout.OrLibrary) || lines.BreaksSoFar(Layout.OrLibrary) != 0))
        {
            throw new InputException(
                $"{file.Path}, line 1",
                "the order of its numbers is not certain: they fall into lines as no known layout alone does",
                "Say which layout it has with --layout."
            )
            {
                Proposals = proposals,
                Impasse = lines.SectionCount > 1 ? Impasse.Rivals : Impasse.Guess,
            };
        }

        try
        {
            var read = ByOrLibrary(options);
            return lines.Breaks(Layout.OrLibrary) is null ? read.Doubting(new Doubt(Unsure)) : read;
        }
        catch (InputException damage) when (damage.Impasse != Impasse.Settled)
        {
            if (proposals.Count == 0 && options.Tables.IsEmpty)
            {
                GraphFile.RequireNoneDamaged(file, lines);
            }

            damage.Proposals = proposals;
            throw;
        }
    }

    private Instance ByOrLibrary(ReadOptions options) =>
        By(Layout.OrLibrary, options with { Tables = new() }) is var instance && options.Tables.IsEmpty
            ? instance
            : throw Remedies.WholeInstance(file.Path);

    /// <summary>Decides between the two known layouts that hold equally many numbers.</summary>
    private Instance? Known(Lines lines, ReadOptions options)
    {
        var (m, n) = (lines.First[0], lines.First[1]);
        var (orLibrary, holmberg, areEven) = (lines.Breaks(Layout.OrLibrary), lines.Breaks(Layout.Holmberg), lines.AreEven(2 + (2L * m)));
        var values = new DemandPlaces(file, m, n);
        var better =
            areEven && lines.AreEven(2)
                ? []
                : LayoutFamily
                    .All.Where(other =>
                        lines.Breaks(other) is { } breaks
                        && (orLibrary ?? holmberg) is var known
                        && (known is null || (breaks < known && !areEven))
                    )
                    .ToList();
        if (
            holmberg is not null
            && n > 1
            && (
                areEven || orLibrary <= holmberg
                    ? !values.FavourOrLibrary && (values.ProveHolmberg || orLibrary is null) && !(orLibrary == 0 && holmberg > 0)
                    : better.Count == 0
            )
        )
        {
            // His rows are warehouses, but where a row could as well be a customer's, nothing in the file says so.
            var (instance, turned) = (By(Layout.Holmberg, options), LayoutFamily.Lookalikes.First());
            const string Wrapped = "It was read by Holmberg's layout, but could be an OR-Library file that was wrapped anew.";
            const string Square = "There are as many warehouses as customers, and each row of costs was taken as a warehouse's.";
            return areEven && !values.ProveHolmberg ? instance.Doubting(new Doubt(Wrapped, Proposal(Layout.OrLibrary), Proposal(turned)))
                : m == n && m > 1 ? instance.Doubting(new Doubt(Square, Proposal(turned)))
                : instance;
        }

        var linesSayOther = better.Count > 0 || (holmberg is not null && orLibrary is null);
        if (
            !lines.Agrees(Layout.OrLibrary)
            || (better.Count > 0 && !(values.ProveOrLibrary && orLibrary is not null))
            || (n > 1 && (values.ProveHolmberg || (linesSayOther && !values.FavourOrLibrary)) && !(orLibrary == 0 && holmberg is null))
        )
        {
            return null;
        }

        var read = ByOrLibrary(options);
        var isSure = n == 1 || values.ProveOrLibrary || (orLibrary == 0 && holmberg is null && !values.ProveHolmberg);
        return isSure ? read : read.Doubting(new Doubt(Unsure, [Proposal(Layout.Holmberg), .. LayoutFamily.Lookalikes.Select(Proposal)]));
    }

    /// <summary>
    /// The layouts that hold as many numbers, by how well they fit the lines, and then by how likely their instances are.
    /// </summary>
    private List<Amendment[]> Others(Lines lines, ReadOptions options)
    {
        var areEven = lines.AreEven(0);
        var holding = LayoutFamily
            .All.Concat(options.FixedCostsMayBeAbsent ? LayoutFamily.WithoutFixedCosts : [])
            .Prepend(Layout.Holmberg)
            .Prepend(Layout.OrLibrary)
            .Where(layout => lines.Holds(layout) && lines.Agrees(layout))
            .Select(layout => (Layout: layout, Breaks: lines.Breaks(layout)))
            .ToList();
        var least = holding.Min(one => one.Breaks);
        var isWrapped = lines.Holds(Layout.OrLibrary) && (least is null || lines.AreEven(2 + (2L * lines.First[0])));
        var fitting = holding
            .Where(one => one.Breaks is not null || areEven || (isWrapped && one.Layout.IsKnown))
            .Where(one =>
                !one.Layout.Has(Field.Skip) || lines.Count > CheapToRead || LayoutReader.SkipsOnlyNumbering(file, one.Layout, options)
            )
            .SelectMany(
                one => one.Layout.Has(Field.Demand) && !one.Layout.IsKnown ? [true, false] : (bool[])[true],
                (one, isTotal) =>
                    (
                        Proposal: isTotal ? Proposal(one.Layout)
                        : one.Layout.HasCosts ? [new UseLayout(one.Layout.Name.Replace("cost", "unit-cost", StringComparison.Ordinal))]
                        : [.. Proposal(one.Layout), new CostsAre(Total: false)],
                        Misfit: (one.Breaks == least || (isWrapped && one.Layout.IsKnown) ? 0 : 2)
                            + (isTotal ? 0 : 0.1)
                            + (
                                one.Layout.Header is [Field.M, Field.N] ? 0
                                : one.Layout.Header.Length > 2 ? 0.4
                                : 0.1
                            )
                            + (one.Layout.Has(Field.Capacity) ? 0.25 : 0)
                            + (options.FixedCostsMayBeAbsent && one.Layout.Has(Field.Fixed) ? 0.5 : 0)
                    )
            )
            .OrderBy(one => one.Misfit)
            .Take(64)
            .ToList();
        var ranked = fitting
            .Select(one => (one.Proposal, FitsBest: one.Misfit < 2, Rank: one.Misfit + Try(one.Proposal)))
            .Where(one => double.IsFinite(one.Rank))
            .OrderBy(one => one.Rank)
            .ToList();

        // Layouts that break the lines must not crowd out those that keep them.
        var fitsOnly = least == 0 && ranked.Take(4).All(one => one.FitsBest);
        return [.. ranked.Where(one => one.FitsBest || !fitsOnly).Select(one => one.Proposal)];

        double Try(Amendment[] proposal)
        {
            try
            {
                return lines.Count > CheapToRead || (long)lines.First[0] * lines.First[1] > CheapToRead
                    ? 0
                    : Plausibility.Oddness(
                        Read(proposal.Aggregate(options with { MaxDistance = null }, (sofar, one) => one.ApplyTo(sofar)))
                    );
            }
            catch (InputException)
            {
                return double.PositiveInfinity;
            }
        }
    }

    [GeneratedRegex(@"\A(capacity\s)?[-+.\deE\s]*\d[.\s]*([#%].*)?\z", RegexOptions.NonBacktracking)]
    private static partial Regex OnlyNumbers();

    [GeneratedRegex(@"\A[-+.\deE\s]*[,;|\[][-+.\deE\s,;|\[\]]*\z", RegexOptions.NonBacktracking)]
    private static partial Regex Punctuated();

    [GeneratedRegex(@"\d[ \t;|]+\d", RegexOptions.NonBacktracking)]
    private static partial Regex OtherSeparator();
}

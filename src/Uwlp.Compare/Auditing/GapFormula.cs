using Uwlp.Compare.Studies.Importing;
using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Auditing;

/// <summary>How a column of gaps is worked out. Papers differ in this, but a column keeps to one way in all its rows.</summary>
/// <param name="Gap">The column.</param>
/// <param name="Of">The value whose gap it is.</param>
/// <param name="From">What that is measured from; null for the true optimum.</param>
/// <param name="OverOwn">Whether the difference is divided by the value itself, and not by what it is measured from.</param>
/// <param name="Scale">100 for a percentage, 1 for a fraction, and 0 for the plain difference.</param>
/// <param name="Sign">-1 if the difference is taken the other way round.</param>
internal sealed record GapFormula(ClaimColumn Gap, ClaimColumn Of, ClaimColumn? From, bool OverOwn, int Scale, int Sign)
{
    private const int MostRivals = 8;
    private const int MostWitnesses = 300;

    /// <summary>The formula that fits the most rows, and of those the most usual; null if the table lacks the gap's value.</summary>
    public static GapFormula? For(ClaimColumn gap, List<ClaimColumn> columns, List<ClaimLine> lines)
    {
        var stated = lines.Where(line => line.Figures.ContainsKey(gap)).Take(MostWitnesses).ToList();
        int[] scales =
            stated.Exists(line => line.Text(gap).Contains('%', StringComparison.Ordinal)) ? [100]
            : !gap.SaysPercent ? [100, 1, 0]
            : stated.Exists(line => line.IsStoredNumber(gap)) ? [100, 1]
            : [100];
        var nearest = columns.OrderBy(column => column.Index > gap.Index).ThenBy(column => Math.Abs(column.Index - gap.Index)).ToList();
        var bounds = nearest.FindAll(column => column.Role == ClaimRole.LowerBound);
        List<ClaimColumn?> references = [.. nearest.Where(column => column.IsReference).DefaultIfEmpty()];
        var values = Values(gap, nearest);
        var toReference =
            from value in values.Count > 0 ? values : nearest.FindAll(column => column.IsReference && gap.Owner.Length == 0)
            from reference in references
            where reference != value
            select (Of: value, From: reference);
        var toBound =
            from bound in bounds
            from upper in values.Concat(gap.Statistic is null ? references : [])
            select upper is null ? (Of: bound, From: null) : (Of: upper, From: (ClaimColumn?)bound);
        var formulas =
            from pair in (gap.SpeaksOfBound ? toBound : toReference.Concat(toBound)).Take(MostRivals * MostRivals)
            from scale in scales
            from sign in pair.Of.Role == ClaimRole.LowerBound ? (int[])[-1, 1] : [1, -1]
            from overOwn in (bool[])[false, true]
            select new GapFormula(gap, pair.Of, pair.From, overOwn, scale, sign);

        // Any small gap is 0 as a fraction, so zeros alone do not show that fractions are meant.
        var telling = stated.FindAll(line => line.Figures[gap].Stated.Value != 0);
        return formulas.Where(formula => formula.Scale == 100 || telling.Exists(formula.Fits)).MaxBy(formula => stated.Count(formula.Fits));
    }

    /// <returns>Null if the row lacks a number that the gap is made of.</returns>
    public ClaimCheck? Judge(ClaimLine line)
    {
        if (line.Bracket is not { } bracket || !line.Figures.TryGetValue(Gap, out var gap) || !line.Figures.TryGetValue(Of, out var value))
        {
            return null;
        }

        // A row that leaves its optimum out is measured from the true one.
        var from = From is null ? null : line.Figures.GetValueOrDefault(From);
        var (ends, bases) = (Ends(value, Of), from is null ? [bracket.Bound.Value, bracket.Best.Value] : Ends(from, From));
        if ((from is null && From is { IsReference: false }) || (Scale > 0 && (OverOwn ? ends : bases)[0] < 1e-6m))
        {
            return null;
        }

        // The stated gap may be rounded or truncated, and so may the numbers that it was made of.
        var (stated, digit) = (gap.Stated.Value, Math.Max(gap.Stated.LastDigit, 1e-9m));
        var (least, most) = (stated - (stated > 0 ? digit / 2 : digit), stated + (stated < 0 ? digit / 2 : digit));
        var possible = ends.SelectMany(_ => bases, Apply).ToList();
        var fits = possible.Max() >= least && possible.Min() <= most && (stated > 0 ? possible.Min() < most : possible.Max() > least);
        if (!fits && from is not null && From is { IsReference: true } && (this with { From = null }).Judge(line) is { Holds: true } right)
        {
            // The fault is in the row's optimum, which has a verdict of its own.
            return right;
        }

        var exact = Apply(value.Stated.Value, from?.Stated.Value ?? bracket.Best.Value);
        var shown = Math.Round(exact, Math.Clamp((int)stated.Scale, 2, 9), MidpointRounding.AwayFromZero);
        var isOpen = from is null && !bracket.IsProven;
        var origin = from?.Stated.ToString() ?? $"{(isOpen ? "our best plan" : "the optimum")}, {bracket.Best},";
        var amount = shown.ToString(CultureInfo.InvariantCulture) + (Scale == 100 ? "%" : "");
        var found = $"the gap between {value.Stated} and {origin} is {amount}";
        return !fits ? new(Gap, stated, Verdict.Miscosted, $"{gap.Stated} under {Gap} is wrong: {found}.")
            : isOpen ? new(Gap, stated, Verdict.Undecided, $"{gap.Stated} under {Gap} rests on an optimum that is not proven: {found}.")
            : new(Gap, stated, null, $"{gap.Stated} under {Gap} is right: {found}.");
    }

    public override string ToString()
    {
        var (of, from) = (Of.ToString(), From?.ToString() ?? "the optimum");
        var difference = Sign > 0 ? $"{of} - {from}" : $"{from} - {of}";
        return Scale == 0 ? difference : $"{(Scale == 100 ? "100 * " : "")}({difference}) / {(OverOwn ? of : from)}";
    }

    /// <summary>The values that a gap may belong to: those of its algorithm, or else those since the gap before it.</summary>
    private static List<ClaimColumn> Values(ClaimColumn gap, List<ClaimColumn> nearest)
    {
        var values = nearest.FindAll(column =>
            column.Role == ClaimRole.Value
            && (gap.Statistic is not { } wanted || (column.Statistic ?? Content.Best) == wanted || IsSole(column))
        );
        var own = values.FindAll(column => gap.Owner.Length > 0 && column.Owner == gap.Owner);
        var rivals = nearest.FindAll(column => column.Role == ClaimRole.Gap && column != gap && column.Owner != gap.Owner);
        values.RemoveAll(column => column.Owner.Length > 0 && rivals.Exists(rival => rival.Owner == column.Owner));
        return [.. (own.Count > 0 ? own : values).Take(MostRivals)];

        // "Mean gap" beside "GA" is that column's, unless another gap is.
        bool IsSole(ClaimColumn column) =>
            column.Statistic is null && !nearest.Exists(other => other.Role == ClaimRole.Gap && other != gap && other.Owner == gap.Owner);
    }

    private static decimal[] Ends(Figure figure, ClaimColumn? column) =>
        figure.IsRounded || column is { Role: ClaimRole.LowerBound } or { Content: Content.Mean }
            ? [figure.Stated.Value - (figure.Stated.LastDigit / 2), figure.Stated.Value + figure.Stated.LastDigit]
            : [figure.Stated.Value];

    private bool Fits(ClaimLine line) => Judge(line) is { Holds: not false };

    private decimal Apply(decimal value, decimal from) => Sign * (value - from) * (Scale == 0 ? 1 : Scale / (OverOwn ? value : from));
}

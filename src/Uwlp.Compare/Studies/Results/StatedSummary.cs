namespace Uwlp.Compare.Studies.Results;

/// <summary>What a table says of an algorithm's runs on one instance, where it does not list them. Any figure may be missing.</summary>
internal sealed record StatedSummary(string Algorithm, StatedFigure? Best, StatedFigure? Mean, StatedFigure? Worst, double? Seconds)
{
    /// <summary>Why it cannot be true, as a clause. Its figures are then gone.</summary>
    public string? Refutation { get; init; }

    /// <summary>A figure below the proven bound refutes the whole. One that is the reference's, rounded, is taken for it.</summary>
    public StatedSummary JudgedBy(Reference reference)
    {
        return ((StatedFigure?[])[Best, Mean, Worst]).FirstOrDefault(figure => figure?.Below <= reference.LowerBound) is { } low
            ? new(Algorithm, null, null, null, null)
            {
                Refutation = FormattableString.Invariant($"it claims {low.Value}, and no solution costs less than {reference.LowerBound}"),
            }
            : this with
            {
                Best = Exact(Best),
                Mean = Exact(Mean),
                Worst = Exact(Worst),
            };

        StatedFigure? Exact(StatedFigure? figure) =>
            figure is null
                ? null
                : figure with
                {
                    Value = figure.StandsFor(reference.Cost) ? reference.Cost : Math.Max(figure.Value, reference.LowerBound),
                };
    }
}

namespace Uwlp.Compare.Studies.Results;

/// <summary>A cost that a table states, in a form that can be judged without the instance.</summary>
/// <param name="Value">The number as printed.</param>
/// <param name="From">The lowest exact cost that its digits can stand for.</param>
/// <param name="Below">All that they can stand for are below this.</param>
internal sealed record StatedFigure(decimal Value, decimal From, decimal Below)
{
    public static StatedFigure? Of(StatedCost? cost, Instance instance) =>
        cost?.Range(instance) is var (from, below) ? new(cost.Value, from, below) : null;

    public bool StandsFor(decimal exact) => From <= exact && exact < Below;
}

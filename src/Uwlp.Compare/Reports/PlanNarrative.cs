namespace Uwlp.Compare.Reports;

/// <summary>What the page says of a plan, in plain words, and no more than is proven.</summary>
internal sealed class PlanNarrative(AnsweredQuestion answer)
{
    private readonly (Question Question, Proof Proof, Solution Plan) of = (answer.Question, answer.Proof, answer.Solution);

    /// <summary>Distances give costs six decimals, which nobody wants to read.</summary>
    private readonly int decimals = Math.Min(answer.Solution.Instance.Decimals, answer.Solution.Cost.Value >= 100 ? 2 : 6);

    public string Headline =>
        of.Plan.Open.Length <= 5
        && Words.List(of.Plan.OpenNames, "and") is { Length: <= 70 } names
        && of.Plan.OpenNames.All(name => name.Any(char.IsLetter))
            ? $"Open {names}"
            : $"Open {Numbers.Grouped(of.Plan.Open.Length)} of {Numbers.Count(of.Plan.Instance.WarehouseCount, "warehouse")}";

    public string Status =>
        of.Proof.IsOptimal
            ? $"Proven optimal{(of.Question.Sites is { } sites ? $" with {sites}" : "")}{(of.Question.HoldsAny ? " for this what-if" : "")}"
            : "Feasible, not proven optimal";

    public string Money(decimal amount) => amount.ToString($"N{decimals}", CultureInfo.InvariantCulture);

    public IEnumerable<string> Verdict()
    {
        var (cost, bound, terms) = (of.Plan.Cost.Value, of.Proof.LowerBound.Value, of.Question.Terms());
        var serves =
            $"This plan serves {Numbers.Count(of.Plan.Instance.CustomerCount, "customer")} from {Numbers.Count(of.Plan.Open.Length, "warehouse")} at a total cost of {Money(cost)}.";
        yield return of.Proof.IsOptimal
            ? $"{serves} It is proven that no plan{terms} costs less."
            : $"{serves} It is the best that was found, and a cheaper one may exist. It is proven that no plan{terms} costs less than "
                + $"{Money(Math.Round(bound, decimals, MidpointRounding.ToZero))}, so at most {Money(Math.Round(cost - bound, decimals, MidpointRounding.ToPositiveInfinity))} "
                + $"({Figure.Gap(cost, bound)}) could be saved.";
        if (answer.Curve is { } curve)
        {
            yield return string.Join(
                ' ',
                ((string?[])[$"It is {curve.Choice}.", Step(curve, -1, "one site fewer"), Step(curve, 1, "one site more")]).OfType<string>()
            );
        }
        else if (terms != "")
        {
            yield return $"Without {(of.Question.HoldsAny ? "those conditions" : "that limit")}, a plan may cost less.";
        }

        // A longest lane is part of the instance, and to a reader it is part of the question.
        foreach (var note in of.Plan.Instance.Account.Notes.Where(note => note.Kind == NoteKind.LongLanesDropped))
        {
            yield return note.Text;
        }
    }

    /// <summary>Where the figures come from.</summary>
    public IEnumerable<string> Reading()
    {
        var instance = of.Plan.Instance;
        return
        [
            $"{instance.Name} has {Words.Size(instance)} and {Numbers.Count(instance.LaneCount, "lane")}.",
            .. instance.Notes,
            .. instance.Sites is { } stated && stated != of.Question.Sites
                ? [$"The file asks for {stated}. This page answers another question."]
                : (string[])[],
        ];
    }

    public IEnumerable<string> Evidence()
    {
        var proof = of.Proof;
        yield return proof.IsOptimal
            ? $"The exact cost is {of.Plan.Cost}, and the lower bound meets it."
            : $"The exact cost is {of.Plan.Cost}, and the lower bound is {proof.LowerBound}.";
        yield return proof.Trust switch
        {
            Trust.Checked => "The bound was worked out in exact arithmetic, and an independent checker accepted every step.",
            Trust.Exact => "The bound was worked out in exact arithmetic.",
            _ => "The bound was worked out in floating point, and holds within the solver's tolerances.",
        };
        yield return $"Uwlp's engine {proof.Engine.Word()} took {Figure.Seconds(proof.Elapsed.TotalSeconds)} s."
            + (
                proof.CrossCheck is { } second
                    ? $" A second engine, {second.Engine.Word()}, {(second.IsOptimal ? "agrees" : "did not finish")}."
                    : ""
            );
    }

    private string? Step(SiteCurve curve, int more, string words) =>
        curve.Change(curve.Cheapest.Sites, more) is var (amount, isProven)
            ? $"With {words}, the best plan{(isProven ? "" : " found")} costs {(amount == 0 ? "the same" : $"{(Math.Round(amount, decimals) == 0 ? Figure.Grouped(amount) : Money(amount))} more")}."
        : curve.IsInfeasible(curve.Cheapest.Sites + more) ? $"With {words}, there is no plan."
        : curve.Cheapest.Sites + more is var next
        && next >= 1
        && next <= of.Plan.Instance.WarehouseCount - of.Question.Closed.Distinct().Count()
            ? $"A plan with {words} is not on the curve, and may cost less."
        : null;
}

using Uwlp.Compare.Reports.Charts;

namespace Uwlp.Compare.Reports;

/// <summary>A plan for people who will not read JSON: as one offline page, or as a map alone.</summary>
public static class PlanReport
{
    /// <summary>Writes the page for what <see cref="Referee.Answer"/> gave for this question.</summary>
    /// <exception cref="ArgumentException">The proof's plan is of another instance, or does not keep to the question.</exception>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Question question, Proof proof, string path) => Write(new AnsweredQuestion(question, proof).Checked(), path);

    /// <summary>Writes the page for what <see cref="Referee.Curve"/> gave for this question. It shows the cheapest point's plan.</summary>
    /// <exception cref="ArgumentException">That plan is of another instance, or does not keep to the question.</exception>
    /// <exception cref="TimeoutException">The curve was stopped before any point had a plan.</exception>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Question question, IReadOnlyList<CurvePoint> curve, string path) =>
        Write(AnsweredQuestion.Of(question, curve).Checked(), path);

    /// <summary>Writes the map as SVG, under a title that says what was asked and what is proven.</summary>
    /// <exception cref="ArgumentException">The proof's plan is of another instance, or does not keep to the question.</exception>
    /// <exception cref="InputException">The instance has no coordinates, or the file cannot be written.</exception>
    public static void WriteMap(Question question, Proof proof, string path) =>
        WriteMap(new AnsweredQuestion(question, proof).Checked(), path);

    internal static void Write(AnsweredQuestion answer, string path) => WholeFile.WriteText(path, Detail.Fit(new PlanPage(answer).Render));

    internal static void WriteMap(AnsweredQuestion answer, string path)
    {
        var (plan, choice) = (answer.Solution, answer.Curve is { } curve ? $" ({curve.Choice})" : "");
        RequireMap(plan.Instance, path);
        WholeFile.WriteText(
            path,
            new SolutionMap(plan).ToFile(
                $"{Svg.Shorten(plan.Instance.Name, 30)}: {Words.Status(answer.Proof.IsOptimal)}{answer.Question.Terms()}{choice}, cost {plan.Cost}"
            )
        );
    }

    internal static void RequireMap(Instance instance, string place)
    {
        if (!SolutionMap.CanDraw(instance))
        {
            throw new InputException(
                place,
                $"{instance.Name} has no coordinates",
                "Add latitude and longitude, or x and y, to both warehouses and customers."
            );
        }
    }
}

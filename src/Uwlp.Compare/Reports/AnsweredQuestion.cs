namespace Uwlp.Compare.Reports;

/// <summary>A plan, with the question that it answers, and the curve if it was chosen from one.</summary>
internal sealed record AnsweredQuestion(Question Question, Proof Proof, SiteCurve? Curve = null)
{
    public Solution Solution => Proof.Solution;

    public CapacityVerdict? Capacities { get; } = CapacityVerdict.Of(Question, Proof.Solution, Proof.LowerBound);

    /// <summary>Whether all that was asked for is proven.</summary>
    public bool IsSettled => Curve?.Points.All(point => point.IsInfeasible || Settles(point.Proof)) ?? Settles(Proof);

    /// <summary>A curve's plan is that of its cheapest point.</summary>
    public static AnsweredQuestion Of(Question question, IEnumerable<CurvePoint> points)
    {
        var curve = new SiteCurve(points);
        return new(question with { Sites = SiteLimit.Exactly(curve.Cheapest.Sites) }, curve.Cheapest.Proof, curve);
    }

    /// <summary>For a pair that a caller of the library put together.</summary>
    public AnsweredQuestion Checked() =>
        (Solution.Instance == Question.Instance ? Question.Breach(Solution.Open) : "it is of another instance") is { } breach
            ? throw new ArgumentException($"The plan does not answer this question: {breach}.")
            : this;

    private static bool Settles(Proof? proof) => proof is { IsWithinGap: true, CrossCheck: not { IsOptimal: false } };
}

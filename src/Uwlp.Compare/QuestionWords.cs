namespace Uwlp.Compare;

/// <summary>How a result says which question it answers, so that it is never taken for the instance's unlimited optimum.</summary>
internal static class QuestionWords
{
    /// <summary>"Utrecht held open; Breda held closed", or null.</summary>
    public static string? WhatIf(this Question question) =>
        question.HoldsAny
            ? string.Join(
                "; ",
                ((string?[])[Held(question, question.Open, "open"), Held(question, question.Closed, "closed")]).OfType<string>()
            )
            : null;

    /// <summary>What follows "plan" or "optimal": " with exactly 3 sites and Utrecht held open", or nothing.</summary>
    public static string Terms(this Question question) =>
        ((string?[])[question.Sites?.ToString(), Held(question, question.Open, "open"), Held(question, question.Closed, "closed")])
            .OfType<string>()
            .ToList()
            is { Count: > 0 } terms
            ? $" with {Words.List(terms, "and")}"
            : "";

    public static IEnumerable<string> Names(this Question question, ImmutableArray<int> warehouses) =>
        warehouses.Select(j => question.Instance.Warehouses[j].Name);

    private static string? Held(Question question, ImmutableArray<int> warehouses, string how) =>
        warehouses.IsEmpty ? null : $"{Words.List(Names(question, warehouses), "and")} held {how}";
}

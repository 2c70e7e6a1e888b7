namespace Uwlp.Vns.Algorithms;

/// <summary>
/// Variable neighbourhood descent (section III.A): move to the best single flip while it improves. A second try from the same
/// solution cannot differ, so the first failure ends it. Given a budget, it starts again from a new random set.
/// </summary>
public sealed class Descent : IHeuristic
{
    /// <inheritdoc />
    public string Name => "vnd";

    /// <inheritdoc />
    public void Run(Search search)
    {
        Descend(search);
        while (search.IsBudgeted && search.HasBudget)
        {
            search.Restart();
            Descend(search);
        }
    }

    internal static void Descend(Search search)
    {
        while (search.HasBudget && search.ApplyBestFlip()) { }
    }
}

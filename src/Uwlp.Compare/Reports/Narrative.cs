namespace Uwlp.Compare.Reports;

/// <summary>What a study says in words.</summary>
internal static class Narrative
{
    private const int MostListed = 20;

    public static IEnumerable<string> Verdict(StudySummary summary)
    {
        var (count, proven) = (summary.Instances.Count, summary.Instances.Count(instance => instance.Yardstick.IsProven));
        var placed = summary.Standings.Where(standing => standing.MeanError is not null).OrderBy(standing => standing.MeanError).ToList();
        if (placed is [var best, ..])
        {
            var leaders = placed.FindAll(standing => standing.MeanError == best.MeanError);
            var error = $"{new StudyTables(summary).MeanError(best)} percent";
            yield return leaders.Count > 1
                ? $"{Words.List(leaders.Select(standing => standing.Name), "and")} tie for the lowest mean error, {error}."
                : $"{best.Name} has {(placed.Count > 1 ? "the lowest mean error," : "a mean error of")} {error}"
                    + (
                        new StudyTables(summary).KnowsSolved(best)
                            ? $", and reached the optimum on {best.Solved} of {Numbers.Count(count, "instance")}."
                            : "."
                    );
        }

        yield return count == 0 ? "No instance has a result yet."
        : proven == count ? (count == 1 ? "The optimum is proven." : $"All {count} optima are proven.")
        : $"{count - proven} of {Numbers.Count(count, "instance")} {(count - proven == 1 ? "has" : "have")} no proven optimum. Figures marked * rest on the best known solution.";
        yield return summary.Significance.Conclusion + (summary.IsProven ? "" : "*");
        if (NotCostedAgain(summary) is { } caveat)
        {
            yield return caveat;
        }
    }

    /// <summary>Whatever a reader must know before trusting the figures.</summary>
    public static IEnumerable<string> Warnings(StudySummary summary, bool withUnreadable = true) =>
        [
            .. Listed(summary.Study.Unreadable.Where(_ => withUnreadable).Select(message => $"Not used: {message}")),
            .. Listed(summary.Study.Missing.Select(what => $"Still missing for {what}.")),
            .. RunWarnings(summary),
            .. Listed(
                summary.Study.Instances.SelectMany(
                    instance => instance.Summaries.Where(stated => stated.Refutation is not null),
                    (instance, stated) =>
                        $"{stated.Algorithm}: its summary on {instance.Name} is refuted, and left out: {stated.Refutation}."
                )
            ),
            .. Listed(WrongOptima(summary)),
        ];

    /// <summary>Says so if figures rest on stored costs that this call could not work out again; otherwise null.</summary>
    public static string? NotCostedAgain(StudySummary summary) =>
        summary.Study is { NotCostedAgain: { Count: > 0 } names } study
            ? $"The stored results{(names.Count < study.Instances.Count ? $" on {Words.Some(names)}" : "")} were not costed again or "
                + $"checked here, since that takes the instances. To check them: {CheckCommand(study)}"
            : null;

    public static string CheckCommand(Study study) => $"uwlp verify INSTANCE... --study {TypedCommand.Of([study.Place])}";

    private static IEnumerable<string> RunWarnings(StudySummary summary)
    {
        foreach (var name in summary.Study.Algorithms)
        {
            var runs = summary.RunsOf(name).ToList();
            if (runs.FindAll(entry => entry.Run.IsRefuted) is [var low, ..] refuted)
            {
                yield return $"{name}: {refuted.Count} of {Numbers.Count(runs.Count, "run")} {(refuted.Count == 1 ? "is" : "are")} refuted, and left out of its figures. On {low.Instance.Name}, run {low.Run.Number}: it claims {low.Run.Misstated}, and no solution costs less than {low.Instance.Reference.LowerBound}.";
            }

            if (runs.FindAll(entry => entry.Run is { Cost: null, IsRefuted: false }) is [var failed, ..] failures)
            {
                yield return $"{name}: {failures.Count} of {Numbers.Count(runs.Count, "run")} failed, and are left out of its figures. On {failed.Instance.Name}, run {failed.Run.Number}: {failed.Run.Failure}.";
            }

            if (runs.FindAll(entry => entry.Run is { Misstated: not null, Cost: not null }) is [var wrong, ..] misstated)
            {
                yield return $"{name}: {Numbers.Count(misstated.Count, "run")} stated a wrong cost, and the true costs are used. On {wrong.Instance.Name} it stated {wrong.Run.Misstated} for a solution that costs {wrong.Run.Cost}.";
            }

            if (runs.FindAll(entry => entry.Run.Rivals is not null) is [var torn, ..] several)
            {
                yield return $"{name}: {Numbers.Count(several.Count, "run")} gave several answers. On {torn.Instance.Name}, run {torn.Run.Number}: {torn.Run.Rivals}.";
            }
        }
    }

    public static IEnumerable<string> Provenance(StudySummary summary) =>
        [
            $"Settings: {summary.Study.Settings}.",
            .. Listed(summary.Study.Plans.Select(plan => $"Made by uwlp {plan.Tool} on {plan.Machine}.").Distinct()),
        ];

    public static IEnumerable<string> Commands(StudySummary summary) =>
        summary.Study.Plans.Select(plan => plan.Command).OfType<string>().Distinct();

    private static IEnumerable<string> WrongOptima(StudySummary summary) =>
        summary
            .Study.Instances.Zip(summary.Instances)
            .SelectMany(pair =>
                pair.First.StatedOptima.Where(stated =>
                        stated.Cost.Below <= pair.Second.Yardstick.LowerBound || stated.Cost.From > pair.Second.Yardstick.Best
                    )
                    .Select(stated =>
                        $"{pair.First.Name}: the results give {Numbers.Text(stated.Cost.Value)} under {InputException.Quote(stated.Header)}, but "
                        + (
                            pair.Second.Yardstick switch
                            {
                                { IsProven: true } proven => $"the optimum is {Numbers.Text(proven.Best)}.",
                                var open when stated.Cost.Value > open.Best => $"a solution costs {Numbers.Text(open.Best)}.",
                                var open => $"no solution costs less than {Numbers.Text(open.LowerBound)}.",
                            }
                        )
                    )
            );

    private static IEnumerable<string> Listed(IEnumerable<string> lines) =>
        lines.ToList() is { Count: > MostListed } many
            ? [.. many.Take(MostListed), $"And {many.Count - MostListed} more like these."]
            : lines;
}

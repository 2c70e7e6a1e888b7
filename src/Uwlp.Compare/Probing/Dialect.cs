namespace Uwlp.Compare.Probing;

/// <summary>How to read a program's own wording, and what to tell its author.</summary>
internal sealed record Dialect(OutputPatterns Patterns, OutputNotes Notes)
{
    /// <summary>Runs a program on the probes.</summary>
    /// <returns>Null if it prints the standard lines there, or nothing at all.</returns>
    public static Dialect? Of(Launcher launcher, OutputPatterns given, SearchLimits limits, CancellationToken cancellation)
    {
        // A program that is told its run time may use it all.
        var brief =
            launcher.TakesRunTime && limits.RunTime > TimeSpan.FromSeconds(1) ? limits with { RunTime = TimeSpan.FromSeconds(1) } : limits;
        var (probes, standard, stopped) = (new List<Probe>(), new AnswerReader(given), 0);
        foreach (
            var instance in Probe.Instances().Select(launcher.Fit).TakeWhile(_ => stopped < 2 && !cancellation.IsCancellationRequested)
        )
        {
            using var handover = launcher.Prepare(instance);
            var printout = handover.Run(1, brief, cancellation);
            stopped += printout.WasStopped ? 1 : 0;
            probes.AddRange(
                printout.Failure is null
                    ? [new Probe(instance, Guesses.Shortened(OutputMatcher.Tidy(printout.Text), instance), printout.InstancePath)]
                    : []
            );
        }

        return 2 * probes.Count(probe => HasSolution(standard.Read(probe.Output, probe.Instance, 0))) >= probes.Count
            ? null
            : Of(probes, given);
    }

    public static Dialect Of(List<Probe> probes, OutputPatterns given)
    {
        var decipherer = new Decipherer(probes, given);
        var (solution, cost, better) = decipherer.Choose();
        var fits = solution is not null || cost is not null;
        solution ??= fits ? null : decipherer.Nearest();
        var list = better is var (other, _) ? $"{other.Pattern}|{solution?.Pattern}" : solution?.Pattern;
        var patterns = given with
        {
            Open = solution?.Form == Form.Open ? list : null,
            Vector = solution?.Form == Form.Vector ? list : null,
            Assignment = solution?.Form == Form.Assignment ? list : null,
            Cost = better is var (_, its) && its.Pattern != cost?.Pattern ? $"{its.Pattern}|{cost?.Pattern}" : cost?.Pattern ?? given.Cost,
            IndexBase = solution?.IndexBase ?? 1,
            IsCostOnly = fits && solution is null,
        };
        string[] options =
        [
            .. list is null ? [] : (string[])[$"--{solution?.Form.ToString().ToLowerInvariant()}-pattern", list],
            .. solution is { IndexBase: 0 } && given.StatedBase is null ? ["--index-base", "0"] : (string[])[],
            .. given.Cost is null && patterns.Cost is { } pattern ? ["--cost-pattern", pattern] : (string[])[],
        ];
        return new(fits ? patterns : given, new(Summary(solution, cost, fits), options, fits, probes[0].Output));
    }

    public static bool HasSolution(Answer answer) => answer.Claim.Open is { Count: > 0 };

    private static string Summary(SolutionPlace? solution, CostPlace? cost, bool fits)
    {
        var form = solution?.Form switch
        {
            Form.Vector => "0 or 1 for each warehouse",
            Form.Open => $"the open warehouses, counted from {solution.IndexBase}",
            _ => $"each customer's warehouse, counted from {solution?.IndexBase}",
        };
        return !fits ? "Neither a solution nor a cost could be found in its output."
            : solution is null
                ? $"Its output holds a cost, such as {cost?.Values.FirstOrDefault(value => value is not null)}, and no solution that could be found."
            : $"Its output holds {form}, and {(cost is null ? "no cost that could be found" : $"a cost{(cost.Values.FirstOrDefault(value => value is not null) is { } example ? $", such as {example}" : "")}")}.";
    }
}

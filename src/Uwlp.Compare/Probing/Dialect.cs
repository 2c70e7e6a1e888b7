namespace Uwlp.Compare.Probing;

/// <summary>How to read a program's own wording, and what to tell its author.</summary>
internal sealed record Dialect(OutputPatterns Patterns, OutputNotes Notes)
{
    private const string EchoRefusal = "what was read as its answer only repeats the .opt file that it was given";

    /// <summary>Why nothing that it prints may be taken for an answer, as a clause; null if something may.</summary>
    public string? Refusal { get; private init; }

    /// <summary>Runs a program on the probes. If it needs a <c>.opt</c> file, that holds a <see cref="Decoy"/>.</summary>
    /// <returns>Null if the standard lines or the given patterns find its answer, if it prints nothing, or on cancellation.</returns>
    public static Dialect? Of(Launcher launcher, OutputPatterns given, SearchLimits limits, CancellationToken cancellation)
    {
        // A program that is told its run time may use it all.
        var brief =
            launcher.TakesRunTime && limits.RunTime > TimeSpan.FromSeconds(1) ? limits with { RunTime = TimeSpan.FromSeconds(1) } : limits;
        var (probes, stopped) = (new List<Probe>(), 0);
        foreach (
            var instance in Probe.Instances().Select(launcher.Fit).TakeWhile(_ => stopped < 2 && !cancellation.IsCancellationRequested)
        )
        {
            var decoy = new Decoy(instance);
            using var handover = launcher.Prepare(instance);
            handover.PassOffAsOptimum(decoy.Text);
            var printout = handover.Run(1, brief, cancellation);
            stopped += printout.WasStopped ? 1 : 0;
            if (printout.Failure is null)
            {
                var output = Guesses.Shortened(OutputMatcher.Tidy(printout.Text), instance);
                probes.Add(new(instance, output, printout.InstancePath) { Decoy = launcher.WantsOptimum ? decoy : null });
            }
        }

        try
        {
            return Unless(given, probes, cancellation);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>The reading that explains the outputs best.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Dialect Of(List<Probe> probes, OutputPatterns given, CancellationToken cancellation = default)
    {
        var decipherer = new Decipherer(probes, new(probes, given, cancellation));
        var reading = decipherer.Choose();
        var (solution, cost) = reading;
        var better = decipherer.BetterThan(reading);
        var fits = solution is not null || cost is not null;
        solution ??= fits ? null : decipherer.Nearest();
        var list = better?.Solution is { } other ? $"{other.Pattern}|{solution?.Pattern}" : solution?.Pattern;

        // With no pattern, a line that starts with "cost:" would be read, so one that is an echo needs a pattern that finds nothing.
        var unfound = cost is null && Echoes(given, probes, AnswerChoice.Last) ? "(?!)" : given.Cost;
        var patterns = given with
        {
            Open = solution?.Form == Form.Open ? list : null,
            Vector = solution?.Form == Form.Vector ? list : null,
            Assignment = solution?.Form == Form.Assignment ? list : null,
            Cost = better?.Cost is { } its && its != cost ? $"{its.Pattern}|{cost?.Pattern}" : cost?.Pattern ?? unfound,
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

    /// <summary>The best reading, unless the given one finds an answer that is the program's own.</summary>
    private static Dialect? Unless(OutputPatterns given, List<Probe> probes, CancellationToken cancellation)
    {
        var reader = new AnswerReader(given);
        var answered = probes.Count(probe => HasSolution(reader.Read(probe.Output, probe.Instance, 0)));

        // An echo before the answer would be taken whenever the answer is missing. Who gives a pattern has chosen which one counts.
        var echoes = Echoes(given, probes, given.Answer) || (!given.FindsSolution && Echoes(given, probes, AnswerChoice.First));
        if (!echoes && (given.FindsSolution || 2 * answered >= probes.Count))
        {
            return null;
        }

        var found = Of(probes, echoes ? given with { Open = null, Vector = null, Assignment = null, Cost = null } : given, cancellation);
        var isObeyed = !echoes || (found.Notes.Fits && !given.FindsSolution && given.Cost is null);
        return isObeyed
            ? found
            : new(given, found.Notes with { Summary = $"On the probes, {EchoRefusal}.", Fits = false }) { Refusal = EchoRefusal };
    }

    /// <summary>Whether the patterns take the decoy's solution or its cost for the answer.</summary>
    private static bool Echoes(OutputPatterns patterns, List<Probe> probes, AnswerChoice? choice)
    {
        var whole = new AnswerReader(patterns with { Answer = choice });
        var costAlone = new AnswerReader(patterns with { Answer = choice, IsCostOnly = true });
        return Probe.MostHold(
            probes,
            k =>
                probes[k] is { Decoy: { } decoy } probe
                && (
                    whole.Read(probe.Output, probe.Instance, 0).Claim is var claim && decoy.Is(claim)
                    || decoy.Is(new() { Open = claim.Open?.Select(warehouse => warehouse + 1).ToList() })
                    || decoy.Costs(costAlone.Read(probe.Output, probe.Instance, 0).Claim.Cost)
                )
        );
    }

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

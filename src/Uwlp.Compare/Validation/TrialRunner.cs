using Uwlp.Compare.Contestants;

namespace Uwlp.Compare.Validation;

/// <summary>Runs one contestant on instances, within the time allowed.</summary>
internal sealed class TrialRunner(IContestant contestant, ValidationOptions options, CancellationToken cancellation)
{
    /// <summary>Enough to show the fault; each more would cost the whole run time.</summary>
    private const int MostStopped = 2;

    /// <summary>Chance shows on the larger instances, so only every other one of those is run twice.</summary>
    private const int LeastPairsToRepeat = 30;

    /// <summary>For a program the run time is a limit. A heuristic would take it for a budget, and use it all.</summary>
    public SearchLimits Limits { get; } =
        new() { MaxEvaluations = options.MaxEvaluations, RunTime = contestant is ProgramContestant ? options.RunTime : null };

    public List<Trial> TryAll(List<Instance> battery, List<Instance> given, IProgress<string>? progress)
    {
        List<Instance> all = [.. battery, .. given];
        var (trials, stopped) = (new Trial?[all.Count], 0);

        // If it crashes alike on unlike instances, the rest of the battery would show nothing more.
        List<Trial> crashes = [];
        foreach (var index in contestant is ProgramContestant ? Battery.Opening(battery) : [])
        {
            TryAt(index);
            if (trials[index] is not { Crashed: true } crash || crashes.Exists(other => Why(other) != Why(crash)))
            {
                crashes.Clear();
                break;
            }

            crashes.Add(crash);
        }

        var from = crashes.Count > 0 ? battery.Count : 0;
        Workers.Run(all.Count - from, options.Proving.Threads, index => TryAt(from + index), cancellation);
        return [.. trials.OfType<Trial>()];

        static string? Why(Trial trial) => trial.Unanswered?.Failure;

        void TryAt(int index)
        {
            if (trials[index] is not null || Volatile.Read(ref stopped) >= MostStopped)
            {
                return;
            }

            var (instance, isGiven) = (all[index], index >= battery.Count);
            progress?.Report($"Trying instance {index + 1} of {all.Count}");
            var repeats = isGiven || (index % 2 == 0 && instance.PairCount >= LeastPairsToRepeat);
            var trial = Try(instance, RunSeed.Of(options.Seed, instance.ContentHash, "validate", 1), repeats ? 2 : 1, isGiven);
            Interlocked.Add(ref stopped, trial.FaultIn(Check.Ends) is null ? 0 : 1);
            _ = trial.Proof;
            trials[index] = cancellation.IsCancellationRequested ? null : trial;
        }
    }

    public Trial Try(Instance instance, long seed, int times, bool isGiven = false)
    {
        // A layout that the user asked for may hold less than our own instances have.
        instance = !isGiven && contestant is ProgramContestant program ? program.Launcher.Fit(instance) : instance;
        using var attempts = contestant.Prepare(instance);
        List<Answer> answers = [Run(attempts, seed)];
        while (contestant.TakesSeed && answers.Count < times && answers[^1].Failure is null)
        {
            answers.Add(Run(attempts, seed));
        }

        var proving = isGiven
            ? options.Proving
            : new ProofOptions
            {
                Engine = Engine.Bnb,
                Threads = 1,
                TimeLimit = options.Proving.TimeLimit,
            };
        return new(instance, seed, answers, new(() => Prover.Prove(instance, proving, null, cancellation)))
        {
            IsGiven = isGiven,
            Tolerance = options.Tolerance,
        };
    }

    private Answer Run(IAttempts attempts, long seed)
    {
        if (contestant is ProgramContestant)
        {
            return attempts.Run(seed, Limits, cancellation);
        }

        // A thread cannot be ended from outside. One that ignores its budget is left behind, and does not keep the process alive.
        using var overdue = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = overdue.Token;
        var run = Task.Factory.StartNew(
            () => attempts.Run(seed, Limits, token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (Task.WaitAny([run], (int)Math.Min(int.MaxValue, options.RunTime.TotalMilliseconds)) == 0)
        {
            return run.GetAwaiter().GetResult();
        }

        overdue.Cancel();
        return Answer.Failed(Answer.Overdue(options.RunTime), options.RunTime.TotalSeconds) with { WasStopped = true };
    }
}

using Uwlp.Compare.Probing;

namespace Uwlp.Compare.Contestants;

/// <summary>A program of someone else's. Whatever it does wrong costs one run.</summary>
internal sealed class ProgramContestant(ExternalProgram program) : IContestant
{
    private readonly AnswerReader reader = new(program.Output);
    private readonly Lock gate = new();
    private AnswerReader? learned;
    private string? refusal;
    private bool hasProbed;

    public Launcher Launcher { get; } = new(program);

    public string Name => program.Name;

    public string Definition =>
        field ??= string.Join(
            ", ",
            Launcher
                .Definition.Concat([
                    program.Output.Open is { } open ? $"open {open}" : null,
                    program.Output.Vector is { } vector ? $"vector {vector}" : null,
                    program.Output.Assignment is { } assignment ? $"assignment {assignment}" : null,
                    program.Output.IndexBase == 0 ? "counting from 0" : null,
                    program.Output.Answer is { } choice and not AnswerChoice.Last
                        ? $"its {choice.ToString().ToLowerInvariant()} answer"
                        : null,
                ])
                .OfType<string>()
        );

    public bool TakesSeed => Launcher.TakesSeed;

    /// <summary>How its output was worked out; null if it needed no working out. Known after the first run.</summary>
    public OutputNotes? Notes { get; private set; }

    public IAttempts Prepare(Instance instance) => new ProgramAttempts(this, instance, Launcher.Prepare(instance));

    /// <summary>The first output without the standard lines sets off the probes, as does a <c>.opt</c> file to echo.</summary>
    private Answer Read(Printout printout, Instance instance, SearchLimits limits, CancellationToken cancellation)
    {
        var answer = reader.Read(printout.Text, instance, printout.Seconds);
        var isFound = program.Output.FindsSolution || (!Volatile.Read(ref hasProbed) && Dialect.HasSolution(answer));
        if (isFound && !Launcher.WantsOptimum)
        {
            return answer;
        }

        lock (gate)
        {
            if (
                !hasProbed
                && Dialect.Of(Launcher, program.Output, limits, cancellation) is { } dialect
                && !cancellation.IsCancellationRequested
            )
            {
                (learned, Notes) = (dialect.Notes.Fits ? new(dialect.Patterns) : null, dialect.Notes);
                refusal = dialect.Refusal;
                program.Output.Tell?.Invoke(dialect.Notes);
            }

            hasProbed = true;
        }

        return refusal is not null
            ? Answer.Failed(refusal, printout.Seconds)
            : learned?.Read(printout.Text, instance, printout.Seconds) ?? answer;
    }

    private sealed class ProgramAttempts(ProgramContestant owner, Instance instance, Launcher.Handover handover) : IAttempts
    {
        public Answer Run(long seed, SearchLimits limits, CancellationToken cancellation)
        {
            var printout = handover.Run(seed, limits, cancellation);
            var answer = printout.Failure is { } why
                ? Answer.Failed(why, printout.Seconds) with
                {
                    WasStopped = printout.WasStopped,
                }
                : owner.Read(printout, instance, limits, cancellation);
            return answer with { Printout = printout };
        }

        public void Dispose() => handover.Dispose();
    }
}

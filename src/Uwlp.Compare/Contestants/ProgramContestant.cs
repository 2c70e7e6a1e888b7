using Uwlp.Compare.Programs;
using Uwlp.Model;
using Uwlp.Model.Formats;
using Uwlp.Vns;

namespace Uwlp.Compare.Contestants;

/// <summary>A program of someone else's. Whatever it does wrong costs one run.</summary>
internal sealed class ProgramContestant(ExternalProgram program) : IContestant
{
    private readonly AnswerReader reader = new(program.Output);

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
                ])
                .OfType<string>()
        );

    public bool TakesSeed => Launcher.TakesSeed;

    /// <summary>How its output was worked out; null if it needed no working out. Known after the first run.</summary>
    public OutputNotes? Notes { get; }

    public InstanceFormat Format => Launcher.Format;

    public IAttempts Prepare(Instance instance) => new Attempts(this, instance, Launcher.Prepare(instance));

    public void CheckSize(Instance instance) => Launcher.CheckSize(instance);

    public string CommandFor(string path, long seed, SearchLimits limits) => Launcher.CommandFor(path, seed, limits);

    private sealed class Attempts(ProgramContestant owner, Instance instance, Launcher.Handover handover) : IAttempts
    {
        public Answer Run(long seed, SearchLimits limits, CancellationToken cancellation)
        {
            var printout = handover.Run(seed, limits, cancellation);
            var answer = printout.Failure is { } why
                ? Answer.Failed(why, printout.Seconds) with
                {
                    WasStopped = printout.WasStopped,
                }
                : owner.reader.Read(printout.Text, instance, printout.Seconds);
            return answer with { Printout = printout };
        }

        public void Dispose() => handover.Dispose();
    }
}

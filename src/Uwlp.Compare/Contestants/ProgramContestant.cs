using Uwlp.Compare.Programs;
using Uwlp.Model;
using Uwlp.Model.Files;
using Uwlp.Model.Formats;
using Uwlp.Vns;

namespace Uwlp.Compare.Contestants;

/// <summary>A program of someone else's. Whatever it does wrong costs one run.</summary>
internal sealed class ProgramContestant(ExternalProgram program) : IContestant
{
    /// <summary>With no run time set, a program that hangs must still not hold up a study for ever.</summary>
    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(10);

    private readonly CommandTemplate command = new(program.Command);
    private readonly AnswerReader reader = new(program.Output);

    public string Name => program.Name;

    public string Definition =>
        field ??= string.Join(
            ", ",
            (
                (string?[])
                    [
                        program.Command,
                        command.CodeHash() is { } hash ? $"code {hash}" : null,
                        program.InstanceFormat == InstanceFormat.OrLibrary ? null : $"on {program.InstanceFormat.Word()} files",
                        program.Output.Open is { } open ? $"open {open}" : null,
                        program.Output.Vector is { } vector ? $"vector {vector}" : null,
                        program.Output.Assignment is { } assignment ? $"assignment {assignment}" : null,
                        program.Output.IndexBase == 0 ? "counting from 0" : null,
                    ]
            ).OfType<string>()
        );

    public bool TakesSeed => command.Takes("seed");

    public InstanceFormat Format => program.InstanceFormat;

    public IAttempts Prepare(Instance instance) => new Attempts(this, instance);

    /// <summary>Refuses an instance that is too large to write in the program's format.</summary>
    public void CheckSize(Instance instance) => WrittenSize.Check(instance, Format);

    /// <summary>The line to type into a shell to make one run.</summary>
    public string CommandFor(string path, long seed, SearchLimits limits) =>
        TypedCommand.Of(command.Fill(path, seed, limits)) + (command.Takes("instance") ? "" : $" < {TypedCommand.Quote(path)}");

    private Answer Run(Instance instance, string path, long seed, SearchLimits limits, CancellationToken cancellation)
    {
        // A program that is told the run time may use all of it, and needs more to start and to print.
        var limit = limits.RunTime ?? LongestRun;
        limit += command.Takes("run-time") ? TimeSpan.FromSeconds(Math.Max(2, limit.TotalSeconds / 2)) : TimeSpan.Zero;
        var exit = ChildProcess.Run(command.Fill(path, seed, limits), command.Takes("instance") ? null : path, limit, cancellation);
        if (exit.Flooded || exit.Code is null)
        {
            var why = exit.Flooded ? $"it printed more than {ChildProcess.MostMegabytes} MB" : Answer.Overdue(limit);
            return Answer.Failed(why, exit.Seconds) with { WasStopped = true };
        }

        var complaint = exit
            .Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .LastOrDefault(line => !line.StartsWith("at ", StringComparison.Ordinal))
            ?.Replace(path, "{instance}", StringComparison.Ordinal);
        return exit.Code == 0
            ? reader.Read(exit.Output, instance, exit.Seconds)
            : Answer.Failed(
                $"it crashed with exit code {exit.Code}{(complaint is null ? "" : $": {InputException.Quote(complaint, 200)}")}",
                exit.Seconds
            );
    }

    /// <summary>Holds the instance's file, which is written once for all its runs.</summary>
    private sealed class Attempts : IAttempts
    {
        private readonly ProgramContestant owner;
        private readonly Instance instance;
        private readonly DirectoryInfo folder;
        private readonly string path;

        public Attempts(ProgramContestant owner, Instance instance)
        {
            owner.CheckSize(instance);
            folder = Directory.CreateTempSubdirectory("uwlp-");
            (this.owner, this.instance, path) = (owner, instance, Path.Combine(folder.FullName, "instance" + owner.Format.Extension()));
            WholeFile.WriteText(path, writer => InstanceFile.Write(instance, owner.Format, writer), durable: false);
        }

        public Answer Run(long seed, SearchLimits limits, CancellationToken cancellation) =>
            owner.Run(instance, path, seed, limits, cancellation);

        public void Dispose()
        {
            try
            {
                folder.Delete(recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The program removed the folder, or left something there that we may not remove.
            }
        }
    }
}

using Uwlp.Model;
using Uwlp.Model.Files;
using Uwlp.Model.Formats;
using Uwlp.Vns;

namespace Uwlp.Compare.Programs;

/// <summary>Gives a program its instance in the way that it expects, runs it, and collects what it leaves.</summary>
internal sealed class Launcher(ExternalProgram program)
{
    /// <summary>With no run time set, a program that hangs must still not hold up a study for ever.</summary>
    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(10);

    private readonly CommandTemplate command = new(program.Command);

    /// <summary>What must stay the same for runs under one name to belong in one study.</summary>
    public IEnumerable<string?> Definition =>
        [
            program.Command,
            command.CodeHash() is { } hash ? $"code {hash}" : null,
            program.InstanceFormat == InstanceFormat.OrLibrary ? null : $"on {program.InstanceFormat.Word()} files",
        ];

    public bool TakesSeed => command.Takes("seed");

    public InstanceFormat Format => program.InstanceFormat;

    public Handover Prepare(Instance instance) => new(this, instance);

    /// <summary>Refuses an instance that is too large to write in the program's format.</summary>
    public void CheckSize(Instance instance) => WrittenSize.Check(instance, Format);

    /// <summary>The line to type into a shell to make one run.</summary>
    public string CommandFor(string path, long seed, SearchLimits limits) =>
        TypedCommand.Of(command.Fill(path, seed, limits)) + (command.Takes("instance") ? "" : $" < {TypedCommand.Quote(path)}");

    private Printout Run(string path, long seed, SearchLimits limits, CancellationToken cancellation)
    {
        // A program that is told the run time may use all of it, and needs more to start and to print.
        var limit = limits.RunTime ?? LongestRun;
        limit += command.Takes("run-time") ? TimeSpan.FromSeconds(Math.Max(2, limit.TotalSeconds / 2)) : TimeSpan.Zero;
        var exit = ChildProcess.Run(command.Fill(path, seed, limits), command.Takes("instance") ? null : path, limit, cancellation);
        if (exit.Flooded || exit.Code is null)
        {
            var why = exit.Flooded ? $"it printed more than {ChildProcess.MostMegabytes} MB" : Answer.Overdue(limit);
            return new(exit.Output, exit.Error, exit.Seconds) { Failure = why, WasStopped = true };
        }

        var complaint = exit
            .Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .LastOrDefault(line => !line.StartsWith("at ", StringComparison.Ordinal))
            ?.Replace(path, "{instance}", StringComparison.Ordinal);
        return new(exit.Output, exit.Error, exit.Seconds)
        {
            Failure =
                exit.Code == 0
                    ? null
                    : $"it crashed with exit code {exit.Code}{(complaint is null ? "" : $": {InputException.Quote(complaint, 200)}")}",
            InstancePath = path,
        };
    }

    /// <summary>Holds the instance's file, which is written once for all its runs.</summary>
    internal sealed class Handover : IDisposable
    {
        private readonly Launcher owner;
        private readonly DirectoryInfo folder;
        private readonly string path;

        public Handover(Launcher owner, Instance instance)
        {
            owner.CheckSize(instance);
            folder = Directory.CreateTempSubdirectory("uwlp-");
            (this.owner, path) = (owner, Path.Combine(folder.FullName, "instance" + owner.Format.Extension()));
            WholeFile.WriteText(path, writer => InstanceFile.Write(instance, owner.Format, writer), durable: false);
        }

        public Printout Run(long seed, SearchLimits limits, CancellationToken cancellation) => owner.Run(path, seed, limits, cancellation);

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

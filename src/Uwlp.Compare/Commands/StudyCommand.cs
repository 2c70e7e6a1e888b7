using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;

namespace Uwlp.Compare.Commands;

/// <summary>A command that runs a study.</summary>
internal abstract class StudyCommand(string name, string description, params string[] examples) : Subcommand(name, description, examples)
{
    protected Setting<long?> Runs { get; } =
        Define.Whole("--runs", "N", "Runs of each algorithm on each instance. Default: 20.", 1, 1_000_000);

    protected Setting<string?> Out { get; } =
        Define.Text("--out", "DIR", "Store the study here as it goes, with its reports. Running again does only what is missing.");

    protected RunOptions Running { get; } = new();

    protected ProvingOptions Proving { get; } = new();

    protected ReadingOptions Reading { get; } = new();

    protected StudyOptions Settings(Invocation call) =>
        new()
        {
            Runs = (int)(call.Get(Runs) ?? 20),
            Seed = Running.Seed(call),
            Limits = Running.Limits(call),
            Proving = Proving.Get(call),
            Folder = call.Get(Out),
            Command = TypedCommand.Of(["uwlp", .. call.WordsWithout("--json", "--shard", "--threads")]),
        };

    protected static StudySummary RunStudy(Invocation call, IReadOnlyList<InstanceSource> sources, StudyOptions options) =>
        new(StatusLine.Watch(call, progress => Comparison.Run(sources, options, progress, call.Cancellation)));
}

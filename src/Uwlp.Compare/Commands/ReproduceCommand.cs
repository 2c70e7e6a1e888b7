using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Paper;
using Uwlp.Compare.Studies;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Commands;

internal sealed class ReproduceCommand : StudyCommand
{
    private readonly Argument<string> folder = new("FOLDER")
    {
        Description = "A folder with the 15 OR-Library files, which 'uwlp fetch orlib' downloads.",
    };

    public ReproduceCommand()
        : base(
            "reproduce",
            "Run the paper's experiment, and print our Table II beside the paper's.",
            "orlib",
            "orlib --runs 200 --out study"
        )
    {
        Add(folder);
        Takes([Runs, Running.SeedOption, Out, .. Proving.All]);
    }

    public override ExitCode Run(Invocation call) =>
        StudyOutput.Show(call, RunStudy(call, PapersInstances(call), Settings(call) with { BesidePaper = true }), call.Get(Out));

    private List<InstanceSource> PapersInstances(Invocation call)
    {
        var path = call.Get(folder) ?? "";
        var present = Directory.Exists(path) ? InstanceFolder.List(path) : [];
        var files = PaperRow.All.ToDictionary(
            row => row.Instance,
            row => present.FirstOrDefault(file => InstanceFile.NameOf(file).Equals(row.Instance, StringComparison.OrdinalIgnoreCase))
        );
        var whereFrom = $"Download them with: {TypedCommand.Of(["uwlp", "fetch", "orlib", path])}";
        var missing = files.Where(file => file.Value is null).Select(file => file.Key).ToList();
        if (missing.Count == files.Count)
        {
            throw new InputException(path, "none of the paper's 15 instances is in this folder", whereFrom);
        }

        if (missing.Count > 0)
        {
            call.Terminal.Note($"note: {path} lacks {Words.List(missing, "and")}. {whereFrom}");
        }

        return [.. InstanceSource.Find(files.Values.OfType<string>())];
    }
}

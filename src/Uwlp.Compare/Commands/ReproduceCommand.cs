using System.CommandLine;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Paper;
using Uwlp.Compare.Studies;
using Uwlp.Model;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Commands;

internal sealed class ReproduceCommand : StudyCommand
{
    private const string WhereFrom = "They are the files cap71.txt to capc.txt of Beasley's OR-Library.";

    private readonly Argument<string> folder = new("FOLDER") { Description = "A folder with the 15 OR-Library files." };

    public ReproduceCommand()
        : base("reproduce", "Run the paper's experiment, and print our Table II beside the paper's.", "orlib", "orlib --runs 200 --out study")
    {
        Add(folder);
        Takes([Runs, Running.SeedOption, Out, .. Proving.All]);
    }

    public override ExitCode Run(Invocation call) => StudyOutput.Show(call, RunStudy(call, PapersInstances(call), Settings(call) with { BesidePaper = true }), call.Get(Out));

    private List<InstanceSource> PapersInstances(Invocation call)
    {
        var path = call.Get(folder) ?? "";
        var present = Directory.Exists(path) ? InstanceFolder.List(path) : [];
        var files = PaperRow.All.ToDictionary(
            row => row.Instance, row => present.FirstOrDefault(file => InstanceFile.NameOf(file).Equals(row.Instance, StringComparison.OrdinalIgnoreCase)));
        var missing = files.Where(file => file.Value is null).Select(file => file.Key).ToList();
        if (missing.Count == files.Count)
        {
            throw new InputException(path, "none of the paper's 15 instances is in this folder", WhereFrom);
        }

        if (missing.Count > 0)
        {
            call.Terminal.Note($"note: {path} lacks {Words.List(missing, "and")}. {WhereFrom}");
        }

        return [.. InstanceSource.Find(files.Values.OfType<string>())];
    }
}

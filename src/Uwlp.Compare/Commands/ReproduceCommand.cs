using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Paper;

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

    public override ExitCode Run(Invocation call)
    {
        var sources = OrLibrary.Find(call.Get(folder) ?? "", note => call.Terminal.Note($"note: {note}"));
        return StudyOutput.Show(call, RunStudy(call, sources, Settings(call) with { BesidePaper = true }), call.Get(Out));
    }
}

using System.CommandLine;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Storage;

namespace Uwlp.Compare.Commands;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The folder that --out wrote." };

    public ReportCommand()
        : base("report", "Draw a stored study's reports again, merging its shards. Nothing is solved.", "study")
    {
        Add(folder);
        Takes();
    }

    public override ExitCode Run(Invocation call)
    {
        var path = call.Get(folder) ?? "";
        return StudyOutput.Show(call, new(StudyFolder.Load(path)), path);
    }
}

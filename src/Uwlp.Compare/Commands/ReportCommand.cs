using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Storage;
using Uwlp.Mip.Splitting;

namespace Uwlp.Compare.Commands;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The folder that --out wrote." };

    public ReportCommand()
        : base("report", "Merge a stored study's shards and draw its reports again, or merge a stored proof. Nothing is solved.", "study")
    {
        Add(folder);
        Takes();
    }

    public override ExitCode Run(Invocation call)
    {
        var path = call.Get(folder) ?? "";
        if (!SplitProof.IsIn(path))
        {
            return StudyOutput.Show(call, new(StudyFolder.Load(path)), path);
        }

        var proof = SplitProof.Merge(path);
        var output = new ProofOutput(new(new(proof.Solution.Instance), proof));
        output.Show(call, path);
        call.Terminal.Note(
            "note: The plan and the top of the tree were checked again. The parts' bounds are as their records state; "
                + "'uwlp solve --merge --certificate' checks the certificates of parts that kept one."
        );
        return output.Code;
    }
}

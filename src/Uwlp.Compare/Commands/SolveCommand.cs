using System.CommandLine;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Studies;
using Uwlp.Mip;
using Uwlp.Model;
using Uwlp.Model.Claims;

namespace Uwlp.Compare.Commands;

internal sealed class SolveCommand : Subcommand
{
    private readonly Argument<string?> path = ReadingOptions.InstanceArgument();
    private readonly Option<string?> solutionOut = Define.Text("--solution-out", "FILE", "Write the solution: .json, UflLib .opt, or .csv with a row for each customer.");
    private readonly Option<string?> certificate = Define.Text("--certificate", "FILE", "Write a proof that anyone can check with 'uwlp verify'. Uses bnb.");
    private readonly ReadingOptions reading = new();
    private readonly ProvingOptions proving = new();

    public SolveCommand()
        : base("solve", "Prove an instance's optimum.", "cap71.txt", "gs250b-1 --certificate gs250b-1.cert", "capc.txt --engine highs --time-limit 60 --json")
    {
        Add(path);
        Takes([.. proving.All, certificate, solutionOut, .. reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var options = proving.Get(call, call.Get(certificate));
        var instance = reading.Read(call, call.Get(path));
        OutputFiles.Check([call.Get(solutionOut), call.Get(certificate)], [call.Get(path) ?? ""]);
        var proof = call.Terminal.WithStatus(show =>
            Referee.Prove(instance, options, new Relay<ProofProgress>(progress => show(() => StatusLine.Of(progress))), call.Cancellation));
        if (call.WantsJson)
        {
            var document = JsonDocuments.Solve(instance.Name, Reference.Of(proof));
            if (proof.CrossCheck is { } second)
            {
                document["crossCheck"] = JsonDocuments.Solve(instance.Name, Reference.Of(second));
            }

            call.Terminal.Json(document);
        }
        else
        {
            Print(call.Terminal, proof);
        }

        if (call.Get(solutionOut) is { } file)
        {
            SolutionFile.Write(proof.Solution, file);
        }

        if (call.Has(certificate) && proof.Trust != Trust.Checked)
        {
            call.Terminal.Note("note: The proof is not complete, so no certificate was written.");
        }

        return proof.IsOptimal && proof.CrossCheck is not { IsOptimal: false } ? ExitCode.Done : ExitCode.Undecided;
    }

    private static void Print(Terminal terminal, Proof proof)
    {
        var (instance, solution) = (proof.Solution.Instance, proof.Solution);
        terminal.Facts(
            ("instance", $"{instance.Name}: {Numbers.Count(instance.WarehouseCount, "warehouse")}, {Numbers.Count(instance.CustomerCount, "customer")}"),
            ("status", proof.IsOptimal ? "optimal" : "feasible: stopped before the proof was complete"),
            ("cost", solution.Cost.ToString()),
            ("lower bound", proof.IsOptimal ? null : $"{proof.LowerBound} (gap {Figure.Gap(solution.Cost.Value, proof.LowerBound.Value)})"),
            ("proof", $"{proof.Trust.Word()}, by {proof.Engine.Word()} in {Figure.Seconds(proof.Elapsed.TotalSeconds)} s{(proof.Nodes > 0 ? $", {Numbers.Count(proof.Nodes, "node")}" : "")}"),
            ("cross-check", proof.CrossCheck is { } second ? $"{second.Engine.Word()} {(second.IsOptimal ? "agrees" : "did not finish")}" : null),
            ("open", string.Join(", ", solution.OpenNames)));
    }
}

using System.CommandLine;
using System.Text.Json.Nodes;
using Uwlp.Compare.Charts;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Studies;
using Uwlp.Mip;
using Uwlp.Model;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Commands;

internal sealed class SolveCommand : Subcommand
{
    private readonly Argument<string?> path = ReadingOptions.InstanceArgument();
    private readonly Option<string?> solutionOut = Define.Text("--solution-out", "FILE", "Write the solution: .json, UflLib .opt, or .csv with a row for each customer.");
    private readonly Option<string?> certificate = Define.Text("--certificate", "FILE", "Write a proof that anyone can check with 'uwlp verify'. Uses bnb.");
    private readonly Option<string?> map = Define.Text("--map", "FILE.svg", "Draw the sites, the customers and who serves whom. Needs coordinates.");
    private readonly Option<string[]> open = Define.Texts("--open", "NAME", "What if this warehouse must be open? May be repeated.");
    private readonly Option<string[]> closed = Define.Texts("--closed", "NAME", "What if this warehouse must stay closed? May be repeated.");
    private readonly ReadingOptions reading = new();
    private readonly ProvingOptions proving = new();

    public SolveCommand()
        : base("solve", "Prove an instance's optimum.", "cap71.txt", "gs250b-1 --certificate gs250b-1.cert", "network.xlsx --rate 0.05 --open Utrecht --map plan.svg", "capc.txt --engine highs --time-limit 60 --json")
    {
        Add(path);
        Takes([.. proving.All, certificate, solutionOut, map, open, closed, .. reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var options = proving.Get(call, call.Get(certificate));
        var instance = reading.Read(call, call.Get(path));
        if (call.Has(map) && !SolutionMap.CanDraw(instance))
        {
            throw new InputException("--map", $"{instance.Name} has no coordinates", "Add latitude and longitude, or x and y, to both warehouses and customers.");
        }

        OutputFiles.Check([call.Get(solutionOut), call.Get(certificate), call.Get(map)], instance.Files);
        var whatIf = new WhatIf(instance, call.Get(open) ?? [], call.Get(closed) ?? []);
        if (whatIf.Label is not null && call.Has(certificate))
        {
            throw call.Misuse("a certificate proves an instance's own optimum, so it cannot go with --open or --closed; --checked can");
        }

        call.WarmUp.Wait();
        var proof = call.Terminal.WithStatus(show =>
            Referee.Prove(whatIf.Instance, options, new Relay<ProofProgress>(progress => show(() => StatusLine.Of(progress))), call.Cancellation));
        var solution = whatIf.ToOriginal(proof.Solution);
        if (call.WantsJson)
        {
            call.Terminal.Json(ToJson(proof, solution, whatIf));
        }
        else
        {
            Print(call.Terminal, proof, solution, whatIf);
        }

        WriteFiles(call, proof, solution, whatIf);
        return proof.IsOptimal && proof.CrossCheck is not { IsOptimal: false } ? ExitCode.Done : ExitCode.Undecided;
    }

    private static JsonObject ToJson(Proof proof, Solution solution, WhatIf whatIf)
    {
        var document = Document(proof);
        document["whatIf"] = whatIf.ToJson();
        document["crossCheck"] = proof.CrossCheck is { } second ? Document(second) : null;
        document["service"] = new SolutionTable(solution).ToJson();
        document["notes"] = JsonDocuments.Array(solution.Instance.Notes);
        return document;

        JsonObject Document(Proof of) =>
            JsonDocuments.Solve(solution.Instance.Name, Reference.Of(of) with { Customers = solution.Instance.CustomerCount, Open = [.. whatIf.ToOriginal(of.Solution).OpenNames] });
    }

    private static void Print(Terminal terminal, Proof proof, Solution solution, WhatIf whatIf)
    {
        var (instance, nodes) = (solution.Instance, proof.Nodes > 0 ? $", {Numbers.Count(proof.Nodes, "node")}" : "");
        terminal.Facts(
            ("instance", $"{instance.Name}: {Words.Size(instance)}"),
            ("what-if", whatIf.Label),
            ("status", !proof.IsOptimal ? "feasible: stopped before the proof was complete" : whatIf.Label is null ? "optimal" : "optimal for this what-if question"),
            ("cost", solution.Cost.ToString()),
            ("lower bound", proof.IsOptimal ? null : $"{proof.LowerBound} (gap {Figure.Gap(solution.Cost.Value, proof.LowerBound.Value)})"),
            ("proof", $"{proof.Trust.Word()}, by {proof.Engine.Word()} in {Figure.Seconds(proof.Elapsed.TotalSeconds)} s{nodes}"),
            ("cross-check", proof.CrossCheck is { } second ? $"{second.Engine.Word()} {(second.IsOptimal ? "agrees" : "did not finish")}" : null));
        terminal.Line();
        terminal.Table(new SolutionTable(solution).ToText());
    }

    private void WriteFiles(Invocation call, Proof proof, Solution solution, WhatIf whatIf)
    {
        if (call.Get(solutionOut) is { } file)
        {
            SolutionFile.Write(solution, file);
        }

        if (call.Get(map) is { } picture)
        {
            var title = $"{solution.Instance.Name}: {Words.Status(proof.IsOptimal)}, cost {solution.Cost}{(whatIf.Label is null ? "" : $" (what-if: {whatIf.Label})")}";
            WholeFile.WriteText(picture, SolutionMap.Draw(solution, title));
        }

        if (call.Has(certificate) && proof.Trust != Trust.Checked)
        {
            call.Terminal.Note("note: The proof is not complete, so no certificate was written.");
        }
    }
}

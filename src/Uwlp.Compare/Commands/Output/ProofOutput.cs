using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands.Output;

/// <summary>How <c>solve</c> ends, and <c>report</c> on a split proof.</summary>
internal sealed class ProofOutput(AnsweredQuestion answer)
{
    private readonly Proof proof = answer.Proof;

    public ExitCode Code => answer.IsSettled ? ExitCode.Done : ExitCode.Undecided;

    private Solution Solution => proof.Solution;

    /// <summary>Prints the proof, and keeps its document as <c>result.json</c> if a folder is given.</summary>
    public void Show(Invocation call, string? folder)
    {
        Print(call.Terminal, call.WantsJson);

        if (folder is not null && proof.Parts is not null)
        {
            WholeFile.WriteText(Path.Combine(folder, "result.json"), Terminal.Spell(JsonDocuments.Solve(answer)) + "\n");
        }
    }

    public void Print(Terminal terminal, bool asJson)
    {
        if (asJson)
        {
            terminal.Json(JsonDocuments.Solve(answer));
        }
        else
        {
            PrintText(terminal);
        }
    }

    private void PrintText(Terminal terminal)
    {
        if (answer.Curve is { } curve)
        {
            terminal.Table(curve.ToText(Numbers.Text));
            terminal.Line();
        }

        var question = answer.Question;
        var (instance, nodes) = (Solution.Instance, proof.Nodes > 0 ? $", {Numbers.Count(proof.Nodes, "node")}" : "");
        terminal.Facts(
            ("instance", $"{instance.Name}: {Words.Size(instance)}"),
            ("what-if", question.WhatIf()),
            (
                "limit",
                question.Sites is null
                    ? null
                    : question.Sites
                        + (
                            answer.Curve is { } of ? $", {of.Choice}"
                            : question.Sites == instance.Sites ? ", as the file states"
                            : ""
                        )
            ),
            (
                "status",
                !proof.IsOptimal
                    ? $"feasible: {(proof.IsWithinGap ? "proven to be within the gap that was asked for" : "the proof is not complete")}"
                    : $"optimal{(question.HoldsAny ? " for this what-if question" : "")}{(question.Sites is null ? "" : $" with {question.Sites}")}"
            ),
            ("cost", Solution.Cost.ToString()),
            ("lower bound", proof.IsOptimal ? null : $"{proof.LowerBound} (gap {Figure.Gap(Solution.Cost.Value, proof.LowerBound.Value)})"),
            ("proof", $"{proof.Trust.Word()}, by {proof.Engine.Word()} in {Figure.Seconds(proof.Elapsed.TotalSeconds)} s{nodes}"),
            (
                "parts",
                proof.Parts is not { Total: > 0 } parts
                    ? null
                    : $"{parts.Total - parts.Missing} of {parts.Total} proven in {Figure.Seconds(parts.Seconds.Sum())} core-seconds"
                        + (parts.Missing > 0 ? $", {parts.Missing} missing" : "")
            ),
            (
                "cross-check",
                proof.CrossCheck is { } second ? $"{second.Engine.Word()} {(second.IsOptimal ? "agrees" : "did not finish")}" : null
            ),
            ("capacities", answer.Capacities is { } verdict ? string.Join(' ', verdict.Sentences(Numbers.Text)) : null)
        );
        terminal.Line();
        terminal.Table(new SolutionTable(Solution).ToText());
    }
}

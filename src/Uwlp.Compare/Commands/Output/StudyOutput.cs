using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands.Output;

/// <summary>How <c>compare</c>, <c>reproduce</c> and <c>report</c> all end.</summary>
internal static class StudyOutput
{
    /// <summary>Shards may end at the same moment, so none draws the reports.</summary>
    public static ExitCode ShowShard(Invocation call, StudySummary summary, StudyOptions options)
    {
        var (study, merge) = (summary.Study, TypedCommand.Of(["uwlp", "report", options.Folder ?? ""]));
        study.Unreadable.ToList().ForEach(message => call.Terminal.Note($"error: {message}"));
        if (call.WantsJson)
        {
            call.Terminal.Json(JsonDocuments.Figures(summary));
        }
        else
        {
            var state = call.Cancellation.IsCancellationRequested ? "was interrupted" : "is done";
            var rest =
                study.Missing.Count == 0 ? "The study is complete" : $"Work is missing on {Numbers.Count(study.Missing.Count, "instance")}";
            call.Terminal.Line($"Shard {options.Shard} {state}. {rest}. To merge the shards: {merge}");
        }

        return study.Unreadable.Count > 0 ? ExitCode.BadInput : ExitCode.Done;
    }

    /// <summary>Prints a study, and draws its reports if a folder is given.</summary>
    public static ExitCode Show(Invocation call, StudySummary summary, string? folder)
    {
        var (terminal, study) = (call.Terminal, summary.Study);
        var paper = Reproduction.OfLastCall(summary);
        var warnings = Narrative.Warnings(summary, withUnreadable: false).ToList();
        if (call.WantsJson && (summary.Instances.Count > 0 || study.Unreadable.Count == 0))
        {
            terminal.Json(JsonDocuments.Study(summary));
        }
        else if (paper is not null && summary.Instances.Count > 0)
        {
            terminal.Table(paper.Errors);
            terminal.Line();
            terminal.Table(paper.Times);
        }
        else if (summary.Instances.Count > 0)
        {
            var tables = new StudyTables(summary);
            terminal.Table(tables.Errors());
            if (tables.Summaries() is { } stated)
            {
                terminal.Line();
                terminal.Table(stated);
            }
        }

        if (Narrative.NotCostedAgain(summary) is { } caveat)
        {
            terminal.Note($"note: {caveat}");
        }
        else if (study.CostedAgain > 0)
        {
            terminal.Note($"note: The stored plans were costed again. To prove the stored optima again: {Narrative.CheckCommand(study)}");
        }

        warnings.ForEach(warning => terminal.Note($"warning: {warning}"));
        study.Unreadable.ToList().ForEach(message => terminal.Note($"error: {message}"));
        if (folder is not null && (summary.Instances.Count > 0 || study.Unreadable.Count == 0))
        {
            ReportFiles.Write(summary, folder);
            terminal.Note($"The report is {Path.Combine(folder, "report.html")}.");
        }

        var refuted = study.Instances.Any(instance =>
            instance.Runs.Any(run => run.IsRefuted)
            || instance.Summaries.Any(stated => stated.Refutation is not null)
        );
        return study.Unreadable.Count > 0 ? ExitCode.BadInput
            : refuted ? ExitCode.Refuted
            : ExitCode.Done;
    }
}

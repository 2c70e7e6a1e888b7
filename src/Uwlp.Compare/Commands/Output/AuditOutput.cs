using Uwlp.Compare.Auditing;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Studies.Storage;

namespace Uwlp.Compare.Commands.Output;

/// <summary>How the audit of a folder or of a study ends: with what it found, what it checked, and what it did not.</summary>
internal static class AuditOutput
{
    public static void Show(Invocation call, AuditResult audit, string folder)
    {
        audit.PassedOver.ToList().ForEach(what => call.Terminal.Note($"note: passed over: {what}."));
        if (call.WantsJson)
        {
            call.Terminal.Json(JsonDocuments.Audit(audit));
            return;
        }

        var judged = audit.Entries.Where(entry => entry.Judgement is not null).ToList();
        var counts = judged.CountBy(entry => entry.Judgement?.Verdict.Word() ?? "").Select(count => $"{count.Value} {count.Key}");
        var solved = judged.Where(entry => entry is { CertificatePath: null, Judgement.Optimum: not null }).DistinctBy(entry => entry.Name);
        call.Terminal.Table(
            new($"Audit of {folder}", ["claim", "verdict", "evidence"], [.. judged.Select(Row)])
            {
                TextColumns = 3,
                Notes = [string.Join(", ", counts)],
            }
        );
        Tally(
            call,
            "Checked",
            Counted(judged.Count(entry => entry.ClaimPath != entry.CertificatePath), "solution file"),
            Counted(judged.Select(entry => entry.CertificatePath).OfType<string>().Distinct().Count(), "certificate"),
            Counted(solved.Count(), "instance", " by proving the optimum again")
        );
        Tally(
            call,
            "Not checked",
            Counted(audit.Entries.Count(entry => entry.ClaimPath is null), "instance", " without a claim"),
            Counted(audit.Entries.Count(entry => entry.Error is not null), "claim", " that could not be read"),
            Counted(audit.PassedOver.Count, "file", " passed over")
        );

        static string[] Row(AuditEntry entry) =>
            [
                Path.GetFileName(entry.ClaimPath) ?? "",
                entry.Judgement?.Verdict.Word() ?? "",
                entry.Judgement?.Reason
                    + (entry.CertificatePath is { } file && file != entry.ClaimPath ? $" Judged by {Path.GetFileName(file)}." : ""),
            ];
    }

    public static ExitCode Show(Invocation call, StudyAuditResult audit)
    {
        var terminal = call.Terminal;
        audit.Unreadable.ToList().ForEach(message => terminal.Note($"error: {message}"));
        audit.PassedOver.ToList().ForEach(what => terminal.Note($"note: passed over: {what}."));
        if (call.WantsJson)
        {
            terminal.Json(JsonDocuments.AuditOfStudy(audit));
        }
        else
        {
            audit.Findings.ToList().ForEach(finding => terminal.Line($"mismatch: {finding}"));
            audit.Undecided.ToList().ForEach(bound => terminal.Line($"undecided: {bound}"));
            audit.Missing.ToList().ForEach(what => terminal.Line($"missing: {what}."));
            terminal.Line(
                audit.Findings.Count > 0 ? $"Refuted, in {Numbers.Count(audit.Findings.Count, "stored line")}. {Mismatch.Remedy}"
                : audit.Holds ? "Passed: all that was checked holds."
                : "Not passed: no mismatch was found, but the study is not complete, or could not all be checked."
            );
            Tally(
                call,
                "Checked",
                Counted(audit.RunsCosted, "run", ", costed again"),
                Counted(audit.BoundsConfirmed, "instance", " whose optimum or bound was proven again")
            );
            Tally(
                call,
                "Not checked",
                Counted(audit.RunsUnchecked, "stated cost", " without an open set or an instance"),
                Counted(audit.NotAtHand.Count, "instance", $" not at hand ({Words.Some(audit.NotAtHand)})"),
                "times, counts of evaluations, and which algorithm found a plan"
            );
        }

        return audit.Findings.Count > 0 ? ExitCode.Refuted
            : audit.Unreadable.Count > 0 ? ExitCode.BadInput
            : audit.Holds ? ExitCode.Done
            : ExitCode.Undecided;
    }

    private static string? Counted(int count, string noun, string rest = "") => count == 0 ? null : Numbers.Count(count, noun) + rest;

    private static void Tally(Invocation call, string label, params string?[] parts)
    {
        if (parts.OfType<string>().ToList() is { Count: > 0 } said)
        {
            call.Terminal.Line($"{label}: {string.Join("; ", said)}.");
        }
    }
}

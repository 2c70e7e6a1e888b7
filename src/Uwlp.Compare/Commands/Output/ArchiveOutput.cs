using Uwlp.Compare.Archiving;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands.Output;

/// <summary>How the writing and the audit of an archive end.</summary>
internal static class ArchiveOutput
{
    /// <summary>The table or the document of <c>solve --archive</c>.</summary>
    public static ExitCode Show(Invocation call, ArchiveResult archive, string folder)
    {
        var output = new SetOutput();
        output.Unreadable.AddRange(archive.Unreadable);
        foreach (var row in archive.Manifest.Rows)
        {
            if (row.Result is { } result)
            {
                var document = JsonDocuments.Solve(row.Name, result);
                document["siteLimit"] = JsonDocuments.Limit(row.Limit);
                document["certificate"] = row.CertificateWord();
                output.Add(row.Name, result, row.Limit?.ToString(), document);
            }
        }

        var code = output.Show(call, archive.Manifest.Rows.Count, archive.IsComplete);
        Tell(call, archive, folder);
        return code;
    }

    public static void Tell(Invocation call, ArchiveResult archive, string folder)
    {
        if (archive.Kept > 0)
        {
            call.Terminal.Note($"note: {Numbers.Count(archive.Kept, "proof")} came from the archive, whose files were checked again.");
        }

        if (archive.Manifest.Rows.Where(row => row.OmittedBytes is not null).Select(row => row.Name).ToList() is [_, ..] large)
        {
            call.Terminal.Note($"note: Above --max-certificate, so verify will prove these again: {Words.Some(large)}.");
        }

        call.Terminal.Note(
            archive.IsComplete
                ? $"The archive is complete. To check it: {TypedCommand.Of(["uwlp", "verify", folder])}"
                : $"The archive in {folder} is not complete, and will not pass verify. Running again does only what is missing."
        );
    }

    public static ExitCode Audit(Invocation call, string folder, ProofOptions options)
    {
        var audit = call.Terminal.WithStatus(show =>
            Archive.Audit(folder, options, new Relay<StudyProgress>(progress => show(() => StatusLine.Of(progress))), call.Cancellation)
        );
        var (code, verdict, reason) =
            audit.Findings.Count > 0 ? (ExitCode.Refuted, "refuted", $"The archive has {Numbers.Count(audit.Findings.Count, "fault")}.")
            : audit.Holds ? (ExitCode.Done, "holds", "The archive is whole, and every optimum in it is proven.")
            : (ExitCode.Undecided, "undecided", "Nothing false was found, but not everything is proven.");
        if (call.WantsJson)
        {
            call.Terminal.Json(
                new()
                {
                    ["archive"] = folder,
                    ["verdict"] = verdict,
                    ["reason"] = reason,
                    ["findings"] = JsonDocuments.Array(audit.Findings),
                    ["undecided"] = JsonDocuments.Array(audit.Undecided),
                    ["checked"] = JsonDocuments.Array(audit.Checked),
                    ["notChecked"] = JsonDocuments.Array(audit.NotChecked),
                }
            );
            return code;
        }

        call.Terminal.Line($"{verdict}: {reason}");
        List("Faults", audit.Findings);
        List("Undecided", audit.Undecided);
        List("Checked", audit.Checked);
        List("Not checked", audit.NotChecked);
        return code;

        void List(string heading, IReadOnlyList<string> items)
        {
            foreach (var line in items.Count == 0 ? [] : items.Select(item => $"  {item}").Prepend($"{heading}:").Prepend(""))
            {
                call.Terminal.Line(line);
            }
        }
    }
}

using System.CommandLine;
using Uwlp.Compare.Archiving;
using Uwlp.Compare.Auditing;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands;

/// <summary>The part of <c>verify</c> that audits a table of claims.</summary>
internal sealed class VerifyClaims
{
    private const string Roles = "instance, optimum, best-known, value, lower-bound, gap or ignore";

    private readonly Setting<string?> table = Define.Text(
        "--claims",
        "TABLE",
        "A table of claimed optima, values, bounds and gaps for the folder's instances: CSV, Markdown, LaTeX or a workbook."
    );
    private readonly Option<string[]> columns = Define.Texts(
        ClaimOptions.ColumnOption,
        "ROLE=HEADER",
        $"What a column of the claims holds: {Roles}. May be repeated."
    );

    public IEnumerable<Option> All => [table, columns];

    public bool IsAsked(Invocation call) => call.Has(table) || call.Has(columns);

    public ExitCode Run(Invocation call, string?[] paths, ReadingOptions reading, ProvingOptions proving)
    {
        var file = call.Get(table) ?? throw call.Misuse($"{columns.Name} needs --claims");
        Option[] taken = [.. All, .. reading.All, .. proving.All];
        var given = call.Parsed.CommandResult.Command.Options.Except(taken).Where(call.Has).Select(option => option.Name);
        if (given.Except(["--json", "--threads"]).FirstOrDefault() is { } stray)
        {
            throw call.Misuse($"{stray} cannot go with --claims");
        }

        var folder = paths is [{ } only] ? only : throw call.Misuse("--claims needs one folder of instances");
        if (Archive.IsIn(folder))
        {
            call.Terminal.Note($"note: Only the claims are judged. To check the archive: {TypedCommand.Of(["uwlp", "verify", folder])}");
        }

        var options = new ClaimOptions
        {
            Columns = [.. (call.Get(columns) ?? []).Select(text => Pin(call, text))],
            Reading = reading.Get(call),
            Proving = proving.Get(call),
            Sources = reading.Find(call, [folder]),
        };
        var result = call.Terminal.WithStatus(show =>
        {
            var relay = new Relay<AuditProgress>(step => show(() => step.Proof is { } proof ? $"{step.Name}: {StatusLine.Of(proof)}" : ""));
            return ClaimAuditor.Audit(folder, file, options, relay, call.Cancellation);
        });
        Print(call, file, result);
        return result.Rows.Any(row => row.Holds == false) ? ExitCode.Refuted
            : result.Errors.Count > 0 ? ExitCode.BadInput
            : result.Rows.Any(row => row.Holds is null) ? ExitCode.Undecided
            : ExitCode.Done;
    }

    private static (ClaimRole Role, string Header) Pin(Invocation call, string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var word, { Length: > 0 } header]
        && Array.FindAll(Enum.GetValues<ClaimRole>(), role => role.Word().Equals(word, StringComparison.OrdinalIgnoreCase)) is [var found]
            ? (found, header)
            : throw call.Misuse($"{ClaimOptions.ColumnOption} takes ROLE=HEADER, where ROLE is {Roles}, not {InputException.Quote(text)}");

    private static void Print(Invocation call, string file, ClaimsResult result)
    {
        result.Notes.ToList().ForEach(note => call.Terminal.Note($"note: {note}"));
        result.Warnings.ToList().ForEach(call.Warn);
        result.Errors.ToList().ForEach(error => call.Terminal.Note($"error: {error.Message}"));
        if (call.WantsJson)
        {
            call.Terminal.Json(JsonDocuments.Claims(result));
            return;
        }

        var rows = result.Rows.Select(row =>
            (string[])[row.Instance, Claimed(row), Optimum(row), ClaimCheck.Word(row.Verdict), row.Reason]
        );
        call.Terminal.Table(
            new($"Claims of {file}", ["instance", "claimed", "optimum", "verdict", "evidence"], [.. rows])
            {
                TextColumns = 5,
                Notes = [$"Rows that stand: {Count(true)}. That fall: {Count(false)}. Undecided: {Count(null)}."],
            }
        );

        int Count(bool? holds) => result.Rows.Count(row => row.Holds == holds);

        static string Claimed(ClaimRow row) => row.Claimed?.ToString(CultureInfo.InvariantCulture) ?? "";

        static string Optimum(ClaimRow row) => row.Optimum?.ToString() ?? (row.Bracket is { } open ? $"{open.Bound} to {open.Best}" : "");
    }
}

using System.CommandLine;
using Uwlp.Compare.Archiving;
using Uwlp.Compare.Auditing;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Commands;

internal sealed class VerifyCommand : Subcommand
{
    private readonly Argument<string?> path = ReadingOptions.InstanceArgument();
    private readonly Argument<string[]> morePaths = new("MORE") { Description = "With --study, more instances or folders.", Hidden = true };
    private readonly Setting<string?> study = Define.Text(
        "--study",
        "DIR",
        "A stored study of the instances, of which several may be given: cost each run again, and prove each optimum again."
    );
    private readonly Setting<StatedCost?> value = Define.Parsed(
        "--value",
        "V",
        "A claimed optimum, rounded or truncated to the digits given.",
        "a number, with a point for decimals",
        StatedCost.Parse
    );
    private readonly Setting<string?> solution = Define.Text(
        "--solution",
        "FILE",
        "A claimed optimal solution: .opt, .bub, a list of open warehouses, a 0/1 vector, a --solution-out file, or a program's log."
    );
    private readonly Setting<string?> certificate = Define.Text("--certificate", "FILE", "A certificate to check. Nothing is solved.");
    private readonly Setting<SolutionLayout?> layout = Define.Choice(
        "--solution-format",
        "How to read a solution file that could be read in two ways.",
        ("list", SolutionLayout.List),
        ("vector", SolutionLayout.Vector),
        ("opt", SolutionLayout.Opt)
    );

    private readonly VerifyClaims claimsTable = new();
    private readonly AnswerOptions answer = new();
    private readonly ProvingOptions proving = new();
    private readonly QuestionOptions asking = new(takesRange: false);
    private readonly ReadingOptions reading = new();

    public VerifyCommand()
        : base(
            "verify",
            "Judge a claimed optimum, solution or certificate. Given only a folder, audit each instance against the .opt, .bub or .cert beside it.",
            "cap101.txt --value 796648.437",
            "ga250b-1 --solution ga250b-1.bub",
            "MP1 --certificate MP1.cert",
            "network.xlsx --sites 3 --solution plan.csv",
            "orlib --claims paper.tex",
            "orlib --study study",
            "orlib --time-limit 60"
        )
    {
        Add(path);
        Add(morePaths);
        Option[] evidence = [value, solution, certificate, study, layout, .. claimsTable.All];
        Takes([.. evidence, .. asking.All, .. answer.All, .. proving.All, .. reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        if (claimsTable.IsAsked(call))
        {
            return claimsTable.Run(call, [call.Get(path), .. call.Get(morePaths) ?? []], reading, proving);
        }

        if (call.Get(study) is { } stored)
        {
            return AuditStudy(call, stored);
        }

        if (call.Get(morePaths) is [var extra, ..])
        {
            throw call.Misuse($"{InputException.Quote(extra)} is one argument too many: only --study takes several instances");
        }

        if (!call.Has(value) && !call.Has(solution) && !call.Has(certificate))
        {
            return call.Get(path) is { } folder && Directory.Exists(folder)
                ? Audit(call, folder)
                : throw call.Misuse("there is no claim to judge: give --value, --solution or --certificate, or a folder to audit");
        }

        if (call.Has(certificate) && asking.HoldsAny(call))
        {
            throw call.Misuse("a certificate is of an instance's own optimum, so it cannot go with --open or --closed");
        }

        var question = asking.Read(call, reading, call.Get(path));
        var claim = call.Get(solution) is { } file ? ReadClaim(call, file, question.Instance) : new();
        var judgement = Judge(call, question, claim with { Cost = call.Get(value) ?? claim.Cost });
        if (call.WantsJson)
        {
            call.Terminal.Json(JsonDocuments.Verify(question, judgement));
        }
        else
        {
            call.Terminal.Line($"{judgement.Verdict.Word()}: {judgement.Reason}");
            if (judgement.Best is { } best)
            {
                var capacities = judgement.LowerBound is { } bound ? CapacityVerdict.Of(question, best, bound) : null;
                call.Terminal.Facts(
                    (judgement.Optimum is null ? "best known" : "optimum", $"{best.Cost}, with {string.Join(", ", best.OpenNames)} open"),
                    ("proof", judgement.Proof),
                    ("capacities", capacities is null ? null : string.Join(' ', capacities.Sentences(Numbers.Text)))
                );
            }
        }

        return CodeOf([judgement]);
    }

    private static ExitCode CodeOf(IReadOnlyList<Judgement> judgements) =>
        judgements.Any(judgement => judgement.Verdict is not (Verdict.Optimal or Verdict.Undecided)) ? ExitCode.Refuted
        : judgements.Any(judgement => judgement.Verdict == Verdict.Undecided) ? ExitCode.Undecided
        : ExitCode.Done;

    private static void Tell(Invocation call, AuditProgress progress, Action<Func<string>> show)
    {
        if (progress.Proof is { } proof)
        {
            show(() => $"{progress.Name}: {StatusLine.Of(proof)}");
        }
        else if (progress.Finished is { Judgement: null, Error: var error })
        {
            call.Terminal.Note(error is null ? $"note: {progress.Name} has no .opt or .bub beside it." : $"error: {error.Message}");
        }
    }

    private Judgement Judge(Invocation call, Question question, Claim claim) =>
        call.Terminal.WithStatus(show =>
        {
            var relay = new Relay<ProofProgress>(progress => show(() => $"{question.Instance.Name}: {StatusLine.Of(progress)}"));
            return call.Get(certificate) is { } file
                ? Verifier.Qualified(Verifier.JudgeByCertificate(question, file, claim, call.Cancellation), question)
                : Verifier.Decide(question, claim, proving.Get(call), relay, call.Cancellation);
        });

    private Claim ReadClaim(Invocation call, string file, Instance instance)
    {
        var read = ClaimFile.Read(file, instance, answer.Get(call), call.Get(layout));
        call.Terminal.Note($"note: {file} was read as {read.ReadAs}.");
        if (read.Notes is { } notes)
        {
            AnswerOptions.Tell(call, notes);
        }

        if (read.Warning is { } warning)
        {
            call.Warn(warning);
        }

        return read.Claim;
    }

    private ExitCode AuditStudy(Invocation call, string folder)
    {
        Option[] allowed = [study, Json, Threads, .. proving.All, .. reading.All];
        if (Options.Except(allowed).FirstOrDefault(call.Has) is { } stray)
        {
            throw call.Misuse($"{stray.Name} cannot go with --study, which judges what the study holds");
        }

        // Given no instance, this takes the built-in examples, as compare does.
        var given = reading.Find(call, call.Get(path) is { } first ? [first, .. call.Get(morePaths) ?? []] : []);
        var audit = call.Terminal.WithStatus(show =>
            StudyAudit.Audit(
                folder,
                given.Count > 0 ? given : InstanceSource.Examples,
                proving.Get(call),
                new Relay<AuditProgress>(progress => Tell(call, progress, show)),
                call.Cancellation
            )
        );
        return audit is { RunsCosted: 0, BoundsConfirmed: 0, Findings: [], Undecided: [], Unreadable: [], NotAtHand: [_, ..] }
            && !call.Cancellation.IsCancellationRequested
            ? throw new InputException(
                folder,
                $"none of the study's instances is given ({Words.Some(audit.NotAtHand)})",
                "Name their files or their folder before --study."
            )
            : AuditOutput.Show(call, audit);
    }

    private ExitCode Audit(Invocation call, string folder)
    {
        if (asking.All.FirstOrDefault(call.Has) is { } stray)
        {
            throw call.Misuse(
                $"{stray.Name} needs a claim about one instance: give --value, --solution or --certificate. An audit keeps to the limit that each file states"
            );
        }

        if (Archive.IsIn(folder))
        {
            var needless = Options.Where(option => option.Name is not ("--time-limit" or "--threads" or "--json"));
            return needless.FirstOrDefault(call.Has) is { } other
                ? throw call.Misuse($"{other.Name} does not apply to an archive, which is checked as it stands")
                : ArchiveOutput.Audit(call, folder, proving.Get(call));
        }

        var options = new AuditOptions { Sources = reading.Find(call, [folder]), Proving = proving.Get(call) };
        var audit = call.Terminal.WithStatus(show =>
            Auditor.Audit(folder, options, new Relay<AuditProgress>(progress => Tell(call, progress, show)), call.Cancellation)
        );
        AuditOutput.Show(call, audit, folder);
        return audit.Entries.Any(entry => entry.Error is not null)
            ? ExitCode.BadInput
            : CodeOf([.. audit.Entries.Select(entry => entry.Judgement).OfType<Judgement>()]);
    }
}

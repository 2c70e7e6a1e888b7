using System.CommandLine;
using System.Text.Json.Nodes;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Verdicts;
using Uwlp.Mip;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Commands;

internal sealed class VerifyCommand : Subcommand
{
    private readonly Argument<string?> path = ReadingOptions.InstanceArgument();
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

    private readonly AnswerOptions answer = new();
    private readonly ProvingOptions proving = new();
    private readonly QuestionOptions asking = new(takesRange: false);
    private readonly ReadingOptions reading = new();

    public VerifyCommand()
        : base(
            "verify",
            "Judge a claimed optimum, solution or certificate. Given only a folder, audit each instance against the .opt or .bub beside it.",
            "cap101.txt --value 796648.437",
            "ga250b-1 --solution ga250b-1.bub",
            "MP1 --certificate MP1.cert",
            "network.xlsx --sites 3 --solution plan.csv",
            "orlib --time-limit 60"
        )
    {
        Add(path);
        Takes([value, solution, certificate, layout, .. asking.All, .. answer.All, .. proving.All, .. reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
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
        var instance = question.Instance;
        var claim = new Claim();
        if (call.Get(solution) is { } file)
        {
            claim = SolutionInput.Read(call, file, instance, call.Get(layout), answer);
        }

        claim = claim with { Cost = call.Get(value) ?? claim.Cost };
        var judgement = call.Get(certificate) is { } proof
            ? Qualified(call.Terminal.WithStatus(_ => Verifier.JudgeByCertificate(question, proof, claim, call.Cancellation)), question)
            : Judge(call, question, claim);
        if (call.WantsJson)
        {
            call.Terminal.Json(ToJson(instance.Name, question, judgement));
        }
        else
        {
            call.Terminal.Line($"{judgement.Verdict.Word()}: {judgement.Reason}");
            if (judgement.Best is { } best)
            {
                call.Terminal.Facts(
                    (judgement.Optimum is null ? "best known" : "optimum", $"{best.Cost}, with {string.Join(", ", best.OpenNames)} open"),
                    ("proof", judgement.Proof),
                    (
                        "capacities",
                        Capacities(question, judgement) is { } verdict ? string.Join(' ', verdict.Sentences(Numbers.Text)) : null
                    )
                );
            }
        }

        return CodeOf([judgement]);
    }

    private static ExitCode CodeOf(IReadOnlyList<Judgement> judgements) =>
        judgements.Any(judgement => judgement.Verdict is not (Verdict.Optimal or Verdict.Undecided)) ? ExitCode.Refuted
        : judgements.Any(judgement => judgement.Verdict == Verdict.Undecided) ? ExitCode.Undecided
        : ExitCode.Done;

    private static CapacityVerdict? Capacities(Question question, Judgement judgement) =>
        judgement is { Best: { } best, LowerBound: { } bound } ? CapacityVerdict.Of(question, best, bound) : null;

    private static JsonObject ToJson(string instance, Question question, Judgement judgement)
    {
        var document = new JsonObject
        {
            ["instance"] = instance,
            ["verdict"] = judgement.Verdict.Word(),
            ["reason"] = judgement.Reason,
            ["claimed"] = judgement.Claimed,
            ["trueCost"] = judgement.TrueCost?.Value,
            ["optimum"] = judgement.Optimum?.Value,
            ["bestKnown"] = judgement.Best?.Cost.Value,
            ["lowerBound"] = judgement.LowerBound?.Value,
            ["open"] = judgement.Best is { } best ? JsonDocuments.Array(best.OpenNames) : null,
            ["proof"] = judgement.Proof,
            ["overloaded"] = Capacities(question, judgement)?.ToJson(),
        };
        question.AddTo(document);
        return document;
    }

    private static string? ClaimBeside(string file) =>
        ((string[])[file, Path.ChangeExtension(file, null), Path.Combine(Path.GetDirectoryName(file) ?? "", InstanceFile.NameOf(file))])
            .Where(stem => stem == file || Path.GetExtension(file) is ".gz" or ".txt" or ".json" or ".xlsx")
            .SelectMany(stem => (string[])[".opt", ".bub", ".opt.gz", ".bub.gz"], (stem, ending) => stem + ending)
            .FirstOrDefault(File.Exists);

    /// <summary>A verdict that rests on the optimum says of which plans that is.</summary>
    private static Judgement Qualified(Judgement judgement, Question question) =>
        judgement.Best is not null && question.Terms() is { Length: > 0 } terms
            ? judgement with
            {
                Reason = $"{judgement.Reason} That is among the plans{terms}.",
            }
            : judgement;

    private Judgement Judge(Invocation call, Question question, Claim claim) =>
        call.Terminal.WithStatus(show =>
        {
            var relay = new Relay<ProofProgress>(progress => show(() => $"{question.Instance.Name}: {StatusLine.Of(progress)}"));
            try
            {
                return Qualified(Verifier.Judge(question, claim, proving.Get(call), relay, call.Cancellation), question);
            }
            catch (TimeoutException stopped)
            {
                return new(Verdict.Undecided, stopped.Message) { Claimed = claim.Cost?.Value };
            }
        });

    private ExitCode Audit(Invocation call, string folder)
    {
        if (asking.All.FirstOrDefault(call.Has) is { } stray)
        {
            throw call.Misuse(
                $"{stray.Name} needs a claim about one instance: give --value, --solution or --certificate. An audit keeps to the limit that each file states"
            );
        }

        var sources = reading
            .Find(call, [folder])
            .Select(source => (Source: source, Claim: source.Origin is { } file ? ClaimBeside(file) : null))
            .ToList();
        if (sources.TrueForAll(entry => entry.Claim is null))
        {
            throw new InputException(
                folder,
                "no instance here has a .opt or .bub file beside it",
                "Name one instance, with --value, --solution or --certificate."
            );
        }

        var (results, unreadable) = (new List<(string File, Judgement Judgement, JsonObject Document)>(), new List<string>());
        foreach (var (source, file) in sources.TakeWhile(_ => !call.Cancellation.IsCancellationRequested))
        {
            try
            {
                if (file is null)
                {
                    call.Terminal.Note($"note: {source.Name} has no .opt or .bub beside it.");
                    continue;
                }

                var instance = source.Read();
                var judgement = Judge(call, new(instance), SolutionFile.Read(file, instance).Claim);
                results.Add((Path.GetFileName(file), judgement, ToJson(source.Name, new(instance), judgement)));
            }
            catch (InputException error)
            {
                unreadable.Add(error.Message);
                call.Terminal.Note($"error: {error.Message}");
            }
        }

        if (call.WantsJson)
        {
            call.Terminal.Json(
                new JsonObject
                {
                    ["instances"] = JsonDocuments.Array(results.Select(result => result.Document)),
                    ["unreadable"] = JsonDocuments.Array(unreadable),
                }
            );
        }
        else
        {
            var counts = results.CountBy(result => result.Judgement.Verdict.Word()).Select(count => $"{count.Value} {count.Key}");
            call.Terminal.Table(
                new(
                    $"Audit of {folder}",
                    ["claim", "verdict", "evidence"],
                    [.. results.Select(r => (string[])[r.File, r.Judgement.Verdict.Word(), r.Judgement.Reason])]
                )
                {
                    TextColumns = 3,
                    Notes = [string.Join(", ", counts)],
                }
            );
        }

        return unreadable.Count > 0 ? ExitCode.BadInput : CodeOf([.. results.Select(result => result.Judgement)]);
    }
}

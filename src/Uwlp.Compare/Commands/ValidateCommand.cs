using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Validation;

namespace Uwlp.Compare.Commands;

internal sealed class ValidateCommand : Subcommand
{
    private readonly Argument<string[]> paths = ReadingOptions.InstancesArgument("Instances to try besides the battery.");
    private readonly Setting<string?> command = Define.Text(
        "--command",
        "COMMAND",
        "The program, with {instance} and {seed} in its arguments. It prints 'open: 1 3' and 'cost: 42.5'."
    );

    private readonly Setting<long?> seed = Define.Whole("--seed", "N", "The same seed gives the same battery. Default: 1.");
    private readonly Setting<TimeSpan?> runTime = Define.Seconds("--run-time", "End a run after this many seconds. Default: 20.");
    private readonly Setting<long?> maxEvaluations = Define.Whole(
        "--max-evaluations",
        "N",
        "Fills in {max-evaluations}. Default: 10000.",
        1
    );
    private readonly Setting<decimal?> maxError = Define.Amount(
        "--max-error",
        "P",
        "Also fail if an answer is more than this many percent above the optimum."
    );
    private readonly Setting<decimal?> tolerance = Define.Amount(
        "--tolerance",
        "R",
        "A stated cost may be off by this share of the true one, such as 1e-4. Default: 0."
    );
    private readonly Setting<string?> folder = Define.Text(
        "--out",
        "DIR",
        "Where to save the smallest failing instances. Default: failing."
    );
    private readonly Setting<string?> junit = Define.Text("--junit", "FILE", "Also write the result as JUnit XML.");
    private readonly ProgramOptions program = new();
    private readonly ProvingOptions proving = new();
    private readonly ReadingOptions reading = new();

    public ValidateCommand()
        : base(
            "validate",
            "Test a heuristic program for correctness, and explain what is wrong with it.",
            "--command \"python3 mine.py {instance} {seed}\"",
            "cap71.txt --command \"./mine {instance}\" --open-pattern \"Open facilities are (.*)\" --index-base 0"
        )
    {
        Add(paths);
        Takes([command, .. program.All, seed, runTime, maxEvaluations, maxError, tolerance, folder, junit, .. proving.All, .. reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var line = call.Get(command) ?? throw call.Misuse("--command is needed, such as --command \"python3 mine.py {instance} {seed}\"");
        var defaults = new ValidationOptions();
        var options = new ValidationOptions
        {
            Instances =
            [
                .. reading
                    .Find(call, call.Get(paths) ?? [])
                    .Select(source => source with { Read = () => ReadingOptions.Announce(call, source.Read()) }),
            ],
            Seed = call.Get(seed) ?? defaults.Seed,
            RunTime = call.Get(runTime) ?? defaults.RunTime,
            MaxEvaluations = call.Get(maxEvaluations) ?? defaults.MaxEvaluations,
            MaxError = call.Get(maxError),
            Tolerance = (call.Get(tolerance) ?? 0) is < 1 and var share
                ? share
                : throw call.Misuse("--tolerance is a share of the cost, so it must be below 1, such as 1e-4"),
            Proving = proving.Get(call),
            Folder = call.Get(folder) ?? "failing",
        };
        OutputName.Require(call.Get(junit), "a JUnit report", ".xml");
        OutputFiles.Check(
            [call.Get(junit)],
            [.. options.Instances.Select(source => source.Origin).OfType<string>(), .. ShellWords.Split(line).Where(File.Exists)]
        );
        var subject = program.Get(call, "the program", line);
        var result = call.Terminal.WithStatus(show =>
            Validator.ValidateProgram(subject, options, new Relay<string>(status => show(() => status)), call.Cancellation)
        );
        foreach (var warning in result.Warnings.Where(warning => warning.Check == Check.Answer))
        {
            call.Terminal.Note($"warning: {warning.Explanation}");
        }

        var remedy = Remedy(call, result);
        if (remedy is not null)
        {
            call.Terminal.TryOnly(remedy);
        }

        if (call.WantsJson)
        {
            var document = JsonDocuments.Validate(result);
            document["try"] = JsonDocuments.Array(remedy is null ? [] : (string[])[remedy]);
            call.Terminal.Json(document);
        }
        else
        {
            Array.ForEach(result.ToString().Split('\n'), call.Terminal.Line);
        }

        if (call.Get(junit) is { } file)
        {
            WholeFile.WriteText(file, JUnitReport.Of(result));
        }

        return result.Passed ? ExitCode.Done : ExitCode.Refuted;
    }

    /// <summary>This command again, with the options that were found to help in place of those that they contradict.</summary>
    private static string? Remedy(Invocation call, ValidationResult result)
    {
        if (result.Findings.FirstOrDefault(finding => finding.Options.Count > 0) is not { } found)
        {
            return null;
        }

        string[] replaced =
            found.Cause == Misfit.OtherLayout ? ["--instance-like", "--instance-format", "--instance-layout", "--line-breaks"]
            : found.Cause == Misfit.OtherLineBreaks ? ["--instance-format", "--line-breaks"]
            : [found.Options[0]];
        var words = call.WordsWithout(replaced).ToList();
        words.InsertRange(words.IndexOf("--") is var dashes and >= 0 ? dashes : words.Count, found.Options);
        return TypedCommand.Of(["uwlp", .. words]);
    }
}

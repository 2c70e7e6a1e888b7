using System.CommandLine;
using System.Text.Json.Nodes;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Paper;
using Uwlp.Compare.Reports;
using Uwlp.Model.Files;

namespace Uwlp.Compare.Commands;

internal sealed class FetchCommand : Subcommand
{
    /// <summary>After so many files in a row, it is the server that is at fault.</summary>
    private const int MostFailuresInARow = 3;

    private readonly Argument<string> set = new("SET") { Description = "orlib: the paper's 15 instances from Beasley's OR-Library." };
    private readonly Argument<string?> folder = new("FOLDER")
    {
        Description = "Where to put them. Default: orlib.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Setting<Uri?> from = Define.Parsed(
        "--from",
        "URL",
        $"A mirror of {PublishedFile.OrLibraryAddress}",
        "an http or https address",
        text => Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null
    );

    public FetchCommand()
        : base(
            "fetch",
            "Download benchmark instances, and check each against its known hash. Files that are already right are kept.",
            "orlib",
            "orlib data/orlib"
        )
    {
        Add(set);
        Add(folder);
        Takes([from]);
    }

    public override ExitCode Run(Invocation call)
    {
        if (call.Get(set) is var name and not "orlib")
        {
            throw call.Misuse($"the only set is orlib, not {InputException.Quote(name ?? "")}");
        }

        var path = call.Get(folder) ?? "orlib";
        if (!Directory.Exists(path))
        {
            WholeFile.Probe(Path.Combine(path, PublishedFile.OrLibrary[0].FileName));
        }

        var outcomes = FetchAll(call, path);
        var missing = PublishedFile.OrLibrary.Count - outcomes.Count;
        if (call.WantsJson)
        {
            call.Terminal.Json(
                new JsonObject
                {
                    ["folder"] = path,
                    ["files"] = JsonDocuments.Array(
                        PublishedFile.OrLibrary.Select(file => new JsonObject
                        {
                            ["file"] = file.FileName,
                            ["status"] = outcomes.GetValueOrDefault(file, "missing"),
                        })
                    ),
                }
            );
        }
        else if (outcomes.Count > 0)
        {
            var counts = string.Join(", ", outcomes.Values.CountBy(word => word).Select(count => $"{count.Value} {count.Key}"));
            call.Terminal.Line(
                $"{path}: {counts}{(missing > 0 ? $", {missing} missing." : $". Next: {TypedCommand.Of(["uwlp", "reproduce", path])}")}"
            );
        }

        return missing == 0 ? ExitCode.Done : ExitCode.BadInput;
    }

    private Dictionary<PublishedFile, string> FetchAll(Invocation call, string path) =>
        call.Terminal.WithStatus(show =>
        {
            using var downloader = new Downloader(call.Get(from) ?? PublishedFile.OrLibraryAddress, TimeSpan.FromSeconds(0.5));
            var (outcomes, failures) = (new Dictionary<PublishedFile, string>(), 0);
            foreach (var file in PublishedFile.OrLibrary.TakeWhile(_ => !downloader.IsUnreachable && failures < MostFailuresInARow))
            {
                try
                {
                    show(() => $"Fetching {file.FileName}");
                    outcomes[file] = downloader.Fetch(file, path, call.Cancellation).ToString().ToLowerInvariant();
                    failures = 0;
                }
                catch (InputException error)
                {
                    call.Terminal.Note($"error: {error.Message}");
                    failures++;
                }
            }

            return outcomes;
        });
}

using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Paper;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands;

internal sealed class FetchCommand : Subcommand
{
    private readonly Argument<string> set = new("SET") { Description = "orlib: the paper's 15 instances from Beasley's OR-Library." };
    private readonly Argument<string?> folder = Define.Optional("FOLDER", "Where to put them. Default: orlib.");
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
        var files = call.Terminal.WithStatus(show =>
            OrLibrary.Fetch(path, call.Get(from), new Relay<string>(file => show(() => $"Fetching {file}")), call.Cancellation)
        );
        foreach (var error in files.Select(file => file.Error).OfType<InputException>())
        {
            call.Terminal.Note($"error: {error.Message}");
        }

        var present = files.Where(file => file.Status != FetchStatus.Missing).ToList();
        var missing = files.Count - present.Count;
        if (call.WantsJson)
        {
            call.Terminal.Json(JsonDocuments.Fetch(path, files));
        }
        else if (present.Count > 0)
        {
            var counts = string.Join(", ", present.CountBy(file => file.Status.Word()).Select(count => $"{count.Value} {count.Key}"));
            call.Terminal.Line(
                $"{path}: {counts}{(missing > 0 ? $", {missing} missing." : $". Next: {TypedCommand.Of(["uwlp", "reproduce", path])}")}"
            );
        }

        return missing == 0 ? ExitCode.Done : ExitCode.BadInput;
    }
}

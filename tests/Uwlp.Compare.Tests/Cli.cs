using System.Text.Json.Nodes;
using Uwlp.Compare.Commands;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Tests;

/// <summary>Runs the command in this process.</summary>
internal static class Cli
{
    public static Outcome Run(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var code = CommandLine.Run(arguments, new Terminal(output, TextWriter.Synchronized(error)), default);
        return new((int)code, output.ToString(), error.ToString());
    }

    public static JsonNode Json(params string[] arguments) => Json(0, arguments);

    public static JsonNode Json(int code, params string[] arguments)
    {
        var outcome = Run([.. arguments, "--json"]);
        Assert.True(outcome.Code == code, outcome.ToString());
        return JsonNode.Parse(outcome.Out);
    }

    /// <summary>Asserts that the command is refused as bad input, in one line.</summary>
    public static string Refusal(params string[] arguments)
    {
        var outcome = Run(arguments);
        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        outcome.Tries();
        return Assert.Single(outcome.Error.TrimEnd().Split('\n'), line => line.Split(':')[0] is not ("note" or "try"));
    }

    /// <summary>What follows "try: ", or another such label, on standard error.</summary>
    public static List<string> Lines(this Outcome outcome, string label) =>
        [
            .. outcome
                .Error.Split(Environment.NewLine)
                .Where(line => line.StartsWith($"{label}: ", StringComparison.Ordinal))
                .Select(line => line[(label.Length + 2)..]),
        ];

    /// <summary>Runs each suggested command from the words that a real shell makes of it. Every one must read.</summary>
    public static List<Outcome> Tries(this Outcome outcome)
    {
        var lines = outcome.Lines("try");
        Assert.InRange(lines.Count, 0, 4);
        if (lines.Count == 0)
        {
            return [];
        }

        var shell = Child.Run(
            Repository.Program("sh"),
            "-c",
            $"uwlp() {{ printf '%s\\0' \"$@\"; printf '\\n'; }}\n{string.Join('\n', lines)}"
        );
        var tried = shell.Out.Split("\0\n", StringSplitOptions.RemoveEmptyEntries).Select(words => Run(words.Split('\0'))).ToList();
        Assert.Equal(lines.Count, tried.Count);
        Assert.All(tried, one => Assert.True(one.Code == 0, $"{outcome.Error}{one.Error}"));
        return tried;
    }

    public static string[] Strings(this JsonNode array) => [.. array.AsArray().Select(item => (string)item)];

    /// <summary>A study's document without the field in which <c>report</c> differs from the command that made the study.</summary>
    public static JsonNode Figures(this JsonNode document)
    {
        document.AsObject().Remove("notCostedAgain");
        return document;
    }

    /// <summary>A document without its timings, which differ from run to run.</summary>
    public static string Untimed(this JsonNode document) =>
        string.Join('\n', document.ToString().Split('\n').Where(line => !line.Contains("econds\"", StringComparison.Ordinal)));
}

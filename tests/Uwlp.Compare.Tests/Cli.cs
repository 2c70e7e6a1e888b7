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
        return Assert.Single(outcome.Error.TrimEnd().Split('\n'), line => !line.StartsWith("note:", StringComparison.Ordinal));
    }

    public static string[] Strings(this JsonNode array) => [.. array.AsArray().Select(item => (string)item)];

    /// <summary>A document without its timings, which differ from run to run.</summary>
    public static string Untimed(this JsonNode document) =>
        string.Join('\n', document.ToString().Split('\n').Where(line => !line.Contains("econds\"", StringComparison.Ordinal)));
}

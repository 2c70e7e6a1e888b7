using System.Text.Json.Nodes;

namespace Uwlp.Benchmarks;

/// <summary>Whole processes of the installed tool, where start-up counts.</summary>
internal static class UsersClock
{
    public static void StartUp(Scorecard scorecard)
    {
        using var scratch = new Scratch();
        File.WriteAllText(
            scratch["empty.csproj"],
            $"<Project Sdk='Microsoft.NET.Sdk'><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net{Environment.Version.Major}.0</TargetFramework></PropertyGroup></Project>"
        );
        File.WriteAllText(scratch["empty.cs"], "return 0;");
        Child.Run(Child.Dotnet, "build", scratch["empty.csproj"], "-c", "Release", "-o", scratch["built"], "--disable-build-servers");
        var file = Repository.SharedInstance("orlib/cap71.txt");
        var seconds = Measured.InTurns(
            61,
            () => Measured.Of(Path.Combine(scratch["built"], "empty.dll"), []).WallSeconds,
            () => Release.Installed("--version").WallSeconds,
            () => Release.Installed("solve", file, "--engine", "bnb").WallSeconds,
            () => Release.Installed("solve", file).WallSeconds,
            () => Release.Released("solve", file).WallSeconds
        );
        Console.WriteLine(
            $"     an empty program {seconds[0]:0.000} s, --version {seconds[1]:0.000} s, the release's solve {seconds[4]:0.000} s"
        );
        scorecard.AtMost($"solve cap71.txt --engine bnb ({seconds[2]:0.000} s) over the empty program", seconds[2] / seconds[0], 3);
        scorecard.AtMost($"solve cap71.txt ({seconds[3]:0.000} s) over the empty program", seconds[3] / seconds[0], 4.5);
    }

    /// <summary>The paper's study: 15 proofs and 1,200 runs.</summary>
    public static void Study(Scorecard scorecard)
    {
        string[] command = ["compare", Repository.SharedInstance("orlib")];
        var (today, then) = (Release.Installed([.. command, "--json"]), Release.Released([.. command, "--json"]));
        scorecard.Record("every figure of the release but its times is the same", Holds(today.Json, then.Json));
        var seconds = Measured.InTurns(11, () => Release.Installed(command).WallSeconds, () => Release.Released(command).WallSeconds);
        scorecard.AtMost($"today ({seconds[0]:0.00} s) over the release ({seconds[1]:0.00} s)", seconds[0] / seconds[1], 0.5);
        scorecard.AtMost("peak MB", today.PeakMegabytes, 400);
    }

    /// <summary>The root's bound tells how the proof went, and not what it found.</summary>
    private static bool Holds(JsonNode today, JsonNode then) =>
        then switch
        {
            JsonObject fields => fields.All(field =>
                field.Key == "rootBound"
                || field.Key.EndsWith("seconds", StringComparison.OrdinalIgnoreCase)
                || Holds(today[field.Key], field.Value)
            ),
            JsonArray items => items.Count == today.AsArray().Count
                && items.Zip(today.AsArray()).All(pair => Holds(pair.Second, pair.First)),
            _ => JsonNode.DeepEquals(today, then),
        };
}

using System.Text.Json;
using System.Text.Json.Nodes;
using Uwlp.Compare.Commands;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Tests;

/// <summary>Scripts depend on what tests/contract lists. Lines may be added there, and never changed or removed.</summary>
public sealed class ContractTests
{
    [Fact]
    public void Commands_options_and_their_words_are_the_pinned_ones() =>
        AssertPinned(
            "options.txt",
            CommandLine
                .Root()
                .Subcommands.SelectMany(command =>
                    command
                        .Options.SelectMany(option =>
                            option
                                .Aliases.Prepend(option.Name)
                                .SelectMany(name =>
                                    option.Arity.MaximumNumberOfValues == 0 ? [name]
                                    : option.HelpName.Contains('|') ? option.HelpName.Split('|').Select(word => $"{name} {word}")
                                    : [$"{name} VALUE"]
                                )
                        )
                        .Select(usage => $"{command.Name} {usage}")
                )
        );

    [Fact]
    public void Exit_codes_are_the_pinned_ones() =>
        Assert.Equal(
            ["Done 0", "Refuted 1", "BadInput 2", "Undecided 3", "Fault 70", "Interrupted 130"],
            Enum.GetValues<ExitCode>().Select(code => $"{code} {(int)code}")
        );

    [Fact]
    public void Json_fields_and_their_types_are_the_pinned_ones()
    {
        using var scratch = new Scratch();
        var (table, sparse) = (Repository.Table1, Repository.File("data/examples/sparse.txt"));
        scratch.Write("audit/table.opt", "5 5 5 5 5 5 5 5 5 5 1");
        File.Copy(table, scratch["audit/table.txt"]);
        scratch.Write("orlib/cap71.txt", File.ReadAllText(table));
        string[][] calls =
        [
            ["solve", table, "--cross-check", "--open", "1", "--closed", "2"],
            ["solve", sparse, "--out", scratch["proof"]],
            ["solve", Repository.File("data/iberia"), "--sites", "2..3", "--engine", "bnb"],
            [
                "verify",
                Repository.File("data/iberia"),
                "--sites",
                "2",
                "--open",
                "Getafe",
                "--closed",
                "Vitoria",
                "--value",
                "1",
                "--engine",
                "bnb",
            ],
            ["search", table, "--algorithm", "vnd"],
            ["compare", "--runs", "3", "--out", scratch["study"]],
            ["report", scratch["study"]],
            ["report", scratch["proof"]],
            ["reproduce", scratch["orlib"], "--runs", "2"],
            ["verify", table, "--solution", scratch.Write("six.txt", "6")],
            ["verify", scratch["audit"]],
            ["verify", scratch["orlib"], scratch.Write("euclidean", "1 1 0 1 1 1"), "--study", scratch["study"]],
            ["verify", scratch["orlib"], "--claims", scratch.Write("claims.csv", "instance,optimum\ncap71,1\ncap72,1\n")],
            ["validate", "--command", Planted.Command("fixed-costs-left-out"), "--out", scratch["failing"]],
            ["validate", "--command", Planted.Command("far"), "--out", scratch["failing"]],
            ["generate", "sparse", "--out", scratch["made.txt"]],
            ["generate", "sparse", "--warehouses", "12", "--count", "2", "--out", scratch["set"]],
            ["solve", scratch["set"], "--engine", "bnb"],
            ["solve", scratch["set"], "--max-sites", "6", "--archive", scratch["archive"]],
            ["verify", scratch["archive"]],
            ["convert", table, "--out", scratch["made.json"]],
            ["submit", "--dry-run", "compare", "--out", scratch["later"]],
        ];
        AssertPinned("json.txt", calls.SelectMany(call => Fields(JsonNode.Parse(Cli.Run([.. call, "--json"]).Out), $"{call[0]} ")));
    }

    /// <summary>A field that is null here is pinned by its name alone.</summary>
    private static IEnumerable<string> Fields(JsonNode node, string path) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Fields(field.Value, $"{path}.{field.Key}")),
            JsonArray items => items.SelectMany(item => Fields(item, $"{path}[]")).Prepend(path),
            null => [path],
            _ => [path, $"{path} {(node.GetValueKind() is JsonValueKind.True or JsonValueKind.False ? "Boolean" : node.GetValueKind())}"],
        };

    private static void AssertPinned(string file, IEnumerable<string> found)
    {
        var (pinned, actual) = (File.ReadAllLines(Repository.File($"tests/contract/{file}")), found.Distinct().ToList());
        actual.RemoveAll(line => actual.Exists(other => other.StartsWith($"{line} ", StringComparison.Ordinal)));
        Assert.True(!pinned.Except(actual).Any(), $"These were promised, and are gone:\n{string.Join('\n', pinned.Except(actual))}");
        Assert.True(!actual.Except(pinned).Any(), $"Add these to tests/contract/{file}:\n{string.Join('\n', actual.Except(pinned))}");
    }
}

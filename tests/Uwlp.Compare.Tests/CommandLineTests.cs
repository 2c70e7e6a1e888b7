using System.Globalization;
using System.Text.Json.Nodes;
using Uwlp.Compare.Commands;

namespace Uwlp.Compare.Tests;

public class CommandLineTests
{
    public static TheoryData<string> Commands => [.. CommandLine.Root().Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Help_has_examples_that_parse(string command)
    {
        var help = Cli.Run(command, "--help");
        var examples = help.Out.Split("Examples:")[1].Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Equal(0, help.Code);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Empty(CommandLine.Root().Parse(example["uwlp ".Length..]).Errors));
    }

    [Theory]
    [InlineData("slove x", "no command 'slove'")]
    [InlineData("solve", "INSTANCE")]
    [InlineData("solve missing.txt", "missing.txt: there is no such file")]
    [InlineData("solve x --engine gurobi", "auto, cpsat")]
    [InlineData("solve x --time-limit -1", "positive number of seconds")]
    [InlineData("solve x --time-limit 1,5", "not '1,5'")]
    [InlineData("solve x --threads 0", "from 1")]
    [InlineData("solve x --time-limit", "--time-limit")]
    [InlineData("compare --rnus 5", "no option '--rnus'")]
    [InlineData("compare --algorithms vnd,ga", "not 'vnd,ga'")]
    [InlineData("compare --runs 0", "--runs")]
    [InlineData("search x", "--algorithm is needed")]
    [InlineData("generate sparse --class a", "does not apply")]
    [InlineData("generate euclidean --warehouses 100000", "--max-pairs")]
    [InlineData("reproduce nowhere", "none of the paper's")]
    public void A_mistake_gets_one_line_and_exit_2(string line, string expected) =>
        Assert.Contains(expected, Cli.Refusal(line.Split(' ')), StringComparison.OrdinalIgnoreCase);

    [Theory]
    [InlineData("cpsat")]
    [InlineData("scip")]
    [InlineData("highs")]
    public void Standard_output_is_one_JSON_document_whatever_the_native_solver_logs(string engine)
    {
        using var child = Child.Uwlp(["solve", Repository.Table1, "--engine", engine, "--no-presolve", "--json"], ("LANG", "de_DE.UTF-8"));
        var outcome = child.Finish();
        var document = JsonNode.Parse(outcome.Out);
        Assert.Equal(
            (0, "", "optimal", engine, 32769m),
            (outcome.Code, outcome.Error, (string)document["status"], (string)document["engine"], (decimal)document["cost"])
        );
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("cpsat")]
    [InlineData("scip")]
    [InlineData("highs")]
    public void Ctrl_C_prints_the_best_solution_and_a_valid_bound(string engine)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGINT to send");
        using var child = Child.Uwlp(["solve", Repository.SharedInstance("koerkel-ghosh/gs500a-1"), "--engine", engine, "--json"]);
        while (child.Process.TotalProcessorTime < TimeSpan.FromSeconds(2.5))
        {
            Thread.Sleep(50);
        }

        Child.Run("sh", "-c", $"kill -INT {child.Process.Id}");
        var outcome = child.Finish(minutes: 1);
        var document = JsonNode.Parse(outcome.Out);
        Assert.Equal((130, "feasible"), (outcome.Code, (string)document["status"]));
        Assert.InRange(511187m, (decimal)document["lowerBound"], (decimal)document["cost"]);
    }

    [Fact]
    public void A_time_limit_gives_exit_3() =>
        Assert.Equal(
            "feasible",
            (string)Cli.Json(3, "solve", Repository.SharedInstance("koerkel-ghosh/gs500a-1"), "--time-limit", "0.2")["status"]
        );

    [Fact]
    public void Costs_keep_their_exact_digits_in_JSON()
    {
        using var scratch = new Scratch();
        Assert.Contains(
            "\"cost\": 9007199254.740991,",
            Cli.Run("solve", scratch.Write("x", "1 1 0 9007199254.74099 1 0.000001"), "--json").Out
        );
    }

    [Fact]
    public void The_examples_are_what_the_commands_in_their_README_make()
    {
        var commands = File.ReadLines(Repository.File("data/README.md"))
            .Where(line => line.StartsWith("uwlp generate", StringComparison.Ordinal))
            .ToList();
        Assert.NotEmpty(commands);
        Assert.All(
            commands.Select(command => command.Split(' ')),
            words => Assert.Equal(File.ReadAllText(Repository.File(words[^1])), Cli.Run(words[1..^2]).Out)
        );
    }

    [Fact]
    public void The_seed_in_runs_csv_repeats_the_run()
    {
        using var scratch = new Scratch();
        var file = Repository.File("data/examples/euclidean.txt");
        Cli.Json("compare", file, "--algorithms", "rvns", "--runs", "3", "--out", scratch.Folder);
        var rows = File.ReadLines(scratch["runs.csv"]).Select(line => line.Split(',')).ToList();
        Assert.Equal(4, rows.Count);
        Assert.All(
            rows.Skip(1),
            row =>
                Assert.Equal(
                    decimal.Parse(row[Array.IndexOf(rows[0], "cost")], CultureInfo.InvariantCulture),
                    (decimal)Cli.Json("search", file, "--algorithm", "rvns", "--seed", row[Array.IndexOf(rows[0], "seed")])["cost"]
                )
        );
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Only_the_command_that_is_named_is_built(string name) =>
        Assert.Equal(name, Assert.Single(CommandLine.Root(name).Subcommands).Name);
}

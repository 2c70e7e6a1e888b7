using System.Text.Json.Nodes;

namespace Uwlp.Compare.Tests;

/// <summary>What a command writes is what its name says, and its errors can be parsed and pasted.</summary>
public sealed class OutputTests
{
    [Theory]
    [InlineData("solve", "--solution-out", "plan.pdf")]
    [InlineData("solve", "--solution-out", "plan.XLS")]
    [InlineData("solve", "--solution-out", "plan.json.gz")]
    [InlineData("solve", "--certificate", "proof.json")]
    [InlineData("solve", "--map", "plan.png")]
    [InlineData("solve", "--report", "plan.pdf")]
    [InlineData("convert", "--out", "copy.xlsx")]
    public void An_output_named_for_another_format_is_refused_before_solving(string command, string option, string name)
    {
        using var scratch = new Scratch();
        var outcome = Cli.Run(command, Repository.File("data/iberia"), option, scratch[name]);
        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.Contains($"cannot be written as {Path.GetExtension(name).ToLowerInvariant()}", outcome.Error);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("plan.sol")]
    [InlineData("plan.txt")]
    [InlineData("run.2026")]
    public void An_extension_that_names_no_format_gets_json(string name)
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Cli.Run("solve", Repository.Table1, "--engine", "bnb", "--solution-out", scratch[name]).Code);
        Assert.Equal("uwlp-solution", (string)JsonNode.Parse(File.ReadAllText(scratch[name]))["format"]);
    }

    [Theory]
    [InlineData("solve no-such-file.txt")]
    [InlineData("solve --no-such-option")]
    [InlineData("solve x --threads none")]
    [InlineData("no-such-command")]
    [InlineData("report no-such-folder")]
    [InlineData("validate")]
    public void With_json_an_error_is_one_document(string line)
    {
        var outcome = Cli.Run([.. line.Split(' '), "--json"]);
        Assert.Equal(2, outcome.Code);
        Assert.Equal(outcome.Lines("error"), [(string)JsonNode.Parse(outcome.Out)["error"]]);
    }

    [Fact]
    public void A_remedy_can_be_pasted_into_a_shell()
    {
        var outcome = Cli.Run("solve", Repository.File("tests/inputs/limits/shell-header.csv"), "--json");
        Assert.Contains($"--column {TypedCommand.Quote("fixed-cost=fixed cost $(echo hi)")}", outcome.Lines("error")[0]);
        Assert.Equal(outcome.Lines("try"), JsonNode.Parse(outcome.Out)["try"].Strings());
    }

    [Theory]
    [InlineData("fixed cost")]
    [InlineData("demand")]
    [InlineData("x")]
    [InlineData("name")]
    [InlineData("zorp")]
    public void Messages_stay_short_however_many_columns_clash(string header)
    {
        using var scratch = new Scratch();
        var many = Enumerable.Range(1, 200).ToList();
        string[] own = [.. ((string[])["name", "x", "y", "demand", "fixed cost"]).Where(one => one != header)];
        var rows = Enumerable
            .Range(1, 3)
            .Select(row =>
                string.Join(',', [.. own.Select((one, k) => Cell(one, row, k)), .. many.Select(k => Cell(header, row, k))])
            );
        var file = scratch.Write("wide.csv", string.Join('\n', [string.Join(',', [.. own, .. many.Select(k => $"{header} {k}")]), .. rows]));
        var outcome = Cli.Run("solve", file, "--engine", "bnb");
        Assert.InRange(outcome.Error.Replace(file, "").Length, 1, 3000);

        static string Cell(string under, int row, int k) => under == "name" ? $"n{row}-{k}" : $"{((row * row * 37) + (k * k * row)) % 89}.5";
    }
}

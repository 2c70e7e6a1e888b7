using System.Globalization;
using System.Text.Json.Nodes;

namespace Uwlp.Compare.Tests;

/// <summary>Each row of a cases.csv in tests/inputs says what must happen to one kind of file. Optima are from trying every set.</summary>
public sealed class InputCaseTests
{
    public static TheoryData<string, string, string, string, decimal> Cases
    {
        get
        {
            var cases = new TheoryData<string, string, string, string, decimal>();
            foreach (var folder in (string[])["files", "tables", "unused", "formats"])
            {
                foreach (var row in CaseTable.Rows(folder))
                {
                    var optimum = row[3] == "" ? -1 : Math.Round(decimal.Parse(row[3], CultureInfo.InvariantCulture), 3);
                    cases.Add(folder, row[0], row[1], row[2], optimum);
                }
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_kind_of_file_ends_as_it_must(string folder, string input, string options, string must, decimal optimum)
    {
        var path = Repository.File($"tests/inputs/{folder}/{input}");
        var outcome = Cli.Run(["solve", path, .. options.Length == 0 ? [] : ShellWords.Split(options.Replace($"{input}/", "")), "--json"]);
        var (warnings, tried) = (outcome.Lines("warning"), outcome.Tries().ConvertAll(Cost));

        // Nothing in its structure shows that a hidden table of other costs is harmless.
        var isQuiet = warnings.Count == (input == "hidden-sheet.xlsx" ? 1 : 0);

        // Files with unused data may rightly get a warning, so their table says where there must be none.
        var mayWarn = folder == "unused" && must.StartsWith("answer", StringComparison.Ordinal);
        var answered = outcome.Code == 0 && Cost(outcome) == optimum && (isQuiet || mayWarn);
        var namesCell = outcome.Code == 2 && outcome.Error.Contains(", cell ");
        Assert.True(
            must switch
            {
                "answer" or "quiet answer" => answered,
                "answer or stop" => answered || outcome.Code == 2,
                "stop" => outcome.Code == 2,
                "first try" => answered || (tried is [var first, ..] && first == optimum),
                "never silent" => answered || ((outcome.Code == 2 || warnings.Count > 0) && tried.Contains(optimum)),
                "told" => IsTold(outcome, 4),
                "answer or try" => answered || (outcome.Code == 2 && tried.Contains(optimum)),
                "answer or message" => answered || namesCell,
                "message" => namesCell,
                "warning" => outcome.Code == 0 && warnings.Count > 0,
                "warning and try" => outcome.Code == 0 && warnings.Count > 0 && tried.Contains(optimum),
                _ => throw new ArgumentOutOfRangeException(nameof(must)),
            },
            outcome.Error
        );
        Assert.Equal(warnings, JsonNode.Parse(outcome.Out)["warnings"].Strings());

        bool IsTold(Outcome one, int steps) =>
            (one.Code == 0 && Cost(one) == optimum)
            || (
                (one.Code == 2 || one.Lines("warning").Count > 0)
                && (steps == 0 || one.Tries() is not [var next, ..] || IsTold(next, steps - 1))
            );
    }

    [Theory]
    [InlineData("cap71.dat", 940097)]
    [InlineData("fl_3_1", 2190.208)]
    public void Real_files_in_other_formats_give_their_optima(string name, decimal optimum) =>
        Assert.Equal(optimum, Cost(Cli.Run("solve", Repository.Shared($"user-files/other-formats/{name}"), "--json")));

    [Fact]
    public void Chinese_names_come_out_whole() =>
        Assert.All(Cli.Json("solve", Repository.File("tests/inputs/files/chinese-gbk"))["open"].Strings(), name =>
            Assert.EndsWith("仓", name)
        );

    [Fact]
    public void A_try_line_keeps_awkward_names_through_a_shell()
    {
        using var scratch = new Scratch();
        scratch.Write("it's $HOME \"here\"/w.csv", "warehouse,fixed cost,`id` cost per unit $(x); 'a'\nA,1,5\n");
        scratch.Write("it's $HOME \"here\"/l.csv", "from,to,cost\nA,P,2\n");
        Assert.Equal([1 + 2 + 5], Cli.Run("solve", scratch["it's $HOME \"here\""], "--json").Tries().Select(Cost));
    }

    [Fact]
    public void A_try_line_replaces_the_option_that_it_overrules()
    {
        var folder = Repository.File("tests/inputs/tables/two-cost-matrices");
        var outcome = Cli.Run("solve", folder, "--costs", "haulage_costs", "--json");
        Assert.Contains(582, outcome.Tries().Select(Cost));
        Assert.All(outcome.Lines("try"), line => Assert.Equal(2, line.Split("--costs ").Length));
    }

    [Fact]
    public void A_study_tells_the_doubts_about_its_instances()
    {
        var outcome = Cli.Run("compare", Repository.File("tests/inputs/files/handling-cost"), "--runs", "1", "--json");
        Assert.StartsWith("handling-cost: 'variable cost per unit'", Assert.Single(JsonNode.Parse(outcome.Out)["warnings"].Strings()));
        Assert.Equal(2528, (int)JsonNode.Parse(Assert.Single(outcome.Tries()).Out)["instances"][0]["reference"]["cost"]);
    }

    private static decimal Cost(Outcome outcome) =>
        outcome.Code == 0
            ? Math.Round((decimal)JsonNode.Parse(outcome.Out)["cost"], 3)
            : throw new InvalidOperationException(outcome.Error);
}

using System.Net;
using Uwlp.Compare.Reports;
using Uwlp.Mip;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

public sealed class QuestionCommandTests : IDisposable
{
    /// <summary>One site cannot serve all. Two cost 20 + 13, three cost 30 + 0, and the fourth serves nobody.</summary>
    private const string Lanes = "warehouse,customer,cost,fixed cost\nA,P,0,10\nA,Q,13,10\nB,Q,0,10\nC,R,0,10\nD,R,50,5\n";

    private readonly Scratch scratch = new();

    private string Network => scratch.Write("n.csv", Lanes);

    [Fact]
    public void The_curve_is_the_best_set_of_each_size_and_the_plan_is_its_cheapest_point()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var instance = SmallInstances.Make(seed % 2 == 0 ? "plain" : "absent lanes", seed, mostWarehouses: 6);
            InstanceFile.Write(instance, InstanceFormat.Json, scratch["x.json"]);
            var best = BruteForce
                .Sets(instance)
                .GroupBy(set => set.Length)
                .OrderBy(same => same.Key)
                .Select(same => same.Min(set => BruteForce.Cost(instance, set)))
                .ToList();
            var document = Cli.Json("solve", scratch["x.json"], "--sites", $"1..{instance.WarehouseCount}", "--checked");
            Assert.Equal(
                best.Select((cost, k) => (k + 1, cost is null ? "infeasible" : "optimal", cost, cost, cost is null ? null : (int?)k + 1)),
                document["curve"]
                    .AsArray()
                    .Select(point =>
                        (
                            (int)point["sites"],
                            (string)point["status"],
                            (decimal?)point["cost"],
                            (decimal?)point["lowerBound"],
                            point["open"]?.AsArray().Count
                        )
                    )
            );
            Assert.Equal((best.Min(), best.IndexOf(best.Min()) + 1), ((decimal?)document["cost"], (int)document["siteLimit"]["most"]));
        }
    }

    [Fact]
    public void The_table_and_the_page_say_what_one_site_more_or_fewer_would_cost()
    {
        var printed = Cli.Run("solve", Network, "--sites", "1..4", "--checked", "--report", scratch["plan.html"])
            .Out.ReplaceLineEndings("\n");
        Assert.Matches(
            @"\n 1 +infeasible +- +- +-\n 2 +optimal +33 +- +-3\n 3 +optimal +30 +\+3 +\+5 +cheapest\n 4 +optimal +35 +-5 +-\n",
            printed
        );
        Assert.Contains("exactly 3 sites, the cheapest for 1 to 4 sites", printed);
        var page = WebUtility.HtmlDecode(File.ReadAllText(scratch["plan.html"]));
        Assert.Contains("With one site fewer, the best plan costs 3 more. With one site more, the best plan costs 5 more.", page);
        Assert.Contains(">this plan</text>", page);
    }

    [Fact]
    public void A_point_that_is_still_open_leaves_the_curve_unsettled_and_its_cheapest_in_doubt()
    {
        var question = new Question(InstanceFile.Read(Network));
        var answer = AnsweredQuestion.Of(question, [.. Referee.Curve(question, 1, 2, new() { Engine = Engine.Bnb }), new(3, null)]);
        Assert.Equal((false, "the cheapest found for 1 to 3 sites"), (answer.IsSettled, answer.Curve.Choice));
        Assert.Equal("unknown", (string)answer.Curve.ToJson()[2]["status"]);
    }

    [Fact]
    public void An_answer_under_a_limit_says_so_and_is_judged_only_against_its_own_question()
    {
        string[] proof = ["--certificate", scratch["two.cert"]];
        Assert.Contains(
            "optimal with exactly 2 sites",
            Cli.Run(["solve", Network, "--sites", "2", "--solution-out", scratch["two.json"], .. proof]).Out
        );
        string[] claim = ["--solution", scratch["two.json"], "--checked"];
        Assert.Equal(
            "optimal: 33 is the optimum. That is among the plans with at most 2 sites.",
            Cli.Run(["verify", Network, "--max-sites", "2", .. claim]).Out.Split('\n')[0].TrimEnd()
        );
        Assert.Equal(
            ["suboptimal", "infeasible", "optimal", "infeasible", "optimal", "invalid-certificate"],
            [
                Verdict(claim),
                Verdict(["--sites", "3", .. claim]),
                Verdict(["--closed", "B", .. claim]),
                Verdict(["--open", "B", .. claim]),
                Verdict(["--sites", "2", .. proof]),
                Verdict(proof),
            ]
        );

        string Verdict(string[] options) => Cli.Run(["verify", Network, .. options]).Out.Split(':')[0];
    }

    [Fact]
    public void A_stored_proof_keeps_its_limit_when_it_is_merged()
    {
        string[] solve = ["solve", Network, "--sites", "2", "--out", scratch["proof"]];
        Assert.All(
            [solve, [.. solve, "--merge"], ["report", scratch["proof"]]],
            (string[] call) =>
            {
                var document = Cli.Json(call);
                Assert.Equal((33, 2), ((int)document["cost"], (int)document["siteLimit"]["least"]));
            }
        );
        Cli.Refusal("solve", Network, "--out", scratch["proof"], "--merge");
    }

    [Fact]
    public void An_option_takes_the_place_of_a_files_limit_with_a_note()
    {
        // A path of four nodes, 5 apart, with one median.
        var graph = scratch.Write("path.txt", "4 3 1\n1 2 5\n2 3 5\n3 4 5\n");
        Assert.Matches(@"exactly 1 site, as the file states\s+status .*\s+cost +20\s", Cli.Run("solve", graph, "--checked").Out);
        var outcome = Cli.Run("solve", graph, "--max-sites", "2", "--checked");
        Assert.Matches(@"cost +10\s", outcome.Out);
        Assert.Contains("The file asks for exactly 1 site. --max-sites takes the place of that.", outcome.Lines("note"));
    }

    [Fact]
    public void The_walk_through_on_planning_runs_and_prints_its_curve()
    {
        var page = File.ReadAllText(Repository.File("docs/planning.md"));
        var outcomes = page.Split('\n')
            .Where(line => line.StartsWith("uwlp ", StringComparison.Ordinal))
            .Select(line =>
                line.Split(' ')
                    .Skip(1)
                    .Select(word =>
                        word.Split('/', '.')[0] switch
                        {
                            "data" => Repository.File(word),
                            "plan" => scratch[word],
                            _ => word,
                        }
                    )
            )
            .Select(words => Cli.Run([.. words]))
            .ToList();
        Assert.Equal([0, 0, 0, 0, 0], outcomes.Select(outcome => outcome.Code));
        Assert.Contains(outcomes[3].Out.ReplaceLineEndings("\n").Split("\n\n")[1], page);
    }

    [Theory]
    [InlineData("solve --sites 2 --max-sites 3", "give only one")]
    [InlineData("solve --sites 3..2", "a rising range")]
    [InlineData("solve --sites 0", "at least 1")]
    [InlineData("solve --sites 1..3 --certificate never", "cannot go with a range")]
    [InlineData("solve --sites 1..3 --out never", "cannot go with a range")]
    [InlineData("verify --sites 1..3 --value 30", "only solve takes a range")]
    [InlineData("verify --open A --certificate never", "cannot go with --open")]
    public void What_cannot_go_together_is_refused(string call, string cause) =>
        Assert.Contains(cause, Cli.Refusal([.. call.Split(' '), Network]));

    public void Dispose() => scratch.Dispose();
}

using Uwlp.Compare.Programs;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Statistics;
using Uwlp.Compare.Studies;
using Uwlp.Compare.Studies.Results;
using Uwlp.Compare.Studies.Storage;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>What a study makes of a program's answers. On Table I, {6} is optimal at 32769.</summary>
public sealed class StudiedProgramTests
{
    [Fact]
    public void A_program_whose_every_run_fails_exits_1_with_the_cause()
    {
        var outcome = Cli.Run(
            "compare",
            Repository.Table1,
            "--runs",
            "2",
            "--external",
            $"crash={Repository.Python} -c 'exit(3)' {{instance}}"
        );
        Assert.Equal(1, outcome.Code);
        Assert.Matches("no run of crash gave a result.*3", Assert.Single(outcome.Lines("failed")));
    }

    [Theory]
    [InlineData("40000", 40000, 0)]
    [InlineData("3.277e4", 32769, 1)]
    [InlineData("32000", null, 0)]
    [InlineData("-32769", null, 0)]
    public void A_cost_alone_is_unchecked_and_may_be_refuted(string printed, int? cost, int hits)
    {
        var summary = Study(new Answer(new() { Cost = StatedCost.Parse(printed) }, 0));
        var cell = summary.Instances[0]["mine"];
        Assert.Equal((cost, hits, cost is null ? 0 : 1), ((int?)cell.MeanCost, cell.Hits, cell.Unchecked));
        Assert.Equal(cost is null, Narrative.Warnings(summary).Any(warning => warning.Contains("refuted")));
    }

    [Fact]
    public void Rival_answers_give_one_warning_for_the_program()
    {
        var answer = new Answer(new() { Open = [5] }, 0) { Rivals = "it printed 2 answers" };
        Assert.Equal(
            "mine: 2 runs gave several answers. On table, run 1: it printed 2 answers.",
            Assert.Single(Narrative.Warnings(Study(answer, answer)))
        );
    }

    private static StudySummary Study(params Answer[] answers)
    {
        var (instance, study) = (InstanceFile.Read(Repository.Table1), new StudyRecord("here", new(1, null, null)));
        study.Add(new StudyPlan("", "", null, ["table"], [new("mine", "a program", answers.Length)], false));
        var record = study.Instance("table", instance.ContentHash);
        record.Add(new Reference(10, 10, 32769, 32769, 32769, "exact", "bb", ["6"], 0, 0), 0);
        foreach (var (index, answer) in answers.Index())
        {
            record.Add(Run.Of("mine", index + 1, 1, answer, instance));
        }

        return new(study.ToStudy());
    }
}

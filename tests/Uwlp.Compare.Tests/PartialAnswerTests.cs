using System.Globalization;
using System.Xml.Linq;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Validation;
using Uwlp.Mip;
using Uwlp.Model.Claims;
using static Uwlp.Compare.Tests.Pretender;

namespace Uwlp.Compare.Tests;

/// <summary>Outputs that hold less than one whole answer, or more.</summary>
public sealed class PartialAnswerTests
{
    [Fact]
    public void A_cost_is_found_exactly_when_some_open_set_and_assignment_have_it()
    {
        for (var seed = 1; seed <= 20; seed++)
        {
            var random = new SeededRandom(seed);
            var instance = Instance.Create(
                "tiny",
                [random.Below(30), random.Below(30), random.Below(30)],
                3,
                (j, i) => j != i && random.Below(5) == 0 ? null : random.Below(40)
            );
            var costs = (
                from set in Enumerable.Range(1, 7)
                from code in Enumerable.Range(0, 27)
                let claim = new Claim
                {
                    Open = [.. Enumerable.Range(0, 3).Where(j => ((set >> j) & 1) == 1)],
                    Assignment = [code % 3, code / 3 % 3, code / 9],
                }

                select claim.TrueCost(instance, out _)?.Value
            ).ToHashSet();
            var proof = Prover.Prove(instance);
            Assert.All(
                Enumerable.Range(-2, 220),
                cost =>
                    Assert.Equal(
                        costs.Contains(cost),
                        CostSearch.Of(StatedCost.Parse(cost.ToString(CultureInfo.InvariantCulture)), instance, proof)
                            != Attainment.Impossible
                    )
            );
        }
    }

    [Fact]
    public void A_cost_alone_has_the_quality_of_its_solution_and_every_report_says_how_far_it_was_checked()
    {
        var whole = Validate((instance, _) => Says(Greedy(instance).Open, Greedy(instance).Cost));
        var alone = Validate((instance, _) => Says(null, Greedy(instance).Cost));
        Assert.Equal((true, whole.Hits, whole.WorstError), (alone.Passed, alone.Hits, alone.WorstError));
        Assert.Contains("its solutions were not checked", alone.ToString());
        Assert.Equal(alone.Instances, (int)JsonDocuments.Validate(alone)["costOnly"]["matched"]);
        var cases = XDocument
            .Parse(JUnitReport.Of(alone))
            .Descendants("testcase")
            .ToDictionary(one => (string)one.Attribute("name"));
        Assert.Equal("it prints only a cost", (string)cases["feasible"].Element("skipped").Attribute("message"));
        Assert.Contains("cost of some solution", cases["cost"].Element("system-out").Value);
        Assert.False(Validate((instance, _) => Says(null, Greedy(instance).Cost), new() { MaxError = 1 }).Passed);
    }

    [Fact]
    public void A_cost_alone_may_serve_customers_past_their_nearest_warehouse()
    {
        var result = Validate(
            (instance, seed) =>
            {
                var random = new SeededRandom(seed);
                var claim = Claim.OfAssignment([.. instance.Customers.Select(_ => random.Below(instance.WarehouseCount))]);
                return Says(null, (double)claim.TrueCost(instance, out _).Value.Value);
            }
        );
        Assert.True(result.Passed, result.ToString());
        Assert.Contains("past its nearest", result.ToString());
    }

    [Theory]
    [InlineData("1", Attainment.Impossible)]
    [InlineData("70.25", Attainment.Impossible)]
    [InlineData("75", Attainment.Bounded)]
    [InlineData("40", Attainment.OpenSet)]
    internal void On_a_large_instance_a_cost_is_held_against_the_optimum_and_the_unit(string cost, Attainment expected)
    {
        var instance = Instance.Create("large", [.. Enumerable.Repeat(10m, 30)], 30, (j, _) => 1 + j);
        Assert.Equal(expected, CostSearch.Of(StatedCost.Parse(cost), instance, Prover.Prove(instance)));
    }

    [Fact]
    public void Several_answers_pass_with_a_warning()
    {
        var result = Validate(
            (instance, _) =>
                Says(Greedy(instance).Open, Greedy(instance).Cost) with
                {
                    Rivals = instance.WarehouseCount > 1 ? "it printed 2 answers" : null,
                }
        );
        Assert.True(result.Passed);
        Assert.Contains("WARNING answer", result.ToString());
        Assert.Contains("--answer best", (string)Assert.Single(JsonDocuments.Validate(result)["warnings"].AsArray())["message"]);
        Assert.Empty(XDocument.Parse(JUnitReport.Of(result)).Descendants("failure"));
    }
}

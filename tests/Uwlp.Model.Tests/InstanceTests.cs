using System.Globalization;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests;

public class InstanceTests
{
    [Fact]
    public void Table_1_costs_what_the_paper_says()
    {
        var instance = InstanceFile.Read(Repository.Table1);
        Assert.Equal(61987m, Solution.Of(instance, [1, 3, 4, 5, 8]).Cost.Value);
        Assert.Equal(32769m, Solution.Of(instance, [5]).Cost.Value);
        Assert.Equal(32769m, BruteForce.Optimum(instance));
    }

    [Fact]
    public void A_solution_costs_what_the_definition_says_and_is_refused_if_it_leaves_anyone_unserved()
    {
        foreach (var instance in SmallInstances.Kinds.Select(kind => SmallInstances.Make(kind, 5, 6)))
        {
            Assert.All(BruteForce.Sets(instance), open =>
                Assert.Equal(BruteForce.Cost(instance, open), Solution.TryOf(instance, open, out _)?.Cost.Value)
            );
        }
    }

    [Theory]
    [InlineData("7500.", "0.00000", 0, "7500", false)]
    [InlineData("0.1", "0.2", 1, "0.3", false)]
    [InlineData("1.250000000", "1e-3", 3, "1.251", false)]
    [InlineData("0.0000005", "0.00000049999", 6, "0.000001", true)]
    [InlineData("0.29999999999999999", "1", 1, "1.3", true)]
    [InlineData("9007199254740991", "1", 0, "9007199254740992", false)]
    [InlineData("900719925474", "0.00004449999", 0, "900719925474", true)]
    [InlineData("90071992547.123456", "0.000044", 5, "90071992547.1235", true)]
    public void The_unit_is_the_fewest_decimals_that_hold_every_cost(
        string fixedCost,
        string service,
        int decimals,
        string total,
        bool rounded
    )
    {
        var instance = Instance.Create("x", [Parse(fixedCost)], 1, (_, _) => Parse(service));
        Assert.Equal(
            (decimals, total, rounded),
            (instance.Decimals, Solution.Of(instance, [0]).Cost.ToString(), instance.Notes.Length == 1)
        );

        static decimal Parse(string text) => decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void Rounding_is_announced_with_the_most_that_it_can_move_a_total()
    {
        var instance = InstanceFile.Parse("x", "1 3\n0 1.004\n1 1.005\n1 2\n1 3"u8.ToArray(), new() { Decimals = 2 });
        Assert.Equal("7.01", Solution.Of(instance, [0]).Cost.ToString());
        Assert.EndsWith("at most 0.02.", Assert.Single(instance.Notes));
    }

    [Fact]
    public void A_cost_is_rounded_once_whether_a_huge_one_comes_before_or_after_it()
    {
        decimal[] costs = [0.4499999m, 800_000_000_000_000m];
        Assert.Equal(0.4m, Instance.Create("x", costs, 1, (_, _) => 0).FixedCost(0).Value);
        Assert.Equal(0.4m, Instance.Create("x", [costs[1], costs[0]], 1, (_, _) => 0).FixedCost(1).Value);
    }

    [Fact]
    public void A_customer_without_a_lane_is_named()
    {
        var error = Assert.Throws<InputException>(() =>
            Instance.Create("x", [new("A")], [new("Ede"), new("Oss")], _ => 1, (_, i) => i == 0 ? 1 : null)
        );
        Assert.Contains("'Oss'", error.Message);
    }

    [Fact]
    public void Totals_that_cannot_be_exact_are_refused() =>
        Assert.Contains("2^53", Assert.Throws<InputException>(() => Instance.Create("x", [9e15m], 1, (_, _) => 9e15m)).Message);

    [Fact]
    public void The_content_hash_is_the_documented_one()
    {
        // Python: hashlib.sha256(struct.pack('<9q', 2, 2, 1, 15, 20, 30, -1, 40, 50)).hexdigest()
        var instance = Instance.Create("any name", [1.5m, 2], 2, (j, i) => (j, i) switch
            {
                (0, 0) => 3,
                (0, 1) => null,
                (1, 0) => 4,
                _ => 5,
            });
        Assert.Equal("2b8a2d365cc5584c6087fc72b4321020c5d6f70039398e0c1b64d973aefa34e2", instance.ContentHash);
    }

    [Fact]
    public void The_generator_follows_the_published_xoshiro_sequence()
    {
        // From a Python transcription of Blackman and Vigna's description, seeded with 0.
        var random = new SeededRandom(0);
        Assert.Equal(
            [0x99EC5F36CB75F2B4, 0xBF6E1F784956452A, 0x1A5F849D4933E6E0],
            new[] { random.NextBits(), random.NextBits(), random.NextBits() }
        );
    }
}

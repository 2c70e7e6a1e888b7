using System.Text.Json.Nodes;
using Uwlp.Compare.Reports;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

public sealed class CapacityTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void What_is_said_of_capacities_holds_against_every_assignment_that_fits()
    {
        HashSet<bool> seen = [];
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new SeededRandom(seed);
            var (fixedCosts, capacities, demands, costs) = (Draw(3, 30), Draw(3, 25), Draw(5, 6), Draw(15, 12));
            var rows = Enumerable
                .Range(0, 15)
                .Select(k => $"W{k / 5},C{k % 5},{costs[k]},{fixedCosts[k / 5]},{capacities[k / 5]},{demands[k % 5]}");
            var file = scratch.Write("n.csv", $"warehouse,customer,cost,fixed cost,capacity,demand\n{string.Join('\n', rows)}");
            var plan = Cli.Json("solve", file, "--engine", "bnb", "--costs-are", "total");
            var over = plan["service"]
                .AsArray()
                .Where(site =>
                    site["customers"].Strings().Sum(name => demands[name[1] - '0']) > capacities[((string)site["name"])[1] - '0']
                )
                .Select(site => (string)site["name"])
                .ToList();
            var fitting = Enumerable
                .Range(0, 243)
                .Select(code =>
                    ((int[])[1, 3, 9, 27, 81])
                        .Select((power, i) => (Site: code / power % 3, Customer: i))
                        .GroupBy(lane => lane.Site, lane => lane.Customer)
                        .ToList()
                )
                .Where(sites => sites.TrueForAll(site => site.Sum(i => demands[i]) <= capacities[site.Key]))
                .Min(sites => (int?)sites.Sum(site => fixedCosts[site.Key] + site.Sum(i => costs[(5 * site.Key) + i])));

            Assert.Equal(over, plan["overloaded"].Strings());
            Assert.True(over.Count == 0 ? fitting == (int)plan["cost"] : !(fitting < (int)plan["cost"]));
            seen.Add(over.Count == 0);

            int[] Draw(int count, int most) => [.. Enumerable.Range(0, count).Select(_ => random.Between(1, most))];
        }

        Assert.Equal(2, seen.Count);
    }

    [Theory]
    [InlineData("7", "3,4", "The optimal plan fits the capacities in the file, so it is optimal with them too.", "")]
    [InlineData("6.5", "3,4", "overloads A (load 7, capacity 6.5). Its cost is a lower bound on any plan that fits", "A")]
    [InlineData("", "3,4", "The file gives no capacity for 1 open warehouse", "")]
    [InlineData("2", null, "If each customer's demand is 1, as it was read, the optimal plan fits", "")]
    public void Solve_verify_and_the_page_say_the_same(string capacity, string? demands, string sentence, string overloaded)
    {
        var folder = Network(capacity, demands);
        string[][] calls =
        [
            ["solve", folder, "--engine", "bnb", "--report", scratch["plan.html"]],
            ["verify", folder, "--engine", "bnb", "--solution", scratch.Write("a.txt", "A")],
        ];
        foreach (var call in calls)
        {
            Assert.Contains(sentence, Cli.Run(call).Out);
            Assert.Equal(overloaded, string.Concat(Cli.Json(call)["overloaded"].Strings()));
        }

        Assert.Contains(sentence, System.Net.WebUtility.HtmlDecode(File.ReadAllText(scratch["plan.html"])));
    }

    [Theory]
    [InlineData("7", "so it is feasible with them too. It is not proven optimal.")]
    [InlineData("6", "No plan with at most 2 sites that fits the capacities costs less than the lower bound, 4.")]
    public void Without_a_proof_only_the_lower_bound_is_claimed(string capacity, string ending)
    {
        var instance = InstanceFile.Read(Network(capacity, "3,4"));
        var verdict = CapacityVerdict.Of(new(instance) { Sites = SiteLimit.AtMost(2) }, Solution.Of(instance, [0]), new(4));
        Assert.EndsWith(ending, string.Join(' ', verdict.Sentences(Numbers.Text)));
    }

    [Fact]
    public void Without_capacities_nothing_is_said()
    {
        JsonObject plan = Cli.Json("solve", Repository.Table1, "--engine", "bnb").AsObject();
        Assert.True(plan.TryGetPropertyValue("overloaded", out var overloaded) && overloaded is null);
    }

    public void Dispose() => scratch.Dispose();

    private string Network(string capacity, string demands)
    {
        scratch.Write("in/warehouses.csv", $"warehouse,fixed cost,capacity,x,y\nA,10,{capacity},0,0\nB,900,50,9,9\n");
        scratch.Write(
            "in/customers.csv",
            demands?.Split(',') is [var first, var second]
                ? $"customer,demand,x,y\nP,{first},0,1\nQ,{second},1,0\n"
                : "customer,x,y\nP,0,1\nQ,1,0\n"
        );
        return scratch["in"];
    }
}

using System.Text;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests.Reading;

public sealed class PMedianTests
{
    private static readonly ReadOptions Limited = new() { FixedCostsMayBeAbsent = true };

    [Fact]
    public void A_graphs_lanes_are_Floyds_shortest_paths_with_the_last_length_of_each_edge()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var (n, count) = (random.Next(2, 14), random.Next(1, 30));
            var (sites, far, gap) = (random.Next(1, n + 1), new decimal?[n, n], seed % 7 == 0 ? "," : " ");
            var text = new StringBuilder($"{n}{gap}{count}{gap}{sites}\n");
            for (var k = 0; k < count; k++)
            {
                var (from, to, length) = (random.Next(n), random.Next(n), random.Next(40) / (seed % 2 == 0 ? 1m : 8m));
                far[from, to] = far[to, from] = length;
                text.Append(FormattableString.Invariant($"{from + 1}{gap}{to + 1}{gap}{length}\n"));
            }

            var pairs = Enumerable.Range(0, n).SelectMany(_ => Enumerable.Range(0, n), (j, i) => (J: j, I: i)).ToList();
            for (var via = 0; via < n; via++)
            {
                foreach (var (j, i) in pairs)
                {
                    far[j, i] = j == i ? 0 : ((decimal?[])[far[j, i], far[j, via] + far[via, i]]).Min();
                }
            }

            decimal? most = seed % 3 == 0 ? random.Next(30) : null;
            var instance = Parse("cap71.txt", text.ToString(), new() { MaxDistance = most });
            Assert.Equal(
                pairs.Where(pair => far[pair.J, pair.I] <= (most ?? 9999)).Select(pair => (pair.J, pair.I, far[pair.J, pair.I].Value)),
                instance.Lanes()
            );
            Assert.Equal((SiteLimit.Exactly(sites), 0m), (instance.Sites, instance.FixedCost(0).Value));
        }
    }

    [Fact]
    public void A_graph_takes_a_rate_and_a_fixed_cost()
    {
        var instance = Parse(
            "g",
            "3 2 1\n1 2 4\n2 3 5\n",
            new()
            {
                Tables = new() { Rate = 0.5m, FixedCost = 7 },
            }
        );
        Assert.Equal(7 + 2 + 4.5m, Solution.Of(instance, [0]).Cost.Value);
    }

    [Theory]
    [InlineData("a.csv", "0,3,9\n3,0,5\n9,5,0", 12)]
    [InlineData("a.txt", "0 3 9\n3 0 5\n9 5 0", 12)]
    [InlineData("a.csv", "site,P,Q,R\nA,1,3,9\nB,3,4,5", 13)]
    [InlineData("a.csv", "x,y\n0,0\n3,4\n6,8", 15)]
    [InlineData("a.csv", "town,population,x,y\nA,1,0,0\nB,2,3,4", 10)]
    [InlineData("a.csv", "site,to,distance\nA,P,1\nA,Q,5\nB,P,4", 6)]
    [InlineData("a.tsp", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4", 5)]
    [InlineData("a.dzn", "p = 1;\ndemand = [1,2,3];\ndistance = [|1,2,3|4,3,2|];", 14)]
    public void Fixed_costs_may_be_absent_only_under_a_limit(string name, string text, int costOfFirst)
    {
        Assert.Throws<InputException>(() => Parse(name, text));
        var instance = Parse(name, text, Limited);
        Assert.Equal(costOfFirst, Solution.Of(instance, [0]).Cost.Value);
        Assert.Contains(instance.Notes, note => note.Contains("no fixed costs"));
        Assert.Empty(instance.Warnings);
    }

    [Theory]
    [InlineData("a.csv", "name,fixed cost,x,y\nA,20,0,0\nB,8,3,4")]
    [InlineData("a.csv", ",P,Q,R,,fixed cost\nA,1,3,9,,20\nB,3,4,5,,8")]
    [InlineData("a.json", """{"k":[20,8],"demand":[1,1,1],"cost":[[1,2,3],[4,5,6]]}""")]
    public void Fixed_costs_that_are_there_are_still_used(string name, string text) =>
        Assert.Equal(20, Parse(name, text, Limited).FixedCost(0).Value);

    [Theory]
    [InlineData("name,demand,lease,x,y\nA,1,20,0,0\nB,2,8,3,4")]
    [InlineData("site,P,Q,R,vuokra\nA,1,3,9,20\nB,3,4,5,80")]
    public void What_may_be_the_fixed_costs_is_offered_as_them(string text)
    {
        var instance = Parse("a.csv", text, Limited);
        Assert.Single(instance.Warnings);
        Assert.Equal(20, Parse("a.csv", text, instance.Suggestions[0].Options).FixedCost(0).Value);
    }

    [Fact]
    public void A_plain_file_without_fixed_costs_is_offered_its_layout_first()
    {
        const string Text = "4 2\n0 3 9 4\n3 0 5 7\n9 5 0 2\n4 7 2 0\n";
        var first = Assert.Throws<InputException>(() => Parse("a.txt", Text, Limited)).Suggestions[0];
        Assert.Equal(16, Solution.Of(Parse("a.txt", Text, first.Options), [0]).Cost.Value);
    }

    [Theory]
    [InlineData("p", "--sites 2")]
    [InlineData("facilities_to_open", "--sites 2")]
    [InlineData("nMedians", "--sites 2")]
    [InlineData("max_warehouses", "--max-sites 2")]
    [InlineData("max_distance", "--max-distance 2")]
    public void A_limit_in_a_data_file_is_offered_as_its_option(string key, string option)
    {
        var instance = Parse("a.json", $$"""{"{{key}}":2,"f":[5,6,7],"distance":[[1,2,3,4],[4,3,2,1],[5,2,2,5]]}""");
        Assert.Null(instance.Sites);
        Assert.Contains(key, Assert.Single(instance.Warnings));
        Assert.Equal(option, string.Join(' ', Assert.Single(instance.Suggestions).Arguments));
    }

    [Fact]
    public void A_p_without_fixed_costs_is_never_read_as_no_limit()
    {
        var error = Assert.Throws<InputException>(() => Parse("a.dzn", "p = 1;\ndemand = [1,2,3];\ndistance = [|1,2,3|4,3,2|];"));
        Assert.Equal(["--sites", "1"], Assert.Single(error.Suggestions).Arguments);
    }

    [Fact]
    public void A_limit_on_a_sheet_of_its_own_is_offered()
    {
        var book = Xlsx.Of(
            (
                "Places",
                [
                    ["name", "fixed cost", "x", "y"],
                    ["A", 1, 0, 0],
                    ["B", 1, 3, 4],
                    ["C", 1, 9, 9],
                ]
            ),
            (
                "Sheet2",
                [
                    ["Number of warehouses to open", 2],
                ]
            )
        );
        Assert.Equal(["--sites", "2"], Assert.Single(InstanceFile.Parse("a.xlsx", book).Suggestions).Arguments);
    }

    [Fact]
    public void Version_4_is_written_as_it_was_and_only_under_a_limit()
    {
        var path = Repository.File("tests/fixtures/4/instance.json");
        var instance = InstanceFile.Read(path);
        Assert.Equal((SiteLimit.AtMost(2), File.ReadAllText(path)), (instance.Sites, Text(instance, InstanceFormat.Json)));
        Assert.Contains("\"version\": 1,", Text(instance.With(null, []), InstanceFormat.Json));
        var older = Parse("a.json", File.ReadAllText(path).Replace("\"version\": 4", "\"version\": 1"));
        Assert.Equal((null, 1), (older.Sites, older.Warnings.Length));
    }

    [Theory]
    [InlineData(InstanceFormat.Json, 2000)]
    [InlineData(InstanceFormat.Json, 2)]
    [InlineData(InstanceFormat.UflLib, 2000)]
    public void An_exact_limit_comes_back_from_a_file(InstanceFormat format, int maxPairs)
    {
        var instance = Parse("a.csv", "x,y\n0,0\n3,4\n6,8", Limited with { MaxPairs = maxPairs }).With(SiteLimit.Exactly(2), []);
        var back = Parse("a", Text(instance, format));
        Assert.Equal((instance.Sites, instance.ContentHash), (back.Sites, back.ContentHash));
    }

    /// <summary>With every warehouse open the fixture costs 6, and with two at best 54.</summary>
    [Fact]
    public void What_stands_for_an_absent_lane_is_too_dear_under_the_limit_too()
    {
        var instance = InstanceFile.Read(Repository.File("tests/fixtures/4/instance.json")).With(SiteLimit.Exactly(2), []);
        var back = Parse("a", Text(instance, InstanceFormat.UflLib));
        Assert.Equal(54, BruteForce.Sets(back).Where(open => open.Length == 2).Min(open => BruteForce.Cost(back, open)));
    }

    [Theory]
    [InlineData("a.txt", "2 3\n10 5\n20 6\n1\n7 8\n2\n9 9\n3\n8 7\n", "10 20")]
    [InlineData("a.txt", "2 3\ncapacity 5\ncapacity 6\n1\n7 8\n2\n9 9\n3\n8 7\n", " ")]
    [InlineData("a.txt", "2 3\ncapacity 5\n20 6\n1\n7 8\n2\n9 9\n3\n8 7\n", " 20")]
    [InlineData("holmberg", "2 3\n10 5\n20 6\n1 2 3\n70 90 80\n80 90 70\n", "10 20")]
    [InlineData("a.txt", "2 3\n5 10 0 0\n6 20 1 1\n1 4 4\n2 5 5\n3 6 6\n", "10 20")]
    [InlineData("a.csv", ",P,Q,R,fixed cost,capacity\nA,1,2,3,5,10\nB,3,2,1,6,20\ndemand,1,2,3,,", "10 20")]
    [InlineData(
        "a.csv",
        "name,type,fixed cost,min capacity,max capacity,demand,x,y\nA,warehouse,5,1,10,,0,0\nB,warehouse,6,1,unlimited,,1,1\nP,customer,,,,1,2,2\nQ,customer,,,,2,3,3\nR,customer,,,,3,4,4",
        "10 "
    )]
    [InlineData("a.csv", "from,to,total cost,fixed cost,capacity,demand\nA,P,1,5,10,1\nA,Q,4,5,10,2\nB,R,9,6,,3", "10 ")]
    [InlineData("a.dzn", "fixedCost = [5,6];\ncapacity = [10,20];\ndemand = [1,2,3];\ncost = [|1,2,3|4,3,2|];", "10 20")]
    [InlineData("a.json", """{"f":[5,6],"capacity":10,"demand":[1,2,3],"c":[[1,2,3],[4,5,6]]}""", "10 10")]
    [InlineData(
        "a.dat",
        "param f := A 5 B 6;\nparam cap := B 20 A 10;\nparam d := P 1 Q 2 R 3;\nparam c : P Q R :=\nA 1 2 3\nB 3 2 1;",
        "10 20"
    )]
    public void Capacities_and_demands_arrive_and_survive_our_JSON(string name, string text, string capacities)
    {
        var instance = Parse(name, text, new() { Layout = name == "holmberg" ? name : null });
        Assert.All(
            [instance, Parse("a", Text(instance, InstanceFormat.Json))],
            one =>
                Assert.Equal(
                    (capacities, "1 2 3"),
                    ($"{one.Capacity(0)} {one.Capacity(1)}", string.Join(' ', one.Customers.Select(customer => customer.Demand)))
                )
        );
    }

    private static Instance Parse(string name, string text, ReadOptions options = null) =>
        InstanceFile.Parse(name, Encoding.UTF8.GetBytes(text), options);

    private static string Text(Instance instance, InstanceFormat format)
    {
        using var writer = new StringWriter();
        InstanceFile.Write(instance, format, writer);
        return writer.ToString();
    }
}

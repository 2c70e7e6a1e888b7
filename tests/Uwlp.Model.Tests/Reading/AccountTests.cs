using System.Text;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests.Reading;

/// <summary>The network has optimum 24: B alone costs 12 + 3 × 3 + 4 × 2 + 1 = 30, and A alone 10 + 3 + 8 + 3.</summary>
public class AccountTests
{
    private const string Sites = "warehouse,fixed cost\nA,10\nB,12\n\n";
    private const string Buyers = "customer,demand\nP,3\nQ,4\nR,1\n\n";
    private const string Costs = "Costs\n,P,Q,R\nA,1,2,3\nB,3,2,1\n";
    private const string Lanes = "A,P,1,7\nA,Q,2,5\nA,R,3,9\nB,P,3,2\nB,Q,2,8\nB,R,1,6\n";

    [Fact]
    public void A_warehouse_that_the_matrix_lacks_is_warned_of() =>
        Assert.Contains("'C'", Assert.Single(Parse("a.csv", $"warehouse,fixed cost\nA,10\nB,12\nC,5\n\n{Buyers}{Costs}").Warnings));

    [Fact]
    public void Digits_that_only_look_like_postcodes_are_warned_of_and_not_offered()
    {
        var instance = Parse("a.csv", "name,x,y,fixed cost,qz\nA,0,0,9,12340\nB,1,5,8,12875\nC,7,2,6,12511\nD,3,3,7,12903\n");
        Assert.Contains("'qz'", Assert.Single(instance.Warnings));
        Assert.Empty(instance.Suggestions);
    }

    [Theory]
    [InlineData("a.csv", $"warehouse,fixed cost,vuokra\nA,10,7\nB,12,31\n\n{Buyers}{Costs}", "vuokra")]
    [InlineData("a.csv", $"warehouse,fixed cost,vuokra\nA,10,7\nB,12,7\n\n{Buyers}{Costs}", "vuokra")]
    [InlineData("a.csv", $"{Sites}customer,demand,ζήτηση\nP,3,17\nQ,4,5\nR,1,9\n\n{Costs}", "ζήτηση")]
    [InlineData("a.csv", $"{Sites}customer,demand,paino\nP,3,17 kg\nQ,4,5 kg\nR,1,9 kg\n\n{Costs}", "paino")]
    [InlineData("a.csv", $"{Sites}{Buyers}from,to,cost,tulli\n{Lanes}", "tulli")]
    [InlineData("a.csv", $"{Sites}{Buyers}{Costs}\nVuosi,Korko\n2020,4.5\n2023,3.1\n2021,7\n", "a.csv!A15:B18")]
    [InlineData("a.csv", "Korko,0.07\nPlant,P,Q,R,Fixed cost\nA,1,2,3,10\nB,3,2,1,12\nDemand,3,4,1,\n", "a.csv!A1:B1")]
    [InlineData("a.csv", "Plant,P,Q,R,Fixed cost\nA,1,2,3,10\nB,3,2,1,12\nDemand,3,4,1,\nPenalty,9,5,7,\n", "Penalty")]
    [InlineData("a.dzn", "f=[10,12]; d=[3,4,1]; c=[|1,2,3|3,2,1|]; alpha=0.3;", "alpha")]
    [InlineData("a.dzn", "f=[10,12]; d=[3,4,1]; c=[|1,2,3|3,2,1|]; zq=[5,9,2,6,11];", "zq")]
    [InlineData(
        "a.json",
        """
        { "format": "uwlp-instance", "version": 1, "serviceCosts": [[3, 8, 3], [9, 8, 1]], "customers": [{}, {}, {}],
          "warehouses": [{ "fixedCost": 10, "handlingCost": 2 }, { "fixedCost": 12 }] }
        """,
        "warehouses.handlingCost"
    )]
    public void Unused_quantities_are_warned_of_until_they_are_ignored(string file, string text, string name)
    {
        var instance = Parse(file, text);
        Assert.Equal(name, Assert.Single(instance.AccountEntries, entry => entry.Fate == Fate.Unexplained).Name);
        Assert.Contains(name, Assert.Single(instance.Warnings));
        Assert.Contains(name, Assert.Throws<InputException>(() => Parse(file, text, new() { Strict = true })).Message);

        var quiet = Parse(file, text, new() { Ignore = [name], Strict = true });
        Assert.Equal(name, Assert.Single(quiet.AccountEntries, entry => entry.Fate == Fate.Ignored).Name);
        Assert.Equal((24, 24), (BruteForce.Optimum(instance), BruteForce.Optimum(quiet)));
    }

    [Theory]
    [InlineData("zz", "north", "south", "north", "text")]
    [InlineData("zz", "01067", "20095", "80331", "code")]
    [InlineData("zz", "1", "2", "3", "row number")]
    [InlineData("zz", "1", "1", "1", "constant")]
    [InlineData("zz", "36", "48", "12", "a copy or multiple")]
    public void Structure_explains_a_column_under_any_header(string header, string p, string q, string r, string what)
    {
        var instance = Parse("a.csv", $"{Sites}customer,demand,{header}\nP,3,{p}\nQ,4,{q}\nR,1,{r}\n\n{Costs}", new() { Strict = true });
        Assert.Contains(instance.AccountEntries, entry => (entry.Name, entry.Fate, entry.Role) == (header, Fate.Explained, what));
    }

    [Theory]
    [InlineData($"{Sites}customer,demand,H1,H2\nP,3,1,2\nQ,4,4,0\nR,1,0.5,0.5\n\n{Costs}")]
    [InlineData($"{Sites}{Buyers}from,to,cost,zz\nA,P,1,3\nA,Q,2,8\nA,R,3,3\nB,P,3,9\nB,Q,2,8\nB,R,1,1\n")]
    [InlineData("customer,demand,A,B\nP,3,1,3\nQ,4,2,2\nR,1,3,1\nYhteensä,8,6,6\n\nwarehouse,fixed cost\nA,10\nB,12\n")]
    [InlineData($"{Sites}customer,demand\nP,3\nQ,4\nR,1\nΣύνολο,8\n\n{Costs}")]
    public void Totals_and_their_parts_need_no_known_label(string text) =>
        Assert.Equal(24, BruteForce.Optimum(Parse("a.csv", text, new() { Strict = true })));

    [Fact]
    public void A_customer_whose_demand_happens_to_be_the_sum_stays()
    {
        const string Text = $"{Sites}customer,demand\nP,11\nQ,12\nR,13\nS,15\nT,51\n\nCosts\n,P,Q,R,S,T\nA,1,2,3,4,5\nB,3,2,1,1,1\n";
        Assert.Equal(5, Parse("a.csv", Text, new() { Strict = true }).CustomerCount);
    }

    [Theory]
    [InlineData("Ａｙｒ")]
    [InlineData("<b>Ayr</b>&nbsp;")]
    [InlineData("\e[32mAyr\e[0m")]
    public void A_name_in_other_dress_is_warned_of(string name)
    {
        var text = $"from,to,cost,fixed cost\nA,{name},1,10\nA,Bath,2,10\nB,Ayr,3,12\nB,Bath,1,12\n";
        Assert.Contains("two customers", Assert.Single(Parse("a.csv", text).Warnings));
    }

    [Fact]
    public void A_column_that_joins_two_tables_is_used()
    {
        using var scratch = new Scratch();
        scratch.Write("sites.csv", "warehouse,fixed cost,postcode\nA,10,01067\nB,12,20095\n");
        scratch.Write("customers.csv", "customer,demand,postcode\nP,3,20095\nQ,4,80331\n");
        scratch.Write("places.csv", "postcode,x,y\n01067,0,0\n20095,3,4\n80331,6,8\n");
        var postcodes = InstanceFile.Read(scratch.Folder).AccountEntries.Where(entry => entry.Name == "postcode");
        Assert.Equal([Fate.Used, Fate.Used, Fate.Used], postcodes.Select(entry => entry.Fate));
    }

    [Fact]
    public void Unnamed_coordinates_are_asked_for_as_coordinates()
    {
        const string Text = "paikka,leveys,pituus,määrä\nA,60.1699,24.9384,30\nB,61.4978,23.7611,17\nC,60.4518,22.2666,52\n";
        Assert.Contains("--column latitude", Assert.Throws<InputException>(() => Parse("a.csv", Text)).Message);
    }

    [Fact]
    public void Our_json_in_a_fence_is_still_ours()
    {
        const string Text = """
            { "format": "uwlp-instance", "version": 1, "serviceCosts": [[3, 8, 3], [9, 8, 1]],
              "customers": [{ "demand": 3 }, { "demand": 4 }, {}], "warehouses": [{ "fixedCost": 10 }, { "fixedCost": 12 }] }
            """;
        Assert.Equal(24, BruteForce.Optimum(Parse("a.json", $"```json\n{Text}\n```\n", new() { Strict = true })));
    }

    [Fact]
    public void What_is_ignored_takes_no_part()
    {
        using var scratch = new Scratch();
        scratch.Write("sites.csv", "warehouse,fixed cost,opening cost\nA,99,10\nB,1,12\n");
        scratch.Write("lanes.csv", "from,to,cost,demand\nA,P,1,3\nB,P,3,3\n");
        scratch.Write("old.csv", "from,to,cost\nA,P,9\nB,P,0\n");
        scratch.Write("broken.xlsx", "no workbook");
        var instance = InstanceFile.Read(scratch.Folder, new() { Ignore = ["Fixed Cost", "old", "broken.xlsx"], Strict = true });
        Assert.Equal(10 + 3, BruteForce.Optimum(instance));
        Assert.Contains(new("sites.csv", "opening cost", Fate.Used, "fixed-cost"), instance.AccountEntries);
    }

    [Theory]
    [InlineData("a.csv", Sites + Buyers + Costs)]
    [InlineData("a.txt", "2 1\n0 10\n0 12\n1\n3 9\n")]
    public void A_name_that_matches_nothing_is_refused(string file, string text)
    {
        Assert.All(Parse(file, text).AccountEntries, entry => Assert.Equal(Fate.Used, entry.Fate));
        Assert.Contains(Parse(file, text).AccountEntries, entry => entry.Role == "fixed-cost");
        Assert.Equal("--ignore nope", Assert.Throws<InputException>(() => Parse(file, text, new() { Ignore = ["nope"] })).Place);
    }

    private static Instance Parse(string name, string text, ReadOptions? options = null) =>
        InstanceFile.Parse(name, Encoding.UTF8.GetBytes(text), options);
}

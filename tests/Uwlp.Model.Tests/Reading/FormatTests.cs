using System.Text;
using Uwlp.Model.Formats;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Tests.Reading;

/// <summary>One small file for each thing that a format can do. Optima are worked out by hand.</summary>
public class FormatTests
{
    private const string Costs = "1 2 3 4\n4 3 2 1\n2 2 2 2\n";

    [Theory]
    [InlineData("a.txt", $"3 4\nFIXED COSTS\n100 120 90\nCOSTS\n{Costs}", 98)]
    [InlineData("a.txt", $"fixed costs\n100 120 90\n\ncosts\n{Costs}", 98)]
    [InlineData("a.txt", "```\n１ １\n0 5 # a yard\n1 ２\n```\n", 7)]
    [InlineData("a.txt", "id x y demand fixed_cost\n1 0 0 5 10\n2 3 4 1 10\n3 9 9 2 10\n", 25)]
    [InlineData("a.txt", "fixed_cost = [100, 90]\ncost = np.array([[1, 2, 3],\n [3, 2, 2]])\n", 97)]
    [InlineData("a.dat", "Warehouses = {<\"A\",100>,<\"B\",90>};\nCost = [[1,2,3],[3,2,1]];", 96)]
    [InlineData("a.mod", "param f{i in I};\ndata;\nparam fixcost := 1 10, 2 12;\nparam transcost : 1 2 3 :=\n1 1 2 3\n2 3 . 1;\nend;", 16)]
    [InlineData("a.json", "{'f': [5, 1], 'c': [[1, 1, 1], [0, Infinity, 0]]}", 7)]
    [InlineData(
        "a.json",
        """{"facility_locations": [[0,0]], "customer_locations": [[3,4],[6,8]], "fixed_cost": 5, "demands": [1,2]}""",
        30
    )]
    [InlineData(
        "a.json",
        """{"data": {"facility_x": [0], "facility_y": [0], "customer_x": [3,6], "customer_y": [4,8], "fixed_cost": 5}}""",
        20
    )]
    [InlineData("a.csv", "```csv\nfrom,to,cost,fixed cost\nA,P,１２,5\n```\n", 17)]
    [InlineData("a.csv", "Plant,Fixed\nA,10\nB,12\n\nMarket,Demand\nP,3\nQ,4\nR,1\n\nShipping cost\n,P,Q,R\nA,1,2,3\nB,3,2,1\n", 24)]
    public void It_reads_without_a_doubt(string name, string text, int optimum)
    {
        var instance = Parse(name, text);
        Assert.Equal((optimum, ""), (BruteForce.Optimum(instance), string.Concat(instance.Warnings)));
    }

    [Theory]
    [InlineData("a.json", """{"f":[1,2],"c":[[1,2,3],[4,"x",6]]}""", "key 'c', row 2, item 2: the cost should be a number")]
    [InlineData("a.json", """{"f":[1,2],"c":[[1,2,3],[4 5,6]]}""", "line 1, key 'c': the JSON is malformed")]
    [InlineData("a.json", """{"f":[1,2],"c":[[1,2,3],[4,6]]}""", "key 'c', row 2, item 3: this line has 2 cells")]
    [InlineData(
        "a.json",
        """{"format":"uwlp-instance","warehouses":[{"fixedCost":true}],"customers":[{}],"serviceCosts":[[1]]}""",
        "'fixedCost' holds 'true'"
    )]
    [InlineData("a.dzn", "n=3;\nf=[i*2 | i in 1..n];", "line 2: '*' in 'f' is not literal data")]
    [InlineData("a.dat", "f = [1];\nc from SheetRead(s, \"A1\");", "line 2: 'from' in 'c' is not literal data")]
    [InlineData("a.dat", "param f := 1 5;\nlet f[1] := 3;", "line 2: this let statement is not literal data")]
    [InlineData("a.dzn", "f = [1];\nI = 1..2000000000;", "limit of 2 million")]
    [InlineData("a.tsp", "DIMENSION: 1\nEDGE_WEIGHT_TYPE: XRAY1\n", "'XRAY1' is not one that is read")]
    public void A_fault_is_named_in_its_place(string name, string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Parse(name, text)).Message);

    [Theory]
    [InlineData("a.json", "{\"c\": ")]
    [InlineData("a.dzn", "c = ")]
    public void Deep_nesting_is_refused(string name, string start) =>
        Assert.Contains("64", Assert.Throws<InputException>(() => Parse(name, start + new string('[', 1_000_000))).Message);

    /// <summary>The places (0, 0) and (10, 21) are 23.26 apart. The GEO length, between the first two of ulysses16, is its published one.</summary>
    [Theory]
    [InlineData("EUC_2D", "0 0", "10 21", 23)]
    [InlineData("CEIL_2D", "0 0", "10 21", 24)]
    [InlineData("MAN_2D", "0 0", "10 21", 31)]
    [InlineData("MAX_2D", "0 0", "10 21", 21)]
    [InlineData("ATT", "0 0", "10 21", 8)]
    [InlineData("GEO", "38.24 20.42", "39.57 26.15", 509)]
    public void TSPLIB_lengths_follow_the_type(string type, string one, string other, int length)
    {
        var instance = Parse(
            "a.tsp",
            $"DIMENSION: 2\nEDGE_WEIGHT_TYPE: {type}\nNODE_COORD_SECTION\n1 {one}\n2 {other}\nEOF",
            new() { Tables = new() { FixedCost = 1 } }
        );
        Assert.Equal((0, length), (instance.ServiceCost(0, 0).Value.Value, instance.ServiceCost(0, 1).Value.Value));
    }

    [Theory]
    [InlineData("FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0")]
    [InlineData("UPPER_ROW", "1 2 3 4 5 6")]
    [InlineData("LOWER_ROW", "1 2 4 3 5 6")]
    [InlineData("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_COL", "1 2 4 3 5 6")]
    public void TSPLIB_lists_its_lengths_in_any_order(string format, string weights)
    {
        var instance = Parse(
            "a.tsp",
            $"DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {format}\nEDGE_WEIGHT_SECTION\n{weights}",
            new() { Tables = new() { FixedCost = 1 } }
        );
        Assert.Equal(
            "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0",
            string.Join(' ', Enumerable.Range(0, 16).Select(k => instance.ServiceCost(k / 4, k % 4)))
        );
    }

    [Theory]
    [InlineData("n m m*(n*unit-cost) n*demand m*(skip fixed)", "2 1 3 4 10 20 9 5", 5 + 30 + 80)]
    [InlineData("m fixed m*(x y)", "2 4 0 0 3 4", 8)]
    public void A_layout_reads_any_order(string layout, string text, int optimum) =>
        Assert.Equal(optimum, BruteForce.Optimum(Parse("a", text, new() { Layout = layout })));

    [Theory]
    [InlineData("m n m*cost", "repeated over the wrong thing")]
    [InlineData("m n m*(fixed n*cost", "never closed")]
    [InlineData("m n m*rent", "'rent' means nothing")]
    [InlineData("m n m*fixed", "neither costs nor")]
    [InlineData("n*demand m", "before anything is repeated")]
    public void A_bad_layout_is_explained(string layout, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Parse("a", "1 1 1 1", new() { Layout = layout })).Message);

    [Theory]
    [InlineData(1251, "Москва Казань Самара Тверь Омск")]
    [InlineData(936, "北京仓 上海仓 天津 南京 杭州")]
    [InlineData(932, "東京 大阪 さいたま 横浜 札幌")]
    [InlineData(949, "서울 부산 대구 인천 광주")]
    [InlineData(1252, "Zürich São_Paulo Köln Orléans Málaga")]
    public void Names_come_out_whole_in_the_code_pages_of_Excel(int page, string names)
    {
        var all = names.Split(' ');
        var text = "from,to,cost,fixed cost\n" + string.Concat(all[..2].SelectMany(_ => all[2..], (from, to) => $"{from},{to},1,1\n"));
        var instance = InstanceFile.Parse("a.csv", CodePagesEncodingProvider.Instance.GetEncoding(page).GetBytes(text));
        Assert.Equal(all, instance.Warehouses.Select(site => site.Name).Concat(instance.Customers.Select(buyer => buyer.Name)));
    }

    [Fact]
    public void An_option_overrules_the_guessed_code_page_and_a_stray_byte_spoils_one_name()
    {
        var turkish = CodePagesEncodingProvider.Instance.GetEncoding(1254).GetBytes("from,to,cost,fixed\nMuğla,P,1,1");
        Assert.Equal("Muğla", InstanceFile.Parse("a.csv", turkish, new() { Encoding = "windows-1254" }).Warehouses[0].Name);
        Assert.Equal(
            ["Zürich", "Köln"],
            InstanceFile
                .Parse("a.csv", [.. "from,to,cost,fixed\nZürich,P"u8, 0x81, .. ",1,1\nKöln,Q,1,1"u8])
                .Warehouses.Select(site => site.Name)
        );
    }

    [Fact]
    public void Capacities_and_distances_are_kept_and_stored()
    {
        using var scratch = new Scratch();
        InstanceFile.Write(
            Parse("a.csv", "from,to,cost,km,fixed,capacity\nA,P,1,7.5,1,40\nB,P,2,9,1,50"),
            InstanceFormat.Json,
            scratch["a.json"]
        );
        var instance = InstanceFile.Read(scratch["a.json"]);
        Assert.Equal((40m, 50m, 7.5, 9.0), (instance.Capacity(0), instance.Capacity(1), instance.Distance(0, 0), instance.Distance(1, 0)));
    }

    [Theory]
    [InlineData("rate*km+2", 1 + (2 * 12))]
    [InlineData("(km-rate)/3", 1 + (2 * 1))]
    public void A_cost_may_be_arithmetic(string formula, int optimum) =>
        Assert.Equal(
            optimum,
            BruteForce.Optimum(
                Parse(
                    "a.csv",
                    "from,to,km,rate,fixed,demand\nA,P,5,2,1,2",
                    new() { Tables = new() { Columns = new Dictionary<ColumnRole, string> { [ColumnRole.Cost] = formula } } }
                )
            )
        );

    [Fact]
    public void Any_bytes_give_an_instance_or_an_input_error()
    {
        var files = Directory
            .GetFiles(Repository.File("tests/inputs/files"))
            .Where(path => Path.GetFileName(path) != "cases.csv")
            .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path)))
            .ToList();
        files.Add(("a.csv", "Plant,Fixed,,cost per km,2\nA,10\nB,12\n\nMarket,P,Q\nDemand,3,4\n\nCosts\n,P,Q\nA,1,2\nB,3,2\n"u8.ToArray()));
        files.Add(
            (
                "a.tsp",
                "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 4\n5\nDEMAND_SECTION\n1 1\n2 2\n3 3"u8.ToArray()
            )
        );
        var crashes = new List<string>();
        foreach (var (name, bytes) in files)
        {
            for (
                var seed = 0;
                seed < (name.EndsWith('x') ? 20 : 150) * int.Parse(Environment.GetEnvironmentVariable("UWLP_MUTATIONS") ?? "1", null);
                seed++
            )
            {
                var options = new ReadOptions
                {
                    Tables = new() { FixedCost = name.EndsWith("tsp", StringComparison.Ordinal) ? 1 : null },
                    FixedCostsMayBeAbsent = seed % 5 == 3,
                    MaxDistance = seed % 5 == 4 ? 40 : null,
                };
                if (
                    Record.Exception(() => InstanceFile.Parse(name, Mutations.Damage(bytes, new(seed)), options))
                    is { } error
                        and not InputException
                )
                {
                    crashes.Add(
                        $"{name}, seed {seed}: {error.Message} {error.StackTrace.Split('\n').First(line => line.Contains("Uwlp"))}"
                    );
                }
            }
        }

        Assert.True(crashes.Count == 0, string.Join('\n', crashes.DistinctBy(crash => crash.Split(':')[^1])));
    }

    private static Instance Parse(string name, string text, ReadOptions options = null) =>
        InstanceFile.Parse(name, Encoding.UTF8.GetBytes(text), options);
}

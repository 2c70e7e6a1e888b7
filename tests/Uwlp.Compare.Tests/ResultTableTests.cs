using System.Globalization;
using System.Text.Json.Nodes;

namespace Uwlp.Compare.Tests;

/// <summary>Tables of results as people keep them. The instances p1, p2 and p3 have one solution each, at 1000, 2000 and 4000.</summary>
public sealed class ResultTableTests : IDisposable
{
    private const string Summary =
        "Problem,Method,Best,Mean,Worst,Std,Time\np1,ga,1000,1010,1050,3,0.5\np2,ga,2020,2040,2100,9,1.5\np3,ga,4000,4120,4400,20,2";

    private readonly Scratch scratch = new();

    public ResultTableTests()
    {
        foreach (var (name, optimum) in ((string, int)[])[("p1", 1000), ("p2", 2000), ("p3", 4000)])
        {
            scratch.Write($"set/{name}.txt", $"1 1\n0 {optimum - 10}\n1\n10\n");
        }
    }

    public static TheoryData<string, string, int, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, string, int, string>();
            foreach (var row in CaseTable.Rows("results"))
            {
                cases.Add(row[0], row[1], int.Parse(row[2], CultureInfo.InvariantCulture), row[3]);
            }

            return cases;
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_kind_of_table_ends_as_it_must(string table, string options, int code, string bestErrors)
    {
        var study = Cli.Json(
            code,
            [
                "compare",
                .. ((string[])["cap71", "cap72", "cap73"]).Select(name => Repository.SharedInstance($"orlib/{name}.txt")),
                "--algorithms",
                "none",
                "--results",
                Repository.File($"tests/inputs/results/{table}"),
                .. ShellWords.Split(options),
            ]
        );
        var errors = study["instances"][1]["algorithms"].AsArray().Select(cell => (double?)cell["bestError"]).OfType<double>().Order();
        Assert.Equal(bestErrors, string.Join(' ', errors.Select(error => error.ToString("0.####", CultureInfo.InvariantCulture))));
    }

    /// <summary>What is expected on p2: each algorithm's name, its runs, and its best, mean and worst cost, and its seconds.</summary>
    [Theory]
    [InlineData(
        "Instance,m,n,Opt,LB,DE,2-opt,DE time (ms),2-opt gap %\np1,1,1,1000,990,1000,1100,20,10\np2,1,1,2000,1900,2010,2200,500,10",
        "DE 1 2010 2010 2010 0.5|2-opt 1 2200 2200 2200 -"
    )]
    [InlineData(
        "Table 3: results\n\n,GA,,,SA,,\nInstance,Best,Mean,Time,Best,Mean,Time\np1,1000,1001,1,1000,1002,2\np2,2000,2001,3,2005,2010,4\nAverage,1500,1501,2,1502,1506,3",
        "GA 0 2000 2001 - 3|SA 0 2005 2010 - 4"
    )]
    [InlineData(
        "Instance,,GA,,,SA,\n,Best,Mean,Worst,Best,Mean,Worst\np2,2000,2001,2002,2003,2004,2005",
        "GA 0 2000 2001 2002 -|SA 0 2003 2004 2005 -"
    )]
    [InlineData("Instance,Cost,,Time,\n,GA,SA,GA,SA\np2,2001,2002,3,4", "GA 1 2001 2001 2001 3|SA 1 2002 2002 2002 4")]
    [InlineData("Instance,GA,time,SA,time\np2,2001,3,2002,4", "GA 1 2001 2001 2001 3|SA 1 2002 2002 2002 4")]
    [InlineData("file,Run 1,Run 2,Run 3,Best,Average\nC:\\data\\P2.DAT,2000,2010,2050,2000,2020", "mine 3 2000 2020 2050 -")]
    [InlineData("instance,method,1,2\np2,ga,2000,2010", "ga 2 2000 2005 2010 -")]
    [InlineData(
        "# Results\n\nSome words first.\n\n| Instance | GA | SA |\n|---|--:|--:|\n| p1 | - | 1,001.5 |\n| `p2` | **2,000.0** | 2,100.5* |\n| **Mean** | 2000 | 1551 |\n\nThat is all.",
        "GA 1 2000 2000 2000 -|SA 1 2100.5 2100.5 2100.5 -"
    )]
    [InlineData("Instanz;Verfahren;Bester Wert;Mittelwert;Laufzeit [s]\nP 2;Tabu;2.000,00;2.010,50;0,25", "Tabu 0 2000 2010.5 - 0.25")]
    [InlineData("算例,算法,最好值,平均值,最差值,时间\np2,遗传,2000,2010,2020,3", "遗传 0 2000 2010 2020 3")]
    [InlineData("Algorithm,p1,p2,p3\nGA,1000,2001,4000\nSA,1000,2002,4000", "GA 1 2001 2001 2001 -|SA 1 2002 2002 2002 -")]
    [InlineData(
        "Problem,,GA,SA\np2,Best,2000,2001\n,Worst,2020,2021\n,Mean,2010,2011\n,Std,5,6",
        "GA 0 2000 2010 2020 -|SA 0 2001 2011 2021 -"
    )]
    [InlineData("Instance,GA,SA\np2,2010 ± 4,2020 +/- 5", "GA 0 - 2010 - -|SA 0 - 2020 - -")]
    [InlineData("GA\nInstance,Cost\np2,2001\n\nSA\nInstance,Cost\np2,2002", "GA 1 2001 2001 2001 -|SA 1 2002 2002 2002 -")]
    [InlineData("instance,optimal,heuristic,open\np2,2000,2100,7", "heuristic 1 2100 2100 2100 -")]
    [InlineData("instance,seed,best,mean\np2,1,2000,2500\np2,2,2010,2600", "mine 2 2000 2005 2010 -")]
    [InlineData("instance,algorithm,best cost,fixed cost,time\np2,ga,2010,1990,2", "ga 1 2010 2010 2010 2")]
    [InlineData("instance;cost\np2;2.010", "mine 1 2010 2010 2010 -")]
    [InlineData("instance,best so far,mean\np2,2000,2010", "mine 0 2000 2010 - -")]
    [InlineData(
        "## GA\n|Test case|Found|Time|\n|:-:|:-:|:-:|\n|p2|2001|500ms|\n## SA\n|Test case|Found|Time|\n|-|-|-|\n|p2|2002|2s|",
        "GA 1 2001 2001 2001 0.5|SA 1 2002 2002 2002 2"
    )]
    [InlineData("Instance,Algorithm,Metric,Value\np2,GA,cost,2001\np2,GA,time,1.2", "GA 1 2001 2001 2001 -")]
    [InlineData("Fichier;Valeur;Écart;t（ms）\np2;2 010,5;0,5;20\n;Moyenne;0,5;20\nW/T/L;0/1/2;;", "mine 1 2010.5 2010.5 2010.5 0.02")]
    [InlineData("Run on,p2,30\ninstance,algorithm,pivot,cost\np2,ls,best,2000\np2,ls,worst,2010", "ls 2 2000 2005 2010 -")]
    [InlineData("instance,best\np2,2010", "mine 0 2010 - - -")]
    [InlineData("Instance,GA,,Instance,SA\np1,1001,,p2,2004\np2,2002,,p1,1003", "GA 1 2002 2002 2002 -|SA 1 2004 2004 2004 -")]
    [InlineData("Instance,GA,SA,,Instance,Best found\np2,2002,2004,,p2,2002", "GA 1 2002 2002 2002 -|SA 1 2004 2004 2004 -")]
    [InlineData("method,run,,instance,cost\nga,1,,p2,2001\nga,2,,p2,2003", "ga 2 2001 2002 2003 -")]
    [InlineData(",GA,gap\np2,2001,0.1\n\n,SA,gap\np2,2002,0.1", "GA 1 2001 2001 2001 -|SA 1 2002 2002 2002 -")]
    [InlineData("Algorithm,p1,p2\nGA,1001,2001\n\nAlgorithm,p1,p2\nSA,1002,2002", "GA 1 2001 2001 2001 -|SA 1 2002 2002 2002 -")]
    [InlineData("Navn,GA,gap\np1,1001,0.1\n\nLarge instances\np3,4001,\nNavn,gap,GA\np2,0.1,2003", "GA 1 2003 2003 2003 -")]
    [InlineData("Instance,10s,60s\np2,2020,2002", "10s 1 2020 2020 2020 -|60s 1 2002 2002 2002 -")]
    [InlineData(
        "instance,run,iter,cost,time\np2,1,1,2900,0.1\np2,1,9,2010,0.5\np2,2,1,2800,0.1\np2,2,7,2020,1.5",
        "mine 2 2010 2015 2020 1"
    )]
    [InlineData(
        "instance,generation,GA,SA\np2,0,2900,2800\np2,10,2500,2400\np2,20,2000,2400",
        "GA 1 2000 2000 2000 -|SA 1 2400 2400 2400 -"
    )]
    [InlineData("instance,time,cost\np2,1,2900\np2,2,2500\np2,3,2010\np2,1,2800\np2,2,2400\np2,5,2020", "mine 2 2010 2015 2020 4")]
    [InlineData(
        "instance,gen,best,mean\np2,1,2900,3900\np2,2,2500,3000\np2,3,2500,2900\np2,4,2100,2950\np2,5,2010,2400",
        "mine 1 2010 2010 2010 -"
    )]
    [InlineData("instance,run,evals,cost\np2,1,300,2010\np2,1,40,2500\np2,1,1,2900", "mine 1 2010 2010 2010 -")]
    [InlineData("Instance,GA,Instance,SA\np1,1001,p2,2004\np2,2002,p1,1003", "GA 1 2002 2002 2002 -|SA 1 2004 2004 2004 -")]
    [InlineData("instance,run,time,cost\np2,1,1,2030\np2,2,2,2020\np2,3,3,2010", "mine 3 2010 2020 2030 2")]
    [InlineData("instance,time,cost\np2,1,2000\np2,2,2000\np2,3,2000", "mine 3 2000 2000 2000 2")]
    [InlineData("instance,iteration,cost\np2,1,2030\np2,2,2010\np2,3,2020", "mine 3 2010 2020 2030 -")]
    [InlineData("Instance,Cost\nGreedy\np1,1100\np2,2200\nSwap\np1,1000\np2,2002", "Greedy 1 2200 2200 2200 -|Swap 1 2002 2002 2002 -")]
    [InlineData("Results on p1\nrun,GA\n1,1000\n\nResults on p2\nrun,GA\n1,2000\n2,2010\nMean,2005", "GA 2 2000 2005 2010 -")]
    [InlineData(
        "## p1\n|Method|Best|Mean|\n|-|-|-|\n|ga|1000|1001|\n## p2\n|Method|Best|Mean|\n|-|-|-|\n|ga|2000|2001|",
        "ga 0 2000 2001 - -"
    )]
    [InlineData("instance,GA\np2,2010\n\ninstance,optimum\np2,2000", "GA 1 2010 2010 2010 -")]
    [InlineData("nr,instance,budjetti,GA\n1,p1,50,1000\n2,p2,50,2010", "GA 1 2010 2010 2010 -")]
    [InlineData(
        "instance,seed,population,cost,time\np2,1,50,2030,1\np2,1,90,2020,2\np2,2,50,2020,1\np2,2,90,2010,4",
        "mine 4 2010 2020 2030 2"
    )]
    public void A_table_is_read_as_its_owner_means_it(string table, string expected)
    {
        var outcome = Compare(table);
        Assert.True(outcome.Code == 0 && outcome.Lines("warning").Count == 0, outcome.Error);
        Assert.Equal(expected, OnP2(outcome));
    }

    [Theory]
    [InlineData(
        "tehtävä,koko,menetelmä,tulos,aika\np1,1,a,1000,0.1\np1,1,b,1001,0.1\np2,1,a,2002,0.1\np2,1,b,2003,0.2",
        "a 1 2002 2002 2002 -|b 1 2003 2003 2003 -",
        "the numbers in 'aika' went unused"
    )]
    [InlineData("p1,1000,0.1\np2,2002,0.2", "mine 1 2002 2002 2002 -", "the numbers in column C went unused")]
    [InlineData("instance,GA,SA cost\np1,1000,11\np2,2002,25", "GA 1 2002 2002 2002 -", "the numbers in 'SA cost' went unused")]
    [InlineData("instance,GA\np2,2002\n\ninstance,SA\np2,25", "GA 1 2002 2002 2002 -", "the numbers in 'SA' went unused")]
    [InlineData("instance,method,cost\np2,ga,2002\n\ninstance,GA,SA\np2,2002,2004", "ga 1 2002 2002 2002 -", "costs in 'SA' went unused")]
    [InlineData("instance,GA,SA\np1,1000,crashed\np2,2002,2004\np3,4000,-", "GA 1 2002 2002 2002 -|SA 1 2004 2004 2004 -", "C2: 'crashed'")]
    [InlineData("instance,cost,time\np2,2002,over 1 hour\np1,1000,2", "mine 1 2002 2002 2002 -", "cell C2: 'over 1 hour' is a remark")]
    [InlineData("instance,cost\np2,2002\n\ninstance,cost\np2,2004", "mine 2 2002 2003 2004 -", "are pooled with those at")]
    [InlineData("instance,time,cost\np2,1,2020\np2,3,2010", "mine 2 2010 2015 2020 2", "could be the trace of one")]
    [InlineData("instance,time,cost\np2,1,2030\np2,2,2020\np2,3,2010", "mine 1 2010 2010 2010 3", "read as the trace of a run")]
    [InlineData("instance,GA,SA,Best\np2,2002,2004,1990", "GA 1 2002 2002 2002 -|SA 1 2004 2004 2004 -", "1990 under 'Best'")]
    [InlineData(
        "instance,seed,step,cost\np2,7,1,2900\np2,7,2,2010\np2,7,3,2500\np2,7,4,2100\np2,7,5,2200",
        "mine 1 2010 2010 2010 -",
        "read as the trace of a run"
    )]
    [InlineData("instance,GA,SA\np1,1001,1%\np2,2002,2%", "GA 1 2002 2002 2002 -", "the numbers in 'SA' went unused")]
    public void What_is_passed_over_or_guessed_is_named(string table, string expected, string warning)
    {
        var outcome = Compare(table);
        Assert.True(outcome.Code == 0, outcome.Error);
        Assert.Equal(expected, OnP2(outcome));
        Assert.Contains(warning, Assert.Single(outcome.Lines("warning")));
    }

    /// <summary>Each file is its name, a colon and its text.</summary>
    [Theory]
    [InlineData("a.csv:file,tulos\np2.txt,2002|b.csv:file,tulos\nP2,2004", "a 1 2002 2002 2002 -|b 1 2004 2004 2004 -", 0)]
    [InlineData("a.csv:file,GA\np1,1002|b.csv:file,GA\np2,2004", "GA 1 2004 2004 2004 -", 0)]
    [InlineData("a.csv:file,algo,cost\np2,ls,2002|b.csv:file,algo,cost\np2,ls,2004", "ls 2 2002 2003 2004 -", 1)]
    [InlineData("a.csv:file,algo,seed,cost\np2,ls,1,2002|b.csv:file,algo,seed,cost\np2,ls,2,2004", "ls 2 2002 2003 2004 -", 0)]
    [InlineData(
        "ga_p1.csv:cost\n1000|ga_p2.csv:cost\n2002\n2004|sa-p2.csv:seed,cost\n5,2006",
        "ga 2 2002 2003 2004 -|sa 1 2006 2006 2006 -",
        0
    )]
    [InlineData(
        "ga/p2.csv:evals,best\n1,2900\n5,2500\n9,2400\n20,2100\n70,2002|sa/p2.csv:cost\n2004",
        "ga 1 2002 2002 2002 -|sa 1 2004 2004 2004 -",
        0
    )]
    [InlineData("ga.csv:file,cost\np2,2002|known.csv:file,optimum\np2,2001", "ga 1 2002 2002 2002 -", 1)]
    public void Files_are_pooled_only_where_they_say_so(string files, string expected, int warnings)
    {
        var paths = files.Split('|').Select(file => file.Split(':')).Select(file => scratch.Write(file[0], file[1]));
        var outcome = Cli.Run(["compare", scratch["set"], "--algorithms", "none", "--json", .. paths.Select(path => $"--results={path}")]);
        Assert.True(outcome.Code == 0 && outcome.Lines("warning").Count == warnings, outcome.Error);
        Assert.Equal(expected, OnP2(outcome));
    }

    [Theory]
    [InlineData("instance,optimum\np1,1000\np2,2000")]
    [InlineData("instance,Gold,SA gap\np1,1000,0\np2,2000,0.4")]
    [InlineData("instance,optimal cost\np2,2010")]
    [InlineData("instance,Referenz,GA,SA\np1,1000,1%,0%\np2,2000,0.4%,2%")]
    public void Optima_alone_are_for_verify_unless_the_user_calls_them_costs(string table)
    {
        var outcome = Compare(table);
        var tries = outcome.Lines("try").ConvertAll(line => ShellWords.Split(line));
        Assert.Equal(2, outcome.Code);
        Assert.Equal(["uwlp", "verify", scratch["set"], "--claims", scratch["mine.csv"]], tries[0]);
        Assert.Contains($" 1 {table.Split("p2,")[1][..4]} ", OnP2(Cli.Run([.. tries[1].Skip(1)])));
    }

    [Fact]
    public void Columns_in_any_order_among_distractions_give_the_costs_that_were_written()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            string[] pool = ["GA", "DE", "Tabu", "2-opt", "k-means", "Greedy", "ILS-VNS", "Algorithm 2", "Best improvement", "ТС"];
            random.Shuffle(pool);
            var costs = pool.Take(random.Next(1, 5)).ToDictionary(name => name, _ => 1 + (random.Next(1, 4000) / 8000m));
            List<(string Header, Func<int, decimal> Value)> noise =
            [
                ("Optimum", best => best),
                ("LB", best => best - 7.5m),
                ("gap (%)", _ => random.Next(900) / 100m),
                ("CPU", _ => random.Next(5000)),
                ("koko", _ => 1),
                ("aika", _ => random.Next(99) / 10m),
                ("budjetti", _ => 2500),
            ];
            var columns = noise
                .Where(_ => random.Next(2) == 0)
                .Concat(costs.Select(cost => (Header: cost.Key, Value: (Func<int, decimal>)(best => best * cost.Value))))
                .OrderBy(_ => random.Next())
                .ToList();
            var (separator, mark) = ((char[])[',', ';', '\t'])[seed % 3] is var chosen ? (chosen, chosen == ';' ? ',' : '.') : default;
            var rows = ((int[])[1000, 2000, 4000]).Select(
                (best, k) =>
                    columns
                        .Select(column => column.Value(best).ToString("0.0000", CultureInfo.InvariantCulture).Replace('.', mark))
                        .Prepend(((string[])[$"p{k + 1}", $"data/P{k + 1}.dat"])[seed % 2])
            );
            var outcome = Compare(
                string.Join(
                    '\n',
                    rows.Prepend(columns.Select(column => column.Header).Prepend(seed % 5 == 0 ? "" : "Instance"))
                        .Select(row => string.Join(separator, row))
                )
            );
            Assert.True(outcome.Code == 0, $"{seed}: {outcome.Error}");
            Assert.Equal(
                costs.ToDictionary(cost => cost.Key, cost => 2000 * cost.Value),
                JsonNode
                    .Parse(outcome.Out)["instances"][1]["algorithms"]
                    .AsArray()
                    .ToDictionary(cell => (string)cell["name"], cell => (decimal)cell["bestCost"])
            );
        }
    }

    [Theory]
    [InlineData("instance,method,paras,keski,huonoin\np2,a,2000,2010,2020", 2, "a 0 2000 2010 2020 -")]
    [InlineData("instance,tenure,best,mean\np2,5,2000,2010\np2,9,2001,2011", 2, "5 0 2000 2010 - -|9 0 2001 2011 - -")]
    [InlineData("instance;cost;time\np2;2010;1.500", 2, "mine 1 2010 2010 2010 1500")]
    [InlineData("instance,cost,it's $mine\np2,2010,2020", 0, "mine 1 2010 2010 2010 -|it's $mine 1 2020 2020 2020 -")]
    [InlineData("instance,GA,Nearest site\np2,2010,2020", 0, "GA 1 2010 2010 2010 -|Nearest site 1 2020 2020 2020 -")]
    [InlineData("instance,cost,open\np2,2000,[0]", 0, "mine 1 2000 2000 2000 -")]
    [InlineData("instance,alaraja,GA\np1,990,1000\np2,1980,2010", 1, "GA 1 2010 2010 2010 -")]
    public void A_doubt_ends_in_a_line_to_try(string table, int code, string expected)
    {
        var outcome = Compare(table);
        Assert.Equal(code, outcome.Code);
        Assert.Equal(expected, OnP2(outcome.Tries()[0]));
    }

    [Theory]
    [InlineData("cost=nothing", "no column of the results has the header 'nothing'")]
    [InlineData("colour=Best", "takes ROLE=HEADER")]
    [InlineData("best", "takes ROLE=HEADER")]
    public void A_mistaken_column_is_refused(string column, string cause) =>
        Assert.Contains(
            cause,
            Cli.Refusal("compare", scratch["set"], "--results", scratch.Write("mine.csv", Summary), "--results-column", column)
        );

    [Fact]
    public void The_sheets_of_a_workbook_name_their_algorithms()
    {
        var book = scratch.Write(
            "book.xlsx",
            Xlsx.Of(
                (
                    "Notes",
                    [
                        ["Run in May"],
                    ]
                ),
                (
                    "GA",
                    [
                        ["Instance", "Cost"],
                        ["p2", 2001m],
                    ]
                ),
                (
                    "SA",
                    [
                        ["Instance", "Cost"],
                        ["p2", 2002m],
                    ]
                )
            )
        );
        Assert.Equal(
            "GA 1 2001 2001 2001 -|SA 1 2002 2002 2002 -",
            OnP2(Cli.Run("compare", scratch["set"], "--algorithms", "none", "--results", book, "--json"))
        );
    }

    [Fact]
    public void A_wrong_optimum_is_pointed_out_and_a_rounded_one_is_not()
    {
        var outcome = Compare("instance,optimum,ga\np1,1.0e3,1000\np2,2010,2010\np3,3999,4000", "--out", scratch["study"]);
        string[] expected =
        [
            "p2: the results give 2010 under 'optimum', but the optimum is 2000.",
            "p3: the results give 3999 under 'optimum', but the optimum is 4000.",
        ];
        Assert.Equal(0, outcome.Code);
        Assert.Equal(expected, outcome.Lines("warning"));
        Assert.Equal(expected, Cli.Json("report", scratch["study"])["warnings"].Strings());
    }

    [Fact]
    public void A_summary_gives_errors_and_never_runs()
    {
        var study = JsonNode.Parse(Compare(Summary, "--out", scratch["study"]).Out);
        var cell = study["instances"][1]["algorithms"][0];
        Assert.Equal((1, 2, 5, 0), ((double)cell["bestError"], (double)cell["meanError"], (double)cell["worstError"], (int)cell["runs"]));
        Assert.All((string[])["hits", "medianCost", "standardDeviation", "errorMargin"], field => Assert.Null(cell[field]));
        Assert.Equal((2, 2), ((double)study["overall"][0]["meanError"], (int)study["overall"][0]["instancesSolved"]));
        Assert.Single(File.ReadAllLines(scratch["study/runs.csv"]));
        Assert.Contains("| p2 | ga | 1.00 | 2.00 | 5.00 |", File.ReadAllText(scratch["study/report.md"]));
        Assert.Equal(study.Figures().ToString(), Cli.Json("report", scratch["study"]).Figures().ToString());
        Assert.Equal(OnP2(Compare(Summary)), OnP2(Compare(File.ReadAllText(scratch["study/summary.csv"]))));
        Assert.Contains("never overwritten", Compare(Summary.Replace("2040", "2041"), "--out", scratch["study"]).Error);
    }

    [Fact]
    public void Names_that_differ_only_in_case_are_pointed_out() =>
        Assert.Contains(
            "'GA' and 'ga' are ranked as different",
            Assert.Single(Compare(Summary.Replace("p1,ga", "p1,GA")).Lines("warning"))
        );

    [Fact]
    public void A_damaged_table_is_read_or_refused()
    {
        var original =
            "Title\n,,GA,,SA,\nInstance,Opt,Best,Mean,Best,Time (ms)\np1,1000,**1,000.0**,1001 ± 2,-,0:01:02\np2,2000,2000,2001,2005*,4\nMean,,1500,1501,2005,3\n\nInstance,run 1,run 2\np3,4000,4001\n"u8.ToArray();
        var instances = Studies.InstanceSource.Find([scratch["set"]]);
        var refusals = Enumerable
            .Range(0, 300)
            .Select(seed =>
                Record.Exception(() =>
                    Importing.ImportedResults.ReadFor(instances, [scratch.Write("mine.csv", Mutations.Damage(original, new(seed)))], new())
                )
            )
            .ToList();
        Assert.All(refusals.OfType<Exception>(), error => Assert.True(error is InputException, error.ToString()));
        Assert.Contains(null, refusals);
    }

    [Fact]
    public void A_summary_below_the_optimum_is_refuted()
    {
        var outcome = Compare(Summary.Replace("2020", "1990"));
        Assert.Equal((1, "ga 0 - - - -"), (outcome.Code, OnP2(outcome)));
        Assert.Contains("it claims 1990, and no solution costs less than 2000", Assert.Single(outcome.Lines("warning")));
    }

    [Fact]
    public void A_summary_far_below_the_optimum_is_offered_whole()
    {
        var offer = ShellWords.Split(Compare("instance,best,mean\np1,11,12\np2,21,22").Lines("try")[0]);
        Assert.Equal(["--results-column", "best=best", "--results-column", "mean=mean"], offer.TakeLast(4));
        Assert.Equal(2, (int)Cli.Json(1, [.. offer.Skip(1).Where(word => word != "--json")])["overall"][0]["refuted"]);
    }

    [Fact]
    public void A_stored_summary_still_opens()
    {
        scratch.CopyFrom(Repository.File("tests/fixtures/1"));
        var outcome = Cli.Run("report", scratch["summary-study"], "--json");
        Assert.Equal("ga 0 2020 2040 2100 1.5", OnP2(outcome));
        Assert.Contains("3999 under 'Optimum'", Assert.Single(outcome.Lines("warning")));
    }

    [Theory]
    [InlineData("a/x.txt|b/x.txt", "runs/B/X.dat", 1)]
    [InlineData("a/x.txt|b/x.txt", "x", -1)]
    [InlineData("B1.1|B11", "b1.1.txt", 0)]
    [InlineData("B1.1|B1.2", "B1", -1)]
    [InlineData("cap71.dat|cap72.dat", "Cap 72", 1)]
    [InlineData("x.dat|x.in", "x", -1)]
    public void A_name_matches_only_where_one_instance_fits(string instances, string name, int expected) =>
        Assert.Equal(expected, new Studies.Importing.InstanceNames(instances.Split('|')).Find(name));

    private static string OnP2(Outcome outcome) =>
        string.Join(
            '|',
            JsonNode
                .Parse(outcome.Out)["instances"][1]["algorithms"]
                .AsArray()
                .Select(cell =>
                    string.Join(
                        ' ',
                        ((string[])["runs", "bestCost", "meanCost", "worstCost", "meanSeconds"])
                            .Select(field => ((double?)cell[field])?.ToString(CultureInfo.InvariantCulture) ?? "-")
                            .Prepend((string)cell["name"])
                    )
                )
        );

    private Outcome Compare(string table, params string[] options) =>
        Cli.Run(["compare", scratch["set"], "--algorithms", "none", "--results", scratch.Write("mine.csv", table), .. options, "--json"]);
}

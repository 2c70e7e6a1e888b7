namespace Uwlp.Compare.Tests;

/// <summary>Each case is a folder of tables: files are separated by ¶, and lines by |. Optima are worked out by hand.</summary>
public sealed class TableTests : IDisposable
{
    private const string Nodes = "w:warehouse,fixed_cost|A,10|B,12¶c:customer,demand|P,1|Q,2|R,3¶";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(Nodes + "l:from,to,cost|A,P,1|A,Q,1|B,Q,0|B,R,1", "", 26, "2 lanes absent")]
    [InlineData(Nodes + "l:from,to,cost| a ,p,1|A,Q ,1|A,R,1|A,R,1.0", "--rate 2", 22, "× 2")]
    [InlineData(Nodes + "l:from,to,total_cost|A,P,1|A,Q,1|A,R,1", "", 13, "taken as a total")]
    [InlineData(Nodes + "l:from,to,cost|A,P,1|A,Q,1|A,R,1", "--costs-are total", 13, "taken as a total")]
    [InlineData(Nodes + "l:from,to,km,rate_a,rate_b|A,P,9,1,2|A,Q,9,1,2|A,R,9,1,2", "--column cost=rate_b", 22, "Ignored: 'rate_a'")]
    [InlineData(Nodes + "l:a,b,c|A,P,1|A,Q,1|A,R,1", "--column warehouse=a --column customer=b --column cost=c", 16, "'c' in l.csv")]
    [InlineData(Nodes + "costs:,P,Q,R|A,1,1,1|B,5,5,5¶distances:,P,Q,R|A,7,7,7|B,7,7,7", "", 16, "the matrix costs.csv")]
    [InlineData(Nodes + "m:,u,v,w|S,1,1,1|T,5,5,5", "", 16, "by position")]
    [InlineData(Nodes + "m:,0,1|0,1,5|1,1,5|2,1,5", "", 16, "rows are customers")]
    [InlineData(Nodes + "m:A,B|1,5|1,5|1,5", "", 16, "rows are customers")]
    [InlineData(Nodes + "m:1 1 1|5 5 5", "", 16, "rows are warehouses")]
    [InlineData(Nodes + "m:,R,Q,P,Total|B,5,5,5,15|A,1,1,2,4|Total,6,6,7,19", "", 17, "'Total'")]
    [InlineData("w:id,fixed cost|1,10|2,12¶c:id,demand|1,1|2,2|3,3¶m:id,1,2,3|1,1,1,1|2,5,5,5", "", 16, "rows are warehouses")]
    [InlineData("w:code,name,fixed|W1,Ede,10|W2,Oss,12¶l:from,to,cost|Oss,P,1|Ede,P,9", "", 13, "named by 'name'")]
    [InlineData("w:warehouse,region,cost|A,North,10|B,North,12¶l:from,to,cost|A,P,9|B,P,1", "", 13, "fixed cost from 'cost'")]
    [InlineData(
        "c:customer,demand|P,1|Q,2|R,3¶m:site,fixed cost,P,Q,R|A,10,1,1,1|B,12,5,5,5",
        "",
        16,
        "fixed cost from 'fixed cost' in m.csv"
    )]
    [InlineData("m:fixed cost,P,Q,site,remark|4,1,1,A,checked|4,5,5,B,new", "", 6, "'remark' in m.csv")]
    [InlineData("w:site,fixed cost|Orléans,4|Ede,4¶l:from,to,cost|ORLE\u0301ANS,P,1|Ede,P,2", "", 5, "0 lanes absent")]
    [InlineData("m:warehouse,P,Q|A,1,1|B,5,5", "--fixed-cost 4", 6, "demand 1 each")]
    [InlineData("m:1,9|2,2", "--fixed-cost 100 --rows customers --labels none", 103, "rows are customers")]
    [InlineData("m:,P,Q|P,0,3|Q,3,0", "--fixed-cost 5", 8, "fixed cost 5 each")]
    [InlineData("n:node,x,y,demand,fixed cost|P,0,0,1,50|Q,3,4,2,50", "", 55, "straight-line")]
    [InlineData("n:name,type,x,y,demand,fixed cost|A,depot,0,0,,7|P,customer,3,4,2,|Q,customer,6,8,1,", "", 27, "1 warehouse")]
    [InlineData("n:city,lat,lng,demand|P,0,0,9|Q,0,90,1", "--fixed-cost 100000 --decimals 0", 110008, "great-circle")]
    [InlineData("l:from;to;cost|A;P;1.234|A;Q;0,5", "--fixed-cost 0.5", 1235, "0 lanes absent")]
    [InlineData("l:from;to;cost|A;P;1,234", "--fixed-cost 1 --decimal-mark point", 1235, "0 lanes absent")]
    [InlineData(
        "l:Exported:,2026-01-05||from,to,cost|A,P,\"$1,000.00\"|A,Q,2 000||Source: the planning system",
        "--fixed-cost 1",
        3001,
        "row 7"
    )]
    public void Tables_are_understood_and_the_reading_is_stated(string files, string options, int optimum, string note)
    {
        var document = Cli.Json(Arguments(files, options));
        Assert.Equal(optimum, (decimal)document["cost"]);
        Assert.Contains(note, string.Join(' ', document["notes"].Strings()));
    }

    [Theory]
    [InlineData(Nodes + "l:from,to,road cost,rail cost|A,P,1,2", "", "--column 'cost=road cost' or --column 'cost=rail cost'")]
    [InlineData(Nodes + "a:,P,Q,R|A,1,1,1|B,1,1,1¶b:,P,Q,R|A,2,2,2|B,2,2,2", "", "--costs a.csv or --costs b.csv")]
    [InlineData("m:,P,Q|P,0,3|Q,4,0", "--fixed-cost 5", "--rows warehouses or --rows customers")]
    [InlineData("m:1,2,3|7,5,4|9,9,8", "--fixed-cost 5 --rows customers", "--labels columns or --labels none")]
    [InlineData("l:from;to;cost|A;P;1,234", "--fixed-cost 1", "line 2, cell C2: '1,234' could be 1234 or 1.234")]
    [InlineData("l:from,to,cost|A,P,1", "", "--fixed-cost")]
    [InlineData("w:site,fixed cost|007,1|8,1¶l:from,to,cost|8,P,1|7,P,1", "", "l.csv, line 3, cell A3: the warehouse '7' is unknown")]
    [InlineData("w:site,fixed cost|A,1|A,2¶l:from,to,cost|A,P,1", "", "w.csv, line 3, cell A3: the warehouse 'A' is a duplicate")]
    [InlineData(Nodes + "m:,P,Q,Q|A,1,1,1|B,1,1,1", "", "cell D1: the customer 'Q' is a duplicate")]
    [InlineData(Nodes + "l:from,to,cost|A,P,1|A,Q,1|A,R,1|A,P,2", "", "cell C5: this lane is repeated from row 2")]
    [InlineData(Nodes + "l:from,to,cost|A,P,1|A,Q,1", "", "customer 'R' has no lane")]
    [InlineData(Nodes + "l:from,to,cost|A,P,#DIV/0!", "", "cell C2: the cost is the error #DIV/0!")]
    [InlineData(Nodes + "l:from,to,cost|A,P,-3", "", "cell C2: the cost is negative")]
    [InlineData(Nodes + "l:from,to,cost|A,P,NaN", "", "not 'NaN'")]
    [InlineData(Nodes + "l:from,to,cost|A,Q,1|A,P,1,200", "", "line 3, cell D3: this line has 4 cells")]
    [InlineData(Nodes + "l:from,to,cost,note|A,P,1,\"open|A,Q,1,|A,R,1,", "", "line 2: a quotation mark is never closed")]
    [InlineData(Nodes + "m:,P,Q,R|A,1,1,1|B,1,1", "", "line 3, cell D3: this line has 3 cells")]
    [InlineData(Nodes + "m:,P,Q,R|A,1,one,1|B,1,1,1", "", "cell C2: the cost should be a number")]
    [InlineData(Nodes + "m:1,1,1,7|4,4,4,7", "", "Make the counts agree")]
    [InlineData("c:customer,demand|P,1|Q,¶l:from,to,cost|A,P,1|A,Q,1", "--fixed-cost 1", "c.csv, line 3, cell B3: the demand is missing")]
    [InlineData("l:from,to,cost,demand|A,P,1,5|B,P,1,6", "--fixed-cost 1", "cell D3: the demand of 'P' is 6 here and 5 elsewhere")]
    [InlineData("n:city,lat,lon|P,106.8,-6.2", "--fixed-cost 1", "cell B2: the latitude 106.8 is out of range")]
    [InlineData("w:warehouse,fixed_cost|A,10¶c:customer,demand|P,1", "", "no costs were found")]
    [InlineData(Nodes + "l:from,to,cost|A,P,1", "--column demand=tons", "no table has such a header")]
    public void What_is_in_doubt_or_wrong_is_refused_with_its_cell_and_its_remedy(string files, string options, string expected) =>
        Assert.Contains(expected, Cli.Refusal(Arguments(files, options)));

    [Theory]
    [InlineData("", "<f>2*3</f><v>6</v>", "\"cost\": 7,")]
    [InlineData("t='str'", "<f>A1</f><v>6</v>", "\"cost\": 7,")]
    [InlineData("", "<v>6.1000000000000005</v>", "\"cost\": 7.1,")]
    [InlineData("t='e'", "<f>1/0</f><v>#DIV/0!</v>", "sheet 'lanes', cell C2: the cost is the error #DIV/0!")]
    [InlineData("", "<f>2*3</f><v></v>", "sheet 'lanes', cell C2: the cost is a formula that was never calculated")]
    public void A_workbook_cell_is_its_cached_value_and_an_error_is_never_an_absent_lane(string attributes, string content, string expected)
    {
        var book = scratch.Write(
            "book.xlsx",
            Xlsx.Of(
                (
                    "lanes",
                    [
                        ["from", "to", "cost"],
                        ["A", "P", (attributes, content)],
                        ["B", "P", 50m],
                    ]
                )
            )
        );
        var outcome = Cli.Run("solve", book, "--fixed-cost", "1", "--json");
        Assert.Contains(expected, outcome.Out + outcome.Error);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused() =>
        Assert.Contains(
            "unpacks to more",
            Cli.Refusal(
                "solve",
                scratch.Write(
                    "book.xlsx",
                    Xlsx.Of(
                        (
                            "a",
                            [
                                [new string('x', 17_000_000)],
                            ]
                        )
                    )
                ),
                "--max-pairs",
                "100"
            )
        );

    [Theory]
    [InlineData("nl-lanes", "", 58618, "Eindhoven DC")]
    [InlineData("indonesia-latlon", "--rate 0.0005", 29525.973, "W003 W004 W007 W008")]
    [InlineData("snyder-9node/9node.xlsx", "--costs cij", 1112.524, "1 8 9")]
    public void Real_users_files_give_their_known_answers(string path, string options, double optimum, string open)
    {
        var document = Cli.Json([
            "solve",
            Repository.Shared($"user-files/{path}"),
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        Assert.Equal((optimum, open), (Math.Round((double)document["cost"], 3), string.Join(' ', document["open"].Strings())));
    }

    [Fact]
    public void Options_may_name_the_tables_and_a_folder_of_tables_is_one_instance_of_a_study()
    {
        Arguments(Nodes + "l:from,to,cost|A,P,1|A,Q,1|A,R,1", "");
        Assert.Equal(
            16,
            (int)Cli.Json("solve", "--warehouses", scratch["w.csv"], "--customers", scratch["c.csv"], "--costs", scratch["l.csv"])["cost"]
        );
        Assert.Equal(16, (int)Assert.Single(Cli.Json("compare", scratch.Folder)["instances"].AsArray())["reference"]["cost"]);
        Assert.Contains("never overwritten", Cli.Refusal("solve", scratch.Folder, "--solution-out", scratch["c.csv"]));
    }

    public void Dispose() => scratch.Dispose();

    private string[] Arguments(string files, string options)
    {
        foreach (var file in files.Split('¶').Select(file => file.Split(':', 2)))
        {
            scratch.Write($"{file[0]}.csv", file[1].Replace('|', '\n') + "\n");
        }

        return ["solve", scratch.Folder, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }
}

using System.Text.Json.Nodes;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>Each instance has one warehouse and one customer, and costs what OR-Library publishes for its namesake.</summary>
public sealed class ClaimsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public ClaimsTests()
    {
        scratch.Write("orlib/cap71.txt", "1 1 0 932615 1 0.75");
        scratch.Write("orlib/cap72.txt", "1 1 0 977799 1 0.4");
        scratch.Write("orlib/cap73.txt", "1 1 0 1010641 1 0.45");
        scratch.Write("orlib/cap101.txt", "1 1 0 796648 1 0.4375");
        scratch.Write("orlib/damaged.txt", "3 3 0 1");
    }

    [Theory]
    [InlineData("optima.csv", 1, "optimal impossible suboptimal miscosted", "is 1.26%")]
    [InlineData("side-by-side.csv", 0, "optimal optimal", "'Best found' is a claimed optimum")]
    [InlineData("ground-truth.md", 0, "optimal optimal", "'GA gap' was not checked")]
    [InlineData("paper.tex", 0, "optimal suboptimal", "No value was taken for a claimed optimum")]
    [InlineData("remark-cell.md", 0, "optimal optimal", "'ran out of memory' under 'Mine' is not a number")]
    public void The_cases_get_their_verdicts(string file, int code, string verdicts, string said) =>
        Expect(Repository.File($"tests/inputs/claims/{file}"), code, verdicts, said);

    [Theory]
    [InlineData("name,cost|cap72,977799|cap71,9.3262e5|cap72,977800", 1, "optimal optimal suboptimal", "to the digits stated")]
    [InlineData("Instance;Opt|CAP71.txt;932.615,75|cap72;977.799", 0, "optimal optimal", "claimed optimum")]
    [InlineData("Instance,Opt|cap71,932615.75|cap999,5", 3, "optimal undecided", "not checked: 'cap999'")]
    [InlineData("Instance,Opt|cap71,932615.75|damaged,5", 2, "optimal undecided", "cannot be read")]
    [InlineData("Instance,Opt|cap71,932615.75|cap72,97779?.4", 3, "optimal undecided", "cannot be read as a number")]
    [InlineData("Instance,Opt|cap71,932.6|cap72,977.8", 1, "impossible impossible", "too low")]
    [InlineData("Instance,Opt,GA|cap71,93261.575,940000", 1, "impossible", "too low")]
    [InlineData("Instance,Best,Mean,Opt|cap71,932615.75,940000,7", 0, "optimal", "'Opt' was not checked")]
    [InlineData("Instance,m,n,Opt,GA,Time|cap71,16,50,932615.75,940000,3", 0, "optimal", "not checked: 'm', 'n', 'Time'")]
    [InlineData("Instance,Opt,GA|cap71,932615.75,930000", 1, "impossible", "930000 under 'GA'")]
    [InlineData("Instance,BKS,Optimum|cap71,933000,932615.75", 0, "optimal", "best known")]
    [InlineData("Instance,LB,UB,Gap (%)|cap71,900000,1000000,10.0|cap72,980000,1000000,2.0", 1, "suboptimal impossible", "no lower bound")]
    [InlineData("Instance,Opt,LP,LP gap|cap71,932615.75,900000,3.50|cap72,977799.4,950000,2.48", 1, "optimal miscosted", "is 2.84%")]
    [InlineData("Instance,Opt,GA,Gap|cap72,977799.4,987799.4,0", 1, "miscosted", "is 1.02%")]
    [InlineData("Instance,Opt,GA,Gap|cap72,977799.4,987799.4,0.0102", 0, "optimal", "'Gap' is ('GA' - 'Opt') / 'Opt'")]
    [InlineData("Instance,Opt,BKS,RPD|cap71,932615.75,933000,-0.40", 1, "miscosted", "is wrong")]
    [InlineData("Instance,GA,Gap|cap71,950000,1.86%|cap72,990000,1.35%", 1, "suboptimal miscosted", "is 1.25%")]
    [InlineData("Instance,Opt,GA,GA gap,SA,SA gap|cap71,932615.75,950000,0.79,940000,1.86", 1, "miscosted", "'SA gap' is wrong")]
    [InlineData("Instance,Opt,Best,Best gap,Avg gap|cap71,932615.75,950000,1.86,2.5", 0, "optimal", "'Avg gap' was not checked")]
    [InlineData("Instance,Obj,Status|cap71,940000,time limit|cap72,980000,optimal", 1, "suboptimal suboptimal", "is not optimal")]
    [InlineData("Instance,Opt,Instance,Opt|cap71,932615.75,cap72,977799.4", 0, "optimal optimal", "claimed optimum")]
    [InlineData("Instance,cap71,cap72|Optimum,932615.75,977799.5", 1, "optimal suboptimal", "claimed optimum")]
    [InlineData("Instance,Opt|cap71,932615.75|cap72,977799.4|Average,955207.6", 0, "optimal optimal", "not checked: 'Average'")]
    public void A_table_is_judged_by_what_each_column_claims(string table, int code, string verdicts, string said) =>
        Expect(scratch.Write("claims.csv", table.Replace('|', '\n')), code, verdicts, said);

    [Fact]
    public void A_papers_table_is_judged_through_its_markup()
    {
        const string Paper = """
            \begin{table}\caption{Results on OR-Library.}
            \begin{tabular}{lrrrrr}\toprule
            \multirow{2}{*}{Instance} & \multirow{2}{*}{$z^*$} & \multicolumn{2}{c}{GA} & \multicolumn{2}{c}{Tabu} \\
            \cmidrule(lr){3-4} & & Best & Gap (\%) & Best & Gap (\%) \\ \midrule
            \texttt{cap71} & 932\,615.75 & 950{,}000.00 & 1.86 & \textbf{932615.75}$^*$ & 0.00 \\
            \texttt{cap72} & \num{977799.4} & 990{,}000.00 & 1.25 & 980000.00 & 0.32 \\ \bottomrule
            \end{tabular}\end{table}
            """;
        Expect(scratch.Write("paper.tex", Paper), 1, "optimal miscosted", "0.32 under 'Tabu Gap (%)' is wrong");
    }

    [Fact]
    public void A_pinned_column_has_its_role_or_is_refused()
    {
        var table = scratch.Write("claims.csv", "Instance,A,B\ncap71,940000,900000\n");
        Expect(table, 1, "impossible", "900000 under 'B'");
        Expect(table, 0, "suboptimal", "is a lower bound", "--claims-column", "lower-bound=b");
        Expect(table, 1, "suboptimal", "not checked: 'B'", "--claims-column", "optimum=A", "--claims-column", "ignore=B");
        Assert.Contains("'A', 'B'", Cli.Refusal("verify", scratch["orlib"], "--claims", table, "--claims-column", "gap=C"));
        Assert.Contains("--value cannot go", Cli.Refusal("verify", scratch["orlib"], "--claims", table, "--value", "1"));
    }

    [Fact]
    public void A_certificate_stands_for_the_proof_only_if_it_is_valid()
    {
        var table = scratch.Write("claims.csv", "Instance,Opt\ncap71,932615.75\ncap72,977799.4\n");
        Cli.Json("solve", scratch["orlib/cap71.txt"], "--certificate", scratch["orlib/cap71.cert"]);
        File.Copy(scratch["orlib/cap71.cert"], scratch["orlib/cap72.cert"]);
        var claims = Expect(table, 0, "optimal optimal", "cap72.cert was passed over");
        Assert.Equal(["checked", "exact"], claims.Select(claim => (string)claim["proof"]));
    }

    [Theory]
    [InlineData("89", false, "too low")]
    [InlineData("95", null, "beats our best plan, 100, and respects our bound, 90")]
    [InlineData("100", null, "our bound is only 90")]
    [InlineData("101", false, "there is a solution that costs 100")]
    public void A_claim_between_the_bound_and_the_best_plan_is_undecided(string claimed, bool? holds, string said)
    {
        var instance = InstanceFile.Parse("two", "2 1 0 90 0 100 1 0 0"u8.ToArray());
        var bracket = new Auditing.Bracket(Solution.Of(instance, [0]).Cost, Solution.Of(instance, [1]).Cost, "exact");
        var check = new Auditing.Figure(StatedCost.Parse(claimed), bracket, instance).AsCost(new(1, ["Opt"], "B", new()), true);
        Assert.Equal(holds, check.Holds);
        Assert.Contains(said, check.Reason);
    }

    public void Dispose() => scratch.Dispose();

    private JsonArray Expect(string table, int code, string verdicts, string said, params string[] options)
    {
        var document = Cli.Json(code, ["verify", scratch["orlib"], "--claims", table, "--engine", "bnb", .. options]);
        var claims = document["claims"].AsArray();
        var reasons = claims.Select(claim => (string)claim["reason"]);
        var text = string.Join('\n', [.. document["notes"].Strings(), .. document["warnings"].Strings(), .. reasons]);
        Assert.True(text.Contains(said, StringComparison.Ordinal), text);
        Assert.Equal(verdicts, string.Join(' ', claims.Select(claim => (string)claim["verdict"])));
        return claims;
    }
}

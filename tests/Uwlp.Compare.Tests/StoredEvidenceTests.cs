using System.Text.Json.Nodes;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>What is stored, or lies beside an instance, is checked before it is believed.</summary>
public sealed class StoredEvidenceTests : IDisposable
{
    // Opening the first costs 10 + 1 + 9 = 20, the second 12 + 8 + 2 = 22, and both 22 + 1 + 2 = 25.
    private const string Pair = "2 2\n0 10\n0 12\n1 1 8\n1 9 2\n";

    private readonly Scratch scratch = new();

    private string Study => scratch["study"];

    private string Log => Directory.GetFiles(scratch["study/logs"]).Min();

    [Fact]
    public void Any_edit_of_a_cost_a_plan_or_an_optimum_exits_1_with_its_line_and_nothing_is_written()
    {
        var random = new Random(23);

        // No two plans cost the same: the fixed costs differ in bits that no service cost has.
        var instance = Instance.Create("x", [.. Enumerable.Range(0, 8).Select(j => 2048m + (1 << j))], 12, (_, _) => 256 * random.Next(20));
        using var text = new StringWriter();
        InstanceFile.Write(instance, InstanceFormat.Json, text);
        scratch.Write("x.json", text.ToString());
        string[] compare = ["compare", scratch["x.json"], "--runs", "3", "--engine", "bnb", "--out", Study];
        string[] verify = ["verify", scratch["x.json"], "--study", Study, "--engine", "bnb"];
        Cli.Json(compare);
        var sound = Cli.Json(verify);
        Assert.Equal((12, 0, 1), ((int)sound["runsCosted"], (int)sound["runsUnchecked"], (int)sound["boundsConfirmed"]));

        var lines = File.ReadAllLines(Log);
        for (var trial = 0; trial < 60; trial++)
        {
            var index = trial % 3 == 0 ? Array.FindIndex(lines, line => line.Contains("lowerBound")) : random.Next(1, lines.Length);
            var line = JsonNode.Parse(lines[index]);
            var edit = Edit(line, random);
            File.WriteAllLines(Log, lines.Select((old, k) => k == index ? line.ToJsonString() : old));
            var before = Snapshot();

            var resumed = Cli.Run(compare);
            Assert.True(resumed.Code == 1 && resumed.Error.Contains($"{Log}, line {index + 1}: "), $"{edit}: {resumed}");
            Assert.Equal(index + 1, (int)Cli.Json(1, verify)["mismatches"][0]["line"]);
            Assert.Equal(before, Snapshot());
        }
    }

    [Fact]
    public void A_false_optimum_whose_plan_costs_what_it_says_falls_to_the_proof()
    {
        var instance = MakeStudy("--algorithms", "none");
        Rewrite("\"cost\":20,\"lowerBound\":20", "\"cost\":22,\"lowerBound\":22");
        Rewrite("\"open\":[\"1\"]", "\"open\":[\"2\"]");
        Assert.Contains("optimum 22 is false: a solution costs 20", Cli.Json(1, Verify(instance))["mismatches"][0]["cause"].ToString());
    }

    [Fact]
    public void Missing_runs_absent_instances_and_bare_costs_are_named()
    {
        var results = scratch.Write("mine.csv", "instance,cost\npair,22\n");
        var instance = MakeStudy(scratch.Write("other", "1 1 0 1 1 1"), "--algorithms", "vnd", "--results", results);
        var audit = Cli.Json(Verify(instance));
        Assert.Equal((2, 3, "other"), ((int)audit["runsCosted"], (int)audit["runsUnchecked"], audit["notAtHand"].Strings().Single()));
        Assert.Contains("none of the study's", Cli.Refusal(Verify(scratch.Write("third", "1 1 0 7 1 1"))));
        Assert.Empty(Cli.Json([.. Verify(scratch.Write("renamed", Pair)), scratch["other"]])["notAtHand"].Strings());

        File.WriteAllLines(Log, File.ReadAllLines(Log).Where(line => !line.Contains("\"number\":2")));
        Assert.Contains("pair: run 2 of vnd", Cli.Json(3, Verify(instance))["missing"].Strings());
        scratch.Write("pair", Pair.Replace("12", "13"));
        Assert.Contains("has other costs", Cli.Json(1, Verify(instance))["mismatches"].ToString());
    }

    [Fact]
    public void An_imported_trace_that_misstates_its_last_cost_is_no_mismatch_once_stored()
    {
        string[] points = ["10,90,1 2", "20,70,1 2", "30,60,1 2", "40,50,2", "50,40,2", "60,21,1"];
        var rows = Enumerable.Range(1, 2).SelectMany(_ => points, (run, point) => $"pair,{run},{point}\n");
        var trace = scratch.Write("trace.csv", $"instance,run,evaluations,cost,open\n{string.Concat(rows)}");
        var instance = MakeStudy("--algorithms", "none", "--results", trace);
        Assert.Contains("60,21]", File.ReadAllText(Log));
        Assert.Equal(2, (int)Cli.Json(Verify(instance))["runsCosted"]);
    }

    [Fact]
    public void Report_says_that_it_costed_nothing_again_and_resuming_does_not()
    {
        var instance = MakeStudy();
        var told = (string)Cli.Json("report", Study)["notCostedAgain"];
        Assert.Contains("uwlp verify INSTANCE... --study", told);
        Assert.Contains(told, Cli.Run("report", Study).Lines("note"));
        Assert.Contains("not costed again", File.ReadAllText(scratch["study/report.html"]));
        Assert.Null(Cli.Json("compare", instance, "--runs", "2", "--out", Study)["notCostedAgain"]);
        Assert.DoesNotContain("not costed again", File.ReadAllText(scratch["study/report.html"]));
        var partly = Cli.Json("compare", scratch.Write("other", "1 1 0 1 1 1"), "--engine", "bnb", "--out", Study);
        Assert.Contains("on pair were not costed again", (string)partly["notCostedAgain"]);
    }

    [Theory]
    [InlineData("7e7a66d/study", "7e7a66d/dense.txt", "7e7a66d/towns.txt")]
    [InlineData("1/lanes-study", "1/lanes")]
    [InlineData("1/study", "1/instance.json")]
    public void Released_studies_hold(string study, params string[] instances)
    {
        string[] paths = [.. instances.Append(study).Select(path => Repository.File($"tests/fixtures/{path}"))];
        var audit = Cli.Json(["verify", .. paths[..^1], "--study", paths[^1], "--engine", "bnb"]);
        Assert.Equal(instances.Length, (int)audit["boundsConfirmed"]);
    }

    [Fact]
    public void A_folders_claims_are_each_judged_by_its_certificate_and_strays_are_named()
    {
        Cli.Json("solve", scratch.Write("in/pair.dat", Pair), "--certificate", scratch["in/pair.cert"]);
        Assert.Equal(["optimal"], Verdicts(0));
        scratch.Write("in/pair.opt", "0 0 20");
        string[] strays = [scratch.Write("in/below/lost.cert", "x"), scratch.Write("in/pair.sol", "2")];
        var audit = Cli.Json("verify", scratch["in"]);
        Assert.Equal("checked", (string)Assert.Single(audit["instances"].AsArray())["proof"]);
        Assert.All(strays, stray => Assert.Contains(audit["passedOver"].Strings(), said => said.Contains(Path.GetFileName(stray))));
        Assert.Contains("Checked: 1 solution file; 1 certificate.", Cli.Run("verify", scratch["in"]).Out);

        scratch.Write("in/pair.bub", "1 1 22");
        Assert.Equal(["optimal", "suboptimal"], Verdicts(1));
        File.Delete(scratch["in/pair.cert"]);
        Assert.Equal(["optimal", "suboptimal"], Verdicts(1));
    }

    [Fact]
    public void A_certificate_that_is_garbage_cut_short_or_foreign_fails_its_folder()
    {
        Cli.Json("solve", scratch.Write("in/pair", Pair), "--certificate", scratch["own"], "--solution-out", scratch["in/pair.opt"]);
        Cli.Json("solve", scratch.Write("other", Pair.Replace("12", "13")), "--certificate", scratch["foreign"]);
        var own = File.ReadAllBytes(scratch["own"]);
        foreach (var bytes in (byte[][])["garbage"u8.ToArray(), [], own[..(own.Length / 2)], File.ReadAllBytes(scratch["foreign"])])
        {
            scratch.Write("in/pair.cert", bytes);
            Assert.Equal(["invalid-certificate"], Verdicts(1));
        }
    }

    [Fact]
    public void A_stored_proofs_root_bound_is_held_to_its_plan()
    {
        Cli.Json("solve", scratch.Write("pair", Pair), "--out", scratch["proof"]);
        var header = JsonNode.Parse(File.ReadAllText(scratch["proof/proof.json"]));
        header["rootBound"] = 21;
        scratch.Write("proof/proof.json", header.ToString());
        Assert.Equal(1, Cli.Run("report", scratch["proof"]).Code);
    }

    public void Dispose() => scratch.Dispose();

    private static string Edit(JsonNode line, Random random)
    {
        var (isProof, open, step) = (line["lowerBound"] is not null, line["open"].AsArray(), random.Next(2) == 0 ? -1 : 1);
        switch (random.Next(5))
        {
            case 0:
                line["cost"] = (decimal)line["cost"] + step;
                return "cost";
            case 1:
                open.RemoveAt(random.Next(open.Count));
                return "closed";
            case 2:
                open.Add(JsonNode.Parse(isProof ? $"\"{random.Next(1, 10)}\"" : $"{random.Next(9)}"));
                return "opened";
            case 3 when isProof:
                line["cost"] = (decimal)line["cost"] + step;
                line["lowerBound"] = (decimal)line["cost"];
                return "optimum";
            case 3:
                line["improvements"].AsArray()[^1] = (decimal)line["cost"] - 1;
                return "improvement";
            case 4 when isProof:
                line["lowerBound"] = (decimal)line["cost"] + 1;
                return "bound";
            default:
                line.AsObject().Remove(step < 0 ? "open" : "seed");
                return "removed";
        }
    }

    private string MakeStudy(params string[] more)
    {
        Cli.Json(["compare", scratch.Write("pair", Pair), .. more, "--runs", "2", "--engine", "bnb", "--out", Study]);
        return scratch["pair"];
    }

    private string[] Verify(string instance) => ["verify", instance, "--study", Study, "--engine", "bnb"];

    private string[] Verdicts(int code) =>
        [.. Cli.Json(code, "verify", scratch["in"], "--engine", "bnb")["instances"].AsArray().Select(entry => (string)entry["verdict"])];

    private void Rewrite(string old, string text) => File.WriteAllText(Log, File.ReadAllText(Log).Replace(old, text));

    private string[] Snapshot() =>
        [.. Directory.GetFiles(Study, "*", SearchOption.AllDirectories).Order().Select(file => file + File.ReadAllText(file))];
}

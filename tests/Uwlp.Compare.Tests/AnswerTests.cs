using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

public sealed class AnswerTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_what_if_answer_is_the_best_set_that_obeys_it_and_is_labelled()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var instance = SmallInstances.Make(seed % 2 == 0 ? "plain" : "zeros", seed);
            InstanceFile.Write(instance, InstanceFormat.Json, scratch["x.json"]);
            var document = Cli.Json("solve", scratch["x.json"], "--open", "1", "--closed", "2", "--checked");
            Assert.Equal(
                BruteForce.Sets(instance).Where(set => set.Contains(0) && !set.Contains(1)).Min(set => BruteForce.Cost(instance, set)),
                (decimal)document["cost"]
            );
            Assert.Equal((true, false), (document["open"].Strings().Contains("1"), document["open"].Strings().Contains("2")));
            Assert.Equal(("2", instance.CustomerCount), (document["whatIf"]["closed"].Strings().Single(), (int)document["customers"]));
        }
    }

    [Fact]
    public void Names_stay_text_in_the_solution_file_the_map_and_the_terminal()
    {
        scratch.Write("n.csv", "name,x,y,fixed cost\n=cmd|' /C calc'!A0,0,0,1\n<script>x_{1}\u001B[31m</script>,90,0,1\n");
        string[] arguments = ["solve", scratch.Folder, "--solution-out", scratch["plan.csv"], "--map", scratch["map.svg"]];
        Assert.DoesNotContain('\u001B', Cli.Run(arguments).Out);
        Assert.StartsWith("'=cmd", File.ReadAllLines(scratch["plan.csv"])[1]);
        var map = XDocument.Load(scratch["map.svg"]);
        Assert.Contains(map.Descendants(), element => element.Value.StartsWith("<script>", StringComparison.Ordinal));
        Assert.DoesNotContain(map.Descendants(), element => element.Name.LocalName == "script");

        // The solution now lies among the tables, and must not be taken for a lane list.
        Assert.Equal(2, (int)Cli.Json(arguments)["cost"]);
        Assert.Equal("optimal", (string)Cli.Json("verify", scratch.Folder, "--solution", scratch["plan.csv"])["verdict"]);
    }

    [Theory]
    [InlineData("model.mps")]
    [InlineData("model.lp")]
    public void An_exported_model_has_the_same_optimum_in_CBC(string name)
    {
        var cbc = Repository.Program("cbc");
        foreach (
            var instance in ((string[])["plain", "decimals", "absent lanes", "zeros", "one warehouse"]).Select(kind =>
                SmallInstances.Make(kind, 4)
            )
        )
        {
            InstanceFile.Write(instance, InstanceFormat.Json, scratch["x.json"]);
            Cli.Json("convert", scratch["x.json"], scratch[name]);
            var printed = Child.Run(cbc, scratch[name], "solve").Out;
            Assert.Equal(
                (double)BruteForce.Optimum(instance),
                double.Parse(Regex.Match(printed, @"Objective value:\s+(\S+)").Groups[1].Value, CultureInfo.InvariantCulture),
                1e-7
            );
        }
    }

    public void Dispose() => scratch.Dispose();
}

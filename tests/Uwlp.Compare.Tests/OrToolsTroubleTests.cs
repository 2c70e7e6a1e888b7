using System.Text.Json.Nodes;

namespace Uwlp.Compare.Tests;

/// <summary>What happens when OR-Tools cannot be loaded, or will not take a model.</summary>
public sealed class OrToolsTroubleTests(OrToolsTroubleTests.BuildWithoutNativeLibrary build)
    : IClassFixture<OrToolsTroubleTests.BuildWithoutNativeLibrary>
{
    private const string Trouble = "native library cannot be loaded";
    private const long Dear = 4_000_000_000_000_001;

    [Fact]
    public void Without_the_library_auto_proves_by_bnb_and_says_so()
    {
        var outcome = build.Run("solve", Repository.Table1, "--json");
        Assert.True(outcome.Code == 0, outcome.ToString());
        var proof = JsonNode.Parse(outcome.Out);
        Assert.Equal(("optimal", 32769, "bnb"), ((string)proof["status"], (int)proof["cost"], (string)proof["engine"]));
        Assert.Matches($"note: .*{Trouble}.*Install", outcome.Error);
    }

    [Fact]
    public void Without_the_library_verify_and_a_whole_study_note_it_once()
    {
        foreach (var outcome in new[] { build.Run("verify", Repository.Table1, "--value", "32769"), build.Run("compare", "--runs", "1") })
        {
            Assert.True(outcome.Code == 0, outcome.ToString());
            Assert.Single(outcome.Error.Split('\n'), line => line.Contains(Trouble, StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("solve", "--engine", "cpsat")]
    [InlineData("solve", "--engine", "scip")]
    [InlineData("compare", "--engine", "highs")]
    [InlineData("verify", "--cross-check", "--value=32769")]
    [InlineData("solve", "--no-presolve", "--json")]
    public void Without_the_library_an_option_that_needs_it_says_what_to_install(string command, string option, string more)
    {
        var outcome = build.Run(command, Repository.Table1, option, more);
        Assert.Equal(2, outcome.Code);
        Assert.Matches(more == "--json" ? $"\\A{{\\s*\"error\": \"{option}: " : @"\A\z", outcome.Out);
        Assert.Matches($"error: {option}: .*{Trouble}. Install", outcome.Error);
    }

    [Fact]
    public void Costs_that_could_overflow_CP_SAT_are_proven_by_bnb()
    {
        using var scratch = new Scratch();
        var outcome = Cli.Run("solve", DearLanes(scratch), "--json");
        Assert.True(outcome.Code == 0, outcome.ToString());
        var proof = JsonNode.Parse(outcome.Out);
        Assert.Equal(("optimal", Dear + 1, "bnb"), ((string)proof["status"], (long)proof["cost"], (string)proof["engine"]));
    }

    [Fact]
    public void Costs_that_could_overflow_CP_SAT_are_bad_input_when_it_is_named()
    {
        using var scratch = new Scratch();
        Assert.Matches(@"^error: .*2\^62\. Leave out", Cli.Refusal("solve", DearLanes(scratch), "--engine", "cpsat", "--no-presolve"));
    }

    /// <summary>One customer, whom every warehouse serves for the same total, so that presolve can drop no lane.</summary>
    private static string DearLanes(Scratch scratch)
    {
        var warehouses = Enumerable.Range(0, 1500).Select(j => j == 0 ? (Fixed: Dear + 1, Lane: 0L) : (Fixed: 1L, Lane: Dear)).ToList();
        var fixedCosts = string.Concat(warehouses.Select(warehouse => $"0 {warehouse.Fixed}\n"));
        return scratch.Write("dear.txt", $"1500 1\n{fixedCosts}1\n{string.Join(' ', warehouses.Select(warehouse => warehouse.Lane))}\n");
    }

    /// <summary>A copy of the build that lacks the folder of native libraries.</summary>
    public sealed class BuildWithoutNativeLibrary : IDisposable
    {
        private readonly Scratch copy = new();

        public BuildWithoutNativeLibrary()
        {
            foreach (var file in Directory.GetFiles(AppContext.BaseDirectory).Where(file => Path.GetExtension(file) is ".dll" or ".json"))
            {
                File.Copy(file, copy[Path.GetFileName(file)]);
            }
        }

        public Outcome Run(params string[] arguments) => Child.Run(Child.Dotnet, [copy["uwlp.dll"], .. arguments]);

        public void Dispose() => copy.Dispose();
    }
}

using Uwlp.Model.Claims;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests;

/// <summary>Whatever is written can be read back, however awkward the names.</summary>
public sealed class ReadBackTests
{
    private static readonly string[] Names =
    [
        "a\ab", "\0", "x\0y", "\u001B[2J", "end\u001A", "two\nlines", "cr\rhere", "tab\there", " padded ", "\"", "'=1", "=1+1", "-5", "007", "7",
        "1e5", "1,5", "NaN", "inf", "-", "total", "Sum", "demand", "fixed cost", "customer", "a", "A", "a ", "é", "e\u0301", "\uFEFFmark", "\uFFFD", "#1",
        "a;b", "a|b", "😀", "{\"a\":1}", "\u0085", "\u2028",
    ];

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    [InlineData("plan.opt")]
    [InlineData("plan.geojson")]
    public void A_solution_reads_back(string name) =>
        ForMany((instance, scratch) =>
        {
            var solution = Solution.Of(instance, [0, 1, 2]);
            SolutionFile.Write(solution, scratch[name]);
            Assert.Equal(
                Enumerable.Range(0, instance.CustomerCount).Select(solution.WarehouseOf),
                SolutionFile.Read(scratch[name], instance).Claim.Assignment
            );
        });

    [Theory]
    [InlineData(InstanceFormat.Json, "copy.json")]
    [InlineData(InstanceFormat.Csv, "copy.csv")]
    [InlineData(InstanceFormat.Csv, "folder")]
    [InlineData(InstanceFormat.OrLibrary, "copy.txt")]
    [InlineData(InstanceFormat.UflLib, "copy.ufl")]
    public void An_instance_reads_back_with_no_warning(InstanceFormat format, string name) =>
        ForMany((instance, scratch) =>
        {
            string[][] sides = [[.. instance.Warehouses.Select(one => one.Name)], [.. instance.Customers.Select(one => one.Name)]];
            var losesName = sides.Any(side => side.Append("").DistinctBy(one => one.Trim('\0').Trim()).Count() <= side.Length);
            if (format == InstanceFormat.Csv && losesName)
            {
                Assert.Contains("JSON", Assert.Throws<InputException>(() => InstanceFile.Write(instance, format, scratch[name])).Remedy);
                return;
            }

            InstanceFile.Write(instance, format, scratch[name]);
            var copy = InstanceFile.Read(scratch[name]);
            Assert.Equal(instance.ContentHash, copy.ContentHash);
            Assert.Empty(copy.Warnings);
        });

    private static void ForMany(Action<Instance, Scratch> check)
    {
        var failures = new List<string>();
        for (var seed = 0; seed < 80; seed++)
        {
            var random = new SeededRandom(seed);
            var (sites, buyers) = (Pick(3), Pick(5));
            var instance = Instance.Create(
                "x",
                [.. sites.Select((name, j) => new Warehouse(name, Location.OnEarth(j + 0.5, 2 * j)))],
                [.. buyers.Select((name, i) => new Customer(name, random.Between(1, 9), Location.OnEarth(i, 0.25 - i)))],
                _ => random.Between(1, 500),
                (_, _) => random.Between(1, 500)
            );
            using var scratch = new Scratch();
            if (Record.Exception(() => check(instance, scratch)) is { } error)
            {
                failures.Add($"seed {seed}, {System.Text.Json.JsonSerializer.Serialize((string[][])[sites, buyers])}: {error.Message}");
            }

            string[] Pick(int count) => [.. Names.OrderBy(_ => random.Below(1000)).Take(count)];
        }

        Assert.True(failures.Count == 0, $"{failures.Count} failed:\n{string.Join('\n', failures.Take(8))}");
    }
}

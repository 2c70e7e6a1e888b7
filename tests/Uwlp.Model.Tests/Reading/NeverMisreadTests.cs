using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests.Reading;

/// <summary>Random networks in every form are read right, or get a right suggestion, or carry a warning.</summary>
public class NeverMisreadTests
{
    private static readonly Dictionary<string, Func<Network, Scratch, string>> Forms = new()
    {
        ["known layouts"] = (net, scratch) => Writers.Plain(net, scratch, known: true),
        ["other layouts"] = (net, scratch) => Writers.Plain(net, scratch, known: false),
        ["tables"] = (net, scratch) => Writers.Tables(net, scratch, known: true, oneSheet: false),
        ["tables on one sheet"] = (net, scratch) => Writers.Tables(net, scratch, known: true, oneSheet: true),
        ["tables in unknown languages"] = (net, scratch) => Writers.Tables(net, scratch, known: false, oneSheet: false),
        ["json"] = Writers.Json,
        ["ampl"] = Writers.Ampl,
        ["opl and minizinc"] = Writers.Assignments,
        ["bare vectors"] = Writers.Vectors,
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void No_form_is_silently_misread_or_left_without_a_way_on(string form)
    {
        var faults = new List<string>();
        for (var seed = 0; seed < 200 * int.Parse(Environment.GetEnvironmentVariable("UWLP_MUTATIONS") ?? "1", null); seed++)
        {
            using var scratch = new Scratch();
            var net = new Network(seed);
            var path = Forms[form](net, scratch);
            if (
                Fault(
                    net,
                    path,
                    mustRead: !form.Contains("other")
                        && !form.Contains("unknown")
                        && net.M != net.N
                        && net.M > 2
                        && net.N > 5
                        && net.Sites[0] != "1"
                ) is
                { } fault
            )
            {
                faults.Add(
                    $"seed {seed}, {net.M} x {net.N}: {fault}\n{string.Concat(Directory.GetFiles(scratch.Folder).Where(file => !file.EndsWith('x')).Select(file => string.Join(" / ", File.ReadLines(file).Take(form.Contains("layout") ? 30 : 5)) + "\n"))}"
                );
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Concat(faults.Take(5))}");
    }

    [Fact]
    public void Published_files_and_our_own_get_no_warning()
    {
        var paths = InstanceFolder.List(Repository.SharedInstance("")).Concat(InstanceFolder.List(Repository.File("data")));
        Assert.All(paths, path => Assert.Empty(InstanceFile.Read(path).Warnings));
    }

    [Theory]
    [InlineData("nl-lanes", "unmet_penalty")]
    [InlineData(
        "indonesia-latlon",
        "population_2023 gdp_per_capita_million_idr distance_to_nearest_port_km logistics_cost_index land_area_m2"
    )]
    public void Owners_files_are_warned_only_of_their_unused_quantities(string name, string unused) =>
        Assert.Empty(InstanceFile.Read(Repository.Shared($"user-files/{name}"), new() { Ignore = unused.Split(' ') }).Warnings);

    [Theory]
    [InlineData(InstanceFormat.OrLibrary, "a.txt")]
    [InlineData(InstanceFormat.UflLib, "a.txt")]
    [InlineData(InstanceFormat.Json, "a.json")]
    [InlineData(InstanceFormat.Csv, "a.csv")]
    [InlineData(InstanceFormat.Csv, "folder")]
    public void What_convert_writes_gets_no_warning(InstanceFormat format, string name)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            using var scratch = new Scratch();
            var net = new Network(seed);
            var instance = Instance.Create(
                "a",
                [.. net.Sites.Select((site, j) => new Warehouse(seed % 3 == 0 ? Network.Text(j + 1) : site))],
                [.. net.Is.Select(i => new Customer(seed % 3 == 0 ? Network.Text(i + 1) : net.Buyers[i], net.Demand[i]))],
                j => net.Fixed[j],
                (j, i) => seed % 2 == 0 ? net.Unit[j][i] : net.Total(j, i)
            );
            InstanceFile.Write(instance, format, scratch[name]);
            var read = InstanceFile.Read(scratch[name]);
            Assert.Equal((seed, instance.ContentHash, ""), (seed, read.ContentHash, string.Concat(read.Warnings)));
        }
    }

    private static string Fault(Network net, string path, bool mustRead)
    {
        try
        {
            var read = InstanceFile.Read(path);
            return net.IsIn(read) ? null
                : read.Warnings.IsEmpty ? $"SILENTLY WRONG: {string.Join(' ', read.Notes)}"
                : mustRead ? $"wrong: {read.Warnings[0]}"
                : null;
        }
        catch (InputException error)
        {
            return !mustRead && error.Suggestions.Any(suggestion => net.IsIn(InstanceFile.Read(path, suggestion.Options)))
                ? null
                : $"{error.Cause[..Math.Min(120, error.Cause.Length)]} Tries: {string.Join(" | ", error.Suggestions.Select(suggestion => string.Join(' ', suggestion.Arguments)))}";
        }
    }
}

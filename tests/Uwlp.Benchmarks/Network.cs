using System.Globalization;

namespace Uwlp.Benchmarks;

/// <summary>A network of ../shared/networks, and its known value.</summary>
internal sealed record Network(string Name, decimal Value, bool IsOptimum)
{
    public static IEnumerable<Network> All =>
        File.ReadLines(Repository.Shared("networks/known-values.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => new Network(cells[0], decimal.Parse(cells[1], CultureInfo.InvariantCulture), cells[2] == "optimum"));

    public static IEnumerable<Network> Sparse =>
        All.Where(network => !Planes.Contains(network) && !network.Name.StartsWith("pmed", StringComparison.Ordinal));

    public static IEnumerable<Network> Planes => All.Where(network => network.Name.Split('-')[0] is "plane" or "grid");

    public string Path => PathOf(Name);

    /// <summary>Has make.py write it, once.</summary>
    public static string PathOf(string name)
    {
        var folder = System.IO.Path.Combine(System.IO.Path.GetTempPath(), "uwlp-networks");
        var path = System.IO.Path.Combine(folder, $"{name}.csv");
        if (!File.Exists(path))
        {
            Child.Run(Repository.Python, Repository.Shared("networks/make.py"), folder, name);
        }

        return path;
    }
}

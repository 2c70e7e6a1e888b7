namespace Uwlp.Benchmarks;

/// <summary>
/// The networks of the benchmarks, each made when its turn comes: by <c>generate</c>, from a seed, or from a published file.
/// One whose file is not found is named and left out.
/// </summary>
/// <param name="paths">Files of TSPLIB and OR-Library, or folders that hold them. With none, ../shared/networks is searched.</param>
internal sealed class Networks(IReadOnlyList<string> paths) : IDisposable
{
    private readonly Scratch scratch = new();

    public IEnumerable<Network> Sparse =>
        Make(
            Generated("regions-10", "regions --warehouses 120"),
            Generated("regions-200", "regions --warehouses 2400"),
            Generated("borders-20", "regions --warehouses 240 --borders 2"),
            Generated("hub-30", "regions --warehouses 361 --clusters 30 --customers 600 --hub 700"),
            Generated("reach-500", "reach --warehouses 500"),
            Generated("reach-1500", "reach --warehouses 1500 --lanes 6"),
            Reach("reach-nrw", "nrw1379.tsp", radius: 80, fixedCost: 5000),
            Reach("reach-fnl", "fnl4461.tsp", radius: 60, fixedCost: 1500),
            Reach("reach-usa", "usa13509.tsp", radius: 1000, fixedCost: 15_000),
            Covering("scp42", 512),
            Covering("scp61", 138),
            Covering("scpa1", 253),
            Covering("scpb1", 69),
            Covering("scpc1", 227),
            Covering("scpd1", 60)
        );

    /// <summary>Planes of up to 4,461 places that are proven in seconds.</summary>
    public IEnumerable<Network> Planes =>
        Make(
            Map("nrw-500", "nrw1379.tsp", 500, 138419.622229m),
            Nrw2000,
            Square("3000-b", 3000, 2739),
            Square("3000-c", 3000, 274),
            Map("fnl-300", "fnl4461.tsp", 300, 372439.47112m)
        );

    public IEnumerable<Network> LargePlanes =>
        Make(
            Square("10000-c", 10_000, 500),
            Map("usa", "usa13509.tsp", 20_000, 49240009.63188m),
            Map("germany", "d18512.tsp", 200, 1186339.483305m)
        );

    /// <summary>Few, large warehouses, and a lattice that is full of ties.</summary>
    public IEnumerable<Network> HardPlanes =>
        Make(
            Square("3000-a", 3000, 27_386),
            Map("fnl-2000", "fnl4461.tsp", 2000, null),
            Written("grid-20", null, null, _ => NetworkTables.Plane(Places.Lattice(20), 100))
        );

    public IEnumerable<Network> ForCurve => Make(Nrw2000);

    public IEnumerable<Network> Medians =>
        Make(
            Median("pmed1", 5819),
            Median("pmed5", 1355),
            Median("pmed9", 2734),
            Median("pmed16", 8162),
            Median("pmed22", 8579),
            Median("pmed26", 9917),
            Median("pmed35", 10_400),
            Median("pmed38", 11_060)
        );

    private Recipe Nrw2000 => Map("nrw-2000", "nrw1379.tsp", 2000, 227981.985638m);

    public void Dispose() => scratch.Dispose();

    private static Recipe Median(string name, decimal optimum) => new(name, $"{name}.txt", optimum, source => source);

    private Recipe Generated(string name, string arguments) =>
        new(name, null, null, _ =>
        {
            Measured.Uwlp(["generate", .. arguments.Split(' '), "--out", scratch[$"{name}.csv"]]);
            return scratch[$"{name}.csv"];
        });

    private Recipe Reach(string name, string file, int radius, int fixedCost) =>
        Written(name, file, null, source => NetworkTables.Reach(Places.Read(source), radius, fixedCost));

    private Recipe Covering(string name, decimal optimum) => Written(name, $"{name}.txt", optimum, NetworkTables.Covering);

    private Recipe Map(string name, string file, int fixedCost, decimal? optimum) =>
        Written(name, file, optimum, source => NetworkTables.Plane(Places.Read(source), fixedCost));

    private Recipe Square(string name, int places, int fixedCost) =>
        Written(name, null, null, _ => NetworkTables.Plane(Places.Even(places), fixedCost));

    private Recipe Written(string name, string file, decimal? optimum, Func<string, string> table) =>
        new(name, file, optimum, source => scratch.Write($"{name}.csv", table(source)));

    private IEnumerable<Network> Make(params Recipe[] recipes)
    {
        var files = (paths.Count > 0 ? paths : [Repository.File("../shared/networks")])
            .Where(Path.Exists)
            .SelectMany(path => File.Exists(path) ? [path] : Directory.GetFiles(path, "*", SearchOption.AllDirectories))
            .ToLookup(Path.GetFileName);
        foreach (var recipe in recipes)
        {
            if (recipe.Source is null || files.Contains(recipe.Source))
            {
                yield return new(recipe.Name, recipe.Write(files[recipe.Source].FirstOrDefault()), recipe.Optimum);
            }
            else
            {
                Console.WriteLine($"     {recipe.Name} is left out: name {recipe.Source}, or a folder that holds it.");
            }
        }
    }

    /// <param name="Name">As in docs/benchmarks.md.</param>
    /// <param name="Source">The name of the published file that it needs, if any.</param>
    /// <param name="Optimum">If it is known.</param>
    /// <param name="Write">From the path of that file to the path of the network.</param>
    private sealed record Recipe(string Name, string Source, decimal? Optimum, Func<string, string> Write);
}

using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Model.Generation;

namespace Uwlp.Compare.Commands;

internal sealed class GenerateCommand : Subcommand
{
    private const string Families = "euclidean, koerkel-ghosh, sparse, regions or reach";

    private readonly Argument<string> family = new("FAMILY") { Description = $"{Families}." };
    private readonly Setting<long?> warehouses = Define.Count("--warehouses", "M", "The number of warehouses. Default: 50.");
    private readonly Setting<long?> customers = Define.Count(
        "--customers",
        "N",
        "The number of customers. Default: as many as warehouses; for regions, five for every three."
    );
    private readonly Setting<long?> seed = Define.Whole("--seed", "N", "The same seed gives the same instance. Default: 1.");
    private readonly Setting<long?> count = Define.Whole(
        "--count",
        "N",
        "Make a set in the folder --out, with this many seeds from --seed on.",
        1,
        100_000
    );
    private readonly Setting<long?> clusters = Define.Whole(
        "--clusters",
        "K",
        "euclidean: gather the points around this many towns. regions: the number of markets; by default one for every 12 sites.",
        0,
        1_000_000
    );
    private readonly Setting<decimal?> fixedCost = Define.Amount(
        "--fixed-cost",
        "F",
        "euclidean: the mean fixed cost. Default: one that opens about a tenth of the sites. reach: the least; by default 25,000."
    );
    private readonly Setting<char?> costClass = Define.Choice(
        "--class",
        "koerkel-ghosh: fixed costs from 100, 1,000 or 10,000. Default: b.",
        ("a", 'a'),
        ("b", 'b'),
        ("c", 'c')
    );
    private readonly Option<bool> symmetric = Define.Flag("--symmetric", "koerkel-ghosh: make the costs symmetric.");
    private readonly Setting<long?> lanes = Define.Count(
        "--lanes",
        "K",
        "Lanes for each customer. Default: 10 for sparse, 3 for regions, and about 8 for reach."
    );
    private readonly Setting<long?> borders = Define.Whole(
        "--borders",
        "K",
        "regions: this many customers of each market can also use the next.",
        0,
        int.MaxValue
    );
    private readonly Setting<decimal?> hub = Define.Amount(
        "--hub",
        "C",
        "regions: the last warehouse serves anyone for C, and costs five times that."
    );
    private readonly Setting<long?> maxPairs = ReadingOptions.MaxPairsOption();
    private readonly InstanceOutput output = new();

    public GenerateCommand()
        : base(
            "generate",
            "Make a seeded instance, or a set of them.",
            "euclidean --warehouses 50 --customers 200 --out towns.txt",
            "koerkel-ghosh --warehouses 250 --class c --seed 7",
            "sparse --warehouses 100 --count 30 --out set",
            "regions --warehouses 240 --borders 2 --out markets.json",
            "reach --warehouses 500 --out reach.csv"
        )
    {
        Add(family);
        Option[] shaping = [clusters, fixedCost, costClass, symmetric, lanes, borders, hub];
        Takes([warehouses, customers, seed, count, .. shaping, .. output.All, maxPairs]);
    }

    public override ExitCode Run(Invocation call)
    {
        var name = call.Get(family)?.ToLowerInvariant();
        var usual = name is "regions" or "reach" ? InstanceFormat.Json : InstanceFormat.OrLibrary;
        var first = call.Get(seed) ?? 1;
        var limits = new ReadOptions { MaxPairs = call.Get(maxPairs) ?? new ReadOptions().MaxPairs };
        if (call.Get(count) is not { } members)
        {
            var (path, format) = output.Destination(call, null, usual);
            InstanceOutput.Write(call, Make(0), path, format);
        }
        else if (first > long.MaxValue - members + 1)
        {
            throw call.Misuse("--seed is too large to be followed by --count others");
        }
        else
        {
            output.WriteSet(call, Enumerable.Range(0, (int)members).Select(Make), usual);
        }

        return ExitCode.Done;

        Instance Make(int member)
        {
            var instance = Generate(call, name, first + member, limits);
            return instance.With(instance.Account with { MaxPairs = limits.MaxPairs });
        }
    }

    private Instance Generate(Invocation call, string? name, long start, ReadOptions limits)
    {
        const string Sizes = "--warehouses and --customers";
        var m = (int)(call.Get(warehouses) ?? 50);
        var n = int.CreateSaturating(call.Get(customers) ?? (name == "regions" ? 5L * m / 3 : m));
        var towns = (int)(call.Get(clusters) ?? 0);
        if (name is not ("regions" or "reach"))
        {
            InstanceBuilder.CheckSize(Sizes, m, n, limits);
        }

        if (((Setting<decimal?>[])[fixedCost, hub]).FirstOrDefault(amount => call.Get(amount) > InstanceBuilder.MostCost) is { } dear)
        {
            throw call.Misuse($"{dear.Name} is above 2^53");
        }

        switch (name)
        {
            case "euclidean":
                Refuse(costClass, symmetric, lanes, borders, hub);
                return Generator.Euclidean(m, n, start, towns, call.Get(fixedCost));
            case "koerkel-ghosh":
                Refuse(clusters, fixedCost, lanes, borders, hub);
                return call.Get(symmetric) && m != n
                    ? throw call.Misuse("--symmetric needs as many warehouses as customers")
                    : Generator.KoerkelGhosh(m, n, start, call.Get(costClass) ?? 'b', call.Get(symmetric));
            case "sparse":
                Refuse(clusters, fixedCost, costClass, symmetric, borders, hub);
                return Generator.Sparse(m, n, start, (int)(call.Get(lanes) ?? 10));
            case "regions":
                Refuse(fixedCost, costClass, symmetric);
                return Math.Max(1, towns) > (call.Has(hub) ? m - 1 : m)
                    ? throw call.Misuse("--warehouses is too few for each market to have a site of its own")
                    : Generator.Regions(m, n, start, towns, Lanes(3), (int)(call.Get(borders) ?? 0), call.Get(hub));
            case "reach":
                Refuse(clusters, costClass, symmetric, borders, hub);
                return Generator.Reach(m, n, start, Lanes(8), call.Get(fixedCost));
            default:
                throw call.Misuse($"the family is {Families}, not {InputException.Quote(name ?? "")}");
        }

        // A site takes room even if it has no lane.
        int Lanes(int usual)
        {
            var each = (int)(call.Get(lanes) ?? usual);
            InstanceBuilder.CheckLanes(Sizes, Math.Max(m, (long)n * Math.Min(each, m)), limits.MaxPairs);
            return each;
        }

        void Refuse(params Option[] others)
        {
            if (others.FirstOrDefault(call.Has) is { } stray)
            {
                throw call.Misuse($"{stray.Name} does not apply to {call.Get(family)} instances");
            }
        }
    }
}

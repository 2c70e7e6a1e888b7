using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Model;
using Uwlp.Model.Formats;
using Uwlp.Model.Generation;

namespace Uwlp.Compare.Commands;

internal sealed class GenerateCommand : Subcommand
{
    private readonly Argument<string> family = new("FAMILY") { Description = "euclidean, koerkel-ghosh or sparse." };
    private readonly Option<long?> warehouses = Define.Whole(
        "--warehouses",
        "M",
        "The number of warehouses. Default: 50.",
        1,
        int.MaxValue
    );
    private readonly Option<long?> customers = Define.Whole(
        "--customers",
        "N",
        "The number of customers. Default: as many as warehouses.",
        1,
        int.MaxValue
    );
    private readonly Option<long?> seed = Define.Whole("--seed", "N", "The same seed gives the same instance. Default: 1.");
    private readonly Option<long?> clusters = Define.Whole(
        "--clusters",
        "K",
        "euclidean: gather the points around this many towns.",
        0,
        1_000_000
    );
    private readonly Option<decimal?> fixedCost = Define.Amount(
        "--fixed-cost",
        "F",
        "euclidean: the mean fixed cost. Default: one that opens about a tenth of the sites."
    );
    private readonly Option<char?> costClass = Define.Choice(
        "--class",
        "koerkel-ghosh: fixed costs from 100, 1,000 or 10,000. Default: b.",
        ("a", 'a'),
        ("b", 'b'),
        ("c", 'c')
    );
    private readonly Option<bool> symmetric = Define.Flag("--symmetric", "koerkel-ghosh: make the costs symmetric.");
    private readonly Option<long?> lanes = Define.Whole("--lanes", "K", "sparse: lanes for each customer. Default: 10.", 1, int.MaxValue);
    private readonly Option<long?> maxPairs = ReadingOptions.MaxPairsOption();
    private readonly InstanceOutput output = new();

    public GenerateCommand()
        : base(
            "generate",
            "Make a seeded instance.",
            "euclidean --warehouses 50 --customers 200 --out towns.txt",
            "koerkel-ghosh --warehouses 250 --class c --seed 7",
            "sparse --warehouses 100"
        )
    {
        Add(family);
        Takes([warehouses, customers, seed, clusters, fixedCost, costClass, symmetric, lanes, .. output.All, maxPairs]);
    }

    public override ExitCode Run(Invocation call)
    {
        var (path, format) = output.Destination(call, null, InstanceFormat.OrLibrary);
        InstanceOutput.Write(call, Generate(call), path, format);
        return ExitCode.Done;
    }

    private Instance Generate(Invocation call)
    {
        var m = (int)(call.Get(warehouses) ?? 50);
        var (n, start) = ((int)(call.Get(customers) ?? m), call.Get(seed) ?? 1);
        InstanceBuilder.CheckSize(
            "--warehouses and --customers",
            m,
            n,
            new ReadOptions { MaxPairs = call.Get(maxPairs) ?? new ReadOptions().MaxPairs }
        );
        switch (call.Get(family)?.ToLowerInvariant())
        {
            case "euclidean":
                Refuse(costClass, symmetric, lanes);
                return call.Get(fixedCost) > InstanceBuilder.MostCost
                    ? throw call.Misuse("--fixed-cost is above 2^53")
                    : Generator.Euclidean(m, n, start, (int)(call.Get(clusters) ?? 0), call.Get(fixedCost));
            case "koerkel-ghosh":
                Refuse(clusters, fixedCost, lanes);
                return call.Get(symmetric) && m != n
                    ? throw call.Misuse("--symmetric needs as many warehouses as customers")
                    : Generator.KoerkelGhosh(m, n, start, call.Get(costClass) ?? 'b', call.Get(symmetric));
            case "sparse":
                Refuse(clusters, fixedCost, costClass, symmetric);
                return Generator.Sparse(m, n, start, (int)(call.Get(lanes) ?? 10));
            case var other:
                throw call.Misuse($"the family is euclidean, koerkel-ghosh or sparse, not {InputException.Quote(other ?? "")}");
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

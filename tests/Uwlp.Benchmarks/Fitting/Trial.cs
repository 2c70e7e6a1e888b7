using Uwlp.Mip;
using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching;
using Uwlp.Mip.Branching.Dense;
using Uwlp.Mip.Branching.Nodes;
using Uwlp.Mip.Roots;
using Uwlp.Model.Formats;

namespace Uwlp.Benchmarks.Fitting;

/// <summary>
/// An instance on which constants are tried. Its tree is searched on the table alone and against the known optimum, so that luck in
/// finding solutions plays no part, and the work is counted and not timed.
/// </summary>
internal sealed class Trial
{
    /// <summary>What a pass and a node cost beside the rows that they read, in rows. These are rough, so the tuner shows times too.</summary>
    private const int RowsPerPass = 10;
    private const int RowsPerNode = 50;

    /// <summary>Constants are given up at this many times the work of the shipped ones.</summary>
    private const int Patience = 4;

    private readonly Root root;
    private readonly LaneLists lists;
    private readonly Subtree top;

    private Trial(string name, Instance instance)
    {
        var deadline = new Deadline(null, default);
        var optimum = Prover.Prove(instance, new() { Engine = Engine.Bnb, Threads = 1 }).Solution;
        Name = name;
        root = Root.Solve(new(instance), new() { Start = optimum, Threads = 1 }, deadline, null);
        var fixing = RootFixing.Apply(root, null, deadline) ?? throw new InvalidDataException($"{name} has no tree.");
        top = fixing.Top;
        lists = root.InFull(fixing.Lists, top.Choices, deadline);
        Shipped = Table(null).Tuning.Scarcity is null ? Tuning.Graded : Tuning.Covering;
        ShippedWork = Search(Shipped, long.MaxValue);
    }

    public string Name { get; }

    /// <summary>The constants that the product uses for this instance's kind.</summary>
    public Tuning Shipped { get; }

    public long ShippedWork { get; }

    /// <summary>The instances of a list in this folder. Published files that are not there are named and left out.</summary>
    public static List<Trial> Read(string list)
    {
        using var scratch = new Scratch();
        var trials = new List<Trial>();
        foreach (var line in File.ReadLines(Repository.File($"tests/Uwlp.Benchmarks/Fitting/{list}")))
        {
            if (line is "" or ['#', ..])
            {
                continue;
            }

            var path = Repository.File($"../shared/instances/{line}");
            if (line.Split(' ') is ["generate", ..] words)
            {
                path = scratch["made.txt"];
                Measured.Uwlp([.. words, "--out", path]);
            }

            if (File.Exists(path))
            {
                trials.Add(new(line, InstanceFile.Read(path)));
            }
            else
            {
                Console.WriteLine($"{line} is left out: {path} is not there.");
            }
        }

        return trials;
    }

    /// <summary>The work with these constants, over that with the shipped ones.</summary>
    public double Score(Tuning tuning) => Math.Min(Patience, (double)Search(tuning, Patience * ShippedWork) / ShippedWork);

    private DenseTable Table(Tuning tuning) =>
        DenseTable.For(lists, top.Choices, top.Start, root.Incumbent.Goal - root.BoundUnits, tuning)
        ?? throw new InvalidDataException($"{Name} is not searched on a table.");

    /// <summary>Depth first and open side first, as in a proof.</summary>
    private long Search(Tuning tuning, long mostWork)
    {
        var bounder = new DenseBound(Table(tuning), top.Choices.Length);
        var node = new Node([.. top.Choices], null);
        var waiting = new Stack<(int Warehouse, int SettledBefore)>();
        bounder.Begin(node, top.Start);
        for (long nodes = 1; ; nodes++)
        {
            var warehouse = bounder.Tighten(node, root.Incumbent.Goal).Warehouse;
            var work = bounder.RowsRead + (RowsPerPass * bounder.Passes) + (RowsPerNode * nodes);
            if (work >= mostWork || (warehouse < 0 && waiting.Count == 0))
            {
                return work;
            }

            if (warehouse >= 0)
            {
                bounder.Descend(waiting.Count, warehouse);
                waiting.Push((warehouse, node.SettledCount));
                node.EnterOpenSide(warehouse);
            }
            else
            {
                var branch = waiting.Pop();
                node.EnterClosedSide(branch.Warehouse, branch.SettledBefore);
                bounder.Backtrack(waiting.Count, branch.Warehouse);
            }
        }
    }
}

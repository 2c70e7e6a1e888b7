using Uwlp.Mip.Branching;
using Uwlp.Mip.Incumbents;
using Uwlp.Mip.Methods.OneTree;
using Uwlp.Mip.Roots;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;
using Uwlp.Model.Formats;

namespace Uwlp.Mip.Tests;

public class RisingBoundTests
{
    private static readonly Deadline Never = new(null, default);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void From_the_worst_incumbent_no_pass_puts_the_bound_above_brute_force(int threads)
    {
        var atRisk = 0;
        foreach (var (kind, seed) in SmallInstances.Kinds.SelectMany(kind => Enumerable.Range(0, 60).Select(seed => (kind, seed))))
        {
            var instance = SmallInstances.Make(kind, seed, 11);
            var (root, optimum) = (Root.Solve(new(instance), new() { Threads = 1 }, Never, null), BruteForce.Optimum(instance));
            var (choices, worst) = (new Bounding.Choice[instance.WarehouseCount], new Incumbent(root.Problem, AllOpen(instance)));
            var tree = Tree.Of(root, choices, Never) with { Incumbent = worst };
            var passes = new Passes(tree, new(choices, new(root.Ascent.Best, root.Ascent.LpValues), root.Lists.Offset, 1, null), threads);
            while (passes.Bound < worst.Goal)
            {
                passes.Run(passes.NextNodes, () => false);
                Assert.True(instance.ToCost(Math.Min(passes.Bound, worst.Goal)).Value <= optimum, $"{kind}, seed {seed}");
                atRisk += worst.Solution.Cost.Value > optimum ? 1 : 0;
            }
        }

        // Only while the incumbent is not optimal could a wrong bound show.
        Assert.InRange(atRisk, 100, int.MaxValue);
    }

    [Theory]
    [InlineData("gap-c/1033GapCS.txt", 1, false)]
    [InlineData("gap-c/1033GapCS.txt", 3, true)]
    [InlineData("koerkel-ghosh/gs500b-1", 1, true)]
    [InlineData("koerkel-ghosh/ga500a-1", 3, false)]
    public void Ten_times_the_nodes_give_a_higher_bound_that_is_below_the_published_value(string name, int threads, bool check)
    {
        var instance = InstanceFile.Read(Repository.SharedInstance(name));
        var (soon, later) = (Stopped(1_000), Stopped(10_000));

        Assert.InRange(instance.ToCost(later).Value, instance.ToCost(soon + 1).Value, Repository.KnownValues()[name]);

        long Stopped(long nodes)
        {
            var (tree, top) = Plant(
                instance,
                check ? ProofChecker.Start(new ProofLedger(FastKernel.For(Problem.Of(instance)))) : null,
                Never
            );
            var reports = new List<ProofProgress>();
            var search = new RisingSearch(tree, top, threads, new Relay<ProofProgress>(reports.Add)) { WarmUp = 0, MostNodes = nodes };
            Assert.False(search.Run());
            Assert.All(reports, report => Assert.InRange(instance.ToUnits(report.LowerBound), top.Bound, search.Bound));
            return search.Bound;
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_proof_that_pauses_for_passes_is_accepted_by_the_checker_and_pays_few_nodes(int threads)
    {
        const string Name = "koerkel-ghosh/ga250b-1";
        var instance = InstanceFile.Read(Repository.SharedInstance(Name));
        var ledger = new ProofLedger(FastKernel.For(Problem.Of(instance)));
        var (tree, top) = Plant(instance, ProofChecker.Start(ledger), Never);
        var search = new RisingSearch(tree, top, threads, null) { WarmUp = 0 };

        Assert.True(search.Run());
        Assert.Equal(Repository.KnownValues()[Name], instance.ToCost(ledger.ProvenBound.Value).Value);
        Assert.InRange((double)search.PassNodes / search.Nodes, 0.001, 0.04);
    }

    [Fact]
    public void A_proof_that_cannot_meet_its_limit_gives_most_nodes_to_passes()
    {
        var (tree, top) = Plant(
            InstanceFile.Read(Repository.SharedInstance("koerkel-ghosh/gs750b-1")),
            null,
            new(TimeSpan.FromMinutes(10), default)
        );
        var search = new RisingSearch(tree, top, 1, null) { MostNodes = 10_000 };

        Assert.False(search.Run());
        Assert.InRange(search.PassNodes, 7_000, search.Nodes);
    }

    private static Solution AllOpen(Instance instance) => Solution.Of(instance, Enumerable.Range(0, instance.WarehouseCount));

    private static (Tree Tree, Subtree Top) Plant(Instance instance, IProofSink sink, Deadline deadline)
    {
        var root = Root.Solve(new(instance), new() { Threads = 1 }, deadline, null);
        var fixing = RootFixing.Apply(root, sink, deadline);
        return (fixing.Tree, fixing.Top);
    }
}

using Uwlp.Mip;
using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching;
using Uwlp.Mip.Roots;
using Uwlp.Mip.Splitting;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;

namespace Uwlp.Benchmarks;

/// <summary>
/// Estimates the work of a proof that is too long to make, by stratified sampling of subtrees. Going down the tree, nodes with
/// about the same bound are merged into one, chosen in proportion to the number that each stands for, which keeps the estimate
/// unbiased. Once a node's gap is small, its whole subtree is proven with the checker on, and timed.
/// </summary>
internal static class TreeSize
{
    private const int Strata = 1500;
    private const int Samples = 24;

    /// <summary>The part of the root's gap below which subtrees are proven.</summary>
    private const double Small = 0.2;

    /// <summary>The first three can be proven outright, and so show how good the estimate is.</summary>
    public static void Run(Scorecard scorecard)
    {
        foreach (var name in (string[])["gs750c-1", "gs500b-1", "ga500b-1", "gs500a-1", "gs750b-1", "gs750a-1"])
        {
            var instance = SplitProofs.Read(name);
            var start = Enumerable
                .Range(1, 4)
                .Select(seed => new TabuSearch().Solve(instance, seed, new() { RunTime = TimeSpan.FromSeconds(3) }).Solution)
                .MinBy(solution => solution.Cost);
            var deadline = new Deadline(null, default);
            var root = Root.Solve(new(instance), new() { Start = start }, deadline, null);
            var fixing = RootFixing.Apply(root, null, deadline);
            var (tree, top) = (fixing.Tree, fixing.Top);
            var samples = Enumerable.Range(1, Samples).Select(seed => Sample(tree, top, new SeededRandom(seed))).ToList();
            var mean = samples.Average(sample => sample.Seconds);
            var error = Math.Sqrt(samples.Sum(sample => Math.Pow(sample.Seconds - mean, 2)) / (Samples - 1) / Samples);
            scorecard.Record(
                $"{name}, from {root.Incumbent.Solution.Cost}: {samples.Average(sample => sample.Nodes):0.0e0} nodes, "
                    + $"{mean:0.0e0} core-seconds or {mean / 3600:0.###} core-hours, standard error {100 * error / mean:0}%",
                mean > 0
            );
        }
    }

    private static (double Nodes, double Seconds) Sample(Tree tree, Subtree top, SeededRandom random)
    {
        var (bounder, incumbent, kernel) = (tree.NewBounder(), tree.Incumbent.Goal, FastKernel.For(Problem.Of(tree.Lists.Instance)));
        var strata = new SortedDictionary<int, (TopNode Node, double Weight)>();
        var small = new List<(Subtree Subtree, double Weight)>();
        double nodes = 0;
        double seconds = 0;
        Add(TopNode.Of(top, bounder, incumbent), 1);
        while (strata.Count > 0)
        {
            var (stratum, (node, weight)) = strata.First();
            strata.Remove(stratum);
            if (stratum > (1 - Small) * Strata || !node.CanBranch)
            {
                small.Add((node.Rest, weight));
                continue;
            }

            (TopNode Open, TopNode Closed) sides = default;
            seconds += weight * Measured.Time(() => sides = node.Branch(bounder, incumbent));
            nodes += 2 * weight;
            Add(sides.Open, weight);
            Add(sides.Closed, weight);
        }

        new WorkPool(tree, 1, null).Run(
            small.Select(entry =>
                entry.Subtree with
                {
                    Sink = ProofChecker.Start(
                        new(kernel),
                        entry.Subtree.Choices.Index().Where(j => j.Item != Choice.Free).Select(j => (j.Index, j.Item == Choice.Open))
                    ),
                    WorkCounter = new(
                        (count, time) =>
                            (nodes, seconds) = (nodes + (entry.Weight * (count - 1)), seconds + (entry.Weight * time * (count - 1) / count))
                    ),
                }
            )
        );
        return (nodes, seconds);

        void Add(TopNode node, double weight)
        {
            if (node.Rest is { } rest)
            {
                var stratum = (int)(Strata * (rest.Bound - top.Bound) / (incumbent - top.Bound));
                var (old, before) = strata.GetValueOrDefault(stratum);
                strata[stratum] = (random.NextFraction() * (before + weight) < before ? old : node, before + weight);
            }
        }
    }
}

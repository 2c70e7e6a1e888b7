using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching;
using Uwlp.Mip.Roots;
using Uwlp.Model.Generation;

namespace Uwlp.Mip.Tests;

/// <summary>Wide gaps, which go to the kernels for 8 and 16 bits. The checker recomputes every bound that they give.</summary>
public class DenseKernelTests
{
    [Theory]
    [InlineData(17)]
    [InlineData(130)]
    [InlineData(560)]
    public void Checked_proofs_equal_brute_force_whatever_the_row_length(int customers)
    {
        long nodes = 0;
        for (var seed = 0; seed < 4; seed++)
        {
            var random = new SeededRandom(seed);
            var uniform = Instance.Create("x", [.. Enumerable.Repeat(customers * 6m, 9)], customers, (_, _) =>
                random.Below(10_000_000) / 100_000m
            );
            foreach (var instance in (Instance[])[uniform, Generator.Sparse(9, customers, seed, lanes: 4)])
            {
                var proof = Prover.Prove(instance, new() { Checked = true });
                Assert.Equal(BruteForce.Optimum(instance), proof.LowerBound.Value);
                nodes += proof.Nodes - 1;
            }
        }

        Assert.True(nodes > 0, "No instance needed branching.");
    }

    [Theory]
    [InlineData(3_000, 0)]
    [InlineData(3_000, 2_000)]
    [InlineData(4_000_000_000, 1_000_000_000)]
    public void Proofs_that_weigh_scarce_customers_equal_brute_force(long fixedCost, int spread)
    {
        var weighed = 0;
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new SeededRandom(seed);
            var instance = Instance.Create(
                "x",
                [.. Enumerable.Range(0, 11).Select(_ => (decimal)fixedCost + random.Between(0, spread))],
                30 + (15 * seed),
                (j, i) => (j - i) % 11 == 0 || (j - i - 1 - (i / 11)) % 11 == 0 || random.Below(5) == 0 ? random.Below(5) : null
            );
            var (deadline, optimum) = (new Deadline(null, default), BruteForce.Optimum(instance));
            var root = Root.Solve(new(instance), new(), deadline, null);
            weighed += Tree.Of(root, new Choice[11], deadline).Table?.Tuning.Scarcity is null ? 0 : 1;
            Assert.Equal(optimum, Prover.Prove(instance, new() { Checked = true, Threads = 1 + (seed % 2) }).LowerBound.Value);
        }

        Assert.InRange(weighed, 6, 8);
    }

    [Theory]
    [InlineData(129, 1)]
    [InlineData(200, 1)]
    [InlineData(333, 1000)]
    public void Proofs_on_a_table_of_bytes_equal_brute_force(int customers, int scale)
    {
        var onBytes = 0;
        for (var seed = 0; seed < 6; seed++)
        {
            var random = new SeededRandom(seed);
            var fixedCosts = Enumerable.Range(0, 11).Select(_ => (decimal)scale * random.Between(8 * customers, 9 * customers));

            // Each customer has two cheap lanes, which leaves a gap that rounding to bytes cannot close.
            var instance = Instance.Create("x", [.. fixedCosts], customers, (j, i) =>
                random.Below(10 * scale) + (j == i % 11 || j == (i + 1 + (i / 11 % 10)) % 11 ? 0 : 900 * scale)
            );
            var (deadline, optimum) = (new Deadline(null, default), BruteForce.Optimum(instance));
            var root = Root.Solve(new(instance), new(), deadline, null);
            onBytes += RootFixing.Apply(root, null, deadline)?.Tree.Table?.HasBytes == true ? 1 : 0;
            Assert.Equal(optimum, Prover.Prove(instance, new() { Checked = true }).LowerBound.Value);
            Assert.Equal(optimum, Prover.Prove(instance, new() { Engine = Engine.Bnb }).LowerBound.Value);
        }

        Assert.True(onBytes > 0, "No instance had a table of bytes.");
    }
}

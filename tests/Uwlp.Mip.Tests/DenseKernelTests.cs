using Uwlp.Model.Generation;

namespace Uwlp.Mip.Tests;

/// <summary>Wide gaps, which go to the 16-bit kernels. The checker recomputes every bound that they give.</summary>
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
}

using Uwlp.Model.Generation;
using Uwlp.Vns.Tabu;

namespace Uwlp.Vns.Tests;

public class CheaperCoverTests
{
    [Fact]
    public void It_finds_as_few_warehouses_as_brute_force_within_its_budget()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var instance = Generator.Sparse(14, 30, seed, lanes: 3);
            var search = new CheaperCover(Solution.Of(instance, Enumerable.Range(0, 14)));
            var result = search.Solve(instance, seed, new() { MaxEvaluations = 5_000 });

            // Each costs 3,000, and all the lanes far less.
            Assert.Equal(((int)(BruteForce.Optimum(instance) / 3_000), 5_000), (result.Solution.Open.Length, result.Evaluations));
        }
    }
}

using Uwlp.Model.Certificates.Format;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;
using Uwlp.Model.Files;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests.Certificates;

public sealed class RandomProofTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(44)]
    public void Every_checker_finds_the_bound_of_the_formulas_and_it_never_passes_the_optimum(int scale)
    {
        using var scratch = new Scratch();
        var (stems, bounds) = (new List<string>(), new List<string>());
        var (tight, helped, nested) = (0, 0, 0);
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new SeededRandom(seed);
            var (proof, m, n) = (new RandomProof(random, scale), random.Between(2, 5), random.Between(2, 5));
            var root = PlainNode.Root(
                [.. Enumerable.Range(0, m).Select(_ => proof.Cost(10))],
                [
                    .. Enumerable
                        .Range(0, n)
                        .Select(i =>
                            Enumerable.Range(0, m).Select(j => j == i % m || random.Below(3) > 0 ? proof.Cost(5) : (long?)null).ToArray()
                        ),
                ]
            );
            var (stem, dense, sparse) = (scratch[$"{seed}"], root.AsMatrix(), root.AsSparse());
            ProofLedger[] ledgers =
            [
                new(new ScalarKernel(new(dense))),
                new(FastKernel.For(new(dense))),
                new(FastKernel.For(new(sparse))),
                new(FastKernel.For(new(dense))),
            ];
            using var writer = new CertificateWriter(stem + ".cert");
            var bound = (long)proof.Tree(root, [.. ledgers[..^1].Select(ledger => ProofChecker.Start(ledger)), writer]);
            writer.Commit(Problem.Of(dense), Solution.Of(dense, root.Warehouses));
            using var reader = new CertificateReader(SourceFile.Open(stem + ".cert", new()), Problem.Of(dense));
            reader.ReadClaim();
            reader.ReadWhole(ProofChecker.Start(ledgers[^1]), () => { });

            var optimum = BruteForce.Optimum(dense);
            Assert.True(bound <= optimum, $"Seed {seed} proves {bound}, and the optimum is {optimum}.");
            Assert.All(ledgers, ledger => Assert.Equal((seed, bound), (seed, ledger.ProvenBound)));
            InstanceFile.Write(seed % 2 == 0 ? dense : sparse, InstanceFormat.Json, stem + ".json");
            stems.Add(stem);
            bounds.Add($"{bound}");
            tight += bound >= 0.99m * optimum ? 1 : 0;
            helped += proof.HelpedByCuts > 0 ? 1 : 0;
            nested += proof.DeepestNesting > 1 ? 1 : 0;
        }

        Assert.True(Math.Min(tight, Math.Min(helped, nested)) >= 50, $"{tight} were tight, {helped} gained by cuts and {nested} nested.");
        Assert.Equal(bounds, PythonChecker.Bounds(stems));
    }
}

using System.IO.Compression;
using System.Text.RegularExpressions;
using Uwlp.Mip.Splitting;
using Uwlp.Model.Certificates;
using Uwlp.Model.Generation;

namespace Uwlp.Mip.Tests;

public sealed class SplitProofTests : IDisposable
{
    private static readonly Instance Hard = Generator.KoerkelGhosh(120, 120, 1);
    private static readonly Lazy<Cost> Optimum = new(() => Prover.Prove(Hard).Solution.Cost);

    private readonly Scratch scratch = new();

    private string Folder => scratch["proof"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void In_any_order_of_shards_the_bound_is_valid_and_the_end_is_the_optimum_by_brute_force()
    {
        var withParts = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var instance = (seed % 3) switch
            {
                0 => SmallInstances.Make(SmallInstances.Kinds[seed / 3 % SmallInstances.Kinds.Count], seed),
                1 => Generator.Sparse(13, 40, seed, lanes: 3),
                _ => Generator.KoerkelGhosh(12, 14, seed, 'a'),
            };
            var (optimum, folder, file) = (BruteForce.Optimum(instance), scratch[$"{seed}"], scratch[$"{seed}.cert"]);
            foreach (var index in (int[])[2, 3, 1])
            {
                var proof = Prover.Prove(
                    instance,
                    new()
                    {
                        Split = new(folder) { Parts = 1 + (seed % 5), Shard = new(index, 3) },
                        CertificatePath = file,
                        Threads = 1 + (seed % 4),
                        Start = Solution.Of(instance, Enumerable.Range(0, instance.WarehouseCount)),
                    }
                );
                Assert.InRange(optimum, proof.LowerBound.Value, proof.Solution.Cost.Value);
            }

            var merged = SplitProof.Merge(folder, certificatePath: file);
            Assert.Equal((optimum, optimum, 0), (merged.LowerBound.Value, merged.Solution.Cost.Value, merged.Parts.Missing));
            Assert.Equal(optimum, Certificate.Check(instance, file).Optimum?.Cost.Value);
            withParts += merged.Parts.Total > 1 ? 1 : 0;
        }

        Assert.True(withParts >= 10, $"only {withParts} had several parts");
    }

    [Fact]
    public void A_better_solution_that_a_part_finds_is_taken_and_if_it_is_lost_the_part_is_made_again()
    {
        var improved = 0;
        for (var seed = 1; seed <= 8; seed++)
        {
            var (instance, folder) = (Generator.Sparse(60, 60, seed, lanes: 7), scratch[$"{seed}"]);
            var cut = Prover.Prove(
                instance,
                new()
                {
                    Split = new(folder) { Parts = 2, Shard = null },
                }
            );
            var whole = Prover.Prove(instance, new() { Split = new(folder) });
            Assert.Equal(Prover.Prove(instance).Solution.Cost, SplitProof.Merge(folder).LowerBound);
            if (whole.Solution.Cost < cut.Solution.Cost)
            {
                improved++;
                Directory.Delete(Path.Combine(folder, "solutions"), recursive: true);
                Assert.False(SplitProof.Merge(folder).IsOptimal);
                Assert.Equal(whole.LowerBound, Prover.Prove(instance, new() { Split = new(folder) }).Solution.Cost);
            }
        }

        Assert.NotEqual(0, improved);
    }

    [Theory]
    [InlineData("\\A.*\n", "")]
    [InlineData("\\A\\{\"part\":\\d+", "{\"part\":39")]
    [InlineData("\\A(.*?\"boundUnits\":)", "${1}9")]
    [InlineData(".{9}\\z", "")]
    public void A_part_that_is_lost_renumbered_edited_or_torn_counts_as_missing(string pattern, string replacement)
    {
        Prove();
        var log = Directory.GetFiles(Path.Combine(Folder, "parts")).Single();
        File.WriteAllText(
            log,
            Regex.Replace(
                File.ReadAllText(log),
                pattern,
                replacement,
                pattern.EndsWith("\\z", StringComparison.Ordinal) ? RegexOptions.Singleline : 0
            )
        );
        var merged = SplitProof.Merge(Folder);
        Assert.Equal((false, 1), (merged.IsOptimal, merged.Parts.Missing));
        Assert.Equal(Optimum.Value, Prove().LowerBound);
    }

    [Fact]
    public void The_parts_of_another_cut_prove_nothing()
    {
        Prove();
        File.Delete(Path.Combine(Folder, "top.cert"));
        var recut = Prover.Prove(
            Hard,
            new()
            {
                Split = new(Folder) { Parts = 20, Shard = null },
            }
        );
        Assert.Equal((false, 0), (recut.IsOptimal, recut.Parts.Seconds.Sum()));
    }

    [Fact]
    public void A_top_that_does_not_cover_the_tree_is_refused_and_a_whole_top_is_no_certificate()
    {
        Prove();
        var top = Path.Combine(Folder, "top.cert");
        Assert.Contains("only the top", Certificate.Check(Hard, top).Fault);

        using var plain = new MemoryStream();
        using (var packed = new GZipStream(File.OpenRead(top), CompressionMode.Decompress))
        {
            packed.CopyTo(plain);
        }

        var steps = plain.ToArray();
        var last = Enumerable.Range(0, steps.Length - Hard.WarehouseCount).Last(at => steps[at] == 'P');
        foreach (var forged in (byte[][])[steps[..last], [.. steps[..last], (byte)'L', .. steps[(last + 1 + Hard.WarehouseCount)..]]])
        {
            File.WriteAllBytes(top, forged);
            Assert.Contains("not valid", Assert.Throws<InputException>(() => SplitProof.Merge(Folder)).Message);
        }
    }

    [Fact]
    public void Another_parts_certificate_is_refused_by_the_mathematics()
    {
        var file = scratch["whole.cert"];
        Assert.Equal(0, Prove().Parts.Missing);
        Assert.NotEqual(0, SplitProof.Merge(Folder, certificatePath: file).Parts.Missing);
        Prove(file);
        Assert.Equal(Optimum.Value, Certificate.Check(Hard, file).Optimum?.Cost);

        File.Delete(file);
        var kept = Directory.GetFiles(Path.Combine(Folder, "parts"), "*.cert").OrderBy(part => new FileInfo(part).Length).ToList();
        File.Copy(kept[0], kept[^1], overwrite: true);
        Assert.Equal(kept[^1], Assert.Throws<InputException>(() => SplitProof.Merge(Folder, certificatePath: file)).Place);
        Assert.False(File.Exists(file));
    }

    [Fact]
    public void A_folder_serves_one_instance_and_a_cancelled_cut_leaves_no_proof()
    {
        Assert.Null(Prover.Prove(Hard, new() { Split = new(Folder) }, null, new CancellationToken(canceled: true)).Parts);
        Assert.False(SplitProof.IsIn(Folder));
        Prove();
        Assert.Contains(
            "never mixed",
            Assert.Throws<InputException>(() => Prover.Prove(Generator.KoerkelGhosh(120, 120, 2), new() { Split = new(Folder) })).Message
        );
    }

    private Proof Prove(string certificate = null) =>
        Prover.Prove(
            Hard,
            new()
            {
                Split = new(Folder) { Parts = 40 },
                CertificatePath = certificate,
                Threads = 1,
            }
        );
}

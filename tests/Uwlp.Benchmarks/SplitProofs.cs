using Uwlp.Compare;
using Uwlp.Mip;
using Uwlp.Model.Formats;

namespace Uwlp.Benchmarks;

/// <summary>What splitting a proof costs, and what it would gain on many cores.</summary>
internal static class SplitProofs
{
    /// <summary>One thread and the checker on both sides. The split side includes its search, cut, files and merge.</summary>
    public static void Overhead(Scorecard scorecard)
    {
        using var scratch = new Scratch();
        foreach (var name in (string[])["gs500c-1", "ga500c-1"])
        {
            var instance = Read(name);
            foreach (var parts in (int[])[64, 256])
            {
                var pairs = Enumerable
                    .Range(0, 6)
                    .Select(k =>
                        (
                            Whole: Referee.Prove(instance, new() { Checked = true, Threads = 1 }),
                            Split: Referee.Prove(
                                instance,
                                new()
                                {
                                    Split = new(scratch[$"{name}-{parts}-{k}"]) { Parts = parts },
                                    Threads = 1,
                                }
                            )
                        )
                    )
                    .Skip(1)
                    .ToList();
                var (whole, split) = pairs.OrderBy(pair => pair.Split.Elapsed / pair.Whole.Elapsed).ElementAt(2);
                scorecard.AtMost(
                    $"{name} in {split.Parts.Total} parts over whole ({whole.Elapsed.TotalSeconds:0.00} s), time",
                    split.Elapsed / whole.Elapsed,
                    1.3
                );
                scorecard.AtMost(
                    $"{name} in {split.Parts.Total} parts over whole ({whole.Nodes} nodes), nodes",
                    (double)split.Nodes / whole.Nodes,
                    1.3
                );
            }
        }
    }

    /// <summary>
    /// Deals the measured parts out as shards are dealt them, and takes the slowest shard. The cut is timed as it is on this machine's
    /// cores, with its search for a start, its files and its check.
    /// </summary>
    public static void SpeedUp(Scorecard scorecard)
    {
        const int Parts = 2048;
        using var scratch = new Scratch();
        var file = Repository.SharedInstance("koerkel-ghosh/gs750c-1");
        var (instance, options) = (Read("gs750c-1"), new ProofOptions());
        var cuts = Enumerable
            .Range(0, 5)
            .Select(k =>
                Referee.Prove(
                    instance,
                    options with
                    {
                        Split = new(scratch[$"{k}"]) { Parts = Parts, Shard = null },
                    }
                )
            );
        var cut = cuts.Select(proof => proof.Elapsed.TotalSeconds).Order().ElementAt(2);
        var proof = Referee.Prove(instance, options with { Split = new(scratch["0"]) });
        var seconds = proof.Parts.Seconds;
        scorecard.Record(
            $"gs750c-1: cut in {cut:0.00} s into {seconds.Count} parts, which take {seconds.Sum():0} s, the longest {seconds.Max():0.000} s",
            proof.IsOptimal
        );

        // A shard with one part shows what each does before its first: start, read, check the top and solve the root.
        var setUp = Release.Installed("solve", file, "--out", scratch["1"], "--shard", $"{Parts}/{Parts}", "--threads", "1").WallSeconds;
        foreach (var cores in (int[])[16, 256, 2048])
        {
            var slowest = seconds.Index().GroupBy(part => part.Index % cores).Max(shard => shard.Sum(part => part.Item));
            scorecard.AtLeast(
                $"{cores} cores: {seconds.Sum() / slowest:0.0} on the parts, {(cut + seconds.Sum()) / (cut + setUp + slowest):0.0} with the cut and {setUp:0.0} s to set a shard up; with the cut",
                (cut + seconds.Sum()) / (cut + slowest),
                cores < 256 ? 10 : 50
            );
        }
    }

    public static Instance Read(string name) => InstanceFile.Read(Repository.SharedInstance($"koerkel-ghosh/{name}"));
}

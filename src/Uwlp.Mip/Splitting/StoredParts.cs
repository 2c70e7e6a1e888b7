using System.Security.Cryptography;
using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Kernels;

namespace Uwlp.Mip.Splitting;

/// <summary>
/// What a folder proves. The list of parts comes from checking the top, never from the logs, so a part that is absent cannot
/// be overlooked: it counts with the bound that the top gives it.
/// </summary>
internal sealed class StoredParts
{
    private readonly ProofFolder folder;
    private readonly bool needsCertificates;
    private readonly List<long> topBounds = [];
    private readonly long leafBound;
    private readonly PartResult?[] results;

    public StoredParts(ProofFolder folder, Problem problem, bool needsCertificates)
    {
        var bytes = File.ReadAllBytes(folder.Top);
        (this.folder, this.needsCertificates, Kernel) = (folder, needsCertificates, FastKernel.For(problem));
        TopHash = Convert.ToHexStringLower(SHA256.HashData(bytes));
        try
        {
            Top = SourceFile.Of(folder.Top, bytes, new());
            using var top = new TopOfProof(Top, Kernel);
            foreach (var part in top.Parts())
            {
                var choices = ChoicesOf(part);
                Common = topBounds.Count == 0 ? choices : Common;
                for (var warehouse = 0; warehouse < choices.Length; warehouse++)
                {
                    Common[warehouse] = Common[warehouse] == choices[warehouse] ? choices[warehouse] : Choice.Free;
                }

                topBounds.Add(part.Bound);
            }

            (leafBound, Best) = (top.LeastBound, top.Claim ?? throw new InvalidOperationException());
        }
        catch (Exception error) when (Certificate.FaultOf(error) is { } fault)
        {
            throw new InputException(
                folder.Top,
                $"the top of the proof is not valid: {fault}",
                "Restore the file, or remove it to cut the tree again."
            );
        }

        results = new PartResult?[topBounds.Count];
        Dealt = [.. Enumerable.Range(1, topBounds.Count).OrderBy(part => topBounds[part - 1])];
        Refresh();
    }

    public CheckerKernel Kernel { get; }

    /// <summary>The top as it was first read. Were another host to replace the file, parts of two cuts must not mix.</summary>
    public SourceFile Top { get; }

    public string TopHash { get; }

    /// <summary>What is settled alike in every part.</summary>
    public Choice[] Common { get; } = [];

    /// <summary>The parts from the lowest bound up. Dealing them out in this order gives each shard its share of the large ones.</summary>
    public int[] Dealt { get; }

    public Solution Best { get; private set; }

    /// <summary>No solution costs less, in units.</summary>
    public long Bound => Dealt.Select(BoundOf).Append(leafBound).Append(Best.Units).Min();

    public long Nodes => results.Sum(result => result?.Nodes ?? 0);

    public PartCount Count =>
        new(
            Dealt.Length,
            [.. Enumerable.Range(0, Dealt.Length).Where(turn => IsMissing(Dealt[turn]))],
            [.. Dealt.Select(part => results[part - 1]?.Seconds ?? 0)]
        );

    public Choice[] ChoicesOf(OpenPart part) => Choices.Of(Kernel.Instance, part.Settled);

    /// <summary>Whether the best solution has since come down to what the top already proves for a part.</summary>
    public bool IsSettledByTop(int part) => topBounds[part - 1] >= Best.Units;

    public bool IsMissing(int part) =>
        BoundOf(part) < Best.Units || (needsCertificates && !IsSettledByTop(part) && !File.Exists(folder.Certificate(part)));

    /// <summary>Takes in what every host has stored. Logs come first, since a part saves its solution before its line.</summary>
    public void Refresh()
    {
        JsonLog.ReadAll(folder.Logs, line =>
        {
            if (PartResult.Read(line, TopHash) is { } result && result.Number >= 1 && result.Number <= results.Length)
            {
                Add(result);
            }
        });
        Offer(folder.Best(Kernel.Problem, Best));
    }

    public void Offer(Solution solution) => Best = solution.Units < Best.Units && Kernel.Problem.Allows(solution) ? solution : Best;

    public void Add(PartResult result) =>
        results[result.Number - 1] = results[result.Number - 1] is { } old && old.Bound >= result.Bound ? old : result;

    private long BoundOf(int part) => Math.Max(topBounds[part - 1], results[part - 1]?.Bound ?? 0);
}

using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;
using static Uwlp.Model.Tests.Certificates.ProofBytes;

namespace Uwlp.Model.Tests.Certificates;

/// <summary>
/// Certificates written here from docs/certificates.md, with the right hash and a valid gzip wrapper, so that only the
/// mathematics can refuse them. The instance is a triangle: each warehouse costs 10 and serves two of three customers for
/// nothing. Its LP bound is 15 and its optimum 20, so a proof has to branch.
/// </summary>
public sealed class ForgeryTests : IDisposable
{
    private static readonly Instance Triangle = Instance.Create("x", [10, 10, 10], 3, (j, i) => i == j ? null : 0);

    // With warehouse 0 open, customer 0 still needs another. With it closed, customers 1 and 2 need one each.
    private static readonly byte[] OpenSide = [.. M(0, 10, 0, 0), (byte)'L'];
    private static readonly byte[] ClosedSide = [.. M(0, 0, 10, 10), (byte)'L'];
    private static readonly byte[] Sound = [.. Step('B', 0), .. OpenSide, .. ClosedSide];

    private readonly Scratch scratch = new();

    public static TheoryData<string, byte[], string> Forgeries =>
        new()
        {
            { "a missing subtree", [.. Step('B', 0), .. OpenSide], "ends before" },
            { "a subtree passed off as the whole", OpenSide, "10 or more" },
            { "the LP bound alone", [.. M(0, 5, 5, 5), (byte)'L'], "15 or more" },
            { "a weakened multiplier", [.. Step('B', 0), .. M(0, 9, 0, 0), (byte)'L', .. ClosedSide], "19 or more" },
            { "multipliers kept past their leaf", [.. Step('B', 0), .. OpenSide, (byte)'L'], "no multipliers" },
            { "a fixing that is not justified", [.. M(0, 10, 0, 0), .. Step('O', 0), (byte)'L'], "10 or more" },
            { "a false dominance", [.. Step('X', 0), 1, .. ClosedSide], "dearer somewhere" },
            { "a warehouse that dominates itself", [.. Step('X', 0), 0, .. ClosedSide], "closed or does not exist" },
            { "a sum that wraps around", [.. M(0, (1L << 62) - 1, (1L << 62) - 1, (1L << 62) - 1), (byte)'L'], "2^62" },
            { "a sum that would wrap in 32 bits", [.. M(0, 1L << 30, 1L << 30, 1L << 30), (byte)'L'], "0 or more" },
            { "the largest sum allowed", [.. M(53, 1L << 61, 1L << 60, 1L << 60), (byte)'L'], "0 or more" },
            { "a negative multiplier", [.. M(0, -1, 30, 0), (byte)'L'], "negative" },
            { "a huge exponent", [.. M(64, 1, 0, 0), (byte)'L'], "exponent" },
            { "an exponent that wraps to 0", [.. Step('B', 0), .. M(1L << 32, 10, 0, 0), (byte)'L', .. ClosedSide], "exponent" },
            { "endless nesting", [.. Enumerable.Range(0, 100_000).SelectMany(depth => Step('B', depth % 3))], "already settled" },
            { "a warehouse that does not exist", Step('B', 1L << 32), "does not exist" },
            { "steps after the end", [.. Sound, (byte)'L'], "goes on" },
        };

    [Fact]
    public void A_sound_certificate_is_accepted()
    {
        Assert.Equal(20m, Check(File(Triangle, [0, 1], Sound)).Optimum.Cost.Value);

        // The same proof as a fixing, on a finer grid, with the second multipliers as changes to the first.
        Assert.Null(
            Check(File(Triangle, [1, 2], [.. M(-2, 40, 0, 0), .. Step('C', 0), (byte)'D', .. M(-2, -40, 40, 40)[1..], (byte)'L'])).Fault
        );
    }

    [Theory]
    [MemberData(nameof(Forgeries))]
    public void A_forged_tree_is_refused(string forgery, byte[] tree, string reason)
    {
        var check = Check(File(Triangle, [0, 1], tree));
        Assert.True(check.Optimum is null, forgery);
        Assert.Contains(reason, check.Fault);
    }

    [Fact]
    public void A_sound_tree_does_not_prove_a_worse_or_infeasible_solution()
    {
        Assert.Contains("the claim is 30", Check(File(Triangle, [0, 1, 2], Sound)).Fault);
        Assert.Contains("unserved", Check(File(Triangle, [0], Sound)).Fault);
    }

    [Fact]
    public void Another_instances_certificate_is_refused_even_with_its_hash_replaced()
    {
        var other = Instance.Create("x", [10, 10, 9], 3, (j, i) => i == j ? null : 0);
        Assert.Contains("another instance", Certificate.Check(other, scratch.Write("a", File(Triangle, [0, 1], Sound))).Fault);
        Assert.Contains("19 or more", Certificate.Check(other, scratch.Write("b", File(other, [0, 1], Sound))).Fault);
    }

    [Fact]
    public void A_file_cut_anywhere_is_refused()
    {
        var whole = File(Triangle, [0, 1], Sound);
        Assert.All(Enumerable.Range(0, whole.Length), length => Assert.Null(Check(whole[..length]).Optimum));
    }

    [Fact]
    public void No_random_tree_proves_more_than_the_optimum()
    {
        var random = new SeededRandom(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var ledger = new ProofLedger(FastKernel.For(Problem.Of(Triangle)));
            var checker = ProofChecker.Start(ledger);
            var refused = Record.Exception(() => RandomSteps(checker));
            Assert.True(refused is InvalidProofException || ledger.ProvenBound <= 20);
        }

        void RandomSteps(ProofChecker checker)
        {
            while (!checker.IsFinished)
            {
                checker.Multipliers(random.Between(-1, 1), [random.Below(30), random.Below(30), random.Below(30)]);
                Action[] steps =
                [
                    () => checker.Branch(random.Below(3)),
                    () => checker.Fix(random.Below(3), random.Below(2) == 0),
                    checker.Leaf,
                ];
                steps[random.Below(3)]();
            }
        }
    }

    [Fact]
    public void A_subtree_handed_to_another_checker_is_owed_until_it_is_proven()
    {
        var ledger = new ProofLedger(FastKernel.For(Problem.Of(Triangle)));
        var checker = ProofChecker.Start(ledger);
        checker.Branch(0);
        var other = checker.Split();
        checker.Multipliers(0, [10, 0, 0]);
        checker.Leaf();
        Assert.Null(ledger.ProvenBound);
        other.Multipliers(0, [0, 10, 10]);
        other.Leaf();
        Assert.Equal(20, ledger.ProvenBound);
    }

    public void Dispose() => scratch.Dispose();

    private CertificateCheck Check(byte[] content) =>
        Certificate.Check(Triangle, scratch.Write("proof", BenchmarkFormatTests.Gzip(content)));
}

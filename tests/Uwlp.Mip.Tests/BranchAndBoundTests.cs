using Uwlp.Model.Certificates;
using Uwlp.Model.Formats;
using Uwlp.Model.Generation;

namespace Uwlp.Mip.Tests;

public class BranchAndBoundTests
{
    public static MatrixTheoryData<string, int> KindsAndThreads => new(SmallInstances.Kinds, [1, 3]);

    public static TheoryData<string> VectorSettings => [.. VectorWidth.Settings];

    [Theory]
    [MemberData(nameof(KindsAndThreads))]
    public void A_checked_proof_from_the_worst_start_equals_brute_force(string kind, int threads)
    {
        for (var seed = 0; seed < ProverTests.Seeds * 3; seed++)
        {
            var instance = SmallInstances.Make(kind, seed, 10);
            var proof = Prover.Prove(
                instance,
                new()
                {
                    Checked = true,
                    Threads = threads,
                    Start = AllOpen(instance),
                }
            );
            Assert.Equal((seed, BruteForce.Optimum(instance), Trust.Checked), (seed, proof.LowerBound.Value, proof.Trust));
        }
    }

    [Theory]
    [MemberData(nameof(KindsAndThreads))]
    public void A_certificate_of_a_deeper_tree_proves_the_optimum_that_OR_Tools_finds(string kind, int threads)
    {
        using var scratch = new Scratch();
        for (var seed = threads; seed < ProverTests.Seeds; seed += 4)
        {
            var instance = SmallInstances.Make(kind, seed, 28);
            var expected = Prover.Prove(instance, new() { Engine = Engine.CpSat, Presolve = false }).Solution.Cost;
            var proof = Prover.Prove(
                instance,
                new()
                {
                    CertificatePath = scratch["proof"],
                    Threads = threads,
                    Start = AllOpen(instance),
                }
            );
            Assert.Equal((seed, expected, expected), (seed, proof.LowerBound, Certificate.Check(instance, scratch["proof"]).Optimum?.Cost));
        }
    }

    [Theory]
    [InlineData("m/MO1")]
    [InlineData("m/MR1")]
    [InlineData("galvao-raggi/150.2")]
    [InlineData("galvao-raggi/200.1")]
    [InlineData("k-median/500-1000")]
    [InlineData("gap-a/1032GapAS.txt")]
    [InlineData("gap-b/1131GapBS.txt")]
    [InlineData("fpp11/10FPP_11S.txt")]
    [InlineData("chess/1034ChessS.txt")]
    [InlineData("uniform/1023UnifS.txt")]
    [InlineData("bilde-krarup/E5.1")]
    [InlineData("orlib/capc.txt")]
    [InlineData("koerkel-ghosh/ga250a-2")]
    [InlineData("koerkel-ghosh/gs250c-1")]
    public void A_certificate_made_on_many_threads_proves_the_published_value(string name)
    {
        using var scratch = new Scratch();
        var instance = InstanceFile.Read(Repository.SharedInstance(name));
        Prover.Prove(instance, new() { CertificatePath = scratch["proof"], Threads = 4 });
        Assert.Equal(Repository.KnownValues()[name], Certificate.Check(instance, scratch["proof"]).Optimum.Cost.Value);
        Assert.Single(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_growing_tree_asks_for_solutions_and_a_poor_one_changes_nothing()
    {
        var instance = Model.Generation.Generator.Sparse(115, 115, 1);
        var (everything, seeds) = (Solution.Of(instance, Enumerable.Range(0, 115)), new List<int>());
        var options = new ProofOptions { Checked = true, Threads = 1 };
        var asking = Prover.Prove(instance, options with
        {
            Solutions = new Source(null, seed =>
                {
                    seeds.Add(seed);
                    return everything;
                })
        });

        Assert.Equal([1, 2], seeds[..2]);
        Assert.Equal(Prover.Prove(instance, options).LowerBound, asking.Solution.Cost);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    public void With_no_time_to_improve_it_the_better_of_the_given_and_the_found_start_is_returned(int threads, bool givenIsBetter)
    {
        var instance = Model.Generation.Generator.KoerkelGhosh(50, 50, 1);
        var (good, poor) = (Prover.Prove(instance).Solution, Solution.Of(instance, Enumerable.Range(0, 50)));
        var options = new ProofOptions
        {
            Engine = Engine.Bnb,
            Threads = threads,
            TimeLimit = TimeSpan.Zero,
            Start = givenIsBetter ? good : poor,
            Solutions = new Source(givenIsBetter ? poor : good, _ => null),
        };

        Assert.Same(good, Prover.Prove(instance, options).Solution);
    }

    [Fact]
    public void Twins_do_not_multiply_the_tree()
    {
        var single = Generator.KoerkelGhosh(60, 60, 1);
        var tripled = Instance.Create("x", [.. Enumerable.Range(0, 180).Select(j => single.FixedCost(j / 3).Value)], 60, (j, i) =>
            single.ServiceCost(j / 3, i)?.Value
        );
        Proof one = Prover.Prove(single, new() { Checked = true });
        Proof three = Prover.Prove(tripled, new() { Checked = true });
        Assert.Equal(one.LowerBound, three.LowerBound);
        Assert.InRange(three.Nodes, 1, 5 * one.Nodes);
    }

    [Fact]
    public void Wherever_it_is_stopped_the_bound_is_valid_and_no_certificate_is_left()
    {
        using var scratch = new Scratch();
        var instance = InstanceFile.Read(Repository.SharedInstance("gap-c/1033GapCS.txt"));
        foreach (var milliseconds in (int[])[0, 3, 10, 40])
        {
            var proof = Prover.Prove(
                instance,
                new()
                {
                    CertificatePath = scratch["proof"],
                    Threads = 3,
                    TimeLimit = TimeSpan.FromMilliseconds(milliseconds),
                }
            );
            Assert.InRange(42138m, proof.LowerBound.Value, proof.Solution.Cost.Value);
            Assert.Equal((false, Trust.Exact), (proof.IsOptimal, proof.Trust));
            Assert.Empty(Directory.GetFiles(scratch.Folder));
        }
    }

    [Fact]
    public void Auto_branches_where_presolve_leaves_a_wide_gap() =>
        Assert.Equal(Engine.Bnb, Prover.Prove(Generator.KoerkelGhosh(80, 80, 1)).Engine);

    [Theory]
    [MemberData(nameof(VectorSettings))]
    public void The_kernels_and_the_checker_are_right_at_every_vector_width(string setting) =>
        Assert.Matches(@"Total: [1-9]\d*, Errors: 0, Failed: 0, Skipped: 0", VectorWidth.Run(typeof(DenseKernelTests), setting).Out);

    private static Solution AllOpen(Instance instance) => Solution.Of(instance, Enumerable.Range(0, instance.WarehouseCount));
}

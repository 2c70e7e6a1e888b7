using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching;
using Uwlp.Mip.Cuts;
using Uwlp.Mip.Methods;
using Uwlp.Mip.Methods.Decomposition;
using Uwlp.Mip.Roots;
using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Format;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;
using Uwlp.Model.Files;
using Uwlp.Model.Formats;
using Uwlp.Model.Generation;

namespace Uwlp.Mip.Tests;

public sealed class NetworkTests : IDisposable
{
    private static readonly Deadline Never = new(null, default);
    private static readonly int Scale = int.Parse(
        Environment.GetEnvironmentVariable("UWLP_SEEDS") ?? "1",
        System.Globalization.CultureInfo.InvariantCulture
    );
    private readonly Scratch scratch = new();

    public static TheoryData<string> Shapes => [.. SmallNetworks.Shapes];

    public static TheoryData<string> Kinds => [.. SmallInstances.Kinds];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_small_tangled_network_that_one_tree_settles_agrees_with_HiGHS()
    {
        var tried = 0;
        for (var seed = 0; seed < 4; seed++)
        {
            var random = new SeededRandom(seed);
            var fixedCosts = Enumerable.Range(0, 60).Select(_ => (decimal)random.Between(1000, 3000)).ToList();
            var instance = Instance.Create("x", fixedCosts, 140, (j, i) => j == i % 60 || random.Below(15) == 0 ? random.Below(10) : null);
            var (root, free) = (Root.Solve(new(instance), new(), Never, null), new Choice[60]);
            tried += new InstanceFeatures(root, free) is { IsNetwork: true, IsSmallAndTangled: true } ? 1 : 0;
            var optimum = Prover.Prove(instance, new() { Engine = Engine.Highs }).Solution.Cost;
            Assert.Equal(optimum, Prover.Prove(instance, new() { Engine = Engine.Bnb }).LowerBound);
            Assert.Equal(optimum, Prover.Prove(instance, new() { Checked = true }).LowerBound);
        }

        Assert.True(tried > 0, "No instance was a small network.");
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Checked_proofs_of_small_networks_equal_brute_force(string shape)
    {
        var seen = new List<string>();
        for (var seed = 0; seed < 300 * Scale; seed++)
        {
            var instance = SmallNetworks.Make(shape, seed, 10 + (seed % 5));
            Assert.Equal((seed, SmallNetworks.Optimum(instance)), (seed, Check(instance, 1 + (seed % 2), seen)));
        }

        Assert.Contains(seen, step => step.StartsWith("cut", StringComparison.Ordinal));
        Assert.Contains("group", seen);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void So_do_those_of_instances_that_break_solvers(string kind)
    {
        for (var seed = 0; seed < 100 * Scale; seed++)
        {
            var instance = SmallInstances.Make(kind, seed, 12);
            Assert.Equal((seed, SmallNetworks.Optimum(instance)), (seed, Check(instance, 1, [])));
        }
    }

    [Fact]
    public void Checked_proofs_of_larger_networks_equal_those_of_SCIP_and_use_every_step()
    {
        var seen = new List<string>();
        for (var seed = 0; seed < 40 * Scale; seed++)
        {
            var instance = SmallNetworks.Make(SmallNetworks.Shapes[seed % SmallNetworks.Shapes.Count], seed, 36 + (seed % 64 / 4));
            var expected = Prover
                .Prove(
                    instance,
                    new()
                    {
                        Engine = Engine.Scip,
                        Presolve = false,
                        Threads = 1,
                    }
                )
                .Solution.Cost.Value;
            Assert.Equal((seed, expected), (seed, Check(instance, 1 + (seed % 3), seen)));
        }

        Assert.Equal(["branch", "cut", "cut of cuts", "group"], seen.Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void No_tampering_makes_a_proof_hold_for_a_solution_that_is_not_optimal(string shape)
    {
        for (var seed = 0; seed < 12 * Scale; seed++)
        {
            var (instance, steps, random) = (SmallNetworks.Make(shape, seed, 12), new RecordedSteps(), new SeededRandom(seed));
            Search(instance, steps, 1);
            var optimum = SmallNetworks.Optimum(instance);
            for (var forgery = 0; forgery < 60; forgery++)
            {
                var ledger = new ProofLedger(FastKernel.For(Problem.Of(instance)));
                var refusal = Record.Exception(() => steps.Replay(new TamperingSink(ProofChecker.Start(ledger), [], random)));

                // A claim is accepted only if the bound reaches it, and every other solution costs at least a unit more.
                Assert.True(
                    refusal is InvalidProofException || (refusal is null && instance.ToCost(ledger.ProvenBound.Value).Value <= optimum),
                    $"{seed} {refusal}"
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Wherever_a_partition_is_stopped_the_checker_confirms_its_bound(string shape)
    {
        for (var seed = 0; seed < 6 * Scale; seed++)
        {
            var instance = SmallNetworks.Make(shape, seed, 60);
            var (root, choices) = (Root.Solve(new(instance), new() { Threads = 1 }, Never, null), new Choice[60]);
            var subproblem = Subproblem.Of(root.Lists, choices, customer => root.Lists.Ceiling[customer]);
            double[] multipliers = [.. root.Ascent.Best.Select((above, customer) => above + root.Lists.Cheapest[customer])];
            var partition = new Partition(
                subproblem,
                choices,
                multipliers,
                root.Ascent.LpValues,
                [.. Enumerable.Repeat(true, 60)],
                (subproblem, []),
                new(Never, true)
            );
            for (var work = 10_000; work < 30_000_000 && !partition.IsDone; work *= 3)
            {
                partition.Advance(work);
                var ledger = new ProofLedger(FastKernel.For(Problem.Of(instance)));
                var checker = ProofChecker.Start(ledger);
                partition.Write(checker);
                checker.Leaf();
                Assert.InRange(ledger.ProvenBound.Value, partition.Bound, root.Incumbent.Goal);
            }
        }
    }

    [Fact]
    public void The_optima_of_tangled_markets_add_up()
    {
        var markets = Enumerable.Range(1, 6).Select(seed => Generator.Sparse(45, 60, seed, lanes: 5)).ToList();
        var whole = Instance.Create("x", [.. Enumerable.Range(0, 270).Select(j => markets[j / 45].FixedCost(j % 45).Value)], 360, (j, i) =>
            j / 45 == i / 60 ? markets[j / 45].ServiceCost(j % 45, i % 60)?.Value : null
        );
        var proof = Prover.Prove(whole, new() { CertificatePath = scratch["proof"] });
        Assert.Equal(
            markets.Sum(market => Prover.Prove(market).LowerBound.Value),
            Certificate.Check(whole, scratch["proof"]).Optimum.Cost.Value
        );
        Assert.InRange(proof.Nodes, 1, 200_000);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5)]
    public void A_split_proof_of_a_network_is_finished_and_joined(int? parts)
    {
        var instance = Generator.Regions(240, 400, 1, borders: 2);
        var proof = Prover.Prove(
            instance,
            new()
            {
                Split = new(scratch["parts"]) { Parts = parts },
                CertificatePath = scratch["proof"],
            }
        );
        Assert.Equal((parts ?? 1, 0), (proof.Parts.Total, proof.Parts.Missing));
        Assert.Equal(
            Prover.Prove(instance, new() { Engine = Engine.Scip }).Solution.Cost,
            Certificate.Check(instance, scratch["proof"]).Optimum.Cost
        );
    }

    [Fact]
    public void A_network_that_is_stopped_has_a_valid_bound_and_no_certificate()
    {
        var instance = Generator.Reach(1500, 1500, 1, lanes: 25, fixedCost: 60_000);
        foreach (var milliseconds in (int[])[0, 30, 300])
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
            Assert.InRange(proof.LowerBound.Value, proof.RootBound.Value, proof.Solution.Cost.Value);
            Assert.Equal((false, 0), (proof.IsOptimal, Directory.GetFiles(scratch.Folder).Length));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Both_checkers_accept_a_certificate_with_cuts_and_groups(bool isFixture)
    {
        var (path, seen) = (isFixture ? Repository.File("tests/fixtures/2/network.json") : scratch["network.json"], new List<string>());
        var certificate = Path.ChangeExtension(path, "cert");
        if (!isFixture)
        {
            // One tree would settle the fixture's instance.
            InstanceFile.Write(Generator.Regions(320, 520, 1, markets: 32, lanes: 3), InstanceFormat.Json, path);
            Prover.Prove(InstanceFile.Read(path), new() { CertificatePath = certificate });
        }

        // Both optima are SCIP's.
        var instance = InstanceFile.Read(path);
        var optimum = isFixture ? 28068 : Prover.Prove(instance, new() { Engine = Engine.Scip, Presolve = false }).Solution.Cost.Value;
        using var reader = new CertificateReader(SourceFile.Open(certificate, new()), Problem.Of(instance));
        reader.ReadClaim();
        reader.ReadWhole(new TamperingSink(new RecordedSteps(), seen), () => { });
        Assert.Contains(seen, step => step.StartsWith("cut", StringComparison.Ordinal));
        Assert.Contains("group", seen);
        Assert.Equal(optimum, Certificate.Check(instance, certificate).Optimum.Cost.Value);
        Assert.Equal(
            $"optimal: {optimum}e-0",
            Child.Run(Repository.Python, Repository.File("examples/python/check_certificate.py"), path, certificate).Out.Trim()
        );
    }

    private static decimal Check(Instance instance, int threads, List<string> seen)
    {
        var ledger = new ProofLedger(FastKernel.For(Problem.Of(instance)));
        var solution = Search(instance, new TamperingSink(ProofChecker.Start(ledger), seen), threads);
        Assert.InRange(ledger.ProvenBound.Value, solution.Units, long.MaxValue);
        return solution.Cost.Value;
    }

    /// <summary>Whatever the instance's shape, and even if the root's bound would do.</summary>
    private static Solution Search(Instance instance, IProofSink sink, int threads)
    {
        var root = Root.Solve(new(instance), new() { Threads = 1 }, Never, null);
        Assert.True(
            new DecompositionMethod(new(root, new() { Threads = threads }, Never, null, sink), new Choice[instance.WarehouseCount])
                .Run()
                .IsComplete
        );
        return root.Incumbent.Solution;
    }
}

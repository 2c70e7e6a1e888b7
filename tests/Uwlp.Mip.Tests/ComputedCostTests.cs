using Uwlp.Mip.Bounding;
using Uwlp.Mip.Methods.Decomposition;
using Uwlp.Mip.Roots;
using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;
using Uwlp.Model.Generation;

namespace Uwlp.Mip.Tests;

public sealed class ComputedCostTests : IDisposable
{
    private static readonly Deadline Never = new(null, default);
    private readonly Scratch scratch = new();

    public static TheoryData<string> Kinds => [.. SmallMaps.Kinds];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Both_ways_give_one_optimum_and_accept_each_others_certificates(string kind)
    {
        for (var seed = 0; seed < 16; seed++)
        {
            var (stored, onDemand) = SmallMaps.BothWays(
                kind,
                seed,
                seed < 4 ? 12
                    : seed < 14 ? 70
                    : 200
            );
            var expected =
                seed < 4
                    ? SmallNetworks.Optimum(stored)
                    : Prover.Prove(stored, new() { CertificatePath = scratch["stored"] }).LowerBound.Value;
            Prover.Prove(onDemand, new() { CertificatePath = scratch["on demand"], Threads = 1 + (seed % 2) });
            Assert.Equal((seed, expected), (seed, Certificate.Check(stored, scratch["on demand"]).Optimum?.Cost.Value));
            Assert.Equal(
                expected,
                seed < 4
                    ? Prover.Prove(onDemand, new() { Engine = Engine.CpSat }).LowerBound.Value
                    : Certificate.Check(onDemand, scratch["stored"]).Optimum?.Cost.Value
            );
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Both_ways_answer_a_what_if_question_alike(string kind)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var (stored, onDemand) = SmallMaps.BothWays(kind, seed, 100);
            var closed = Prover.Prove(stored).Solution.Open.Where(site => site > 1).Take(2).ToList();
            Assert.Equal(
                Prover.Prove(new Scenario(stored, [0, 1], closed).Instance).LowerBound,
                Prover.Prove(new Scenario(onDemand, [0, 1], closed).Instance, new() { Checked = true }).LowerBound
            );
        }
    }

    [Fact]
    public void A_far_cheap_warehouse_that_is_in_no_short_list_is_found()
    {
        var (stored, onDemand) = SmallMaps.BothWays("far and cheap", 3, 150);
        var (far, lists) = (stored.WarehouseCount / 2, new LaneLists(new(onDemand), 1, Never));
        Assert.All(Enumerable.Range(0, lists.CustomerCount), customer =>
            Assert.DoesNotContain(far, lists[customer].ToArray().Select(lane => lane.Warehouse))
        );

        // This root stops after one round, so the groups must find out that the lists are too short.
        var (ledger, root) = (
            new ProofLedger(FastKernel.For(Problem.Of(onDemand))),
            Root.Solve(new(onDemand), new() { Threads = 1 }, Never, null, mostRounds: 1)
        );
        Assert.True(root.Lists.IsShort(0));
        Assert.True(
            new DecompositionMethod(
                new(root, new() { Threads = 1 }, Never, null, ProofChecker.Start(ledger)),
                new Choice[stored.WarehouseCount]
            )
                .Run()
                .IsComplete
        );
        Assert.Equal(Solution.Of(stored, [far]).Units, ledger.ProvenBound);
        Assert.Equal([far], Prover.Prove(onDemand, new() { Checked = true }).Solution.Open.ToArray());
    }

    [Fact]
    public void A_proof_that_leaves_the_far_warehouse_out_is_refused()
    {
        var (stored, onDemand) = SmallMaps.BothWays("far and cheap", 3, 150);
        var far = stored.WarehouseCount / 2;
        var without = Instance.Create(
            "x",
            [.. stored.Warehouses.Select((_, j) => stored.FixedCost(j).Value)],
            stored.CustomerCount,
            (j, i) => j == far ? null : stored.ServiceCost(j, i)?.Value
        );
        var (root, ledger) = (
            Root.Solve(new(without), new() { Threads = 1 }, Never, null),
            new ProofLedger(FastKernel.For(Problem.Of(onDemand)))
        );
        var checker = ProofChecker.Start(ledger);
        checker.Multipliers(-root.Bound.Shift, root.Bound.Multipliers);
        checker.Leaf();
        Assert.InRange(Solution.Of(stored, [far]).Units, ledger.ProvenBound.Value, root.BoundUnits / 2);
    }

    [Theory]
    [InlineData("tree", 0.2)]
    [InlineData("tree", 1)]
    [InlineData("network", 0.5)]
    [InlineData("network", 3)]
    [InlineData("map", 0.05)]
    public void A_gap_stops_the_proof_early_with_a_checked_bound(string shape, decimal percent)
    {
        var instance = shape switch
        {
            "tree" => Generator.KoerkelGhosh(120, 120, 1),
            "network" => Generator.Regions(240, 400, 1, borders: 2),
            _ => SmallMaps.BothWays("plane", 2, 500).OnDemand,
        };
        var (whole, proof) = (
            Prover.Prove(instance, new() { Threads = 1 }),
            Prover.Prove(
                instance,
                new()
                {
                    GapPercent = percent,
                    Checked = true,
                    Threads = 1,
                }
            )
        );
        Assert.Equal((true, Trust.Checked), (proof.IsWithinGap, proof.Trust));
        Assert.InRange(whole.LowerBound.Value, proof.LowerBound.Value, proof.Solution.Cost.Value);
        Assert.InRange(proof.Solution.Cost.Value, 0, proof.LowerBound.Value * (1 + (percent / 100)));
        Assert.True(shape == "map" || !proof.IsOptimal);
    }
}

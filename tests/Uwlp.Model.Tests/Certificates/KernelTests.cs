using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Tests.Certificates;

/// <summary>Holds each fast kernel to <see cref="ScalarKernel"/>, which <see cref="RandomProofTests"/> holds to the page.</summary>
public sealed class KernelTests
{
    public static TheoryData<string> Maps => [.. SmallMaps.Kinds];

    /// <summary>The matrix kernel picks its integers by the multipliers' size. These lie on both sides of each limit.</summary>
    [Theory]
    [InlineData(70, 255)]
    [InlineData(70, 256)]
    [InlineData(255, 257)]
    [InlineData(256, 256)]
    [InlineData(8192, 255)]
    [InlineData(8193, 255)]
    [InlineData(8256, 255)]
    [InlineData(127, 1 << 24)]
    [InlineData(128, 1 << 24)]
    public void Reduced_costs_equal_plain_sums_at_the_limit_of_each_width(int customers, int most)
    {
        var random = new SeededRandom(customers);
        var costs = Enumerable
            .Range(0, customers)
            .Select(_ => (long[])[0, random.Below(2 * most), random.Below(70_000), int.MaxValue + 5L])
            .ToArray();
        var problem = new Problem(Instance.Create("x", [7, 11, 1, 3], customers, (j, i) => costs[i][j]));
        foreach (var steps in (long[][])[[.. costs.Select(_ => most)], [.. costs.Select(_ => random.Between(0, most))]])
        {
            var plain = Enumerable
                .Range(0, 4)
                .Select(j => (Int128)problem.Instance.FixedCost(j).Value - steps.Zip(costs, (s, c) => Math.Max(0, s - c[j])).Sum());
            foreach (var kernel in (CheckerKernel[])[new ScalarKernel(problem), Assert.IsType<MatrixKernel>(FastKernel.For(problem))])
            {
                var reducedCosts = new Int128[4];
                kernel.Solve(new(0, steps, customers, []), [0, 1, 2, 3], reducedCosts);
                Assert.Equal(plain, reducedCosts);
            }
        }
    }

    /// <summary>Rows end before, at and after a whole vector of each width, and costs reach from one bit to the limit on totals.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(9)]
    [InlineData(17)]
    [InlineData(32)]
    [InlineData(45)]
    public void Stored_lanes_give_the_scalar_kernels_numbers(int costBits)
    {
        foreach (var n in (int[])[1, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 129])
        {
            var random = new SeededRandom((100 * n) + costBits);
            var m = random.Between(1, 6);
            long[] fixedCosts = [.. Enumerable.Range(0, m).Select(_ => Bits(random, costBits))];
            var root = PlainNode.Root(fixedCosts, [.. Enumerable.Range(0, n).Select(LanesOf)]);
            AssertAgrees<MatrixKernel>(root.AsMatrix(), random);
            AssertAgrees<SparseKernel>(root.AsSparse(), random);

            long?[] LanesOf(int i) =>
                [.. Enumerable.Range(0, m).Select(j => j == i % m || random.Below(8) > 0 ? Bits(random, costBits) : (long?)null)];
        }
    }

    [Theory]
    [MemberData(nameof(Maps))]
    public void Computed_lanes_give_the_scalar_kernels_numbers(string kind)
    {
        for (var seed = 0; seed < 3; seed++)
        {
            AssertAgrees<ComputedKernel>(SmallMaps.BothWays(kind, seed, 40).OnDemand, new SeededRandom(seed));
        }
    }

    /// <summary>
    /// Two warehouses cost 1 and 10, and serve two customers for nothing. The optimum is 1, or 11 if each can serve only one.
    /// </summary>
    [Fact]
    public void The_rules_take_another_subproblem_at_each_warehouse()
    {
        var problem = new Problem(Instance.Create("x", [1, 10], 2, (_, _) => 0));
        Assert.Equal(11, Bound(new OneCustomerEach(problem), 10));
        Assert.Equal(1, Bound(FastKernel.For(problem), 1));
        Assert.Throws<InvalidProofException>(() => ProofChecker.Start(new(new OneCustomerEach(problem))).Dominated(1, by: 0));

        static long? Bound(CheckerKernel kernel, long multiplier)
        {
            var ledger = new ProofLedger(kernel);
            var checker = ProofChecker.Start(ledger);
            checker.Multipliers(0, [multiplier, multiplier]);
            checker.Leaf();
            return ledger.ProvenBound;
        }
    }

    /// <summary>One kernel takes every round, so that whatever it keeps from earlier rounds is tested too.</summary>
    private static void AssertAgrees<TKernel>(Instance instance, SeededRandom random)
        where TKernel : FastKernel
    {
        var (m, n) = (instance.WarehouseCount, instance.CustomerCount);
        var scalar = new ScalarKernel(new(instance));
        var fast = Assert.IsType<TKernel>(FastKernel.For(new(instance)));
        var cuts = new CutStack(scalar, CutStack.MostRoom);
        var (expected, actual) = (new Int128[m], new Int128[m]);
        Assert.Equal(scalar.CheapestTotal, fast.CheapestTotal);
        for (var round = 0; round < 40; round++)
        {
            var (customer, cap) = NearLane();
            Assert.Equal(scalar.LanesBelow(customer, cap), fast.LanesBelow(customer, cap));

            // Cuts list a customer's lanes in full, so they come late.
            if (round >= 28)
            {
                cuts.Add(new([NearLane(), NearLane(), NearLane()], cuts.Count == 0 ? [] : [random.Below(cuts.Count)]));
                cuts.Weigh([.. Enumerable.Range(0, random.Below(4)).Select(_ => (random.Below(cuts.Count), Bits(random, 58)))]);
            }

            var (exponent, steps) = RandomMultipliers(scalar, random);
            int[] warehouses = [.. Enumerable.Range(0, m).Where(_ => random.Below(4) > 0)];
            scalar.Solve(new(exponent, steps, n, cuts.Weights), warehouses, expected);
            fast.Solve(new(exponent, steps, n, cuts.Weights), warehouses, actual);
            Assert.Equal(warehouses.Select(j => expected[j]), warehouses.Select(j => actual[j]));
        }

        (int, long) NearLane()
        {
            var customer = random.Below(n);
            var cost = instance.Units(random.Below(m), customer);
            return (customer, random.Below(20) == 0 ? long.MaxValue : Math.Max(0, cost + random.Between(-1, 1)));
        }
    }

    /// <summary>Multipliers that fill one width, each at its most or within a step of a lane, on any grid or an extreme one.</summary>
    private static (int Exponent, long[] Steps) RandomMultipliers(ScalarKernel kernel, SeededRandom random)
    {
        var n = kernel.Instance.CustomerCount;
        int[] exponents = [CostGrid.LeastExponent, CostGrid.MostExponent, 0, random.Between(-8, 20), random.Between(-40, 53)];
        long[] totals = [byte.MaxValue * n, ushort.MaxValue, int.MaxValue, CostGrid.MostSteps];
        var (exponent, total) = (exponents[random.Below(exponents.Length)], totals[random.Below(totals.Length)]);
        var steps = new long[n];
        if (random.Below(6) == 0)
        {
            steps[random.Below(n)] = total;
            return (exponent, steps);
        }

        for (var customer = 0; customer < n; customer++)
        {
            var lanes = kernel.LanesBelow(customer);
            var near = CostGrid.ToSteps(lanes[random.Below(lanes.Length)].Cost - lanes[0].Cost, exponent) + random.Between(-1, 1);
            steps[customer] = random.Below(5) == 0 ? total / n : Math.Clamp(near, 0, total / n);
        }

        return (exponent, steps);
    }

    /// <summary>A number of up to so many bits, as likely to be short as long.</summary>
    private static long Bits(SeededRandom random, int most) =>
        (((long)random.Below(1 << 30) << 30) | (long)random.Below(1 << 30)) >> (60 - random.Between(1, most));

    /// <summary>A knapsack with room for one customer.</summary>
    private sealed class OneCustomerEach(Problem problem) : CheckerKernel(problem)
    {
        private readonly CheckerKernel plain = FastKernel.For(problem);

        public override long CheapestTotal => plain.CheapestTotal;

        public override ReadOnlySpan<(long Cost, int Warehouse)> LanesBelow(int customer, long cap) => plain.LanesBelow(customer, cap);

        public override CheckerKernel ForGroup(Problem group) => plain.ForGroup(group);

        public override bool Dominates(int better, int worse) => false;

        public override void Solve(in Multipliers multipliers, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts)
        {
            InvalidProofException.Require(multipliers.Weights.IsEmpty, "a knapsack takes no cuts");
            var (steps, e) = (multipliers.Steps.ToArray(), multipliers.Exponent);
            foreach (var j in warehouses)
            {
                var gain = steps.Select((s, i) => s - CostGrid.ToSteps(Instance.Units(j, i) - LanesBelow(i, Instance.Absent)[0].Cost, e)).Max();
                reducedCosts[j] = CostGrid.ToSteps(Instance.FixedUnits[j], e) - Math.Max(0, gain);
            }
        }
    }
}

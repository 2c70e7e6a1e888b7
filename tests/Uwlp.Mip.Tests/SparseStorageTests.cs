using Uwlp.Mip.Bounding;

namespace Uwlp.Mip.Tests;

public class SparseStorageTests
{
    public static TheoryData<string> Kinds => [.. SmallInstances.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Stored_by_lanes_an_instance_has_the_same_tree_as_its_matrix(string kind)
    {
        for (var seed = 0; seed < ProverTests.Seeds; seed++)
        {
            var matrix = SmallInstances.Make(kind, seed, 28);
            var options = new ProofOptions { Engine = Engine.Bnb, Threads = 1 };
            var (expected, proof) = (Prover.Prove(matrix, options), Prover.Prove(ByLanes(matrix), options));
            Assert.Equal((seed, expected.Solution.Units, expected.Nodes, true), (seed, proof.Solution.Units, proof.Nodes, proof.IsOptimal));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void OR_Tools_finds_the_optimum_of_an_instance_stored_by_lanes(string kind)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var matrix = SmallInstances.Make(kind, seed, 8);
            var proof = Prover.Prove(
                ByLanes(matrix),
                new()
                {
                    Engine = Engine.CpSat,
                    Presolve = seed % 2 == 0,
                    Threads = 1,
                }
            );
            Assert.Equal((seed, BruteForce.Optimum(matrix)), (seed, matrix.ToCost(proof.Solution.Units).Value));
        }
    }

    [Fact]
    public void The_lists_of_a_long_ring_take_memory_in_proportion_to_its_lanes()
    {
        const int Size = 100_000;
        int[] starts = [.. Enumerable.Range(0, Size + 1).Select(customer => 2 * customer)];
        int[] ends = [.. Enumerable.Range(0, 2 * Size).Select(lane => (lane + 1) / 2 % Size)];
        var ring = Instance.OfUnits([.. Enumerable.Repeat(5L, Size)], Size, new(starts, ends, new long[2 * Size]));
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal(2 * Size, new LaneLists(new(ring), 1, new(null, default)).LaneCount);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100L * ends.Length);
    }

    private static Instance ByLanes(Instance matrix)
    {
        var (starts, ends, costs) = (new List<int> { 0 }, new List<int>(), new List<long>());
        for (var customer = 0; customer < matrix.CustomerCount; customer++)
        {
            ends.AddRange(Enumerable.Range(0, matrix.WarehouseCount).Where(j => matrix.Units(j, customer) != Instance.Absent));
            costs.AddRange(ends.Skip(starts[^1]).Select(j => matrix.Units(j, customer)));
            starts.Add(ends.Count);
        }

        return Instance.OfUnits(matrix.FixedUnits.ToArray(), matrix.CustomerCount, new([.. starts], [.. ends], [.. costs]));
    }
}

using System.Text;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests;

public class ComputedCostTests
{
    public static TheoryData<string> Kinds => [.. SmallMaps.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Costs_on_demand_are_those_of_the_matrix_and_survive_JSON(string kind)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var (stored, onDemand) = SmallMaps.BothWays(kind, seed, 40);
            Assert.Equal((true, false), (stored.HasMatrix, onDemand.HasMatrix));
            Assert.Equal<string>(stored.Notes, onDemand.Notes);
            using var text = new StringWriter();
            InstanceFile.Write(onDemand, InstanceFormat.Json, text);
            Assert.DoesNotContain("serviceCosts", text.ToString());
            foreach (var other in (Instance[])[onDemand, InstanceFile.Parse("x.json", Encoding.UTF8.GetBytes(text.ToString()))])
            {
                Assert.Equal(stored.Lanes(), other.Lanes());
                Assert.Equal(
                    (stored.ContentHash, stored.Decimals, stored.DearestUnits),
                    (other.ContentHash, other.Decimals, other.DearestUnits)
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_index_and_the_checkers_sweep_find_the_lanes_of_the_matrix(string kind)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var (stored, onDemand) = SmallMaps.BothWays(kind, seed, 120);
            (stored, onDemand) =
                seed % 2 == 0
                    ? (stored, onDemand)
                    : (new Scenario(stored, [1, 7], [0, 5]).Instance, new Scenario(onDemand, [1, 7], [0, 5]).Instance);
            var (random, found) = (new SeededRandom(seed), new List<(long, int)>());
            var kernel = Assert.IsType<ComputedKernel>(FastKernel.For(Problem.Of(onDemand)));
            int[] open = [1, 7, .. Enumerable.Range(0, stored.WarehouseCount).Where(_ => random.Below(9) == 0)];
            var (expected, actual, scale) = (
                Solution.Of(stored, open),
                Solution.Of(onDemand, open),
                Numbers.PowersOfTen[onDemand.Decimals - stored.Decimals]
            );
            Assert.Equal(expected.Cost, actual.Cost);
            for (var customer = 0; customer < stored.CustomerCount; customer++)
            {
                var lanes = stored
                    .LanesOfCustomer(customer)
                    .Select(lane => (stored.ToUnits(lane.Cost) * scale, lane.Warehouse))
                    .Order()
                    .ToList();
                var cap = lanes[random.Below(lanes.Count)].Item1 + random.Below(2);
                onDemand.Computed.Below(customer, cap, onDemand.Computed.All, found);
                Assert.Equal(lanes.Where(lane => lane.Item1 < cap), found.Order());
                Assert.Equal(found.Order(), kernel.LanesBelow(customer, cap).ToArray());
                Assert.Equal((lanes[0].Item1, expected.WarehouseOf(customer)), (kernel.Cheapest[customer], actual.WarehouseOf(customer)));
            }
        }
    }

    [Theory]
    [InlineData(InstanceFormat.OrLibrary)]
    [InlineData(InstanceFormat.Csv)]
    [InlineData(InstanceFormat.Mps)]
    public void A_matrix_past_the_limit_is_refused_with_its_size(InstanceFormat format)
    {
        var instance = SmallMaps.BothWays("plane", 1, 200).OnDemand;
        var error = Assert.Throws<InputException>(() => InstanceFile.Write(instance, format, TextWriter.Null));
        Assert.Matches($"{Numbers.Grouped(instance.PairCount)} costs, about \\d+ MB.*json", error.Message);
    }

    [Fact]
    public void Version_3_of_the_JSON_instance_keeps_its_costs()
    {
        var instance = InstanceFile.Read(Repository.File("tests/fixtures/3/instance.json"));
        Assert.Equal([0.5m * 2, 1.5m * 13 + (0.5m * 4), 2 * 5, 1.5m * 8], instance.Lanes().Select(lane => lane.Cost));
    }

    [Fact]
    public void Past_two_billion_pairs_the_hash_is_of_the_formula()
    {
        var places = "name,fixed cost,x,y\n" + string.Concat(Enumerable.Range(0, 45_000).Select(k => $"p{k},9,{k % 211},{k / 211}\n"));
        var (one, moved) = (Read(places), Read(places.Replace("p44000,9,112,", "p44000,9,112.5,", StringComparison.Ordinal)));
        using var text = new StringWriter();
        InstanceFile.Write(one, InstanceFormat.Json, text);
        Assert.Equal(one.ContentHash, InstanceFile.Parse("x.json", Encoding.UTF8.GetBytes(text.ToString())).ContentHash);
        Assert.NotEqual(one.ContentHash, moved.ContentHash);

        // From Python's hashlib, by the layout in docs/certificates.md.
        Assert.Equal("da1485f86dd8b08089d93e230cbd2f9ab8eb85f96b76f00534511ba2ebfc5c28", one.ContentHash);

        static Instance Read(string table) => InstanceFile.Parse("x.csv", Encoding.UTF8.GetBytes(table));
    }
}

using System.Text;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;
using Uwlp.Model.Generation;

namespace Uwlp.Model.Tests;

public class SparseStorageTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 60)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Both_storages_hold_the_same_instance(int seed)
    {
        var (matrix, sparse) = BothWays(seed);
        AssertSame(matrix, sparse);
        Assert.Equal(matrix.RoundingBound, sparse.RoundingBound);
        Assert.Equal<string>(matrix.Notes, sparse.Notes);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Both_storages_convert_alike(int seed)
    {
        var (matrix, sparse) = BothWays(seed);
        sparse = sparse.With(sparse.Account with { MaxPairs = sparse.PairCount });
        foreach (var format in (InstanceFormat[])[InstanceFormat.OrLibrary, InstanceFormat.UflLib, InstanceFormat.Mps, InstanceFormat.Lp])
        {
            Assert.Equal(Text(matrix, format), Text(sparse, format));
        }

        Assert.Contains("\"version\": 1", Text(matrix, InstanceFormat.Json));
        Assert.Contains("\"version\": 2", Text(sparse, InstanceFormat.Json));
        foreach (var format in (InstanceFormat[])[InstanceFormat.Json, InstanceFormat.Csv])
        {
            foreach (var text in (string[])[Text(matrix, format), Text(sparse, format)])
            {
                AssertSame(matrix, Parse($"a.{format}", text));
                AssertSame(matrix, Parse($"a.{format}", text, new() { MaxPairs = matrix.LaneCount }));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Both_storages_pose_the_same_scenario_and_cost_the_same_claim(int seed)
    {
        var (matrix, sparse) = BothWays(seed);
        var random = new SeededRandom(-seed);
        var assignment = matrix.Customers.Select((_, i) => matrix.LanesOfCustomer(i).MinBy(_ => random.NextBits()).Warehouse).ToArray();
        int[] closed = [.. Enumerable.Range(0, matrix.WarehouseCount).Except(assignment)];
        int[] open = [.. assignment.Take(3)];
        var posed = new Scenario(sparse, open, closed).Instance;
        Assert.True(posed.IsSparse);
        AssertSame(new Scenario(matrix, open, closed).Instance, posed);
        foreach (
            var claim in (Claim[])
                [
                    Claim.OfAssignment(assignment),
                    Claim.OfAssignment([.. assignment.Reverse()]),
                    new() { Open = assignment },
                    new() { Open = open },
                ]
        )
        {
            Assert.Equal(claim.TrueCost(matrix, out var why), claim.TrueCost(sparse, out var whyToo));
            Assert.Equal(why, whyToo);
        }
    }

    [Theory]
    [InlineData(500, 500, 1, false)]
    [InlineData(501, 500, 1, true)]
    [InlineData(800, 400, 100, true)]
    [InlineData(800, 400, 101, false)]
    public void Small_and_well_filled_instances_are_a_matrix(int m, int n, int each, bool isSparse)
    {
        var lanes = Enumerable.Range(0, n * each).Select(k => (J: k % m, I: k / each, Cost: k / 4m)).ToList();
        var instance = Instance.FromLanes("a", new decimal[m], n, lanes);
        Assert.Equal(isSparse, instance.IsSparse);
        Assert.Equal(lanes.Order(), instance.Lanes());
    }

    [Theory]
    [InlineData(3, 0, 0, "the lane (0, 0) is given twice")]
    [InlineData(1000, 0, 0, "the lane (0, 0) is given twice")]
    [InlineData(3, 3, 0, "the lane (3, 0) is not among 3 warehouses and 3 customers")]
    [InlineData(1000, 0, -1, "the lane (0, -1) is not among")]
    public void A_lane_that_is_repeated_or_leads_nowhere_is_refused(int size, int warehouse, int customer, string message)
    {
        var lanes = Enumerable.Range(0, size).Select(k => (k, k, 1m)).Append((warehouse, customer, 2m));
        Assert.Contains(message, Assert.Throws<InputException>(() => Instance.FromLanes("a", new decimal[size], size, lanes)).Message);
    }

    [Fact]
    public void A_customer_without_a_lane_is_refused() =>
        Assert.Contains(
            "customer '2' has no lane",
            Assert.Throws<InputException>(() => Instance.FromLanes("a", new decimal[1000], 1000, [(0, 0, 1)])).Message
        );

    [Fact]
    public void The_limit_counts_stored_lanes_and_holds_for_writing_a_matrix()
    {
        var text = Text(Generator.Regions(12_000, 20_000, 1), InstanceFormat.Csv);
        Assert.InRange(text.Count('\n'), 60_000, 60_000 + 12_000 + 20_000);
        Assert.Contains(
            "more lanes than the limit of 59,999",
            Assert.Throws<InputException>(() => Parse("a.csv", text, new() { MaxPairs = 59_999 })).Message
        );
        var instance = Parse("a.csv", text);
        Assert.Equal(60_000, instance.LaneCount);
        Assert.Contains(
            "240,000,000 costs, about 2,160 MB",
            Assert.Throws<InputException>(() => Text(instance, InstanceFormat.OrLibrary)).Message
        );
        Assert.Throws<InputException>(() => Text(instance, InstanceFormat.UflLib));
    }

    /// <summary>The values are Python's, from the layouts in docs/certificates.md.</summary>
    [Theory]
    [InlineData(700, "4da8853d79f2b074ce17b14a39a5c3b78a11714a78628d6e10789fb774e7d8a2")]
    [InlineData(44_722, "9bb64f9ae3f6fbb7627a5cb283ab664786b5cd932b6356a2f9039f1e6e043c97")]
    public void The_hash_follows_its_documented_layout(int size, string hash)
    {
        var lanes = Enumerable.Range(0, size).Select(i => (i / 2, i, i + 0.5m));
        Assert.Equal(hash, Instance.FromLanes("a", [.. Enumerable.Repeat(7m, size)], size, lanes).ContentHash);
    }

    [Theory]
    [InlineData(""" "lanes": [[0, 1, 5]] """, "not a warehouse and a customer")]
    [InlineData(""" "lanes": [[0, 0, 5], [0, 0, 6]] """, "given twice")]
    [InlineData(""" "lanes": [[0, 0, -5]] """, "negative cost")]
    [InlineData(""" "lanes": [[0, 0, 5]], "serviceCosts": [[6]] """, "both lanes and serviceCosts")]
    [InlineData(""" "routes": [] """, "'lanes' is missing")]
    public void Faults_in_a_list_of_lanes_are_named(string lanes, string message)
    {
        var text = $$"""{"format": "uwlp-instance", "version": 2, "warehouses": [{"fixedCost": 1}], "customers": [{}], {{lanes}} }""";
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse("a.json", text)).Message);
    }

    /// <summary>A limit below the number of pairs makes even a small instance sparse. Some costs need rounding, or a larger unit.</summary>
    private static (Instance Matrix, Instance Sparse) BothWays(int seed)
    {
        var random = new SeededRandom(seed);
        var (m, n, fill) = (random.Between(2, 14), random.Between(1, 20), random.Between(0, 60));
        var unit = ((decimal[])[1, 100, 0.01m, 0.00000013m, 1_000_000_000.001m])[seed % 5];
        var fixedCosts = Enumerable.Range(0, m).Select(_ => unit * random.Below(5000)).ToArray();
        var sure = Enumerable.Range(0, n).Select(_ => random.Below(m)).ToArray();
        var lanes = (
            from j in Enumerable.Range(0, m)
            from i in Enumerable.Range(0, n)
            where j == sure[i] || (i > 0 && random.Below(100) < fill)
            orderby random.NextBits()
            select (J: j, I: i, Cost: unit * random.Below(1000))
        ).ToList();
        Warehouse[] sites = [.. Enumerable.Range(0, m).Select(j => new Warehouse($"w{m - j}"))];
        Customer[] buyers = [.. Enumerable.Range(0, n).Select(i => new Customer($"c{n - i}", random.Between(1, 5)))];
        var costs = lanes.ToDictionary(lane => (lane.J, lane.I), lane => (decimal?)lane.Cost);
        var matrix = Instance.Create("a", sites, buyers, j => fixedCosts[j], (j, i) => costs.GetValueOrDefault((j, i)));
        var sparse = Instance.FromLanes("a", sites, buyers, j => fixedCosts[j], lanes, new() { MaxPairs = lanes.Count });
        Assert.Equal((false, true), (matrix.IsSparse, sparse.IsSparse));
        return (matrix, sparse);
    }

    private static void AssertSame(Instance expected, Instance actual)
    {
        Assert.Equal<Warehouse>(expected.Warehouses, actual.Warehouses);
        Assert.Equal<Customer>(expected.Customers, actual.Customers);
        Assert.Equal(
            (expected.ContentHash, expected.Decimals, expected.AbsentLanes, expected.LaneCount, expected.DearestUnits),
            (actual.ContentHash, actual.Decimals, actual.AbsentLanes, actual.LaneCount, actual.DearestUnits)
        );
        var (sites, buyers) = (Enumerable.Range(0, expected.WarehouseCount), Enumerable.Range(0, expected.CustomerCount));
        Assert.Equal(sites.Select(expected.FixedCost), sites.Select(actual.FixedCost));
        Assert.All(sites, j =>
        {
            Assert.Equal(buyers.Select(i => expected.ServiceCost(j, i)), buyers.Select(i => actual.ServiceCost(j, i)));
            Assert.Equal(Existing(buyers, i => expected.ServiceCost(j, i)), actual.LanesOfWarehouse(j));
        });
        Assert.All(buyers, i => Assert.Equal(Existing(sites, j => expected.ServiceCost(j, i)), actual.LanesOfCustomer(i)));

        static IEnumerable<(int, Cost)> Existing(IEnumerable<int> ends, Func<int, Cost?> cost) =>
            ends.Where(end => cost(end) is not null).Select(end => (end, cost(end).Value));
    }

    private static Instance Parse(string name, string text, ReadOptions options = null) =>
        InstanceFile.Parse(name, Encoding.UTF8.GetBytes(text), options);

    private static string Text(Instance instance, InstanceFormat format)
    {
        using var writer = new StringWriter();
        InstanceFile.Write(instance, format, writer);
        return writer.ToString();
    }
}

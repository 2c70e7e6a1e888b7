using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Uwlp.Model.Instances;

/// <summary>Stored certificates, studies and run seeds depend on these layouts, which docs/certificates.md states.</summary>
internal static class ContentHashes
{
    /// <summary>The most pairs that are hashed one by one. Release 1.0.0 reads no larger instance.</summary>
    private const long MostPairs = 2_000_000_000;

    public static string Of(ExactCosts costs) =>
        (long)costs.Lanes.WarehouseCount * costs.Lanes.CustomerCount <= MostPairs ? OfPairs(costs)
        : costs.Lanes is ComputedLanes lanes ? OfTariff(costs, lanes)
        : OfLanes(costs);

    /// <summary>In time proportional to what is stored.</summary>
    public static string OfStorage(ExactCosts costs) =>
        costs.Lanes switch
        {
            ComputedLanes lanes => OfTariff(costs, lanes),
            ListedLanes => OfLanes(costs),
            _ => costs.Hash,
        };

    /// <summary>All that the costs are worked out from.</summary>
    private static string OfTariff(ExactCosts costs, ComputedLanes lanes)
    {
        using var hash = Begin(costs);
        var (tariff, grain) = (lanes.Tariff, lanes.Grain);
        Append(hash, [-1, (long)tariff.Metric, tariff.IsGeographic ? 1 : 0, grain.KeptDecimals, grain.Divisor, grain.Common]);
        foreach (var (warehouse, at) in tariff.Sites.Index())
        {
            Append(hash, Bits(at.X, at.Y, at.Z, lanes.IsClosed(warehouse) ? -1 : tariff.Charges[warehouse]));
        }

        foreach (var (customer, at) in tariff.Buyers.Index())
        {
            Append(hash, Bits(at.X, at.Y, at.Z, tariff.Scales[customer], tariff.Handling is null ? 0 : tariff.Loads[customer]));
        }

        Append(hash, [.. lanes.Tied.ToArray().Select(warehouse => (long)warehouse)]);
        return Convert.ToHexStringLower(hash.GetHashAndReset());

        // Adding 0 makes a negative zero positive.
        static long[] Bits(params double[] values) => Array.ConvertAll(values, value => BitConverter.DoubleToInt64Bits(value + 0.0));
    }

    /// <summary>For each warehouse the number of its lanes, then each one's customer and cost.</summary>
    private static string OfLanes(ExactCosts costs)
    {
        using var hash = Begin(costs);
        var values = new List<long>();
        for (var warehouse = 0; warehouse < costs.Lanes.WarehouseCount; warehouse++)
        {
            var row = costs.Lanes.From(warehouse);
            values.Clear();
            values.Add(row.Length - row.Costs.Count(Instance.Absent));
            for (var k = 0; k < row.Length; k++)
            {
                if (row.Costs[k] != Instance.Absent)
                {
                    values.AddRange(row.End(k), row.Costs[k]);
                }
            }

            Append(hash, [.. values]);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>For each warehouse a cost for every customer, with -1 for an absent lane.</summary>
    private static string OfPairs(ExactCosts costs)
    {
        using var hash = Begin(costs);
        var (warehouses, customers) = (costs.Lanes.WarehouseCount, costs.Lanes.CustomerCount);
        var rows = Math.Clamp((1 << 17) / customers, 1, warehouses);
        long[][] blocks = [new long[rows * customers], new long[rows * customers]];
        var hashing = Task.CompletedTask;
        for (var first = 0; first < warehouses; first += rows)
        {
            var (block, count) = (blocks[first / rows % 2], Math.Min(rows, warehouses - first));
            for (var k = 0; k < count; k++)
            {
                var row = block.AsSpan(k * customers, customers);
                costs.Lanes.CopyRow(first + k, row);
                row.Replace(Instance.Absent, -1);
            }

            // One block is hashed while the next is worked out. A matrix's is only copied, which is not worth a thread.
            hashing.Wait();
            hashing = new(() => Append(hash, block.AsSpan(0, count * customers)));
            if (costs.Lanes is MatrixLanes)
            {
                hashing.RunSynchronously();
            }
            else
            {
                hashing.Start();
            }
        }

        hashing.Wait();
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static IncrementalHash Begin(ExactCosts costs)
    {
        var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Append(hash, [costs.Lanes.WarehouseCount, costs.Lanes.CustomerCount, costs.Decimals, .. costs.Fixed]);
        return hash;
    }

    private static void Append(IncrementalHash hash, ReadOnlySpan<long> values) =>
        hash.AppendData(
            MemoryMarshal.AsBytes(BitConverter.IsLittleEndian ? values : Array.ConvertAll(values.ToArray(), BinaryPrimitives.ReverseEndianness))
        );
}

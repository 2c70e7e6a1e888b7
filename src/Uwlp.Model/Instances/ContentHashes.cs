using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Uwlp.Model.Instances;

/// <summary>Stored certificates, studies and run seeds depend on these layouts, which docs/certificates.md states.</summary>
internal static class ContentHashes
{
    /// <summary>The most pairs that are hashed one by one. Release 1.0.0 reads no larger instance.</summary>
    private const long MostPairs = 2_000_000_000;

    public static string Of(Instance instance) => instance.PairCount <= MostPairs ? OfPairs(instance) : OfStorage(instance);

    /// <summary>In time proportional to what is stored.</summary>
    public static string OfStorage(Instance instance) => instance.Computed is { } lanes ? OfTariff(instance, lanes) : OfLanes(instance);

    /// <summary>All that the costs are worked out from.</summary>
    private static string OfTariff(Instance instance, ComputedLanes lanes)
    {
        using var hash = Begin(instance);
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
    private static string OfLanes(Instance instance)
    {
        using var hash = Begin(instance);
        var values = new List<long>();
        for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
        {
            var row = instance.LanesFrom(warehouse);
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
    private static string OfPairs(Instance instance)
    {
        using var hash = Begin(instance);
        var (rows, bytes) = (Math.Max(1, (1 << 17) / instance.CustomerCount), sizeof(long) * instance.CustomerCount);
        byte[][] blocks =
        [
            new byte[Math.Min(rows, instance.WarehouseCount) * bytes],
            new byte[Math.Min(rows, instance.WarehouseCount) * bytes],
        ];
        var hashing = Task.CompletedTask;
        for (var first = 0; first < instance.WarehouseCount; first += rows)
        {
            // One block is hashed while the next is written.
            var (block, count) = (blocks[first / rows % 2], Math.Min(rows, instance.WarehouseCount - first));
            for (var k = 0; k < count; k++)
            {
                WriteRow(instance, first + k, block.AsSpan(k * bytes, bytes));
            }

            hashing.Wait();
            hashing = new(() => hash.AppendData(block, 0, count * bytes));
            if (instance.HasMatrix)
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

    private static void WriteRow(Instance instance, int warehouse, Span<byte> bytes)
    {
        bytes.Fill(byte.MaxValue);
        var computed = instance.Computed;
        var lanes = computed is null ? instance.LanesFrom(warehouse) : default;
        for (var k = 0; k < (computed is null ? lanes.Length : instance.CustomerCount); k++)
        {
            if ((computed?.Units(warehouse, k) ?? lanes.Costs[k]) is var cost and not Instance.Absent)
            {
                BinaryPrimitives.WriteInt64LittleEndian(bytes[(lanes.End(k) * sizeof(long))..], cost);
            }
        }
    }

    private static IncrementalHash Begin(Instance instance)
    {
        var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Append(hash, [instance.WarehouseCount, instance.CustomerCount, instance.Decimals, .. instance.FixedUnits]);
        return hash;
    }

    private static void Append(IncrementalHash hash, ReadOnlySpan<long> values)
    {
        var bytes = new byte[sizeof(long) * values.Length];
        for (var k = 0; k < values.Length; k++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(k * sizeof(long)), values[k]);
        }

        hash.AppendData(bytes);
    }
}

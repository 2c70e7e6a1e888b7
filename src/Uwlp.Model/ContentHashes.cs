using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Uwlp.Model;

/// <summary>Stored certificates, studies and run seeds depend on these layouts, which docs/certificates.md states.</summary>
internal static class ContentHashes
{
    /// <summary>The most pairs that are hashed one by one. Release 1.0.0 reads no larger instance.</summary>
    private const long MostPairs = 2_000_000_000;

    public static string Of(Instance instance) => instance.PairCount <= MostPairs ? OfPairs(instance) : OfLanes(instance);

    /// <summary>For each warehouse the number of its lanes, then each one's customer and cost.</summary>
    public static string OfLanes(Instance instance)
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
        var bytes = new byte[sizeof(long) * instance.CustomerCount];
        for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
        {
            bytes.AsSpan().Fill(byte.MaxValue);
            var row = instance.LanesFrom(warehouse);
            for (var k = 0; k < row.Length; k++)
            {
                if (row.Costs[k] != Instance.Absent)
                {
                    BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(row.End(k) * sizeof(long)), row.Costs[k]);
                }
            }

            hash.AppendData(bytes);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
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

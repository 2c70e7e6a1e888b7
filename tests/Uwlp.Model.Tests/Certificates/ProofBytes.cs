namespace Uwlp.Model.Tests.Certificates;

/// <summary>The bytes of a certificate, written from docs/certificates.md and not by the product.</summary>
internal static class ProofBytes
{
    public const byte L = (byte)'L';

    public static byte[] Step(char mark, long warehouse) => [(byte)mark, .. Varint(warehouse)];

    public static byte[] M(params long[] exponentAndSteps) =>
        [(byte)'M', .. exponentAndSteps.SelectMany(value => Varint(value >= 0 ? 2 * value : (-2 * value) - 1))];

    public static byte[] D(params long[] exponentAndChanges) => [(byte)'D', .. M(exponentAndChanges)[1..]];

    public static byte[] Cut((long Customer, long Radius)[] rows, params long[] earlier) => [.. Pairs(rows), .. Numbers(earlier)];

    public static byte[] K(byte[][] cuts, params (long Cut, long Weight)[] weights) =>
        [.. Step('K', cuts.Length), .. cuts.SelectMany(cut => cut), .. Pairs(weights)];

    public static byte[] G((long Customer, long Cap)[] members, params long[] prices) => [(byte)'G', .. Pairs(members), .. Numbers(prices)];

    public static byte[] File(Instance instance, byte[] open, byte[] tree, byte version = 1) =>
        [.. "UWLPCERT"u8, version, .. Convert.FromHexString(instance.ContentHash), (byte)open.Length, .. open, .. tree];

    private static byte[] Varint(long value) => (ulong)value < 128 ? [(byte)value] : [(byte)(value | 128), .. Varint(value >>> 7)];

    private static byte[] Numbers(long[] numbers) => [.. Varint(numbers.Length), .. numbers.SelectMany(Varint)];

    private static byte[] Pairs((long First, long Second)[] pairs) =>
        [.. Varint(pairs.Length), .. pairs.SelectMany(pair => Varint(pair.First).Concat(Varint(pair.Second)))];
}

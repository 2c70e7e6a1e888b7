using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Uwlp.Compare.Studies;

/// <summary>A run's seed, which depends on nothing but what is passed here.</summary>
internal static class RunSeed
{
    /// <summary>31 bits, which every language's generator accepts and every JSON reader holds exactly.</summary>
    public static long Of(long studySeed, string contentHash, string algorithm, int number)
    {
        var digest = SHA256.HashData(
            Encoding.UTF8.GetBytes(FormattableString.Invariant($"{studySeed} {contentHash} {algorithm} {number}"))
        );
        return BinaryPrimitives.ReadUInt32BigEndian(digest) >> 1;
    }
}

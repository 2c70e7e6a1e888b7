using Uwlp.Model.Certificates.Rules;
using static Uwlp.Model.Certificates.Rules.InvalidProofException;

namespace Uwlp.Model.Certificates.Format;

/// <summary>The start of a file, up to its solution: the version, and which problem it is about.</summary>
internal static class CertificateHeader
{
    private const int LatestVersion = 3;

    /// <summary>What is written where there is no limit on sites, so that checkers of that version can read it.</summary>
    private const int UnlimitedVersion = 2;

    private static ReadOnlySpan<byte> Magic => "UWLPCERT"u8;

    public static void Write(BinaryWriter writer, Problem problem)
    {
        writer.Write(Magic);
        writer.Write7BitEncodedInt64(problem.Sites is null ? UnlimitedVersion : LatestVersion);
        writer.Write(Convert.FromHexString(problem.Hash));
        if (problem.Sites is { } sites)
        {
            writer.Write7BitEncodedInt64(sites.Least);
            writer.Write7BitEncodedInt64(sites.Most);
        }
    }

    public static long ReadVersion(BinaryReader reader, string path)
    {
        Require(reader.ReadBytes(Magic.Length).AsSpan().SequenceEqual(Magic), "the file is not a certificate");
        var version = reader.Read7BitEncodedInt64();
        return version is >= 1 and <= LatestVersion
            ? version
            : throw new InputException(
                path,
                $"the certificate has version {version}, and this release reads up to version {LatestVersion}",
                "Use a later release."
            );
    }

    /// <summary>Refuses a file about any other problem than the given one or, if allowed, that of its instance's twin.</summary>
    public static Problem ReadProblem(BinaryReader reader, long version, Problem problem, bool orOfTwin)
    {
        var hash = Convert.ToHexStringLower(reader.ReadBytes(32));
        var owner = orOfTwin ? problem.AsStored(hash) : problem;
        Require(hash == owner.Hash, "it belongs to another instance, or to this one with other costs");
        var sites = version > UnlimitedVersion ? ReadLimit(reader) : null;
        return sites == owner.Sites
            ? owner
            : throw new InvalidProofException(
                $"it is about plans with {SiteLimit.Spell(sites)}, and the question is about plans with {SiteLimit.Spell(owner.Sites)}"
            );
    }

    /// <summary>Costs the solution that a file claims, or refuses it.</summary>
    public static Solution Claim(Problem problem, List<int> open) =>
        problem.TryPlan(open)
        ?? throw new InvalidProofException(
            Solution.TryOf(problem.Instance, open, out _) is null
                ? "its solution leaves a customer unserved"
                : $"its solution does not have {problem.Sites}"
        );

    private static SiteLimit ReadLimit(BinaryReader reader)
    {
        var (least, most) = (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64());
        Require(most is >= 1 and <= int.MaxValue && (least == 1 || least == most), "its limit on sites is out of range");
        return least == most ? SiteLimit.Exactly((int)most) : SiteLimit.AtMost((int)most);
    }
}

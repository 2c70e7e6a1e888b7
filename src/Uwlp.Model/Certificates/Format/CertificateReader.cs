using Uwlp.Model.Certificates.Rules;
using Uwlp.Model.Files;

namespace Uwlp.Model.Certificates.Format;

/// <summary>Reads a certificate file, and feeds its steps to a checker one at a time.</summary>
internal sealed class CertificateReader(SourceFile file, Problem problem) : IDisposable
{
    private readonly BinaryReader reader = new(new BufferedStream(file.OpenBytes(), 1 << 16));
    private readonly byte[] shares = new byte[problem.Instance.WarehouseCount];
    private TreeReader? tree;

    private TreeReader Tree => tree ?? throw new InvalidOperationException("The header has not been read.");

    /// <summary>Reads the header, and returns the solution that it claims to be optimal.</summary>
    /// <param name="orOfTwin">Whether it may be a solution of the instance's <see cref="Account.Twin"/>.</param>
    public Solution ReadClaim(bool orOfTwin = false)
    {
        if (!reader.ReadBytes(CertificateFormat.Magic.Length).AsSpan().SequenceEqual(CertificateFormat.Magic))
        {
            throw new InvalidProofException("the file is not a certificate");
        }

        var version = reader.Read7BitEncodedInt64();
        if (version is < 1 or > CertificateFormat.Version)
        {
            throw new InputException(
                file.Path,
                $"the certificate has version {version}, and this release reads up to version {CertificateFormat.Version}",
                "Use a later release."
            );
        }

        var hash = Convert.ToHexStringLower(reader.ReadBytes(32));
        var owner = orOfTwin ? problem.AsStored(hash) : problem;
        if (hash != owner.Hash)
        {
            throw new InvalidProofException("it belongs to another instance, or to this one with other costs");
        }

        var (least, most) = version >= 3 ? (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64()) : (0, 0);
        InvalidProofException.Require(
            version < 3 || (most is >= 1 and <= int.MaxValue && (least == 1 || least == most)),
            "its limit on sites is out of range"
        );
        var sites =
            version < 3 ? null
            : least == most ? SiteLimit.Exactly((int)most)
            : SiteLimit.AtMost((int)most);
        if (sites != owner.Sites)
        {
            throw new InvalidProofException(
                $"it is about plans with {SiteLimit.Spell(sites)}, and the question is about plans with {SiteLimit.Spell(owner.Sites)}"
            );
        }

        tree = new(reader, version, owner.Instance.WarehouseCount, owner.Instance.CustomerCount, hasToll: sites is not null);
        var claim =
            Solution.TryOf(owner.Instance, tree.Warehouses(), out _) ?? throw new InvalidProofException("its solution leaves a customer unserved");
        return owner.Allows(claim) ? claim : throw new InvalidProofException($"its solution does not have {sites}");
    }

    /// <summary>Feeds a sink the whole tree, which may leave nothing to parts.</summary>
    /// <param name="sink">Takes the steps.</param>
    /// <param name="afterStep">Runs after each.</param>
    /// <param name="cutsInForce">How many cuts the sink already has. The file numbers its own from 0.</param>
    public void ReadWhole(IProofSink sink, Action afterStep, int cutsInForce = 0)
    {
        Tree.FirstCut = cutsInForce;
        if (ReadToPart(sink, afterStep))
        {
            throw new InvalidProofException("it is only the top of a split proof");
        }
    }

    /// <summary>Feeds a sink the steps up to the next subproblem that is left to a part.</summary>
    /// <returns>False once the tree has ended, which must also be the end of the file.</returns>
    public bool ReadToPart(IProofSink sink, Action afterStep)
    {
        if (Tree.ReadToPart(sink, afterStep))
        {
            reader.BaseStream.ReadExactly(shares);
            return true;
        }

        return reader.BaseStream.ReadByte() < 0 ? false : throw new InvalidProofException("the file goes on after its tree has ended");
    }

    /// <summary>The latest multipliers, in units.</summary>
    public double[] Multipliers() => Tree.Multipliers();

    /// <summary>The shares that came with the latest part.</summary>
    public double[] LpValues() => Array.ConvertAll(shares, share => (double)share / byte.MaxValue);

    public void Dispose() => reader.Dispose();
}

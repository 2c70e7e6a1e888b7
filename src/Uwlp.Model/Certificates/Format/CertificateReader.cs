using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Format;

/// <summary>Reads a certificate file, and feeds its steps to a checker one at a time.</summary>
internal sealed class CertificateReader(SourceFile file, Problem problem) : IDisposable
{
    private readonly BinaryReader reader = new(new BufferedStream(file.OpenBytes(), 1 << 16));
    private readonly byte[] lpValues = new byte[problem.Instance.WarehouseCount];
    private TreeReader? tree;

    private TreeReader Tree => tree ?? throw new InvalidOperationException("The header has not been read.");

    /// <summary>Reads the header, and returns the solution that it claims to be optimal.</summary>
    /// <param name="orOfTwin">Whether it may be a solution of the instance's <see cref="Account.Twin"/>.</param>
    public Solution ReadClaim(bool orOfTwin = false)
    {
        var version = CertificateHeader.ReadVersion(reader, file.Path);
        var owner = CertificateHeader.ReadProblem(reader, version, problem, orOfTwin);
        var otherMultipliers = new CardinalityRules(owner).MultiplierCount;
        tree = new(reader, version, owner.Instance.WarehouseCount, owner.Instance.CustomerCount, otherMultipliers);
        return CertificateHeader.Claim(owner, tree.Warehouses());
    }

    /// <summary>Feeds a sink the whole tree, which may leave nothing to parts.</summary>
    /// <param name="sink">Takes the steps.</param>
    /// <param name="afterStep">Runs after each.</param>
    /// <param name="cutsInForce">How many cuts the sink already has. The file numbers its own from 0.</param>
    public void ReadWhole(IProofSink sink, Action afterStep, int cutsInForce = 0)
    {
        Tree.FirstCut = cutsInForce;
        InvalidProofException.Require(!ReadToPart(sink, afterStep), "it is only the top of a split proof");
    }

    /// <summary>Feeds a sink the steps up to the next node that is left to a part.</summary>
    /// <returns>False once the tree has ended, which must also be the end of the file.</returns>
    public bool ReadToPart(IProofSink sink, Action afterStep)
    {
        if (Tree.ReadToPart(sink, afterStep))
        {
            reader.BaseStream.ReadExactly(lpValues);
            return true;
        }

        return reader.BaseStream.ReadByte() < 0 ? false : throw new InvalidProofException("the file goes on after its tree has ended");
    }

    /// <summary>The latest multipliers, in units.</summary>
    public double[] Multipliers() => Tree.Multipliers();

    /// <summary>The LP values that came with the latest part.</summary>
    public double[] LpValues() => Array.ConvertAll(lpValues, value => (double)value / byte.MaxValue);

    public void Dispose() => reader.Dispose();
}

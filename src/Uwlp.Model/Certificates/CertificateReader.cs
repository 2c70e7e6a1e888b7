using Uwlp.Model.Files;

namespace Uwlp.Model.Certificates;

/// <summary>Reads a certificate file, and feeds its steps to a checker one at a time.</summary>
internal sealed class CertificateReader(SourceFile file, Instance instance) : IDisposable
{
    private readonly BinaryReader reader = new(new BufferedStream(file.OpenBytes(), 1 << 16));
    private readonly long[] steps = new long[instance.CustomerCount];
    private readonly byte[] shares = new byte[instance.WarehouseCount];
    private int exponent;
    private int unfinished = 1;

    /// <summary>Reads the header, and returns the solution that it claims to be optimal.</summary>
    /// <param name="orOfTwin">Whether it may be a solution of the instance's <see cref="Instance.Twin"/>.</param>
    public Solution ReadClaim(bool orOfTwin = false)
    {
        if (!reader.ReadBytes(CertificateFormat.Magic.Length).AsSpan().SequenceEqual(CertificateFormat.Magic))
        {
            throw new InvalidProofException("the file is not a certificate");
        }

        if (reader.Read7BitEncodedInt64() is var version and not CertificateFormat.Version)
        {
            throw new InputException(
                file.Path,
                $"the certificate has version {version}, and this release reads version {CertificateFormat.Version}",
                "Use a later release."
            );
        }

        var hash = Convert.ToHexStringLower(reader.ReadBytes(32));
        var owner = orOfTwin ? instance.AsStored(hash) : instance;
        if (hash != owner.ContentHash)
        {
            throw new InvalidProofException("it belongs to another instance, or to this one with other costs");
        }

        var open = Enumerable.Range(0, Below(instance.WarehouseCount + 1)).Select(_ => Warehouse()).ToList();
        return Solution.TryOf(owner, open, out _) ?? throw new InvalidProofException("its solution leaves a customer unserved");
    }

    /// <summary>Feeds a sink the whole tree, which may leave nothing to parts.</summary>
    public void ReadWhole(IProofSink sink, Action afterStep)
    {
        if (ReadToPart(sink, afterStep))
        {
            throw new InvalidProofException("it is only the top of a split proof");
        }
    }

    /// <summary>Feeds a sink the steps up to the next subproblem that is left to a part.</summary>
    /// <returns>False once the tree has ended, which must also be the end of the file.</returns>
    public bool ReadToPart(IProofSink sink, Action afterStep)
    {
        while (unfinished > 0)
        {
            var mark = reader.ReadByte();
            unfinished += mark switch
            {
                CertificateFormat.Branch => 1,
                CertificateFormat.Leaf or CertificateFormat.Part => -1,
                _ => 0,
            };
            if (mark == CertificateFormat.Part)
            {
                reader.BaseStream.ReadExactly(shares);
                return true;
            }

            ReadStep(mark, sink);
            afterStep();
        }

        return reader.BaseStream.ReadByte() < 0 ? false : throw new InvalidProofException("the file goes on after its tree has ended");
    }

    /// <summary>The latest multipliers, in units.</summary>
    public double[] Multipliers() => Array.ConvertAll(steps, step => Math.ScaleB(step, exponent));

    /// <summary>The shares that came with the latest part.</summary>
    public double[] Shares() => Array.ConvertAll(shares, share => (double)share / byte.MaxValue);

    public void Dispose() => reader.Dispose();

    private void ReadStep(byte mark, IProofSink sink)
    {
        switch (mark)
        {
            case CertificateFormat.Multipliers:
                Array.Clear(steps);
                goto case CertificateFormat.Changes;
            case CertificateFormat.Changes:
                exponent = int.CreateSaturating(Signed());
                foreach (ref var step in steps.AsSpan())
                {
                    // A sum that wraps around is negative, which the checker refuses.
                    step = unchecked(step + Signed());
                }

                sink.Multipliers(exponent, steps);
                break;
            case CertificateFormat.Branch:
                sink.Branch(Warehouse());
                break;
            case CertificateFormat.FixOpen or CertificateFormat.FixClosed:
                sink.Fix(Warehouse(), mark == CertificateFormat.FixOpen);
                break;
            case CertificateFormat.Dominated:
                sink.Dominated(Warehouse(), Warehouse());
                break;
            case CertificateFormat.Leaf:
                sink.Leaf();
                break;
            default:
                throw new InvalidProofException("it holds a step of no known kind");
        }
    }

    private long Signed()
    {
        var folded = reader.Read7BitEncodedInt64();
        return (folded >>> 1) ^ -(folded & 1);
    }

    private int Warehouse() => Below(instance.WarehouseCount);

    private int Below(int limit) =>
        reader.Read7BitEncodedInt64() is var number && (ulong)number < (ulong)limit
            ? (int)number
            : throw new InvalidProofException("it names a warehouse that does not exist");
}

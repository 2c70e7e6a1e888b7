using Uwlp.Model.Formats;

namespace Uwlp.Model.Certificates;

/// <summary>Reads a certificate file, and feeds its steps to a checker one at a time.</summary>
internal sealed class CertificateReader(SourceFile file, Instance instance) : IDisposable
{
    private readonly BinaryReader reader = new(new BufferedStream(file.OpenBytes(), 1 << 16));
    private readonly long[] steps = new long[instance.CustomerCount];

    public long Leaves { get; private set; }

    /// <summary>Reads the header, and returns the solution that it claims to be optimal.</summary>
    public Solution ReadClaim()
    {
        if (!reader.ReadBytes(CertificateFormat.Magic.Length).AsSpan().SequenceEqual(CertificateFormat.Magic))
        {
            throw new InvalidProofException("the file is not a certificate");
        }

        if (reader.Read7BitEncodedInt64() is var version and not CertificateFormat.Version)
        {
            throw new InputException(file.Path, $"the certificate has version {version}, and this release reads version {CertificateFormat.Version}", "Use a later release.");
        }

        if (Convert.ToHexStringLower(reader.ReadBytes(32)) != instance.ContentHash)
        {
            throw new InvalidProofException("it belongs to another instance, or to this one with other costs");
        }

        var open = Enumerable.Range(0, Below(instance.WarehouseCount + 1)).Select(_ => Warehouse()).ToList();
        return Solution.TryOf(instance, open, out _) ?? throw new InvalidProofException("its solution leaves a customer unserved");
    }

    /// <summary>Reads the tree to the end of the file, stopping at the first leaf whose bound is below the claimed cost.</summary>
    public void ReadTree(ProofChecker checker, ProofLedger ledger, Solution claim, CancellationToken cancellation)
    {
        while (!checker.IsFinished)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadStep(checker);
            if (ledger.LeastBound < claim.Units)
            {
                throw new InvalidProofException($"a leaf proves only that its solutions cost {instance.ToCost(ledger.LeastBound)} or more, and the claim is {claim.Cost}");
            }
        }

        if (reader.BaseStream.ReadByte() >= 0)
        {
            throw new InvalidProofException("the file goes on after its tree has ended");
        }
    }

    public void Dispose() => reader.Dispose();

    private void ReadStep(ProofChecker checker)
    {
        switch (reader.ReadByte())
        {
            case CertificateFormat.Multipliers:
                Array.Clear(steps);
                goto case CertificateFormat.Changes;
            case CertificateFormat.Changes:
                var exponent = int.CreateSaturating(Signed());
                foreach (ref var step in steps.AsSpan())
                {
                    // A sum that wraps around is negative, which the checker refuses.
                    step = unchecked(step + Signed());
                }

                checker.Multipliers(exponent, steps);
                break;
            case CertificateFormat.Branch:
                checker.Branch(Warehouse());
                break;
            case var mark and (CertificateFormat.FixOpen or CertificateFormat.FixClosed):
                checker.Fix(Warehouse(), mark == CertificateFormat.FixOpen);
                break;
            case CertificateFormat.Dominated:
                checker.Dominated(Warehouse(), Warehouse());
                break;
            case CertificateFormat.Leaf:
                Leaves++;
                checker.Leaf();
                break;
            default:
                throw new InvalidProofException("it holds a step of no known kind");
        }
    }

    private long Signed() => reader.Read7BitEncodedInt64() is var folded ? (folded >>> 1) ^ -(folded & 1) : 0;

    private int Warehouse() => Below(instance.WarehouseCount);

    private int Below(int limit) =>
        reader.Read7BitEncodedInt64() is var number && (ulong)number < (ulong)limit ? (int)number : throw new InvalidProofException("it names a warehouse that does not exist");
}

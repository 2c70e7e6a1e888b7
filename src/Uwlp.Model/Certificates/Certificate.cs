using Uwlp.Model.Formats;

namespace Uwlp.Model.Certificates;

/// <summary>The result of checking a certificate.</summary>
/// <param name="Optimum">The solution that it proves optimal, or null if it is invalid.</param>
/// <param name="Fault">Why it is invalid, or null.</param>
public sealed record CertificateCheck(Solution? Optimum, string? Fault);

/// <summary>Checks stored proofs of optimality, without solving anything.</summary>
public static class Certificate
{
    /// <summary>Checks a certificate against an instance, in memory that does not grow with the file.</summary>
    /// <exception cref="InputException">The file cannot be opened, or has a version that this release does not know.</exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static CertificateCheck Check(Instance instance, string path, CancellationToken cancellation = default) => Read(instance, path, reader =>
    {
        var (claim, ledger) = (reader.ReadClaim(), new ProofLedger(instance));
        reader.ReadTree(ProofChecker.Start(ledger), ledger, claim, cancellation);
        return claim;
    });

    /// <summary>Runs a check, with every kind of damage to the file as a fault of the certificate.</summary>
    internal static CertificateCheck Read(Instance instance, string path, Func<CertificateReader, Solution> check)
    {
        try
        {
            using var reader = new CertificateReader(SourceFile.Open(path, new ReadOptions()), instance);
            return new(check(reader), null);
        }
        catch (InvalidProofException error)
        {
            return new(null, error.Message);
        }
        catch (EndOfStreamException)
        {
            return new(null, "the file ends before its tree does");
        }
        catch (Exception error) when (error is InvalidDataException or FormatException or InputException { Cause: SourceFile.Damaged })
        {
            return new(null, "the file is damaged or cut short");
        }
    }
}

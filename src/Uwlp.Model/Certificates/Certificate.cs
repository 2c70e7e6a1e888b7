using Uwlp.Model.Certificates.Format;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates;

/// <summary>The result of checking a certificate.</summary>
/// <param name="Optimum">The solution that it proves optimal, or null if it is invalid.</param>
/// <param name="Fault">Why it is invalid, or null.</param>
public sealed record CertificateCheck(Solution? Optimum, string? Fault)
{
    /// <summary>
    /// Null unless the proof is for the great-circle costs that release 1.0.0 made of the same tables on this platform, and
    /// those are not the given instance's. <see cref="Optimum"/> is then a solution of an instance with those costs.
    /// </summary>
    public string? Note { get; init; }
}

/// <summary>Checks stored proofs of optimality, without solving anything.</summary>
public static class Certificate
{
    /// <summary>Checks a certificate against an instance, keeping only the path to the current node in memory.</summary>
    /// <exception cref="InputException">The file cannot be opened, or has a version that this release does not know.</exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static CertificateCheck Check(Instance instance, string path, CancellationToken cancellation = default) =>
        Check(Problem.Of(instance), path, cancellation);

    internal static CertificateCheck Check(Problem problem, string path, CancellationToken cancellation = default)
    {
        try
        {
            using var reader = new CertificateReader(SourceFile.Open(path, new ReadOptions()), problem);
            var claim = reader.ReadClaim(orOfTwin: true);
            var ledger = new ProofLedger(FastKernel.For(problem.AsStored(claim.Instance.ContentHash)));
            reader.ReadWhole(
                ProofChecker.Start(ledger),
                () =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    ledger.Require(claim);
                }
            );
            return ledger.ProvenBound >= claim.Units
                ? new(claim, null) { Note = claim.Instance == problem.Instance ? null : Account.TwinNote }
                : new(null, "its tree is not complete");
        }
        catch (Exception error) when (FaultOf(error) is { } fault)
        {
            return new(null, fault);
        }
    }

    /// <summary>Checks a certificate against a question. One that states another limit on sites, or none, is invalid.</summary>
    /// <exception cref="InputException">The file cannot be opened, or has a version that this release does not know.</exception>
    /// <exception cref="ArgumentException">The question holds warehouses open or closed, which no certificate states.</exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static CertificateCheck CheckAnswer(Question question, string path, CancellationToken cancellation = default)
    {
        var posed = question.HoldsAny ? throw new ArgumentException(Question.NotCertified, nameof(question)) : question.Pose();
        var check = Check(posed, path, cancellation);
        return check.Optimum is { } optimum ? check with { Optimum = question.Answer(optimum) } : check;
    }

    /// <summary>
    /// What an exception from reading a certificate says is wrong with it; null if the exception is about something else.
    /// </summary>
    internal static string? FaultOf(Exception error) =>
        error switch
        {
            InvalidProofException => error.Message,
            EndOfStreamException => "the file ends before its tree does",
            InvalidDataException or FormatException or InputException { Kind: InputErrorKind.Damaged } =>
                "the file is damaged or cut short",
            _ => null,
        };
}

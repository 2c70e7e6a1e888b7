using Uwlp.Model.Certificates.Format;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates;

/// <summary>A node that the top of a split proof leaves open. What is settled in it, and its bound, come from the checker.</summary>
/// <param name="Number">Its place in depth-first order, from 1.</param>
/// <param name="Settled">The warehouses that are open or closed in it.</param>
/// <param name="Bound">What the top proves about it, in units.</param>
/// <param name="Multipliers">The multipliers that prove that, in units above each customer's cheapest lane.</param>
/// <param name="LpValues">A start for the engine, which proves nothing.</param>
internal sealed record OpenPart(
    int Number,
    IReadOnlyList<(int Warehouse, bool Open)> Settled,
    long Bound,
    double[] Multipliers,
    double[] LpValues
);

/// <summary>
/// Checks a certificate in which some nodes are left to parts. The checker follows the tree to its end, so the leaves and
/// the parts together cover every solution.
/// </summary>
internal sealed class TopOfProof(SourceFile file, CheckerKernel kernel) : IDisposable
{
    private readonly CertificateReader reader = new(file, kernel.Problem);
    private readonly ProofLedger ledger = new(kernel);

    /// <summary>The best solution when the tree was cut. Known once <see cref="Parts"/> has begun.</summary>
    public Solution? Claim { get; private set; }

    /// <summary>The least bound of the top's own leaves, in units. Known once <see cref="Parts"/> has ended.</summary>
    public long LeastBound => ledger.ProvenBound ?? throw new InvalidOperationException("The top has not been read to its end.");

    /// <summary>Reads the file, once.</summary>
    public IEnumerable<OpenPart> Parts()
    {
        Claim = reader.ReadClaim();
        var checker = ProofChecker.Start(ledger);
        for (var number = 1; reader.ReadToPart(checker, () => ledger.Require(Claim)); number++)
        {
            var (settled, bound) = checker.LeaveOpen();
            yield return new(number, settled, bound, reader.Multipliers(), reader.LpValues());
        }

        ledger.Require(Claim);
    }

    public void Dispose() => reader.Dispose();
}

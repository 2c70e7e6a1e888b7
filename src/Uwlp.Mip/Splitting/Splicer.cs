using Uwlp.Mip.Branching;
using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Format;

namespace Uwlp.Mip.Splitting;

/// <summary>Joins the top and its parts' certificates into one ordinary certificate, checking all of it again on the way.</summary>
internal static class Splicer
{
    public static void Join(ProofFolder folder, StoredParts storedParts, string path, CancellationToken cancellation)
    {
        var (best, ledger, reading) = (storedParts.Best, new ProofLedger(storedParts.Kernel), folder.Top);
        using var writer = new CertificateWriter(path);
        var checker = ProofChecker.Start(ledger);
        var sink = new BothSinks(checker, writer);
        try
        {
            using var top = Open(storedParts.Top);
            for (var part = 1; top.ReadToPart(sink, Watch); part++, reading = folder.Top)
            {
                if (storedParts.IsSettledByTop(part))
                {
                    sink.Leaf();
                    continue;
                }

                using var own = Open(SourceFile.Open(reading = folder.Certificate(part), new()));
                own.ReadWhole(sink, Watch, checker.CutCount);
            }
        }
        catch (Exception error) when (Certificate.FaultOf(error) is { } fault)
        {
            throw new InputException(
                reading,
                $"this part of the proof is not valid: {fault}",
                "Remove the file and run the proof again, which makes only that part."
            );
        }

        writer.Commit(
            storedParts.Kernel.Problem,
            ledger.ProvenBound >= best.Units ? best : throw new ContradictionException("The joined proof is not complete.")
        );

        CertificateReader Open(SourceFile file)
        {
            var reader = new CertificateReader(file, storedParts.Kernel.Problem);
            reader.ReadClaim();
            return reader;
        }

        void Watch()
        {
            cancellation.ThrowIfCancellationRequested();
            ledger.Require(best);
        }
    }
}

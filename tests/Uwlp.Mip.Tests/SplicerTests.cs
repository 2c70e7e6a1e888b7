using Uwlp.Mip.Branching;
using Uwlp.Mip.Splitting;
using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Format;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Mip.Tests;

public sealed class SplicerTests
{
    [Fact]
    public void Parts_number_their_own_cuts_from_0_and_may_hold_groups()
    {
        // Each of the last three warehouses serves two of three customers, so two are needed. The first is of no use.
        var instance = Instance.Create("x", [1, 10, 10, 10], 3, (j, i) => j == 0 || j == i + 1 ? null : 0);
        var (best, cycle) = (Solution.Of(instance, [1, 2]), new CutRecipe([(0, 0), (1, 0), (2, 0)], []));
        using var scratch = new Scratch();
        var folder = new ProofFolder(scratch.Folder);
        Directory.CreateDirectory(folder.Logs);
        using (var top = new CertificateWriter(folder.Top))
        {
            top.Cuts([new([(0, 0)], [])], []);
            top.Branch(0);
            for (var part = 0; part < 2; part++)
            {
                top.Multipliers(0, [5, 5, 5]);
                top.LeaveOpen(new double[4]);
            }

            top.Commit(Problem.Of(best.Instance), best);
        }

        var (byCut, byGroup) = (new RecordedSteps(), new RecordedSteps());
        ProveByCut(byCut);
        ProveByCut(byGroup.Group([0, 1, 2], [99, 99, 99], [10, 10, 10]));
        byGroup.Leaf();
        Assert.Equal((21, 20), (Store(1, byCut, open: true), Store(2, byGroup, open: false)));

        Splicer.Join(folder, new(folder, new(instance), needsCertificates: true), scratch["whole.cert"], TestContext.Current.CancellationToken);
        Assert.Equal(20m, Certificate.Check(instance, scratch["whole.cert"], TestContext.Current.CancellationToken).Optimum?.Cost.Value);

        void ProveByCut(IProofSink sink)
        {
            sink.Cuts([cycle, new([], [0, 0])], [(1, 10)]);
            sink.Multipliers(0, [0, 0, 0]);
            sink.Leaf();
        }

        long? Store(int part, RecordedSteps steps, bool open)
        {
            var ledger = new ProofLedger(FastKernel.For(Problem.Of(instance)));
            using var writer = new CertificateWriter(folder.Certificate(part));
            steps.Replay(new BothSinks(ProofChecker.Start(ledger, [(0, open)]), writer));
            writer.Commit(Problem.Of(best.Instance), best);
            return ledger.ProvenBound;
        }
    }
}

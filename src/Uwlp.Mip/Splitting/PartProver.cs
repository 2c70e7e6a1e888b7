using Uwlp.Mip.Branching;
using Uwlp.Mip.Networks;
using Uwlp.Mip.Presolve;
using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Format;
using Uwlp.Model.Certificates.Rules;
using Uwlp.Model.Files;

namespace Uwlp.Mip.Splitting;

/// <summary>Proves some parts, each through a checker of its own, and stores each as it ends.</summary>
internal sealed class PartProver(ProofFolder folder, Coverage coverage, Root root, ProofOptions options, Deadline deadline) : IDisposable
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly JsonLog log = JsonLog.New(folder.Logs);
    private readonly HashSet<CertificateWriter> writers = [];
    private TimeSpan nextLook;
    private int finished;

    public void Prove(HashSet<int> parts, IProgress<ProofProgress>? progress)
    {
        var before = coverage.Count;
        using var top = new TopOfProof(coverage.Top, coverage.Kernel);
        var subtrees = top.Parts().Where(part => parts.Contains(part.Number)).Select(Begin);
        var relay = new Relay<ProofProgress>(pooled =>
        {
            lock (gate)
            {
                ShareSolutions();
                var done = (double)(before.Total - before.Missing + finished) / before.Total;
                progress?.Report(pooled with { LowerBound = root.Instance.ToCost(coverage.Bound), Done = done });
            }
        });
        if (Terrain.IsNetwork(root, coverage.Common))
        {
            ProveInTurn(subtrees, relay);
        }
        else if (Tree.Of(root, coverage.Common, deadline) is { Lists.IsComplete: true } tree)
        {
            new WorkPool(tree, options.Threads, relay).Run(subtrees);
        }

        ShareSolutions();
    }

    public void Dispose()
    {
        log.Dispose();
        writers.ToList().ForEach(writer => writer.Dispose());
    }

    private void ProveInTurn(IEnumerable<Subtree> parts, IProgress<ProofProgress> progress)
    {
        foreach (var part in parts)
        {
            var started = deadline.Elapsed;
            if (new NetworkSearch(root, part.Choices, part.Sink, deadline).Run(options.Threads, progress) is not (true, _, var nodes))
            {
                return;
            }

            part.Tally?.EndPiece(nodes, (deadline.Elapsed - started) * options.Threads);
        }
    }

    private Subtree Begin(OpenPart part)
    {
        var ledger = new ProofLedger(coverage.Kernel);
        IProofSink sink = ProofChecker.Start(ledger, part.Settled);
        var writer = options.CertificatePath is null ? null : new CertificateWriter(folder.Certificate(part.Number));
        if (writer is not null)
        {
            sink = new BothSinks(sink, writer);
            lock (gate)
            {
                writers.Add(writer);
            }
        }

        return new(coverage.ChoicesOf(part), new(part.Multipliers, part.LpValues), part.Bound, 0, sink)
        {
            Tally = new((nodes, seconds) => End(new(part.Number, ledger.ProvenBound ?? 0, nodes, seconds), writer)),
        };
    }

    private void End(PartResult result, CertificateWriter? writer)
    {
        if (result.Bound < root.Incumbent.Goal)
        {
            throw new ContradictionException($"The checker refuses the engine's proof of part {result.Number}.");
        }

        writer?.Commit(root.Problem, root.Incumbent.Solution);
        lock (gate)
        {
            ShareSolutions();
            log.Append(json => result.Write(json, coverage.TopHash));
            coverage.Add(result);
            finished++;
            if (writer is not null && writers.Remove(writer))
            {
                writer.Dispose();
            }
        }
    }

    /// <summary>Saves a better solution at once, and now and then looks for one from another host.</summary>
    private void ShareSolutions()
    {
        if (root.Incumbent.Solution is var own && own.Units < coverage.Best.Units)
        {
            folder.Save(own);
            coverage.Offer(own);
        }

        if (deadline.Elapsed >= nextLook)
        {
            coverage.Offer(folder.Best(root.Problem, coverage.Best));
            root.Incumbent.Offer(coverage.Best);
            nextLook = deadline.Elapsed + LookEvery;
        }
    }
}

using Uwlp.Mip.Branching;
using Uwlp.Mip.Methods;
using Uwlp.Mip.Methods.Decomposition;
using Uwlp.Mip.Roots;
using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Format;

namespace Uwlp.Mip.Splitting;

/// <summary>Proves some parts, each through a checker of its own, and stores each as it ends.</summary>
internal sealed class PartProver(ProofFolder folder, StoredParts storedParts, Root root, ProofOptions options, Deadline deadline)
    : IDisposable
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly JsonLog log = JsonLog.New(folder.Logs);
    private readonly HashSet<CertificateWriter> writers = [];
    private TimeSpan nextLook;
    private int finished;

    /// <returns>How many it finished.</returns>
    public int Prove(HashSet<int> parts, IProgress<ProofProgress>? progress)
    {
        var before = storedParts.Count;
        using var top = new TopOfProof(storedParts.Top, storedParts.Kernel);
        var subtrees = top.Parts().Where(part => parts.Contains(part.Number)).Select(Begin);
        var relay = new Relay<ProofProgress>(pooled =>
        {
            lock (gate)
            {
                ExchangeSolutions();
                var done = (double)(before.Total - before.Missing + finished) / before.Total;
                progress?.Report(pooled with { LowerBound = root.Instance.ToCost(storedParts.Bound), Done = done });
            }
        });
        if (Strategy.Decomposes(root, new(root, storedParts.Common)))
        {
            ProveInTurn(subtrees, relay);
        }
        else if (Tree.Of(root, storedParts.Common, deadline) is { Lists.IsComplete: true } tree)
        {
            new WorkPool(tree, options.Threads, relay).Run(subtrees);
        }

        ExchangeSolutions();
        return finished;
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
            if (new DecompositionMethod(new(root, options, deadline, progress, part.Sink), part.Choices).Run() is not (true, _, var nodes))
            {
                return;
            }

            part.WorkCounter?.EndPiece(nodes, (deadline.Elapsed - started) * options.Threads);
        }
    }

    private Subtree Begin(OpenPart part)
    {
        var ledger = new ProofLedger(storedParts.Kernel);
        var writer = options.CertificatePath is null ? null : new CertificateWriter(folder.Certificate(part.Number));
        if (writer is not null)
        {
            lock (gate)
            {
                writers.Add(writer);
            }
        }

        var sink = BothSinks.Of(ProofChecker.Start(ledger, part.Settled), writer);
        return new(storedParts.ChoicesOf(part), new(part.Multipliers, part.LpValues), part.Bound, 0, sink)
        {
            WorkCounter = new((nodes, seconds) => End(new(part.Number, ledger.ProvenBound ?? 0, nodes, seconds), writer)),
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
            ExchangeSolutions();
            log.Append(json => result.Write(json, storedParts.TopHash));
            storedParts.Add(result);
            finished++;
            if (writer is not null && writers.Remove(writer))
            {
                writer.Dispose();
            }
        }
    }

    /// <summary>Saves a better solution at once, and now and then looks for one from another host.</summary>
    private void ExchangeSolutions()
    {
        if (root.Incumbent.Solution is var own && own.Units < storedParts.Best.Units)
        {
            folder.Save(own);
            storedParts.Offer(own);
        }

        if (deadline.Elapsed >= nextLook)
        {
            storedParts.Offer(folder.Best(root.Problem, storedParts.Best));
            root.Incumbent.Offer(storedParts.Best);
            nextLook = deadline.Elapsed + LookEvery;
        }
    }
}

using Uwlp.Mip.Branching;
using Uwlp.Mip.Roots;
using Uwlp.Model.Certificates.Format;

namespace Uwlp.Mip.Splitting;

/// <summary>Proofs that are stored in parts. <see cref="ProofOptions.Split"/> makes and resumes them.</summary>
public static class SplitProof
{
    /// <summary>The copy of an instance up to this size is made in memory, while the tree is cut.</summary>
    private const int MostLanesPackedAhead = 4_000_000;

    private static readonly TimeSpan UsualLongestCut = TimeSpan.FromSeconds(30);

    /// <summary>Whether a folder holds a proof whose tree has been cut.</summary>
    public static bool IsIn(string folder) => new ProofFolder(folder).IsCut;

    /// <summary>
    /// Checks that the stored parts cover the whole tree, and solves nothing. The result is the optimum or, while parts are
    /// missing, the best solution of any part and a valid bound.
    /// </summary>
    /// <param name="folder">The proof's folder.</param>
    /// <param name="instance">Its instance; by default the copy in the folder.</param>
    /// <param name="certificatePath">Where to write one certificate for the whole proof. A part that kept none then counts as
    /// missing.</param>
    /// <param name="cancellation">Stops the writing of the certificate.</param>
    /// <exception cref="InputException">The folder holds no proof, one of another instance, or a damaged one.</exception>
    public static Proof Merge(
        string folder,
        Instance? instance = null,
        string? certificatePath = null,
        CancellationToken cancellation = default
    ) => Merge(instance is null ? null : Problem.Of(instance), folder, certificatePath, cancellation);

    internal static Proof Merge(Problem? problem, string folder, string? certificatePath, CancellationToken cancellation)
    {
        var (files, clock) = (new ProofFolder(folder), new Deadline(null, cancellation));
        if (!files.IsCut)
        {
            throw new InputException(
                folder,
                "there is no proof here whose tree has been cut",
                "Run 'uwlp solve INSTANCE --out DIR' on it first."
            );
        }

        problem = files.Recognise(problem ?? Problem.Of(files.ReadInstance()));
        return Conclude(files, new StoredParts(files, problem, certificatePath is not null), certificatePath, cancellation) with
        {
            Elapsed = clock.Elapsed,
        };
    }

    internal static Proof Prove(
        Problem problem,
        ProofOptions options,
        SplitOptions split,
        IProgress<ProofProgress>? progress,
        Deadline deadline,
        CancellationToken cancellation
    )
    {
        var folder = new ProofFolder(split.Folder);
        if (folder.Recognise(problem) is var stored && stored != problem)
        {
            problem = stored;
            options = options with { Start = options.Start is { } start ? Solution.Of(stored.Instance, start.Open) : null };
        }

        Root? root = null;
        if (!folder.IsCut && !Cut(root = Root.Solve(problem, options, deadline, progress), folder, split, options, deadline))
        {
            var found = root.Incumbent.Solution;
            return new(found, Math.Max(0, Math.Min(root.BoundUnits, found.Units - 1)), Engine.Bnb, Trust.Exact)
            {
                RootBound = root.Instance.ToCost(root.BoundUnits),
                Elapsed = deadline.Elapsed,
                Route = ["root-bound"],
            };
        }

        var storedParts = new StoredParts(folder, problem, options.CertificatePath is not null);
        HashSet<int> wanted = [.. storedParts.Dealt.Where((part, turn) => split.Shard?.Has(turn) == true && storedParts.IsMissing(part))];
        if (wanted.Count > 0 && !deadline.HasPassed)
        {
            var best = options.Start is { } given && problem.Allows(given) && given.Cost < storedParts.Best.Cost ? given : storedParts.Best;
            root ??= Root.Solve(problem, options with { Start = best }, deadline, null);
            root.Incumbent.Offer(storedParts.Best);
            if (root.Lists.IsComplete)
            {
                using var prover = new PartProver(folder, storedParts, root, options, deadline);
                BothSinks.Guard(folder.Place, () => prover.Prove(wanted, progress));
            }

            storedParts.Refresh();
        }

        return Conclude(folder, storedParts, split.Shard == Shard.Whole ? options.CertificatePath : null, cancellation) with
        {
            Elapsed = deadline.Elapsed,
        };
    }

    /// <returns>False if it was stopped first. A top that was cut short would leave a few huge parts for good, so none is kept.</returns>
    private static bool Cut(Root root, ProofFolder folder, SplitOptions split, ProofOptions options, Deadline deadline)
    {
        if (deadline.HasPassed)
        {
            return false;
        }

        var until = split.Parts is not null
            ? null
            : deadline.Elapsed + (options.TimeLimit / 2 < UsualLongestCut ? deadline.Remaining / 2 : UsualLongestCut);
        var copy =
            options.Threads > 1 && root.Instance.LaneCount <= MostLanesPackedAhead
                ? Task.Run(() => ProofFolder.Packed(root.Problem))
                : null;
        using var writer = new CertificateWriter(folder.Top);
        var nodes = BothSinks.Guard(folder.Place, () => TopWriter.Cut(new(root, options, deadline, null), split.Parts, MustStop, writer));
        if (deadline.HasPassed)
        {
            return false;
        }

        folder.Begin(root.Problem, root.Instance.ToCost(root.BoundUnits), nodes, copy?.GetAwaiter().GetResult());
        writer.CommitOnce(root.Problem, root.Incumbent.Solution);
        return true;

        bool MustStop() => deadline.HasPassed || deadline.Elapsed > until;
    }

    private static Proof Conclude(ProofFolder folder, StoredParts storedParts, string? certificatePath, CancellationToken cancellation)
    {
        var (header, count) = (folder.ReadHeader(), storedParts.Count);
        if (header.RootBound > storedParts.Best.Cost)
        {
            throw new ContradictionException(
                $"{folder.Header}: the stored root bound {header.RootBound} is above a plan that costs {storedParts.Best.Cost}. Restore the file."
            );
        }

        if (certificatePath is not null && count.Missing == 0)
        {
            WholeFile.Guard(certificatePath, () => Splicer.Join(folder, storedParts, certificatePath, cancellation));
        }

        return new(storedParts.Best, storedParts.Bound, Engine.Bnb, Trust.Checked)
        {
            RootBound = header.RootBound,
            Nodes = header.TopNodes + storedParts.Nodes,
            Parts = count,
            Route = ["split"],
        };
    }
}

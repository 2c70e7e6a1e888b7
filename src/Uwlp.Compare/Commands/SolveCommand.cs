using System.CommandLine;
using Uwlp.Compare.Archiving;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Reports;
using Uwlp.Mip.Splitting;

namespace Uwlp.Compare.Commands;

internal sealed class SolveCommand : Subcommand, ISplittable
{
    /// <summary>Parts differ in size, and so many in each shard even that out.</summary>
    private const int PartsInAShard = 64;

    private readonly Argument<string[]> paths = ReadingOptions.InstancesArgument(
        "A workbook, a CSV file or a folder of them, JSON, a benchmark file or a data file; or several instances, or a folder of them."
    );
    private readonly Setting<string?> solutionOut = Define.Text(
        "--solution-out",
        "FILE",
        "Write the solution: .json, UflLib .opt, .csv with a row for each customer, or .geojson for a GIS."
    );
    private readonly Setting<string?> certificate = Define.Text(
        "--certificate",
        "FILE",
        "Write a proof that anyone can check with 'uwlp verify'. Uses bnb."
    );
    private readonly Setting<string?> map = Define.Text(
        "--map",
        "FILE.svg",
        "Draw the sites, the customers and who serves whom. Needs coordinates."
    );
    private readonly Setting<string?> report = Define.Text(
        "--report",
        "FILE.html",
        "Write the plan as one offline page, to show to others."
    );
    private readonly Setting<decimal?> gap = Define.Parsed<decimal?>(
        "--gap",
        "PERCENT",
        "Stop once the plan is proven to be within this many percent of the optimum.",
        "a percentage from 0 to 100, such as 0.05",
        text =>
            decimal.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value is >= 0 and <= 100
                ? value
                : null
    );
    private readonly Setting<string?> folder = Define.Text(
        "--out",
        "DIR",
        "Store the proof here in checked parts. Running again does only what is missing. Uses bnb."
    );
    private readonly Setting<long?> parts = Define.Whole(
        "--parts",
        "N",
        "With --out: how many parts to cut a new proof into. Default: 1024.",
        1,
        SplitOptions.MostParts
    );
    private readonly Setting<Shard?> shard = Define.Shard("parts");
    private readonly Option<bool> merge = Define.Flag("--merge", "With --out: prove nothing more, and give what the stored parts prove.");
    private readonly ReadingOptions reading = new();
    private readonly ProvingOptions proving = new();
    private readonly QuestionOptions asking = new(takesRange: true);
    private readonly ArchivingOptions archiving = new();

    public SolveCommand()
        : base(
            "solve",
            "Prove an instance's optimum, or those of many.",
            "cap71.txt",
            "orlib --archive orlib-archive",
            "gs250b-1 --certificate gs250b-1.cert",
            "gs750c-1 --out proof",
            "network.xlsx --rate 0.05 --open Utrecht --map plan.svg",
            "network.xlsx --rate 0.05 --sites 1..12 --report plan.html",
            "capc.txt --engine highs --time-limit 60 --json"
        )
    {
        Add(paths);
        Takes([
            .. proving.All,
            gap,
            certificate,
            solutionOut,
            map,
            report,
            .. asking.All,
            .. archiving.All,
            folder,
            parts,
            shard,
            merge,
            .. reading.All,
        ]);
    }

    public override ExitCode Run(Invocation call)
    {
        if (archiving.Folder(call) is { } place)
        {
            return WriteArchive(call, place);
        }

        if (IsSet(call))
        {
            return SolveEach(call);
        }

        var (question, options) = Prepare(call);
        call.AwaitEngine();
        var answer = Answer(call, question, options);
        var output = new ProofOutput(answer);
        if (call.Get(shard) is { Count: > 1 } share)
        {
            // Shards may end at the same moment, so the files are left to the merge.
            output.Show(call, null);
            return answer.Proof.Parts?.HasWorkFor(share) == false ? ExitCode.Done : ExitCode.Undecided;
        }

        output.Show(call, call.Get(folder));
        WriteFiles(call, answer);
        return output.Code;
    }

    public (List<Shard> Shards, List<string> Merge) Split(Invocation call, int count, bool mayWrite)
    {
        if (archiving.Folder(call) is not null || IsSet(call))
        {
            throw call.Misuse("a proof in shards is of one instance, and cannot go with --archive");
        }

        var (question, options) = Prepare(call);
        var split = options.Split ?? throw call.Misuse("--out is needed");
        split = split with { Shard = null, Parts = split.Parts ?? Math.Clamp(PartsInAShard * count, 1024, SplitOptions.MostParts) };
        var state =
            mayWrite || SplitProof.IsIn(split.Folder)
                ? Prove(call, question.Pose(), options with { Split = split, TimeLimit = null }).Parts
                : null;
        call.Cancellation.ThrowIfCancellationRequested();
        return ([.. Shard.All(count).Where(one => state?.HasWorkFor(one) != false)], [.. call.WordsWithout("--merge"), "--merge"]);
    }

    private static T Watched<T>(Invocation call, Func<IProgress<ProofProgress>, T> work) =>
        call.Terminal.WithStatus(show => work(new Relay<ProofProgress>(progress => show(() => StatusLine.Of(progress)))));

    private static Proof Prove(Invocation call, Problem problem, ProofOptions options) =>
        Watched(call, progress => Referee.Prove(problem, options, progress, call.Cancellation));

    private bool IsSet(Invocation call) =>
        call.Get(paths) is [var first, ..] given
        && (given.Length > 1 || (Directory.Exists(first) && InstanceFolder.IsSet(first, asking.HowToRead(call, reading))));

    private IReadOnlyList<InstanceSource> FindSet(Invocation call) =>
        reading.Find(call, call.Get(paths) ?? [], asking.HowToRead(call, reading));

    private void RefuseSingleOutputs(Invocation call, string why)
    {
        if (((Option[])[certificate, solutionOut, map, report, folder, parts, shard, merge]).FirstOrDefault(call.Has) is { } stray)
        {
            throw call.Misuse($"{stray.Name} {why}");
        }
    }

    private ExitCode SolveEach(Invocation call)
    {
        RefuseSingleOutputs(call, "is for one instance; --archive DIR stores the solutions and certificates of many");
        if (asking.Range(call) is not null)
        {
            throw call.Misuse("a range of sites is for one instance");
        }

        var options = proving.Get(call) with { GapPercent = call.Get(gap) ?? 0 };
        var (sources, output) = (FindSet(call), new SetOutput());
        var settled = StatusLine.Watch(call, progress =>
            sources
                .Select((source, index) => !call.Cancellation.IsCancellationRequested && Solve(source, index + 1, progress))
                .Count(isSettled => isSettled)
        );
        return output.Show(call, sources.Count, settled == sources.Count);

        bool Solve(InstanceSource source, int position, IProgress<StudyProgress> progress)
        {
            var (place, name) = (new StudyProgress(source.Name, position, sources.Count), "");
            try
            {
                var instance = source.Read();
                name = $"{source.Name}: ";
                progress.Report(place with { Notes = instance.Notes });
                var question = asking.Put(call, instance);
                var relay = new Relay<ProofProgress>(proof => progress.Report(place with { Proof = proof }));
                var answer = new AnsweredQuestion(question, Referee.Answer(question, options, relay, call.Cancellation));
                var terms = question.HoldsAny ? $"what-if holds{(question.Sites is null ? "" : $" and {question.Sites}")}" : null;
                output.Add(source.Name, Reference.Of(answer.Proof), terms ?? question.Sites?.ToString(), JsonDocuments.Solve(answer));
                return answer.IsSettled;
            }
            catch (InputException error)
            {
                output.Unreadable.Add(error.Message.StartsWith(name, StringComparison.Ordinal) ? error.Message : name + error.Message);
            }
            catch (TimeoutException stopped)
            {
                call.Terminal.Note($"note: {name}{stopped.Message}");
            }

            return false;
        }
    }

    private ExitCode WriteArchive(Invocation call, string place)
    {
        RefuseSingleOutputs(call, "cannot go with --archive, which names its own files");
        var options = archiving.Get(call, proving.Get(call));
        if (call.Has(gap) || asking.HoldsAny(call) || asking.Range(call) is not null)
        {
            throw call.Misuse("an archive certifies each instance's own optimum, so it cannot go with --gap, --open, --closed or a range");
        }

        if (options.Proving is { CrossCheck: true } or { Engine: not (Engine.Auto or Engine.Bnb) })
        {
            throw call.Misuse("--archive stores proofs by --engine bnb, so it cannot go with another engine or with --cross-check");
        }

        List<InstanceSource> sources = [.. (IsSet(call) ? FindSet(call) : [Single()]).Select(Limited)];
        var archive = StatusLine.Watch(call, progress => Archive.Write(place, sources, options, progress, call.Cancellation));
        return ArchiveOutput.Show(call, archive, place);

        InstanceSource Limited(InstanceSource source) => source with { Read = () => WithLimit(asking.Put(call, source.Read())) };

        static Instance WithLimit(Question question) => question.Instance.With(question.Sites, []);

        // Its notes are told as it is read.
        InstanceSource Single()
        {
            var path = call.Get(paths)?.FirstOrDefault();
            var instance = reading.Read(call, path, asking.HowToRead(call, reading));
            return new(path is null ? instance.Name : InstanceFile.NameOf(path), () => instance.With(instance.Account with { Notes = [] }))
            {
                Origin = path ?? (instance.Account.Files is [var table, ..] ? table : null),
            };
        }
    }

    private AnsweredQuestion Answer(Invocation call, Question question, ProofOptions options)
    {
        if (asking.Range(call) is var (fewest, most))
        {
            return AnsweredQuestion.Of(
                question,
                Watched(call, progress => Referee.Curve(question, fewest, most, options, progress, call.Cancellation))
            );
        }

        if (options.Split is not { } stored)
        {
            return new(question, Watched(call, progress => Referee.Answer(question, options, progress, call.Cancellation)));
        }

        var posed = question.Pose();
        var proof = call.Get(merge)
            ? SplitProof.Merge(posed, stored.Folder, options.CertificatePath, call.Cancellation)
            : Prove(call, posed, options);
        if (proof.Solution.Instance != posed.Instance)
        {
            call.Terminal.Note($"note: {Account.TwinNote}");
            question = question with { Instance = proof.Solution.Instance };
        }

        return new(question, proof.For(question));
    }

    /// <summary>Reads the instance, and refuses now whatever would fail at the end.</summary>
    private (Question Question, ProofOptions Options) Prepare(Invocation call)
    {
        var options = proving.Get(call, call.Get(certificate)) with { Split = SplitOf(call), GapPercent = call.Get(gap) ?? 0 };
        if (options.GapPercent > 0 && (call.Has(certificate) || call.Has(folder)))
        {
            throw call.Misuse("a certificate or a stored proof is of the optimum, so it cannot go with --gap; --checked can");
        }

        if (options is { Split: not null } and ({ CrossCheck: true } or { Engine: not (Engine.Auto or Engine.Bnb) }))
        {
            throw call.Misuse("--out stores a proof by --engine bnb, so it cannot go with another engine or with --cross-check");
        }

        if (asking.HoldsAny(call) && (call.Has(certificate) || call.Has(folder)))
        {
            throw call.Misuse(
                "a certificate or a stored proof is of an instance's own optimum, so it cannot go with --open or --closed; --checked can"
            );
        }

        if (asking.Range(call) is not null && (call.Has(certificate) || call.Has(folder)))
        {
            throw call.Misuse("a certificate or a stored proof is for one number of sites, so it cannot go with a range; --checked can");
        }

        OutputName.Require(call.Get(certificate), "a certificate", ".cert", ".gz");
        OutputName.Require(call.Get(map), "a map", ".svg", ".xml");
        OutputName.Require(call.Get(report), "a page", ".html", ".htm");
        var question = asking.Read(call, reading, call.Get(paths)?.FirstOrDefault());
        var instance = question.Instance;
        if (call.Has(map))
        {
            PlanReport.RequireMap(instance, "--map");
        }

        if (call.Get(solutionOut) is { } file)
        {
            SolutionFile.RequireFit(instance, file);
        }

        OutputFiles.Check([call.Get(solutionOut), call.Get(certificate), call.Get(map), call.Get(report)], instance.Account.Files);
        return (question, options);
    }

    private SplitOptions? SplitOf(Invocation call) =>
        call.Get(folder) is { } place ? new(place) { Parts = (int?)call.Get(parts), Shard = call.Get(shard) ?? Shard.Whole }
        : ((Option[])[parts, shard, merge]).FirstOrDefault(call.Has) is { } stray
            ? throw call.Misuse($"{stray.Name} needs --out, the proof's folder")
        : null;

    private void WriteFiles(Invocation call, AnsweredQuestion answer)
    {
        var (proof, solution) = (answer.Proof, answer.Solution);
        if (call.Get(solutionOut) is { } file)
        {
            SolutionFile.Write(solution, file);
            var serving = Enumerable.Range(0, solution.Instance.CustomerCount).Select(solution.WarehouseOf);
            if (SolutionFile.OmitsIdle(file) && solution.Open.Except(serving).Count() is var idle and > 0)
            {
                call.Terminal.Note(
                    $"note: {file} leaves out {Numbers.Count(idle, "open warehouse")} with no customer. A .json file lists all."
                );
            }
        }

        if (call.Get(map) is { } picture)
        {
            PlanReport.WriteMap(answer, picture);
        }

        if (call.Get(report) is { } page)
        {
            PlanReport.Write(answer, page);
        }

        if (call.Has(certificate) && (proof.Trust != Trust.Checked || proof.Parts?.Missing > 0))
        {
            call.Terminal.Note(
                $"note: {(proof.IsOptimal ? "Some parts kept no certificate" : "The proof is not complete")}, so no certificate was written."
            );
        }

        if (call.Has(folder) && proof.Parts is null)
        {
            call.Terminal.Note("note: It was stopped before the tree was cut, so nothing is stored. Allow more time.");
        }
    }
}

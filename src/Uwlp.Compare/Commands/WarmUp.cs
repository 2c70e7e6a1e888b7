using System.Buffers;
using System.Diagnostics;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Reports;
using Uwlp.Mip.Branching.Dense;
using Uwlp.Model.Generation;

namespace Uwlp.Compare.Commands;

/// <summary>
/// Loading and compiling the engine takes longer than most proofs. Solving toys on another thread, while the command line is parsed and
/// the instance is read, hides that time, and keeps it out of the seconds that a proof reports. The command line only hints at which toys.
/// </summary>
internal sealed class WarmUp : IDisposable
{
    /// <summary>A smaller file seldom needs a tree, and by default CP-SAT proves it.</summary>
    private const int SmallFile = 32_000;

    private readonly Thread? loading;
    private readonly Thread? compiling;

    public WarmUp(string[] args)
    {
        if (args is not ["solve" or "verify" or "validate" or "compare" or "reproduce", ..] || Environment.ProcessorCount < 2)
        {
            return;
        }

        var (isChecked, usesOrTools, isTables, isJson) = (false, true, false, false);
        foreach (var word in args)
        {
            isChecked |= word is "--checked" or "--certificate" || (word is "--out" or "--archive" && args[0] == "solve");
            isJson |= word == "--json";
            usesOrTools &= word is not ("bnb" or "--engine=bnb" or "--help");

            // Networks come as tables, and benchmark files do not.
            isTables |= Path.GetExtension(word) is ".csv" or ".xlsx" or ".json" or ".tsp" || Directory.Exists(word);
        }

        var isSmall =
            args[0] is not ("solve" or "verify") || (Array.Find(args, File.Exists) is { } file && new FileInfo(file).Length < SmallFile);
        loading = isSmall && usesOrTools && !isChecked ? Begin(Load) : null;
        if (loading is not null && args[0] is "solve" or "verify" && Environment.ProcessorCount == 2)
        {
            // Loading is the longest task, and a third thread would hold it up.
            return;
        }

        var options = new ProofOptions { Engine = Engine.Bnb, Checked = isChecked };
        if (args[0] is "compare" or "reproduce")
        {
            Begin(() => StudyToy(options));
        }
        else if (isSmall)
        {
            Begin(() => Show(SolveToy(options), isJson));
        }
        else
        {
            compiling = Begin(() =>
            {
                var answer = SolveToy(options);
                Branch(options with { Threads = 2 }, isTables);

                // The proof need not wait for this.
                Begin(() => Show(answer, isJson));
            });
        }
    }

    /// <summary>Three warehouses and three customers, in OR-Library's layout.</summary>
    private static ReadOnlySpan<byte> Toy => "3 3\n9 2.5\n9 2.5\n9 7.5\n1\n0 5 4\n1\n4 0 5\n1\n0 4 3\n"u8;

    /// <summary>Helps to compile the engine that the instance is likely to need, and waits until it is done.</summary>
    public void Await()
    {
        if (compiling is not null)
        {
            DenseCode.Compile(() => compiling.IsAlive);
            compiling.Join();
        }
    }

    /// <summary>A process that ends while another thread is in a native library may crash.</summary>
    public void Dispose() => loading?.Join();

    private static Thread Begin(Action work)
    {
        var thread = new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // Whatever it is, the command meets it again, and tells it properly.
            }
        })
        {
            IsBackground = true,
        };
        thread.Start();
        return thread;
    }

    /// <summary>
    /// While a native library loads, no thread can make its first call to a function of another. So the calls that reading and solving
    /// need are made first: those for files, pooled arrays, locks and clocks.
    /// </summary>
    private static void Load()
    {
        ArrayPool<byte>.Shared.Return(ArrayPool<byte>.Shared.Rent(1));
        _ = (Thread.GetCurrentProcessorId(), Stopwatch.GetTimestamp(), Environment.TickCount64);
        using (var file = File.OpenRead(typeof(WarmUp).Assembly.Location))
        {
            _ = (file.Length, file.ReadByte());
        }

        Prover.Preload();
    }

    private static AnsweredQuestion SolveToy(ProofOptions options)
    {
        var question = new Question(InstanceFile.Parse("toy.txt", Toy.ToArray()));
        return new(question, Referee.Answer(question, options));
    }

    private static void Show(AnsweredQuestion answer, bool isJson) =>
        new ProofOutput(answer).Print(new Terminal(TextWriter.Null, TextWriter.Null), isJson);

    private static void StudyToy(ProofOptions options)
    {
        InstanceSource[] sources =
        [
            InstanceSource.Of(InstanceFile.Parse("a.txt", Toy.ToArray())),
            InstanceSource.Of(InstanceFile.Parse("b.txt", Toy.ToArray())),
        ];
        var summary = new StudySummary(Comparison.Run(sources, new() { Runs = 2, Proving = options with { Threads = 1 } }));
        new Terminal(TextWriter.Null, TextWriter.Null).Table(new StudyTables(summary).Errors());
    }

    private static void Branch(ProofOptions options, bool isNetwork)
    {
        var progress = new Relay<ProofProgress>(_ => { });
        Referee.Prove(Generator.Sparse(52, 40, 1, lanes: 8), options, progress);
        if (isNetwork)
        {
            Referee.Prove(Generator.Regions(144, 240, 1, borders: 2), options, progress);
        }
    }
}

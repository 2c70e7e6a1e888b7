using System.Collections.Concurrent;

namespace Uwlp.Compare.Programs;

/// <summary>
/// Gives a program its instance in the way that it expects, runs it, and collects what it leaves. Nothing is asked of a program
/// until a run goes wrong. Then it is tried, once, on other forms of a probe, and with the probe's optimum beside it.
/// </summary>
internal sealed partial class Launcher
{
    private readonly ExternalProgram program;
    private readonly CallingConvention convention;
    private readonly ProgramRunner runner;
    private readonly Lazy<LayoutWriter?> style;
    private readonly ConcurrentDictionary<string, bool> told = [];
    private readonly Lock gate = new();
    private bool isProbed;
    private volatile bool wantsBareFiles;

    /// <summary>Null until it is known.</summary>
    private bool? wantsOptimum;

    /// <exception cref="InputException">The command is malformed, or the file to imitate cannot be imitated.</exception>
    public Launcher(ExternalProgram program)
    {
        (this.program, convention) = (program, new(program));
        runner = new(convention, Tell);
        style =
            program.AskedLayout is { } layout ? new(LayoutSample.Writer(layout, program.LineBreaks ?? LineBreaks.Rows))
            : program.InstanceLike is { } like ? new(SampleFile.Like(like, program.InstanceLikeOptions ?? new()))
            : new(() => Format == InstanceFormat.OrLibrary ? SampleFile.Beasley() : null);
    }

    /// <summary>What must stay the same for runs under one name to belong in one study.</summary>
    public IEnumerable<string?> Definition =>
        [
            program.Command,
            convention.Command.CodeHash() is { } hash ? $"code {hash}" : null,
            Format == InstanceFormat.OrLibrary ? null : $"on {Format.Word()} files",
            program.InstanceLike is { } like ? $"on files like {Path.GetFileName(like)}" : null,
            program.InstanceLayout is { } layout ? $"in the layout {layout}" : null,
            program.LineBreaks is { } breaks ? $"with line breaks {breaks.Word()}" : null,
            program.InstanceAt is { } at ? $"reading {at}" : null,
            program.StandardInput is null ? null : $"typing {convention.Typed.Replace("\n", @"\n", StringComparison.Ordinal)}",
            program.AnswerFile is { } file ? $"answering in {file}" : null,
            program.AnyExitCode ? "with any exit code" : null,
        ];

    /// <summary>Whether it has been found to need a <c>.opt</c> file.</summary>
    public bool WantsOptimum => wantsOptimum == true;

    public ExternalProgram Program => program;

    public bool TakesSeed => convention.Takes("seed");

    public bool TakesRunTime => convention.Takes("run-time");

    public InstanceFormat Format => program.HasOwnStyle ? InstanceFormat.OrLibrary : program.InstanceFormat;

    private string Extension =>
        program.InstanceLike is { } like && Path.GetExtension(like) is ['.', >= 'A', ..] own and not ".gz" ? own : Format.Extension();

    public Handover Prepare(Instance instance)
    {
        CheckSize(instance);
        return new(this, instance);
    }

    /// <summary>The nearest to an instance of our own making that the program's layout holds; as a rule, the same.</summary>
    public Instance Fit(Instance instance) => program.HasOwnStyle ? style.Value?.Fit(instance) ?? instance : instance;

    /// <summary>Refuses an instance that is too large to write in the program's format, or that its layout cannot hold.</summary>
    public void CheckSize(Instance instance)
    {
        WrittenSize.Check(instance, Format);
        if ((program.AskedLayout ?? program.InstanceLike) is { } like && style.Value?.Obstacle(instance) is { } obstacle)
        {
            throw new InputException(
                instance.Name,
                $"it cannot be written in the layout of {like}, since {obstacle}",
                "Leave this instance out, or give another --instance-like or --instance-layout."
            );
        }
    }

    /// <summary>Writes an instance as the program is given it, with its optimum if the program needs that.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Save(Instance instance, string path)
    {
        WholeFile.WriteText(path, writer => Write(instance, wantsBareFiles, writer));
        if (WantsOptimum && OptimumFile.Of(instance, default) is var optimum)
        {
            ProgramRunner.OptimumPaths(path).ToList().ForEach(place => WholeFile.WriteText(place, optimum));
        }
    }

    /// <summary>The line to type into a shell to make one run.</summary>
    public string CommandFor(string path, long seed, SearchLimits limits) => convention.CommandFor(path, seed, limits);

    /// <summary>More warehouses than fit on one of Beasley's lines, and whole costs: two of 0, and the rest too large for a count.</summary>
    private static Instance Probe()
    {
        var random = new SeededRandom(1);
        return Instance.Create(
            "probe",
            [.. Enumerable.Range(0, 9).Select(_ => (decimal)random.Between(2000, 6000))],
            11,
            (warehouse, customer) => warehouse + customer == 1 ? 0 : random.Between(1000, 9000)
        );
    }

    private void Write(Instance instance, bool bare, TextWriter writer)
    {
        if (!bare && style.Value is { } like)
        {
            like.Write(instance, writer);
        }
        else
        {
            InstanceFile.Write(instance, Format, writer);
        }
    }

    /// <summary>Finds out how the program wants the instances that we write, unless that is known.</summary>
    private void Inquire(long seed, SearchLimits limits, CancellationToken cancellation)
    {
        lock (gate)
        {
            if (isProbed)
            {
                return;
            }

            using var probe = new Handover(this, Fit(Probe()));
            (wantsBareFiles, isProbed) = (probe.PrefersBareFile(seed, limits, cancellation), true);
        }

        if (wantsBareFiles)
        {
            Tell(
                $"{program.Name} fails on files that are laid out as Beasley's are, so it gets OR-Library files with each customer's costs on one line, capacities of 0 and no needless decimals."
            );
        }
    }

    private void Tell(string note)
    {
        if (told.TryAdd(note, true))
        {
            program.Notes?.Report(note);
        }
    }
}

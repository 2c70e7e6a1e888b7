using System.CommandLine;

namespace Uwlp.Compare.Commands.Calls;

/// <summary>A command of <c>uwlp</c>: it parses, calls the library, and prints.</summary>
internal abstract class Subcommand : Command
{
    protected Subcommand(string name, string description, params string[] examples)
        : base(name, description) => Examples = [.. examples.Select(example => $"{name} {example}".TrimEnd())];

    public IReadOnlyList<string> Examples { get; }

    public Option<bool> Json { get; } = Define.Flag("--json", "Print one JSON document and nothing else on standard output.");

    public Setting<long?> Threads { get; } = Define.Whole("--threads", "N", "Threads to use. Default: one for each core.", 1, 4096);

    /// <summary>Whether options that it does not know are meant for another program.</summary>
    public virtual bool TakesForeignOptions => false;

    public abstract ExitCode Run(Invocation call);

    /// <summary>Adds options in the order in which help lists them, and then the two that every command has.</summary>
    protected void Takes(params IEnumerable<Option> options)
    {
        foreach (var option in options.Append(Threads).Append(Json))
        {
            Add(option);
        }
    }
}

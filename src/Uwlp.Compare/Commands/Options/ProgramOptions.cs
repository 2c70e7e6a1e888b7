using System.CommandLine;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options of every command that runs other people's programs.</summary>
internal sealed class ProgramOptions
{
    private readonly Setting<InstanceFormat?> format = Define.Choice<InstanceFormat>(
        "--instance-format",
        "The format in which programs get each instance. Default: a named file as it is, and otherwise orlib.",
        Words.Word
    );
    private readonly Setting<string?> like = Define.Text("--instance-like", "FILE", "Write every instance in this plain file's layout.");
    private readonly Setting<string?> layout = Define.Text(
        "--instance-layout",
        "LAYOUT",
        "Write every instance in this layout, such as \"m n m*fixed n*(m*cost)\"."
    );
    private readonly Setting<LineBreaks?> breaks = Define.Choice<LineBreaks>(
        "--line-breaks",
        "What has a line of its own in that layout, or in OR-Library's.",
        way => way.Word()
    );
    private readonly Setting<string?> instanceAt = Define.Text(
        "--instance-at",
        "PATH",
        "The program reads this path. Your own file there is never changed."
    );
    private readonly Setting<string?> typed = Define.Text(
        "--stdin",
        "TEXT",
        @"What to type to the program. \n and the placeholders are expanded."
    );
    private readonly Setting<string?> answerFile = Define.Text("--answer-file", "PATH", "The program writes its answer here.");
    private readonly Option<bool> anyExitCode = Define.Flag("--any-exit-code", "The program's exit code means nothing.");
    private readonly AnswerOptions answer = new();

    public IEnumerable<Option> All => [format, like, layout, breaks, instanceAt, typed, answerFile, anyExitCode, .. answer.All];

    public int? IndexBase(Invocation call) => answer.IndexBase(call);

    public ExternalProgram Get(Invocation call, string name, string command)
    {
        Option[] ways = [like, format, call.Has(layout) ? layout : breaks];
        if (Array.FindAll(ways, call.Has) is [var one, var other, ..])
        {
            throw call.Misuse($"{one.Name} and {other.Name} both say how to write instances, so give only one");
        }

        var program = new ExternalProgram(name, command)
        {
            AskedFormat = call.Get(format),
            InstanceLike = call.Get(like),
            InstanceLikeOptions = call.Parsed.GetValue<string?>("--layout") is { } order ? new() { Layout = order } : null,
            InstanceLayout = call.Get(layout),
            LineBreaks = call.Get(breaks),
            InstanceAt = call.Get(instanceAt),
            StandardInput = call.Get(typed),
            AnswerFile = call.Get(answerFile),
            AnyExitCode = call.Get(anyExitCode),
            Output = answer.Get(call),
            Notes = new Relay<string>(note => call.Terminal.Note($"note: {note}")),
        };
        var convention = new CallingConvention(program);
        if (convention.Command.HasShellSyntax)
        {
            call.Terminal.Note(
                $"note: {name} is started without a shell, so <, >, | and && are plain arguments. For a shell, use sh -c '...' with the placeholders after it."
            );
        }

        if (convention.IsFed)
        {
            call.Terminal.Note($"note: The command of {name} has no {{instance}}, so each instance is given on standard input.");
        }

        return program;
    }
}

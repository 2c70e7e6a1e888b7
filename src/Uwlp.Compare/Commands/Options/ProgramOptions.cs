using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Programs;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options of every command that runs other people's programs.</summary>
internal sealed class ProgramOptions
{
    private readonly Option<InstanceFormat?> format = FormatOption.Named(
        "--instance-format",
        "The format in which programs get each instance. Default: orlib."
    );
    private readonly AnswerOptions answer = new();

    public IEnumerable<Option> All => [format, .. answer.All];

    public int? IndexBase(Invocation call) => answer.IndexBase(call);

    public ExternalProgram Get(Invocation call, string name, string command)
    {
        var template = new CommandTemplate(command);
        if (template.HasShellSyntax)
        {
            call.Terminal.Note(
                $"note: {name} is started without a shell, so <, >, | and && are plain arguments. For a shell, use sh -c '...' with the placeholders after it."
            );
        }

        if (!template.Takes("instance"))
        {
            call.Terminal.Note($"note: The command of {name} has no {{instance}}, so each instance is given on standard input.");
        }

        return new(name, command) { InstanceFormat = call.Get(format) ?? InstanceFormat.OrLibrary, Output = answer.Get(call) };
    }
}

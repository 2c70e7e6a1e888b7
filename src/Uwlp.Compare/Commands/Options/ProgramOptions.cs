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
    private readonly Option<string?> open = Pattern("open", "the open warehouses, such as 'Open facilities are (.*)'");
    private readonly Option<string?> vector = Pattern("vector", "0 or 1, or false or true, for each warehouse");
    private readonly Option<string?> assignment = Pattern("assignment", "each customer's warehouse");
    private readonly Option<string?> cost = Pattern("cost", "the cost");
    private readonly Option<long?> indexBase = Define.Whole(
        "--index-base",
        "0|1",
        "The number of the first warehouse in answers. Default: 1.",
        0,
        1
    );

    public IEnumerable<Option> All => [format, open, vector, assignment, cost, indexBase];

    public int? IndexBase(Invocation call) => (int?)call.Get(indexBase);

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

        return new(name, command)
        {
            InstanceFormat = call.Get(format) ?? InstanceFormat.OrLibrary,
            Output = new()
            {
                Open = call.Get(open),
                Vector = call.Get(vector),
                Assignment = call.Get(assignment),
                Cost = call.Get(cost),
                IndexBase = IndexBase(call) ?? 1,
            },
        };
    }

    private static Option<string?> Pattern(string what, string holds) =>
        Define.Text($"--{what}-pattern", "REGEX", $"In place of a line '{what}: ...', a pattern whose group holds {holds}.");
}

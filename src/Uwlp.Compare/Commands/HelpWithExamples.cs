using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands;

/// <summary>The standard help, followed by examples.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = command is Subcommand one ? one.Examples : command.Subcommands.OfType<Subcommand>().Select(each => each.Examples[0]);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in examples)
        {
            output.WriteLine($"  uwlp {example}");
        }

        return 0;
    }
}

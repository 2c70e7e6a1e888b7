using System.CommandLine;
using System.CommandLine.Parsing;

namespace Uwlp.Compare.Commands.Calls;

/// <summary>Mistakes on the command line, as input errors.</summary>
internal static class Usage
{
    /// <summary>Refuses what did not parse, and a mistyped option, which the parser would take for a file name.</summary>
    public static void Require(ParseResult parsed)
    {
        if (parsed.Errors.Count > 0)
        {
            throw Error(parsed);
        }

        if (
            parsed is { Action: null, CommandResult.Command: Subcommand { TakesForeignOptions: false } }
            && UnknownOption(parsed) is { } error
        )
        {
            throw error;
        }
    }

    private static InputException Error(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is not Subcommand and var root && parsed.UnmatchedTokens is [var word, ..])
        {
            return new(
                "uwlp",
                $"there is no command {InputException.Quote(word)}",
                $"Use {Words.List(root.Subcommands.Select(command => command.Name), "or")}."
            );
        }

        var missing = parsed.Errors[0].SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } result
            ? result.Argument.Name
            : null;
        return UnknownOption(parsed) ?? Error(parsed, missing is null ? parsed.Errors[0].Message.TrimEnd('.') : $"{missing} is missing");
    }

    public static InputException Error(ParseResult parsed, string cause) => new(NameOf(parsed), cause, $"See '{NameOf(parsed)} --help'.");

    private static InputException? UnknownOption(ParseResult parsed)
    {
        var words = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens).Select(token => token.Value);
        return words.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word.StartsWith('-') && !Path.Exists(word)) is { } unknown
            ? Error(parsed, $"there is no option {InputException.Quote(unknown)}")
            : null;
    }

    private static string NameOf(ParseResult parsed) =>
        parsed.CommandResult.Command is not Subcommand ? "uwlp" : $"uwlp {parsed.CommandResult.Command.Name}";
}

using System.CommandLine;
using System.CommandLine.Parsing;

namespace Uwlp.Compare.Commands.Calls;

/// <summary>One call of a command: what was typed, where to print, and when to stop.</summary>
internal sealed record Invocation(ParseResult Parsed, Terminal Terminal, Action AwaitEngine, CancellationToken Cancellation)
{
    public bool WantsJson => Get(Command.Json);

    public int Threads => (int)(Get(Command.Threads) ?? Environment.ProcessorCount);

    private Subcommand Command => (Subcommand)Parsed.CommandResult.Command;

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T? Get<T>(Setting<T?> option)
        where T : class => (T?)Parsed.GetValue(option);

    public T? Get<T>(Setting<T?> option)
        where T : struct => Parsed.GetValue(option) is { } value ? (T)value : null;

    public T? Get<T>(Argument<T> argument) => Parsed.GetValue(argument);

    public bool Has(Option option) => Parsed.GetResult(option) is { Implicit: false };

    /// <summary>Whether an option has a given word; null if it is absent.</summary>
    public bool? Is(Setting<string?> option, string word) => Get(option)?.Equals(word, StringComparison.Ordinal);

    /// <summary>The command line as typed, less some options with their values.</summary>
    public IEnumerable<string> WordsWithout(params string[] options)
    {
        var dropped = Parsed
            .CommandResult.Children.OfType<OptionResult>()
            .Where(result => options.Contains(result.Option.Name))
            .SelectMany(result => result.Tokens)
            .ToList();
        return Parsed
            .Tokens.Where(token =>
                !(token.Type == TokenType.Option && options.Contains(token.Value))
                && !dropped.Exists(value => ReferenceEquals(value, token))
            )
            .Select(token => token.Value);
    }

    /// <summary>Tells a doubt, which the JSON document repeats.</summary>
    public void Warn(string warning)
    {
        if (Terminal.Warnings.Add(warning))
        {
            Terminal.Note($"warning: {warning}");
        }
    }

    /// <summary>Prints this command again with each suggestion's options, in place of any that they replace.</summary>
    public void Suggest(IReadOnlyList<Suggestion> suggestions)
    {
        if (suggestions.Count == 0)
        {
            return;
        }

        var given = Parsed
            .CommandResult.Children.OfType<OptionResult>()
            .SelectMany(result => result.Tokens, (result, token) => (result.Option.Name, Token: token))
            .ToList();
        foreach (
            var suggestion in suggestions.Where(suggestion =>
                suggestion.Amendments.All(one => Command.Options.Any(option => option.Name == one.Option))
            )
        )
        {
            var words = new List<string>();
            foreach (var token in Parsed.Tokens)
            {
                if (
                    given.Exists(old =>
                        ReferenceEquals(old.Token, token) && suggestion.Amendments.Any(one => one.Replaces(old.Name, token.Value))
                    )
                )
                {
                    words.RemoveAt(words.Count - 1);
                }
                else
                {
                    words.Add(token.Value);
                }
            }

            // What follows -- is not an option. A control character cannot be shown, so such a line would not be the command.
            words.InsertRange(words.IndexOf("--") is var dashes and >= 0 ? dashes : words.Count, suggestion.Arguments);
            if (words.TrueForAll(word => PlainText.Of(word) == word))
            {
                Terminal.Try(TypedCommand.Of(["uwlp", .. words]));
            }
        }
    }

    public InputException Misuse(string cause) => Usage.Error(Parsed, cause);
}

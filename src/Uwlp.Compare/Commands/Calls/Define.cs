using System.CommandLine;
using System.CommandLine.Parsing;

namespace Uwlp.Compare.Commands.Calls;

/// <summary>Makes options that parse the same in every culture, and say what they wanted when they cannot.</summary>
internal static class Define
{
    public static Argument<string?> Optional(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Setting<string?> Text(string name, string value, string description) =>
        Parsed(name, value, description, "a value", text => text.Length > 0 ? text : null);

    /// <summary>An option that may be given many times.</summary>
    public static Option<string[]> Texts(string name, string value, string description) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };

    public static Setting<long?> Whole(
        string name,
        string value,
        string description,
        long least = long.MinValue,
        long most = long.MaxValue
    ) =>
        Parsed(
            name,
            value,
            description,
            "a whole number"
                + (
                    least == long.MinValue ? ""
                    : most == long.MaxValue ? $" of at least {least}"
                    : $" from {least} to {Numbers.Grouped(most)}"
                ),
            text => Decimal(text) is { } number && decimal.IsInteger(number) && number >= least && number <= most ? (long?)number : null
        );

    public static Setting<long?> Count(string name, string value, string description) => Whole(name, value, description, 1, int.MaxValue);

    public static Setting<decimal?> Amount(string name, string value, string description) =>
        Parsed(
            name,
            value,
            description,
            "a number that is not negative, with a point for decimals",
            text => Decimal(text) is >= 0 and var number ? number : (decimal?)null
        );

    public static Setting<TimeSpan?> Seconds(string name, string description) =>
        Parsed(
            name,
            "S",
            description,
            "a positive number of seconds, such as 0.5 or 60",
            text =>
                Decimal(text) is > 0 and var seconds
                    ? TimeSpan.FromTicks((long)Math.Ceiling(Math.Min(seconds, 1e9m) * TimeSpan.TicksPerSecond))
                    : (TimeSpan?)null
        );

    public static Setting<Shard?> Shard(string of) =>
        Parsed(
            "--shard",
            "I/N",
            $"With --out: do only this share of the {of}. 'uwlp report' merges the shares.",
            "I/N with I from 1 to N, such as 3/8",
            Model.Shard.Parse
        );

    /// <summary>One of an enumeration's values, by its word.</summary>
    public static Setting<T?> Choice<T>(string name, string description, Func<T, string> word)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        var choices = new (string, T)[values.Length];
        for (var k = 0; k < choices.Length; k++)
        {
            choices[k] = (word(values[k]), values[k]);
        }

        return Choice(name, description, choices);
    }

    public static Setting<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct
    {
        var words = new string[choices.Length];
        for (var k = 0; k < words.Length; k++)
        {
            words[k] = choices[k].Word;
        }

        return Parsed(
            name,
            string.Join('|', words),
            description,
            Words.List(words, "or"),
            text =>
                Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var place
                    ? choices[place].Value
                    : (T?)null
        );
    }

    /// <summary>
    /// A choice between two words, read with <see cref="Invocation.Is"/>. The parser takes any option of type bool for a flag.
    /// </summary>
    public static Setting<string?> Either(string name, string description, string first, string second) =>
        Parsed(
            name,
            $"{first}|{second}",
            description,
            $"{first} or {second}",
            text => text.ToLowerInvariant() is var word && (word == first || word == second) ? word : null
        );

    /// <summary>An option whose parser returns null for a value that it does not accept.</summary>
    public static Setting<T?> Parsed<T>(string name, string value, string description, string wanted, Func<string, T?> parse)
    {
        return new(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Parse,
        };

        object? Parse(ArgumentResult result)
        {
            var parsed = parse(result.Tokens[0].Value);
            if (parsed is null)
            {
                result.AddError($"{name} takes {wanted}, not {InputException.Quote(result.Tokens[0].Value)}");
            }

            return parsed;
        }
    }

    private static decimal? Decimal(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}

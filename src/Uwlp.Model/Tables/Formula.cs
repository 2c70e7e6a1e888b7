namespace Uwlp.Model.Tables;

/// <summary>Arithmetic over names and numbers, in decimal: + − × ÷ and brackets. Nothing else is understood, so nothing is run.</summary>
internal sealed class Formula
{
    private const int LongestText = 2000;
    private const int DeepestNesting = 32;

    private readonly IReadOnlyList<string> names;
    private readonly Func<decimal[], decimal> value;
    private int position;

    /// <param name="role">What the formula is for.</param>
    /// <param name="text">The formula.</param>
    /// <param name="names">Every name that it may use. A name may hold spaces and signs, so the longest that fits wins.</param>
    public Formula(ColumnRole role, string text, IEnumerable<string> names)
    {
        (Role, Text, this.names) = (
            role,
            text.Trim(),
            [.. names.Where(name => name.Length > 0 && !NumberText.Of(name).IsNumber).Distinct()]
        );
        value = text.Length <= LongestText ? Sum(0) : throw Error($"a formula has at most {LongestText} characters", "Shorten it.");
        if (Next() != '\0')
        {
            throw Unknown();
        }
    }

    public ColumnRole Role { get; }

    public string Text { get; }

    /// <summary>The names that it uses, in order of appearance.</summary>
    public List<string> Terms { get; } = [];

    /// <summary>Whether some formula might use a name. It is asked before all the names are known.</summary>
    public static bool Mentions(TableOptions options, string name) =>
        name.Length > 0
        && options.Columns.Values.Any(text =>
            $"+{text}+".Split('+', '-', '*', '/', '(', ')').Skip(1).Any(term => Table.Same(term, name)) && !Table.Same(text, name)
        );

    /// <param name="terms">A value for each of <see cref="Terms"/>.</param>
    /// <param name="place">Where those values stand.</param>
    public decimal Of(decimal[] terms, Func<string> place)
    {
        try
        {
            return value(terms) is var result && result >= 0 && result <= InstanceBuilder.MostCost
                ? result
                : throw new InputException(
                    place(),
                    $"{InputException.Quote(Text)} comes to {Numbers.Text(result)} here",
                    "Costs and demands lie between 0 and 2^53."
                );
        }
        catch (ArithmeticException error)
        {
            throw new InputException(
                place(),
                $"{InputException.Quote(Text)} {(error is DivideByZeroException ? "divides by 0" : "is too large")} here",
                "Correct the value or the formula."
            );
        }
    }

    public InputException Error(string cause, string remedy) =>
        new(TypedCommand.Option("--column", $"{TableOptions.Word(Role)}={Text}"), cause, remedy);

    private InputException Unknown() =>
        Error(
            $"no table has such a header{(position > 0 ? $" as {InputException.Quote(Text[position..])}" : "")}",
            $"Choose from {string.Join(", ", names.Where(name => !name.Contains('!', StringComparison.Ordinal)).Take(30).Select(name => InputException.Quote(name)))}."
        );

    private char Next()
    {
        while (position < Text.Length && char.IsWhiteSpace(Text[position]))
        {
            position++;
        }

        return position < Text.Length ? Text[position] : '\0';
    }

    private Func<decimal[], decimal> Sum(int depth) => Chain(() => Chain(() => Operand(depth), '*', '/'), '+', '-');

    private Func<decimal[], decimal> Chain(Func<Func<decimal[], decimal>> operand, char one, char other)
    {
        var chain = operand();
        while (Next() is var sign && (sign == one || sign == other))
        {
            position++;
            var (left, right) = (chain, operand());
            chain = sign switch
            {
                '+' => terms => left(terms) + right(terms),
                '-' => terms => left(terms) - right(terms),
                '*' => terms => left(terms) * right(terms),
                _ => terms => left(terms) / right(terms),
            };
        }

        return chain;
    }

    private Func<decimal[], decimal> Operand(int depth)
    {
        var first = Next();
        var rest = Text[position..];
        if (
            names
                .Where(name => rest.StartsWith(name, StringComparison.OrdinalIgnoreCase) && EndsOperand(name.Length))
                .MaxBy(name => name.Length) is
            { } term
        )
        {
            position += term.Length;
            if (!Terms.Contains(term))
            {
                Terms.Add(term);
            }

            var index = Terms.IndexOf(term);
            return terms => terms[index];
        }

        if (first == '(')
        {
            position++;
            var inner =
                depth < DeepestNesting ? Sum(depth + 1) : throw Error($"brackets nest at most {DeepestNesting} deep", "Simplify it.");
            if (Next() != ')')
            {
                throw Error("a bracket is never closed", "Close it.");
            }

            position++;
            return inner;
        }

        var length = rest.TakeWhile(letter => letter == '.' || char.IsAsciiDigit(letter)).Count();
        if (
            !EndsOperand(length)
            || !decimal.TryParse(rest[..length], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
        )
        {
            throw Unknown();
        }

        position += length;
        return _ => number;

        bool EndsOperand(int length) => rest.AsSpan(length).TrimStart() is [] or ['+' or '-' or '*' or '/' or ')', ..];
    }
}

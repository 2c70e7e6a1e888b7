namespace Uwlp.Model.Formats.Data;

/// <summary>Data files made of <c>name = literal</c>: OPL's and MiniZinc's, and the same as Python or MATLAB would write them.</summary>
internal sealed partial class Assignments(Lexer lexer)
{
    /// <summary>What ranges may add in all, so that a few bytes cannot stand for a great deal.</summary>
    private int leftForRanges = 2_000_000;
    private string name = "the file";

    /// <summary>The values so far, which may give an array its shape.</summary>
    private readonly Dictionary<string, Datum> known = [];

    public static bool Recognises(string head) => Assignment().IsMatch(head);

    public Fields ReadAll()
    {
        var all = new Fields([]);
        while (!lexer.Next.IsEnd)
        {
            // A declaration's type comes before the name, and a statement without a value is passed over.
            var last = lexer.Take();
            for (var depth = 0; !last.Is(";") && !lexer.Next.IsEnd && !(depth == 0 && lexer.Next.Is("="));)
            {
                if (lexer.Next.Is("from"))
                {
                    throw lexer.NotLiteral(last.Text);
                }

                var token = lexer.Take();
                depth +=
                    token.Is("[") ? 1
                    : token.Is("]") ? -1
                    : 0;
                last = depth == 0 && !token.Is("]") ? token : last;
            }

            if (!last.Is(";") && lexer.Skip("="))
            {
                var line = lexer.Next.Line;
                name = last.Text;
                all.All.Add((name, known[name] = Value(0)));
                if (!lexer.Next.IsEnd && !lexer.Next.Is(";") && (lexer.Next.Line == line || lexer.Next.IsSign))
                {
                    throw lexer.NotLiteral(name);
                }
            }
        }

        return all;
    }

    public Datum Value(int depth)
    {
        if (depth > Datum.DeepestNesting)
        {
            throw lexer.Error($"{InputException.Quote(name)} nests deeper than the limit of {Datum.DeepestNesting}", "Flatten it.");
        }

        if (lexer.Next is { IsSign: true, Text: "[" or "{" or "<" or "(" })
        {
            return Bracket(lexer.Take().Text, depth + 1);
        }

        if (
            lexer.Next.IsSign
            || lexer.Next is { IsQuoted: false, IsNumber: false, Text: var word } && word.AsSpan().ContainsAny('+', '/', '^')
        )
        {
            throw lexer.NotLiteral(name);
        }

        var token = lexer.Take();
        if (lexer.Skip(".."))
        {
            return Range(token, lexer.Take());
        }

        if (!lexer.Next.Is("(") || token.IsNumber || token.IsQuoted)
        {
            return token.Is("None") || token.Is("null") ? Atom.Null : token.Value;
        }

        // These only give literal data a shape.
        return (
            token.Text.Split('.')[^1],
            token.Text.Contains("array", StringComparison.Ordinal) ? Value(depth + 1) : throw lexer.NotLiteral(name)
        ) switch
        {
            ("array" or "array1d", Items { All: [.., Items values] }) => values,
            ("array2d", Items { All: [var down, var across, Items values] })
                when (
                    Meant(across) is Items { All.Count: > 0 and var width } ? width
                    : Meant(down) is Items { All.Count: > 0 and var height } ? values.All.Count / height
                    : 0
                )
                    is > 0
                        and var columns => new Items([.. values.All.Chunk(columns).Select(row => new Items([.. row]))]),
            _ => throw lexer.Error(
                $"the shape of {InputException.Quote(name)} is not literal",
                "Write its ranges with numbers, as in 1..4."
            ),
        };
    }

    private Datum Meant(Datum value) => value is Atom { IsNumber: false } word ? known.GetValueOrDefault(word.Text, value) : value;

    private Datum Range(Token from, Token to)
    {
        // 1..n is only an index if nothing has said what n is.
        if (
            !int.TryParse(from.Text, CultureInfo.InvariantCulture, out var first)
            || !int.TryParse((Meant(to.Value) as Atom)?.Text, CultureInfo.InvariantCulture, out var last)
            || last < first
        )
        {
            return Atom.Null;
        }

        return (long)last - first < leftForRanges && (leftForRanges -= last - first + 1) >= 0
            ? new Items(
                [.. Enumerable.Range(first, last - first + 1).Select(k => new Atom(k.ToString(CultureInfo.InvariantCulture), true))],
                IsSet: true
            )
            : throw lexer.Error("its ranges hold more than the limit of 2 million members", "Check their ends.");
    }

    private Datum Bracket(string opening, int depth)
    {
        var closing = opening switch
        {
            "[" => "]",
            "{" => "}",
            "<" => ">",
            _ => ")",
        };
        var (items, rows, fields) = (new List<Datum>(), new List<Datum>(), new Fields([]));
        while (!lexer.Skip(closing))
        {
            if (lexer.Skip(","))
            {
                continue;
            }

            if (lexer.Skip("|") || (opening == "[" && lexer.Skip(";")))
            {
                rows.AddRange(items.Count > 0 ? [new Items(items)] : []);
                items = [];
                continue;
            }

            var value = Value(depth);
            if (value is Atom { IsNumber: false, Text: "for" or "in" or "-" })
            {
                throw lexer.NotLiteral(name);
            }

            if (lexer.Skip(":"))
            {
                fields.All.Add(
                    (
                        value is Items pair
                            ? string.Join(',', pair.All.OfType<Atom>().Select(part => part.Text))
                            : (value as Atom)?.Text ?? "",
                        Value(depth)
                    )
                );
            }
            else
            {
                items.Add(value);
            }
        }

        return fields.All.Count > 0 ? fields
            : rows.Count == 0 ? new Items(items, IsSet: opening == "{")
            : new Items([.. rows, .. items.Count > 0 ? [new Items(items)] : (Datum[])[]]);
    }

    [GeneratedRegex(
        @"^[\w \t:\[\].,{}]*?\w\]?[ \t]*=\s*([\[{]|#\[|[\w.]*array\w*\(|[\d.]+[ \t]*;)",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex Assignment();
}

using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Data;

/// <summary>Data files made of <c>name = literal</c>: OPL's and MiniZinc's, and the same as Python or MATLAB would write them.</summary>
internal sealed partial class Assignments(Lexer lexer)
{
    private string name = "the file";

    /// <summary>The values so far, which may give an array its shape.</summary>
    private Dictionary<string, Datum> known = [];

    /// <summary>Whether a shape may be left open, because a later statement could give it; and whether one was.</summary>
    private bool mayDefer;
    private bool hasDeferred;

    public static bool Recognises(string head) => Assignment().IsMatch(head);

    /// <summary>Statements come in any order, so a file that uses a name before it gives its value is read twice.</summary>
    public static List<Sheet> Read(string path, string text, ReadOptions options)
    {
        var (blocks, first) = (new DataBlocks(path, options), new Assignments(new(path, text)) { mayDefer = true });
        var all = first.ReadAll(blocks);
        return blocks.Of(first.hasDeferred ? new Assignments(new(path, text)) { known = first.known }.ReadAll(blocks) : all);
    }

    public Datum Value(int depth)
    {
        if (depth > Datum.DeepestNesting)
        {
            throw TooDeep($"nests deeper than the limit of {Datum.DeepestNesting}");
        }

        if (lexer.Next is { IsSign: true, Text: "[" or "{" or "<" or "(" })
        {
            return Bracket(lexer.Take().Text, depth + 1);
        }

        if (lexer.Next.IsSign || (!lexer.Next.IsQuoted && lexer.Next.Text.AsSpan().ContainsAny('+', '/', '^') && !lexer.Next.IsNumber))
        {
            throw lexer.NotLiteral(name);
        }

        var token = lexer.Take();
        if (lexer.Skip(".."))
        {
            return Range(token.Value, lexer.Take().Value);
        }

        if (!lexer.Next.Is("(") || token.IsNumber || token.IsQuoted)
        {
            return token.Is("None") || token.Is("null") ? Atom.Null : token.Value;
        }

        // These only give literal data a shape.
        var function = token.Text.Split('.')[^1];
        var arguments =
            function.Contains("array", StringComparison.Ordinal) || function == "anon_enum"
                ? Value(depth + 1)
                : throw lexer.NotLiteral(name);
        return (function, (arguments as Items)?.All) switch
        {
            ("anon_enum", [Atom count]) => Range(new("1", true), count),
            ("array" or "array1d", [.., Items values]) => values,
            ("array2d", [var down, var across, Items values]) when Matrix(down, across, values.All) is { } matrix => matrix,
            _ when Defer() => Atom.Null,
            _ => throw lexer.Error(
                $"the shape of {InputException.Quote(name)} is not literal, or does not fit its values",
                "Write its ranges with numbers, as in 1..4."
            ),
        };
    }

    private static string Key(Datum value) =>
        value is Items tuple ? string.Join(',', tuple.All.OfType<Atom>().Select(part => part.Text)) : value.AtomText();

    private Fields ReadAll(DataBlocks blocks)
    {
        var all = new Fields([]);
        var assigned = new HashSet<string>();
        while (!lexer.Next.IsEnd)
        {
            // A declaration's type comes before the name, and a statement without a value is passed over.
            var (before, last) = (new List<Token>(), lexer.Next);
            var (line, isModel) = (last.Line, last.Text is "constraint" or "solve" or "output" or "var" or "predicate" or "function");
            var depth = 0;
            while (!lexer.Next.IsEnd && !lexer.Next.Is(";") && !(depth == 0 && lexer.Next.Is("=") && !(isModel && before.Count > 1)))
            {
                var token = lexer.Next.Is("from") && before.Count > 0 ? throw lexer.NotLiteral(last.Text) : lexer.Take();
                depth += token.Nesting("[", "]");
                last = depth == 0 && !token.Is("]") ? token : last;
                before.Add(token);
            }

            var isValue = lexer.Take().Is("=");
            var isRanged = before.Exists(token => token.Text is ".." or "[") && !before.Exists(token => token.Is("constraint"));
            if (before.Exists(token => token.Is("include") || (token.IsNumber && token.Text is not ("0" or "1") && !isRanged)))
            {
                blocks.Skip($"line {line}", $"The statement on line {line} is not literal data, and was not applied.");
            }
            else if (!isValue && before.Count > 0)
            {
                blocks.Skip($"line {line}", "a statement without data", isHarmless: true);
            }

            if (isValue)
            {
                // Such as cost *= 2, or cost[0] = 5.
                name = last.Text;
                var isChange =
                    last.IsSign || name.AsSpan().ContainsAny('+', '/') || name.EndsWith('-') || (!assigned.Add(name) && before[^1] != last);
                line = lexer.Next.Line;
                all.All.Add((name, known[name] = isChange ? throw lexer.NotLiteral(name) : Value(0)));
                if (!lexer.Next.IsEnd && !lexer.Next.Is(";") && (lexer.Next.Line == line || lexer.Next.IsSign))
                {
                    throw lexer.NotLiteral(name);
                }
            }
        }

        return all;
    }

    private InputException TooDeep(string fault) => lexer.Error($"{InputException.Quote(name)} {fault}", "Flatten it.");

    private bool Defer() => hasDeferred = mayDefer;

    private Datum Meant(Datum value) => value is Atom { IsNumber: false } word ? known.GetValueOrDefault(word.Text, value) : value;

    private Datum Range(Atom from, Atom to)
    {
        if (lexer.Range((Meant(from) as Atom)?.Text, (Meant(to) as Atom)?.Text) is { } members)
        {
            return new Items([.. members], IsSet: true);
        }

        // 1..n is only an index if nothing says what n is.
        Defer();
        return new Atom($"{from.Text}..{to.Text}", false);
    }

    private Items? Matrix(Datum down, Datum across, List<Datum> values)
    {
        var (height, width) = ((Meant(down) as Items)?.All.Count, (Meant(across) as Items)?.All.Count);
        var columns = width ?? (height > 0 ? values.Count / height.Value : 0);
        var sides = (Header.SideOf(down.AtomText()), Header.SideOf(across.AtomText()));
        return columns == 0 || (long)columns * (height ?? values.Count / columns) != values.Count
            ? null
            : new([.. values.Chunk(columns).Select(row => new Items([.. row]))])
            {
                RowsAreWarehouses = sides.Item1 == sides.Item2 ? null : sides is (Meaning.Warehouse, _) or (_, Meaning.Customer),
            };
    }

    private Datum Bracket(string opening, int depth)
    {
        var closing = "]}>)"["[{<(".IndexOf(opening, StringComparison.Ordinal)].ToString();
        List<(List<string> Keys, List<Datum> Values)> rows = [([], [])];
        while (!lexer.Skip(closing))
        {
            if (lexer.Skip(","))
            {
                continue;
            }

            if (lexer.Skip("|") || (opening == "[" && lexer.Skip(";")))
            {
                // MiniZinc starts a literal of three dimensions with two bars.
                var isSolid = rows is [([], []), ([], [])] && !lexer.Next.Is("]");
                rows.Add(isSolid ? throw TooDeep("has more than two dimensions") : ([], []));
                continue;
            }

            var value = Value(depth);
            if (value is Atom { IsNumber: false, Text: "for" or "in" or "-" })
            {
                throw lexer.NotLiteral(name);
            }

            if (lexer.Skip(":"))
            {
                rows[^1].Keys.Add(Key(value));
            }
            else
            {
                rows[^1].Values.Add(value);
            }
        }

        return rows switch
        {
            [([], [])] when opening == "<" => Atom.Null,
            [([], [Items { IsSet: true } range])] when opening == "{" => range,

            // MiniZinc may give the first index alone.
            [(var keys, var values)] when keys is [] || (keys is [_] && values.Count > 1 && opening == "[") =>
                new Items(values, IsSet: opening == "{"),
            [var (keys, values)] => Paired(keys, values),
            _ => Labelled(rows.FindAll(row => row is not ([], []))),
        };
    }

    /// <summary>A matrix, which may have a row of labels on top and a label before each row.</summary>
    private Datum Labelled(List<(List<string> Keys, List<Datum> Values)> rows)
    {
        var columns = rows is [(var top, []), ..] ? top : null;
        rows = rows[(columns is null ? 0 : 1)..];
        var cells = rows.ConvertAll(row => columns is null ? new Items(row.Values) : (Datum)Paired(columns, row.Values));
        return rows.TrueForAll(row => row.Keys.Count == 0) ? new Items(cells) : Paired([.. rows.SelectMany(row => row.Keys)], cells);
    }

    private Fields Paired(List<string> keys, List<Datum> values) =>
        keys.Count == values.Count
            ? new([.. keys.Zip(values)])
            : throw lexer.Error($"the keys and values of {InputException.Quote(name)} do not pair up", "Give each value one key.");

    [GeneratedRegex(
        @"^[\w \t:\[\].,{}]*?\w\]?[ \t]*=\s*([\[{]|#\[|[\w.]*array\w*\(|[\d.]+[ \t]*;)",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex Assignment();
}

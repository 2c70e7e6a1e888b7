using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Model.Formats.Data;

/// <summary>
/// The data statements of AMPL and GMPL. Without the model, nothing says how many indices a parameter has, so that is told from
/// its entries: the indices never repeat, and each entry usually has a line.
/// </summary>
internal sealed partial class AmplData(Lexer lexer, DataBlocks blocks)
{
    private const long MostDefaults = 20_000_000;

    private readonly List<List<string>> sets = [];

    public static bool Recognises(string head) => Statement().IsMatch(head);

    /// <summary>The text from the data section on, with the model's lines left empty.</summary>
    public static string DataSection(string text) =>
        DataMark().Match(text) is { Success: true } mark
            ? new string('\n', text.AsSpan(0, mark.Index).Count('\n')) + text[mark.Index..]
            : text;

    public void ReadAll()
    {
        while (!lexer.Next.IsEnd && !lexer.Next.Is("end"))
        {
            var (keyword, body) = (lexer.Take(), new List<Token>());
            while (!keyword.Is(";") && !lexer.Skip(";"))
            {
                if (lexer.Next.IsEnd)
                {
                    throw lexer.Error(
                        "this statement has no semicolon, so the file may be cut short",
                        "Check that it is whole.",
                        keyword.Line
                    );
                }

                body.AddRange(lexer.Take() is var token && token.Is(",") ? [] : [token.Is("=") ? token with { Text = ":=" } : token]);
            }

            if (
                keyword.Is("let")
                || keyword.Is("read")
                || keyword.Is("table")
                || keyword.Is("include")
                || (keyword.Is("param") && body.Exists(token => token.Is("{")))
            )
            {
                throw lexer.Error(
                    $"this {keyword.Text} statement is not literal data, and nothing in a file is run",
                    "Give the data file, with the values written out.",
                    keyword.Line
                );
            }

            if (keyword.Is("set") && body is [var name, .. var members])
            {
                Set(name.Text, members);
            }
            else if (keyword.Is("param") && body.Count > 1)
            {
                Param(body);
            }
        }
    }

    private static Atom Entry(Token token, Token? fallback) => token.Is(".") ? fallback?.Value ?? Atom.Null : token.Value;

    /// <summary>The number of indices before each run of values.</summary>
    private static int? Arity(List<Token> entries, int values) =>
        Enumerable
            .Range(1, 3)
            .Where(arity => entries.Count % (arity + values) == 0)
            .Select(arity => (Arity: arity, Rows: entries.Chunk(arity + values).ToList()))
            .Where(tried =>
                tried.Rows.TrueForAll(row =>
                    row.Take(tried.Arity).All(index => !index.IsNumber || !index.Text.Contains('.', StringComparison.Ordinal))
                    && (values > 1 || row[^1].IsNumber || row[^1].Text is "." or "Infinity")
                )
                && tried.Rows.DistinctBy(row => string.Join('\n', row.Take(tried.Arity).Select(index => index.Text))).Count()
                    == tried.Rows.Count
            )
            .OrderBy(tried => tried.Rows.Count(row => row[0].Line != row[^1].Line))
            .Select(tried => (int?)tried.Arity)
            .FirstOrDefault();

    private void Set(string name, List<Token> members)
    {
        // A set of pairs only says which lanes exist, as their costs do.
        if (members.Exists(token => token.Is("(") || token.Is("[") || token.Is(":")))
        {
            return;
        }

        var values =
            members is [_, var from, { Text: ".." }, var to] && new Assignments(new("", $"{from.Text}..{to.Text}")).Value(0) is Items range
                ? range.All
                : [.. members.Where(token => !token.IsSign).Select(token => token.Value)];
        sets.Add([.. values.OfType<Atom>().Select(member => member.Text)]);
        blocks.Add(name, name, new Items(values, IsSet: true));
    }

    private void Param(List<Token> body)
    {
        var at = body.FindIndex(token => token.Is("default"));
        Token? fallback = at >= 0 && at + 1 < body.Count ? body[at + 1] : null;
        if (fallback is not null)
        {
            body.RemoveRange(at, 2);
        }

        var start = body.FindIndex(token => token.Is(":="));
        if (body is [{ Text: ":" }, ..] && start > 1)
        {
            Several(body[1..start], body[(start + 1)..], fallback);
            return;
        }

        var (name, rest) =
            body.Count > 0 ? (body[0].Text, body[1..].FindAll(token => !token.Is(":=") || body.Exists(other => other.Is(":")))) : ("", []);
        if (rest.Count == 0 || rest is [{ IsSign: false }])
        {
            blocks.Add(name, name, rest.Count == 0 ? fallback?.Value ?? Atom.Null : rest[0].Value);
        }
        else if (Entries(rest, name, fallback) is var entries && entries.TrueForAll(entry => entry.Indices.Length == 1))
        {
            blocks.Add(name, name, new Fields([.. Filled(entries, fallback).Select(entry => (entry.Indices[0], (Datum)entry.Value))]));
        }
        else if (entries.TrueForAll(entry => entry.Indices.Length == 2))
        {
            blocks.Grid(
                name,
                Shape.Lanes,
                ["column 1", "column 2", name],
                Filled(entries, fallback)
                    .Select(entry => (Datum[])[new Atom(entry.Indices[0], false), new Atom(entry.Indices[1], false), entry.Value])
            );
        }
        else
        {
            throw lexer.Error(
                $"{InputException.Quote(name)} has more than two indices",
                "Give one cost for each warehouse and customer, or remove it.",
                body[0].Line
            );
        }
    }

    /// <summary><c>param: SET: a b := ...</c></summary>
    private void Several(List<Token> heads, List<Token> entries, Token? fallback)
    {
        var set = heads is [var first, { Text: ":" }, ..] ? first.Text : null;
        var names = heads.Skip(set is null ? 0 : 2).Select(head => head.Text).ToList();
        entries.RemoveAll(token => token.IsSign);
        var arity = Arity(entries, names.Count) ?? throw Uneven(string.Join(' ', names), heads[0].Line);
        string[] keys =
            arity == 1
                ? [set is not null && Header.NamesABlock(set) ? set : "name"]
                : [.. Enumerable.Range(1, arity).Select(k => $"column {k}")];
        if (arity == 1 && set is null)
        {
            foreach (var (k, name) in names.Index())
            {
                blocks.Add(
                    name,
                    name,
                    new Fields([
                        .. entries
                            .Chunk(1 + names.Count)
                            .Where(row => !row[k + 1].Is(".") || fallback is not null)
                            .Select(row => (row[0].Text, (Datum)Entry(row[k + 1], fallback))),
                    ])
                );
            }
        }
        else
        {
            blocks.Grid(
                set ?? string.Join(' ', names),
                arity == 2 && names.Count == 1 ? Shape.Lanes : Shape.Table,
                [.. keys, .. names],
                entries.Chunk(arity + names.Count).Select(row => row.Select(token => Entry(token, fallback)))
            );
        }
    }

    /// <summary>Lists and tables, each perhaps after a template such as [a,*] or (tr).</summary>
    private List<(string[] Indices, Atom Value)> Entries(List<Token> tokens, string name, Token? fallback)
    {
        var (entries, template, turned) = (new List<(string[], Atom)>(), new List<string>(), false);
        for (var at = 0; at < tokens.Count;)
        {
            var sign = tokens[at].IsSign ? tokens[at++].Text : "";
            var run = Run(sign == "[");
            if (sign is "[" or "(")
            {
                (template, turned) = sign == "(" ? (template, true) : (run.ConvertAll(token => token.Text), turned);
            }
            else if (sign == ":")
            {
                at++;
                foreach (var row in Run(false).Chunk(run.Count + 1))
                {
                    for (var k = 0; k < run.Count; k++)
                    {
                        Add(
                            turned ? [run[k], row[0]] : [row[0], run[k]],
                            row.Length > run.Count ? row[k + 1] : throw Uneven(name, row[0].Line)
                        );
                    }
                }
            }
            else if (sign is not ("" or "]" or ")" or ":="))
            {
                throw lexer.Error(
                    $"{InputException.Quote(name)} is not literal data, and nothing in a file is run",
                    "Write the values out.",
                    tokens[at - 1].Line
                );
            }
            else if (run.Count > 0)
            {
                var arity = template.Count > 0 ? template.Count(index => index == "*") : Arity(run, 1) ?? throw Uneven(name, run[0].Line);
                foreach (var row in run.Chunk(arity + 1))
                {
                    Add(row[..^1], row.Length > arity ? row[^1] : throw Uneven(name, row[0].Line));
                }
            }

            List<Token> Run(bool withStars)
            {
                var start = Math.Min(at, tokens.Count);
                for (at = start; at < tokens.Count && (!tokens[at].IsSign || (withStars && tokens[at].Is("*")));)
                {
                    at++;
                }

                return tokens[start..at];
            }
        }

        return entries;

        void Add(Token[] given, Token value)
        {
            var free = new Queue<string>(given.Select(token => token.Text));
            entries.Add(
                (
                    [.. template.Select(index => index == "*" && free.Count > 0 ? free.Dequeue() : index).ToList(), .. free],
                    Entry(value, fallback)
                )
            );
        }
    }

    /// <summary>With a default, the entries that are left out have it. Each index runs over the smallest set that holds it.</summary>
    private IEnumerable<(string[] Indices, Atom Value)> Filled(List<(string[] Indices, Atom Value)> entries, Token? fallback)
    {
        if (fallback is not { } value || entries.Count == 0)
        {
            return entries;
        }

        var ranges = entries[0]
            .Indices.Select((_, k) => entries.Select(entry => entry.Indices[k]).Distinct().ToList())
            .Select(seen => sets.Where(set => !seen.Except(set).Any()).MinBy(set => set.Count) ?? seen)
            .ToList();
        if (ranges.Aggregate(1L, (count, range) => count * range.Count) > MostDefaults)
        {
            throw lexer.Error(
                "a default stands for more than the limit of 20 million entries",
                "Leave it out, so that lanes which are not listed are absent."
            );
        }

        var given = entries.Select(entry => (entry.Indices[0], entry.Indices[^1])).ToHashSet();
        var all =
            ranges.Count == 1
                ? ranges[0].Select(index => (string[])[index])
                : ranges[0].SelectMany(_ => ranges[1], (one, other) => (string[])[one, other]);
        return entries.Concat(all.Where(indices => !given.Contains((indices[0], indices[^1]))).Select(indices => (indices, value.Value)));
    }

    private InputException Uneven(string name, int line) =>
        lexer.Error(
            $"the entries of {InputException.Quote(name)} do not divide into indices and values",
            "Look for a missing value, or a repeated index.",
            line
        );

    [GeneratedRegex(
        @"^[ \t]*(param[\s:][^;]*:=|set\s+\w+\s*:=|data\s*;|param\s+\w+\s*\{)",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex Statement();

    [GeneratedRegex(@"^[ \t]*data[ \t]*;", RegexOptions.Multiline)]
    private static partial Regex DataMark();
}

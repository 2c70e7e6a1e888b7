using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Data;

/// <summary>The sets and parameters of an AMPL or GMPL file, with their defaults filled in.</summary>
internal sealed partial class AmplData(Lexer lexer, DataBlocks blocks)
{
    private readonly AmplModel model = new(blocks);
    private readonly OrderedDictionary<string, List<Subscript>> sets = [];
    private readonly OrderedDictionary<string, Dictionary<Subscript, Atom>> parameters = [];

    /// <summary>Parameters that one statement gives side by side, by the name of their block.</summary>
    private readonly Dictionary<string, List<string>> tables = [];
    private long leftForDefaults = 20_000_000;

    public static bool Recognises(string head) => Statement().IsMatch(head);

    public static List<Sheet> Read(string path, string text, ReadOptions options)
    {
        var blocks = new DataBlocks(path, options);
        return blocks.Of(new AmplData(new(path, text, isAmpl: true), blocks).ReadAll(options.Tables.CostsAreTotal is not null));
    }

    /// <param name="costsAreTold">Whether the user has said if costs include the demand.</param>
    private Fields ReadAll(bool costsAreTold)
    {
        var statements = Statements().ToList();
        var mark = statements.FindIndex(statement => statement is [{ Text: "data" }]);
        foreach (var (index, statement) in statements.Index())
        {
            var keyword = statement[0];
            var isData = index > mark && keyword.Text is "set" or "param" && statement.Count > 1;
            if (index > mark && keyword.Text is "let" or "read" or "table" or "include" or "defaultsym")
            {
                throw NotLiteral($"this {keyword.Text} statement", keyword.Line);
            }

            if (!isData || (mark < 0 && AmplModel.IsDeclaration(statement)))
            {
                model.Add(statement);
                continue;
            }

            var body = statement[1..]
                .FindAll(token => !token.Is(","))
                .ConvertAll(token => token.Is("=") ? token with { Text = ":=" } : token);
            (keyword.Is("set") ? (Action<List<Token>>)Set : Param)(body.Count > 0 ? body : throw Uneven(keyword.Text, keyword.Line));
        }

        model.Report(costsAreTold);
        return Blocks();
    }

    private static bool IsDot(Atom value) => value.Text == ".";

    /// <summary>
    /// Without the model, the number of indices is told from the entries: they never repeat, and each usually has a line.
    /// </summary>
    private static int? Arity(List<Token> entries, int values) =>
        Enumerable
            .Range(1, 3)
            .Where(arity => entries.Count % (arity + values) == 0)
            .Select(arity => (Arity: arity, Rows: entries.Chunk(arity + values).ToList()))
            .Where(tried =>
                tried.Rows.TrueForAll(row =>
                    row.Take(tried.Arity).All(index => !index.IsNumber || !index.Text.Contains('.', StringComparison.Ordinal))
                    && (values != 1 || row[^1].IsNumber || row[^1].Text is "." or "Infinity")
                )
                && tried.Rows.DistinctBy(row => string.Join('\n', row.Take(tried.Arity).Select(index => index.Text))).Count()
                    == tried.Rows.Count
            )
            .OrderBy(tried => tried.Rows.Count(row => row[0].Line != row[^1].Line))
            .Select(tried => (int?)tried.Arity)
            .FirstOrDefault()
        ?? (entries.Where((_, k) => k % 2 == 1).Any(token => token.IsNumber) ? null : 1);

    private IEnumerable<List<Token>> Statements()
    {
        var statement = new List<Token>();
        while (!lexer.Next.IsEnd && !(statement.Count == 0 && lexer.Next.Is("end")))
        {
            // A brace that starts a statement only closes the loop before it.
            if (lexer.Take() is var token && !token.Is(";") && (statement.Count > 0 || !token.Is("}")))
            {
                statement.Add(token);
            }
            else if (statement.Count > 0)
            {
                yield return statement;
                statement = [];
            }
        }

        if (statement is [var first, ..])
        {
            throw lexer.Error("this statement has no semicolon, so the file may be cut short", "Check that it is whole.", first.Line);
        }
    }

    private void Set(List<Token> body)
    {
        var (name, rest) = (body[0].Text, body[1..].FindAll(token => !token.Is("{") && !token.Is("}")));
        if (rest is [{ Text: "[" }, _, { Text: "]" }, ..])
        {
            // The members of S[a] are the pairs (a,*).
            rest.Insert(2, rest[0] with { Text = "*" });
        }

        var members = rest is [{ Text: ":=" }, _, { Text: ".." }, _]
            ? Members(rest[1..]) ?? throw NotLiteral(InputException.Quote(name), body[0].Line)
            : Entries(rest, name, 0).Where(entry => entry.Values is not [{ Text: "-" }]).Select(entry => entry.At);
        sets.TryAdd(name, []);
        sets[name].AddRange(members);
    }

    private void Param(List<Token> body)
    {
        Atom? fallback = null;
        if (body.FindIndex(token => token.Is("default") || token.Is(":=")) is >= 0 and var at && body[at].Is("default"))
        {
            fallback = at + 2 <= body.Count && body.Count > 2 ? body[at + 1].Value : throw Uneven("default", body[at].Line);
            body.RemoveRange(at, 2);
        }

        var start = body[0].Is(":") ? body.FindIndex(token => token.Is(":=")) : 1;
        var heads = body[0].Is(":") && start > 1 ? body[1..start] : body[..1];
        var set = heads is [var first, { Text: ":" }, _, ..] ? first.Text : null;
        var names = heads[(set is null ? 0 : 2)..].ConvertAll(head => head.IsSign ? throw Uneven("param", head.Line) : head.Text);
        var entries = body[start..] is ([{ IsSign: false }] or [{ Text: ":=" }, { IsSign: false }]) and var value
            ? [(default, [value[^1]])]
            : Entries(body[start..], names[0], names.Count);
        foreach (var (k, name) in names.Index())
        {
            model.Defaults[name] = fallback ?? model.Defaults.GetValueOrDefault(name);
            parameters.TryAdd(name, []);

            // Side by side, a dot may also mark what is no member of this parameter's set.
            var keepsDots = names.Count == 1 || set is not null || model.Defaults[name] is not null;
            foreach (var (subscript, values) in entries.Where(one => keepsDots || one.At.Second is not null || !one.Values[k].Is(".")))
            {
                var earlier = parameters[name].GetValueOrDefault(subscript);
                parameters[name][subscript] =
                    earlier is null || IsDot(earlier) || earlier == values[k].Value ? values[k].Value
                    : values[k].Is(".") ? earlier
                    : throw lexer.Error($"{InputException.Quote(name)} is given twice for one index", "Keep one value.", values[k].Line);
            }
        }

        if (set is not null)
        {
            sets[set] = [.. sets.GetValueOrDefault(set, []).Union(entries.Select(entry => entry.At))];
            names.ForEach(name => model.Domains.TryAdd(name, [[heads[0]]]));
        }

        if (set is not null || (names.Count > 1 && entries is [{ At.Second: not null }, ..]))
        {
            var block = set ?? string.Join(' ', names);
            tables[block] = [.. tables.GetValueOrDefault(block, []).Union(names)];
        }
    }

    /// <summary>Lists and tables, each perhaps after a slice such as [a,*], or after (tr), which holds until the next slice.</summary>
    /// <param name="tokens">The statement after its names.</param>
    /// <param name="name">The set, or the first parameter.</param>
    /// <param name="width">The number of values after each subscript of a list.</param>
    private List<(Subscript At, Token[] Values)> Entries(List<Token> tokens, string name, int width)
    {
        var (entries, slice, turned) = (new List<(Subscript, Token[])>(), new List<Token>(), false);
        var at = 0;
        while (at < tokens.Count)
        {
            var (line, sign) = (tokens[at].Line, tokens[at].IsSign ? tokens[at++].Text : "");
            var run = Run(withStars: sign is "[" or "(");
            if (sign == "(" && run is [{ Text: "tr" }] && Skip(")"))
            {
                turned = true;
                Skip(":=");
                Skip(":");
                Table(Run(withStars: false), line);
            }
            else if (sign is "[" or "(" && Skip(sign == "[" ? "]" : ")"))
            {
                (slice, turned) = (run, false);
                entries.AddRange(width == 0 && !run.Exists(index => index.Is("*")) ? [(Subscripted([]), [])] : []);
            }
            else if (sign == ":" && width < 2)
            {
                Table(run, line);
            }
            else if (sign is not ("" or ":="))
            {
                throw NotLiteral(InputException.Quote(name), line);
            }
            else if (run.Count > 0)
            {
                var arity = slice.Count > 0 ? slice.Count(index => index.Is("*")) : model.Dimension(name) ?? Arity(run, width);
                var length = arity + width is > 0 and var each && run.Count % each == 0 ? each : throw Uneven(name, line);
                entries.AddRange(run.Chunk(length).Select(row => (Subscripted(row[..^width]), row[^width..])));
            }
        }

        return entries.Select(entry => entry.Item1.Second is null).Distinct().Count() < 2 ? entries : throw Uneven(name, tokens[0].Line);

        bool Skip(string sign) => at < tokens.Count && tokens[at].Is(sign) && ++at > 0;

        List<Token> Run(bool withStars)
        {
            var end = tokens.FindIndex(at, token => token.IsSign && !(withStars && token.Is("*")));
            return tokens[at..(at = end < 0 ? tokens.Count : end)];
        }

        void Table(List<Token> columns, int line)
        {
            foreach (var row in (Skip(":=") ? Run(withStars: false) : throw Uneven(name, line)).Chunk(columns.Count + 1))
            {
                for (var k = 0; k < columns.Count; k++)
                {
                    var value = row.Length > columns.Count ? row[k + 1] : throw Uneven(name, row[0].Line);
                    entries.Add((Subscripted(turned ? [columns[k], row[0]] : [row[0], columns[k]]), [value]));
                }
            }
        }

        Subscript Subscripted(Token[] given)
        {
            var free = new Queue<Token>(given);
            return (Token[])[.. slice.ConvertAll(index => index.Is("*") && free.Count > 0 ? free.Dequeue() : index), .. free] switch
            {
                [var only] => new(only.Text, null),
                [var first, var second] => new(first.Text, second.Text),
                [_, _, _, ..] and var all when width == 0 => new(all[0].Text, string.Join(',', all[1..].Select(index => index.Text))),
                _ => throw lexer.Error(
                    $"{InputException.Quote(name)} has more than two indices, or an empty slice",
                    "Give one cost for each warehouse and customer, or remove it.",
                    tokens[0].Line
                ),
            };
        }
    }

    private Fields Blocks()
    {
        var all = new Fields([]);
        foreach (var (name, members) in sets.Where(set => !tables.ContainsKey(set.Key)))
        {
            var items = members.ConvertAll<Datum>(at => at.Second is null ? at.Atoms[0] : new Items([.. at.Atoms]));
            all.All.Add((name, new Items(items, IsSet: true)));
        }

        foreach (var (block, names) in tables)
        {
            var columns = names.ConvertAll(name => Filled(name).ToDictionary());
            var rows = columns.SelectMany(column => column.Keys).Distinct().ToList();
            string[] keys = rows is [{ Second: not null }, ..] ? Keyed.Ends : [Header.NamesABlock(block) ? block : "name"];
            var cells = rows.Select(at => (Atom[])[.. at.Atoms, .. columns.Select(column => column.GetValueOrDefault(at, Atom.Null))]);
            all.All.Add((block, new Keyed([.. keys, .. names], keys.Length, cells)));
        }

        foreach (var name in parameters.Keys.Union(model.Defaults.Keys).Except(tables.Values.SelectMany(names => names)).ToList())
        {
            var entries = Filled(name);
            var rows = entries.Select(entry => (Atom[])[.. entry.At.Atoms, entry.Value]);
            Datum value = entries.FirstOrDefault() switch
            {
                ({ First: null }, var scalar) => scalar ?? model.Defaults.GetValueOrDefault(name) ?? Atom.Null,
                ({ Second: null }, _) => new Keyed(["name", name], 1, rows),
                _ => new Keyed([.. Keyed.Ends, name], 2, rows),
            };
            all.All.Add((name, value));
        }

        return all;
    }

    /// <summary>With a default, the entries that are left out have it.</summary>
    private IEnumerable<(Subscript At, Atom Value)> Filled(string name)
    {
        var (given, fallback) = (parameters.GetValueOrDefault(name, []), model.Defaults.GetValueOrDefault(name));
        var entries = given.Select(entry => (entry.Key, IsDot(entry.Value) ? fallback ?? Atom.Null : entry.Value));
        if (fallback is null || given.ContainsKey(default))
        {
            return entries;
        }

        var declared = model.Domains.GetValueOrDefault(name)?.Select(Members).OfType<List<Subscript>>().ToList();
        var domain = declared?.Count is 1 or 2 && declared.Count == model.Domains[name].Count ? declared : GuessDomain(name, given.Keys);
        if (domain.Count > 0 && (leftForDefaults -= domain.Aggregate(1L, (count, set) => count * set.Count)) < 0)
        {
            throw lexer.Error(
                "its defaults stand for more than the limit of 20 million entries",
                "Leave them out, so that lanes which are not listed are absent."
            );
        }

        var all = domain is [var down, var across]
            ? down.SelectMany(_ => across, (one, other) => new Subscript(one.First, other.First))
            : domain.SelectMany(set => set);
        if (domain.Count > 0 && all.All(given.ContainsKey) && !given.Values.Any(IsDot))
        {
            blocks.Skip($"default of {name}", "a default that no entry takes", isHarmless: true);
        }

        return entries.Concat(all.Where(at => !given.ContainsKey(at)).Select(at => (at, fallback)));
    }

    /// <summary>A set by its name, as a range, or as a list in braces; null if it is computed or unknown.</summary>
    private List<Subscript>? Members(List<Token> set) =>
        set switch
        {
            [var name] => sets.GetValueOrDefault(name.Text)
                ?? (model.Sets.Remove(name.Text, out var value) ? Defined(name.Text, value) : null),
            [_, { Text: ".." }, _] or [{ Text: "{" }, _, { Text: ".." }, _, _] when set.FindIndex(token => token.Is("..")) is var dots =>
                lexer.Range(Scalar(set[dots - 1].Text), Scalar(set[dots + 1].Text))?.ConvertAll(member => new Subscript(member.Text, null)),
            [{ Text: "{" }, .. var listed, _] when listed.TrueForAll(token => token.IsQuoted || token.IsNumber || token.Is(",")) =>
            [
                .. listed.Where(token => !token.Is(",")).Select(token => new Subscript(token.Text, null)),
            ],
            _ => null,
        };

    private List<Subscript>? Defined(string name, List<Token> value) =>
        value.Count > 1 && Members(value) is { } members ? sets[name] = members : null;

    private string Scalar(string name) =>
        (parameters.GetValueOrDefault(name)?.GetValueOrDefault(default) ?? model.Defaults.GetValueOrDefault(name))?.Text ?? name;

    /// <summary>
    /// Where no model says what a default runs over, it is the sets that hold the indices, or else another parameter's indices.
    /// </summary>
    private List<List<Subscript>> GuessDomain(string name, IReadOnlyCollection<Subscript> given)
    {
        var complete = parameters.Where(other => model.Defaults.GetValueOrDefault(other.Key) is null).ToList();
        var declared = sets.Select(set => new Axis(set.Value, Side(set.Key, set.Value))).ToList();
        var implied = complete.SelectMany(other => Axes(other.Value.Keys).Select(axis => new Axis(axis, KeyOrder.SideOf(other.Key))));
        var (seen, own) = (Axes(given), KeyOrder.SideOf(name));
        var holders = seen.ConvertAll(axis => Holding(declared, axis) is [_, ..] found ? found : Holding(implied, axis));
        List<Axis[]> ways = holders switch
        {
            [var only] => only.ConvertAll<Axis[]>(set => [set]),
            [var down, var across] => [.. down.SelectMany(_ => across, (one, other) => (Axis[])[one, other])],
            _ => [],
        };
        var best = (ways.GroupBy(Evidence).MaxBy(alike => alike.Key)?.ToList() ?? [])
            .Select(way => way.Select(set => set.Members).ToList())
            .OrderBy(way => way.Sum(set => set.Count))
            .ToList();
        var isClear = best.Count > 0 && best.TrueForAll(way => way.Zip(best[0]).All(pair => !pair.First.Except(pair.Second).Any()));
        if (model.Domains.ContainsKey(name) || (given.Count > 0 && !isClear))
        {
            blocks.Skip(
                $"default of {name}",
                $"Nothing shows for sure which members the default of {InputException.Quote(name)} stands for, so some may be missing. "
                    + "List each set in full, or write the values out."
            );
        }

        return best.FirstOrDefault() ?? seen;

        // A set of the parameter's own side speaks for a way. One of the other side, or the same set twice, speaks against it.
        int Evidence(Axis[] way) =>
            way is [var one, var other] && one.Members == other.Members
                ? -1
                : way.Sum(set => set.Side == Meaning.Unknown ? 0 : own == Meaning.Unknown || own == set.Side ? 1 : -1);

        Meaning Side(string set, List<Subscript> members) =>
            complete
                .Where(other => other.Value.Count == members.Count && members.TrueForAll(other.Value.ContainsKey))
                .Select(other => KeyOrder.SideOf(other.Key))
                .Prepend(Header.SideOf(set))
                .FirstOrDefault(side => side != Meaning.Unknown);

        static List<Axis> Holding(IEnumerable<Axis> all, List<Subscript> axis) =>
            [.. all.Where(set => !axis.Except(set.Members).Any()).Take(20)];

        static List<List<Subscript>> Axes(IReadOnlyCollection<Subscript> all) =>
            [
                .. Enumerable
                    .Range(0, all.FirstOrDefault().Atoms.Length)
                    .Select(k => all.Select(at => new Subscript(k == 0 ? at.First : at.Second, null)).Distinct().ToList()),
            ];
    }

    private InputException NotLiteral(string what, int line) =>
        lexer.Error($"{what} is not literal data, and nothing in a file is run", "Give the data file, with the values written out.", line);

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

    /// <summary>A set that an index may run over, with the side that it names.</summary>
    private sealed record Axis(List<Subscript> Members, Meaning Side);

    /// <summary>The indices of one entry. A scalar has none.</summary>
    private readonly record struct Subscript(string? First, string? Second)
    {
        public Atom[] Atoms =>
            First is null ? []
            : Second is null ? [new(First, false)]
            : [new(First, false), new(Second, false)];
    }
}

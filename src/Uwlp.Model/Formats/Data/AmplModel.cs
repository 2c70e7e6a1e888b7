using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Data;

/// <summary>
/// The model part of an AMPL or GMPL file. Its declarations give the data their sets and defaults. Nothing is run, so a statement
/// that could make the problem another than ours is reported.
/// </summary>
internal sealed partial class AmplModel(DataBlocks blocks)
{
    private static readonly string[] Qualifiers = ["{", ">", "<", ",", "integer", "binary", "symbolic", "within", "dimen"];

    private readonly Dictionary<string, int> dimensions = [];
    private readonly HashSet<string> parameters = [];
    private readonly List<List<Token>> others = [];

    /// <summary>For each indexed parameter, the expression of each set that it runs over.</summary>
    public Dictionary<string, List<List<Token>>> Domains { get; } = [];

    /// <summary>What each parameter is where the data give no value.</summary>
    public Dictionary<string, Atom?> Defaults { get; } = [];

    /// <summary>The expressions of the sets that the model defines.</summary>
    public Dictionary<string, List<Token>> Sets { get; } = [];

    /// <summary>Whether a statement about a set or a parameter can only belong to a model.</summary>
    public static bool IsDeclaration(List<Token> statement) =>
        statement.Count == 2
        || (!statement[2].IsQuoted && Qualifiers.Contains(statement[2].Text));

    /// <summary>The number of indices of a parameter, or of components in a set's members, if the model shows it.</summary>
    public int? Dimension(string name) => dimensions.TryGetValue(name, out var known) && known > 0 ? known : null;

    public void Add(List<Token> statement)
    {
        if (statement is not [{ Text: "set" or "param" }, { Text: var name }, .. var rest])
        {
            others.Add(statement);
            return;
        }

        rest = rest is [{ IsQuoted: true }, ..] ? rest[1..] : rest;
        var domain = Indexing(rest, out var end);
        List<Token> value = [.. rest.SkipWhile((token, k) => k < end || !GivesValue(token, k == 0 ? "" : rest[k - 1].Text)).Skip(1)];
        if (statement[0].Is("set"))
        {
            Sets[name] = value;
            var within = rest.FindIndex(token => token.Is("within")) + 1;
            dimensions[name] =
                rest.SkipWhile(token => !token.Is("dimen")).Skip(1).FirstOrDefault() is { Text: [>= '1' and <= '9' and var digit] }
                    ? digit - '0'
                : within > 0 && Indexing(rest[within..], out _) is [_, ..] parts ? Dimension(parts)
                : within > 0 && rest[within..] is [var whole] ? dimensions.GetValueOrDefault(whole.Text)
                : rest.Count(token => token.Is("cross")) + 1;

            // Only a condition or an operator on sets can leave members out.
            var isSifted = value.Exists(token => !token.IsQuoted && token.Text is ":" or "diff" or "inter" or "symdiff");
            others.AddRange(isSifted ? [statement] : []);
            return;
        }

        parameters.Add(name);
        if (domain.Count > 0)
        {
            (Domains[name], dimensions[name]) = (domain, Dimension(domain));
        }

        if (
            value is [{ IsNumber: true } or { IsQuoted: true } or { Text: "Infinity" }, .. var after]
            && after is [] or [{ Text: "," or ">" or "<" or "integer" or "binary" }, ..]
        )
        {
            Defaults[name] = value[0].Value;
        }
        else if (value.Count > 0)
        {
            others.Add(statement);
        }
    }

    /// <summary>Reports every statement that gave no data.</summary>
    public void Report(bool costsAreTold)
    {
        var demand = Domains.Keys.FirstOrDefault(name => Header.OfBlock(name, Shape.Vector).Meaning == Meaning.Demand);
        foreach (var statement in others.Where(statement => statement is not [{ Text: "data" }]))
        {
            var keyword = statement[0].Text;
            var named = statement.SkipWhile(token => token.Text is "s.t." or "subject" or "subj" or "to").ToList();
            var name = named is [{ Text: "set" or "param" or "var" or "minimize" or "maximize" }, var own, ..]
                ? own.Text
                : named.FirstOrDefault().Text ?? keyword;
            var words = Words(statement);
            var isPlain = !words.Exists(word => char.IsAsciiDigit(word[0]) && word is not ("0" or "1")) && !SinglesOut(statement);
            var data = words.FindAll(word => word != demand && parameters.Contains(word));
            var isHarmless = keyword switch
            {
                "data" or "let" or "read" or "include" or "fix" or "drop" or "maximize" or "set" or "param" => false,
                "solve" or "display" or "printf" or "print" or "check" or "option" or "model" or "reset" => true,
                "table" => words.Contains("OUT"),
                "for" or "if" => !words.Contains("let") && !words.Contains("fix"),
                "minimize" => isPlain && data.TrueForAll(Domains.ContainsKey),
                "var" => isPlain && data.Count == 0,

                // The problem's own constraints hold for each customer or each warehouse, and know no data but demands and a big M.
                _ => isPlain && named is [_, { Text: "{" }, ..] && !data.Exists(Domains.ContainsKey),
            };
            var place = $"{InputException.Quote(name)} on line {statement[0].Line}";
            blocks.Skip(name, isHarmless ? "a statement of the model" : $"The model is not run, so {place} was not applied.", isHarmless);
            if (keyword == "minimize" && demand is not null && !costsAreTold && !others.Exists(other => Weighs(other, demand)))
            {
                blocks.Skip(
                    $"costs in {name}",
                    $"The objective {place} does not multiply costs by {InputException.Quote(demand)}, so they may include it already.",
                    isHarmless: false,
                    [new CostsAre(Total: true)]
                );
            }
        }
    }

    private static bool GivesValue(Token token, string before) =>
        token.Is("default") || token.Is(":=") || (token.Is("=") && before is not ("<" or ">"));

    /// <summary>Whether the demand is a factor of the objective, or what a customer must receive.</summary>
    private static bool Weighs(List<Token> statement, string demand) =>
        Words(statement).Contains(demand) && (statement[0].Is("minimize") || !statement.Exists(token => token.Is("*")));

    /// <summary>The names and numbers in a statement, less the ends of its ranges.</summary>
    private static List<string> Words(List<Token> statement) =>
        [
            .. statement
                .Where((token, k) => !token.IsQuoted && (k == 0 || !statement[k - 1].Is("..")))
                .SelectMany(token => Word().Matches(token.Text).Select(match => match.Value)),
        ];

    /// <summary>Whether a statement is about some members only: by a literal subscript, or by a condition in braces.</summary>
    private static bool SinglesOut(List<Token> statement)
    {
        var depth = 0;
        return statement.Skip(1).Where((token, k) => IsNarrow(token, statement[k])).Any();

        bool IsNarrow(Token token, Token before) =>
            (depth += token.Nesting("{", "}")) > 0 ? token.Is(":") : (token.IsQuoted || token.IsNumber) && before.Text is "[" or ",";
    }

    /// <summary>The sets in leading braces, as in <c>{i in I, 1..n}</c>, without their dummy indices.</summary>
    private static List<List<Token>> Indexing(List<Token> tokens, out int end)
    {
        List<List<Token>> parts = tokens is [{ Text: "{" }, ..] ? [[]] : [];
        var depth = parts.Count;
        for (end = depth; depth > 0 && end < tokens.Count; end++)
        {
            var token = tokens[end];
            depth += token.Nesting("{", "}") + token.Nesting("(", ")") + token.Nesting("[", "]");
            if (depth == 1 && (token.Is(",") || token.Is("cross")))
            {
                parts.Add([]);
            }
            else if (depth == 1 && token.Is("in") && !parts[^1].Exists(earlier => earlier.Is(":")))
            {
                parts[^1].Clear();
            }
            else if (depth > 0)
            {
                parts[^1].Add(token);
            }
        }

        return parts;
    }

    /// <returns>0 where it is not known.</returns>
    private int Dimension(List<List<Token>> domain)
    {
        var each = domain.ConvertAll(set => set is [var name] ? Dimension(name.Text) : set is [_, { Text: ".." }, _] ? 1 : null);
        return each.Contains(null) ? 0 : each.Sum() ?? 0;
    }

    [GeneratedRegex(@"[\p{L}_]\w*|[0-9][0-9.]*")]
    private static partial Regex Word();
}

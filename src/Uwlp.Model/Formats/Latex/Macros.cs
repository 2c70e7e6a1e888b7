namespace Uwlp.Model.Formats.Latex;

/// <summary>The commands that a paper defines for itself, such as <c>\best{...}</c> for bold type.</summary>
internal sealed partial class Macros
{
    /// <summary>A command that is defined by itself is left as text after so many rounds.</summary>
    private const int MostRounds = 6;

    private readonly Dictionary<string, (int Arguments, string Body)> defined = [];
    private long lettersLeft;

    public Macros(string text)
    {
        lettersLeft = 1_000_000 + (4L * text.Length);
        for (var match = Definition().Match(text); match.Success;)
        {
            var source = new Source(text, match.Index + match.Length);
            var arguments = source.Option() is [>= '1' and <= '9' and var digit] ? digit - '0' : match.Groups["parameter"].Captures.Count;
            var (name, hasDefault) = (match.Groups["name"].Value, source.Option() is not null);
            var body = source.Argument().ReplaceLineEndings(" ");

            // Of two meanings, we cannot tell which one a table has.
            defined[name] = hasDefault || (defined.TryGetValue(name, out var old) && old.Body != body) ? (0, name) : (arguments, body);
            match = Definition().Match(text, source.At);
        }
    }

    public string Expand(string text)
    {
        for (var round = 0; round < MostRounds && defined.Count > 0; round++)
        {
            var (source, expanded) = (new Source(text), new StringBuilder());
            while (!source.IsOver)
            {
                var token = source.Token();
                if (lettersLeft > 0 && defined.TryGetValue(token, out var macro) && macro.Body != token)
                {
                    var arguments = Enumerable.Range(0, macro.Arguments).Select(_ => source.Argument()).ToList();
                    lettersLeft -= macro.Body.Length + (macro.Body.Count('#') * arguments.Sum(argument => (long)argument.Length));
                    token = lettersLeft < 0
                        ? token
                        : Parameter().Replace(macro.Body, use => arguments.ElementAtOrDefault(use.Value[1] - '1') ?? "");
                }

                expanded.Append(token);
            }

            if (expanded.Equals(text.AsSpan()))
            {
                break;
            }

            text = expanded.ToString();
        }

        return text;
    }

    [GeneratedRegex(@"\\((re)?newcommand|providecommand|DeclareRobustCommand|def)\*?\s*\{?(?<name>\\[A-Za-z]+)\}?(?<parameter>#[1-9])*")]
    private static partial Regex Definition();

    [GeneratedRegex("#[1-9]")]
    private static partial Regex Parameter();
}

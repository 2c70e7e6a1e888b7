namespace Uwlp.Model.Formats.Latex;

/// <summary>Turns a cell into the text that its reader sees. A command that is not known stays, so its cell is no number.</summary>
internal static partial class Markup
{
    private const int LongestCell = 2000;
    private const int MostDepth = 8;

    /// <summary>Commands that print nothing themselves, by how many of their arguments print nothing either.</summary>
    private static readonly Dictionary<string, int> Silent = Counted(
        "textbf textit texttt textrm textsf textsc textsl textup textnormal text emph underline uline mathbf mathrm mathit mathsf mathtt "
            + "mathcal mathbb boldsymbol bm pmb mbox fbox boxed hl ensuremath operatorname bf it tt rm sf sc sl em bfseries itshape "
            + "ttfamily rmfamily sffamily scshape normalfont boldmath unboldmath tiny scriptsize footnotesize small normalsize large Large "
            + "centering raggedleft raggedright arraybackslash displaystyle textstyle scriptstyle left right hline hfill strut relax "
            + "protect xspace selectfont tabularnewline noindent bigstrut toprule midrule bottomrule addlinespace hdashline morecmidrules "
            + "footnotemark makecell thead shortstack makebox si unit nopagebreak pagebreak newpage",
        "label cite citep citet footnote tablefootnote tnote tmark phantom hphantom vphantom hspace vspace cellcolor rowcolor color "
            + "textcolor colorbox cline cmidrule cdashline hhline Xhline noalign arrayrulecolor rotatebox scalebox parbox raisebox "
            + "href end",
        "rule setlength fontsize resizebox multicolumn multirow",
        "specialrule"
    );

    private static readonly Dictionary<string, string> Symbols = (
        @"_=_ %=% &=& #=# $=$ {={ }=} (= )= != /= -= pm=± times=× cdot=× infty=∞ ast=* star=* dag=† dagger=† ddag=‡ ddagger=‡ sigma=σ mu=μ "
        + @"Delta=Δ delta=δ le=≤ leq=≤ ge=≥ geq=≥ approx=≈ sim=~ textless=< textgreater=> textendash=– textemdash=— textunderscore=_ "
        + @"textbackslash=\ backslash=\ percent=% second=s milli=m euro=€ texteuro=€ pounds=£ checkmark=✓ min=min max=max ss=ß o=ø l=ł i=i"
    )
        .Split(' ')
        .ToDictionary(pair => pair[..pair.IndexOf('=', 1)], pair => pair[(pair.IndexOf('=', 1) + 1)..]);

    /// <summary>For each accent, the letters that take it, without it and with it.</summary>
    private static readonly Dictionary<string, string> Accents = new()
    {
        ["'"] = "aá eé ií oó uú yý cć nń sś zź AÁ EÉ IÍ OÓ UÚ",
        ["`"] = "aà eè iì oò uù AÀ EÈ",
        ["^"] = "aâ eê iî oô uû",
        ["~"] = "aã nñ oõ NÑ",
        ["\""] = "aä eë iï oö uü AÄ OÖ UÜ",
        ["c"] = "cç sş CÇ SŞ",
        ["v"] = "cč eě rř sš zž CČ SŠ ZŽ",
    };

    public static string Plain(string cell)
    {
        if (cell.Length > LongestCell)
        {
            return cell.Trim();
        }

        var text = Spaces().Replace(Print(cell, 0), " ").Trim().Replace("---", "—").Replace("--", "–");
        text = PowerOfTen().Replace(Thousands().Replace(text, ""), "e$1").Replace('\u2009', ' ').Trim();
        return Footnote().Replace(text, "").Replace("^*", "*");
    }

    private static Dictionary<string, int> Counted(params string[] lists) =>
        lists.SelectMany((list, count) => list.Split(' ').Select(name => KeyValuePair.Create(name, count))).ToDictionary();

    private static string Print(string latex, int depth)
    {
        if (depth > MostDepth)
        {
            return latex;
        }

        var (source, text) = (new Source(latex), new StringBuilder());
        while (!source.IsOver)
        {
            var token = source.Token();
            text.Append(
                token switch
                {
                    "{" or "}" or "$" => "",
                    "~" or "&" => " ",
                    "^" or @"\textsuperscript" => $"^{Inner()}",
                    ['\\', _, ..] => Command(token[1..]),
                    _ => token,
                }
            );
        }

        return text.ToString();

        string Inner() => Print(source.Argument(), depth + 1).Trim();

        string Command(string name)
        {
            if (Silent.TryGetValue(name, out var arguments))
            {
                _ = name is "hspace" or "vspace" or "makecell" && source.Takes('*');
                source.Option();
                _ = name == "cmidrule" ? source.Option('(', ')') : null;
                source.Skip(arguments);
                return "";
            }

            switch (name)
            {
                case "num" or "numprint" or "np" or "tablenum" or "SI" or "qty":
                    // To these packages a comma is a decimal mark.
                    source.Option();
                    var number = Inner().Replace("\u2009", "").Replace(" ", "");
                    return (number.Contains('.') ? number : number.Replace(',', '.')) + (name is "SI" or "qty" ? $" {Inner()}" : "");
                case "begin":
                    source.Skip(source.Argument() is "tabular" or "array" or "minipage" ? 1 : 0);
                    return " ";
                case "diagbox" or "backslashbox":
                    source.Option();
                    return $@"{Inner()}\{Inner()}";
                case "bar" or "overline":
                    return $"mean {Inner()}";
                case var _ when Accents.TryGetValue(name, out var pairs):
                    var letter = Inner();
                    return pairs.Split(' ').FirstOrDefault(pair => pair[..1] == letter)?[1..] ?? letter;
                case "," or "thinspace":
                    return "\u2009";
                case "\\" or " " or "\n" or ";" or ":" or "quad" or "qquad" or "enspace" or "newline" or "par":
                    return " ";
                default:
                    return Symbols.GetValueOrDefault(name)
                        ?? (latex.AsSpan(source.At).StartsWith('{') ? $@"\{name}{{{source.Argument()}}}" : $@"\{name}");
            }
        }
    }

    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"(?<=\d) ?\u2009 ?(?=\d{3}(?!\d))|(?<=\.\d{3})\u2009(?=\d)")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"(?<=\d)\s*×\s*10\^([-+]?\d+)")]
    private static partial Regex PowerOfTen();

    /// <summary>A raised mark after a number or a name. The star of z* is no footnote, and nor is the power in 10^6 or km^2.</summary>
    [GeneratedRegex(
        @"(?<=\d|\w{3}|[)%])\s*(\^(\(?[a-z*†‡§+](,?[a-z*†‡§])?\)?|\*+))+\z|(?<=\d)\s*[*†‡]+\z"
            + @"|(?<=\d\.\d+|\d{4})\^\(?\d\)?\z|\A\^[a-z*†‡]\s*(?=\d)"
    )]
    private static partial Regex Footnote();
}

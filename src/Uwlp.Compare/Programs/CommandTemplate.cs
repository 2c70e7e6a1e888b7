using System.Security.Cryptography;

namespace Uwlp.Compare.Programs;

/// <summary>A command line with placeholders. It is split into words first, so nothing that is filled in can split one.</summary>
internal sealed partial class CommandTemplate
{
    private static readonly string[] ScriptExtensions = [".py", ".jar", ".java", ".m", ".r", ".jl", ".js", ".sh", ".rb", ".pl", ".dll"];

    private readonly List<string> words;

    public CommandTemplate(string command)
    {
        words = ShellWords.Split(command);
        if (words is [] or ["", ..])
        {
            throw new InputException("the command", "it is empty", "Give one such as \"python3 mine.py {instance} {seed}\".");
        }

        if (words.Find(word => LoneBraces().IsMatch(word) && !Placeholder().IsMatch(word)) is { } unknown)
        {
            throw new InputException(
                InputException.Quote(command),
                $"there is no placeholder {unknown}",
                "Use {instance}, {seed}, {run-time}, {max-evaluations} or {answer-file}."
            );
        }
    }

    public bool HasShellSyntax => words.Exists(word => word is "<" or ">" or "|" or "&&" or ";" or "2>&1");

    public IReadOnlyList<string> Words => words;

    /// <summary>The first script that the command names, if any.</summary>
    public string? Script => words.Find(word => ScriptExtensions.Contains(Path.GetExtension(word).ToLowerInvariant()) && File.Exists(word));

    public bool Takes(string placeholder) => words.Exists(word => word.Contains($"{{{placeholder}}}", StringComparison.Ordinal));

    /// <summary>Fills in the placeholders of a word, or of any other text.</summary>
    public static string Fill(string text, string instancePath, string answerPath, long seed, SearchLimits limits) =>
        Placeholder()
            .Replace(
                text,
                match =>
                    match.Groups[1].Value switch
                    {
                        "instance" => instancePath,
                        "answer-file" => answerPath,
                        "seed" => seed.ToString(CultureInfo.InvariantCulture),
                        "run-time" => limits.RunTime?.TotalSeconds.ToString(CultureInfo.InvariantCulture) ?? throw Unset("run-time"),
                        _ => limits.MaxEvaluations?.ToString(CultureInfo.InvariantCulture) ?? throw Unset("max-evaluations"),
                    }
            );

    /// <summary>
    /// A hash of the user's own code: the first script that the command names, or else a program given by a relative path.
    /// Other files are left out, since the program may write to them, and interpreters differ from host to host.
    /// </summary>
    public string? CodeHash()
    {
        var code = Script ?? (!Path.IsPathRooted(words[0]) && File.Exists(words[0]) ? words[0] : null);
        using var stream = code is null ? null : File.OpenRead(code);
        return stream is null ? null : Convert.ToHexStringLower(SHA256.HashData(stream))[..12];
    }

    private static InputException Unset(string name) => new("the command", $"it takes {{{name}}}, and none is set", $"Give --{name}.");

    [GeneratedRegex(@"\{(instance|seed|run-time|max-evaluations|answer-file)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\A\{[A-Za-z_-]{3,}\}\z")]
    private static partial Regex LoneBraces();
}

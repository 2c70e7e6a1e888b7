namespace Uwlp.Compare.Programs;

/// <summary>What a program's command and options say about how it takes an instance and gives an answer.</summary>
internal sealed partial class CallingConvention
{
    /// <exception cref="InputException">The command is malformed, or a path is a folder.</exception>
    public CallingConvention(ExternalProgram program)
    {
        (Program, Command) = (program, new(program.Command));
        Typed = program.StandardInput is { } text
            ? Escape()
                .Replace(
                    text,
                    match =>
                        match.Value switch
                        {
                            @"\n" => "\n",
                            @"\t" => "\t",
                            _ => @"\",
                        }
                )
            : "";
        Typed += Typed is "" or [.., '\n'] ? "" : "\n";
        foreach (var (option, path) in ((string, string?)[])[("--instance-at", program.InstanceAt), ("--answer-file", program.AnswerFile)])
        {
            if (path is not null && (Path.GetFileName(path).Length == 0 || Directory.Exists(path)))
            {
                throw new InputException($"{option} {InputException.Quote(path)}", "this is a folder", "Name the file in it.");
            }
        }
    }

    public ExternalProgram Program { get; }

    public CommandTemplate Command { get; }

    /// <summary>What to type, in whole lines, with the placeholders still in it.</summary>
    public string Typed { get; }

    /// <summary>Whether the instance comes on standard input, after anything that is typed.</summary>
    public bool IsFed => Program.InstanceAt is null && !Takes("instance");

    public bool AnswersInFile => Program.AnswerFile is not null || Takes("answer-file");

    /// <summary>Whether each run has its own copy of the working folder.</summary>
    public bool IsMirrored => AnswersInFile || Program.AnyExitCode || (Program.InstanceAt ?? Program.StandardInput) is not null;

    public bool Takes(string placeholder) => Command.Takes(placeholder) || Typed.Contains($"{{{placeholder}}}", StringComparison.Ordinal);

    /// <summary>The line to type into a shell to make one run on a file.</summary>
    public string CommandFor(string path, long seed, SearchLimits limits)
    {
        // Only a mirror can put the instance in place without harm to the user's own, and Windows has no printf.
        if (Program.InstanceAt is not null || (Typed.Length > 0 && OperatingSystem.IsWindows()))
        {
            return TypedCommand.Of(["uwlp", "validate", path, "--command", Program.Command, .. Options()]);
        }

        var answer = CommandTemplate.Fill(Program.AnswerFile ?? "{instance}.answer", path, "", seed, limits);
        var line = TypedCommand.Of(Command.Words.Select(Fill));
        if (Typed.Length == 0)
        {
            return line + (IsFed ? $" < {TypedCommand.Quote(path)}" : "");
        }

        var typing = TypedCommand.Of(["printf", @"%s\n", .. Typed[..^1].Split('\n').Select(Fill)]);
        return IsFed ? $"{typing} | {TypedCommand.Of(["cat", "-", path])} | {line}" : $"{typing} | {line}";

        string Fill(string text) => CommandTemplate.Fill(text, path, answer, seed, limits);
    }

    private IEnumerable<string> Options()
    {
        (string Option, string? Value)[] given =
        [
            ("--instance-at", Program.InstanceAt),
            ("--stdin", Program.StandardInput?.Replace("\n", @"\n", StringComparison.Ordinal)),
            ("--answer-file", Program.AnswerFile),
            ("--instance-format", Program.AskedFormat?.Word()),
            ("--instance-like", Program.InstanceLike),
            ("--instance-layout", Program.InstanceLayout),
            ("--line-breaks", Program.LineBreaks?.Word()),
            ("--layout", Program.InstanceLikeOptions?.Layout),
            ("--open-pattern", Program.Output.Open),
            ("--vector-pattern", Program.Output.Vector),
            ("--assignment-pattern", Program.Output.Assignment),
            ("--cost-pattern", Program.Output.Cost),
            ("--index-base", Program.Output.IndexBase == 0 ? "0" : null),
        ];
        return given
            .SelectMany(one => one.Value is null ? [] : (string[])[one.Option, one.Value])
            .Concat(Program.AnyExitCode ? ["--any-exit-code"] : []);
    }

    [GeneratedRegex(@"\\[nt\\]")]
    private static partial Regex Escape();
}

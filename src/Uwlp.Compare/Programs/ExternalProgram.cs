namespace Uwlp.Compare.Programs;

/// <summary>Someone's heuristic as a program, in any language.</summary>
/// <param name="Name">Its name in reports.</param>
/// <param name="Command">
/// The command line, split at spaces outside quotes and started without a shell. <c>{instance}</c>, <c>{seed}</c>,
/// <c>{run-time}</c> and <c>{max-evaluations}</c> are filled in, and never split an argument. <c>{answer-file}</c> is a path to write the answer
/// to. With no other way to the instance, that comes on standard input.
/// </param>
public sealed record ExternalProgram(string Name, string Command)
{
    /// <summary>
    /// The format in which it is given each instance. Unless this is set, an instance that was read from a file is given as it is.
    /// </summary>
    public InstanceFormat InstanceFormat
    {
        get => AskedFormat ?? InstanceFormat.OrLibrary;
        init => AskedFormat = value;
    }

    /// <summary>A plain file in whose layout and style it is given each instance, in place of <see cref="InstanceFormat"/>.</summary>
    public string? InstanceLike { get; init; }

    /// <summary>How to read <see cref="InstanceLike"/>, where its lines do not tell its layout.</summary>
    public ReadOptions? InstanceLikeOptions { get; init; }

    /// <summary>The order of the numbers in each instance, such as <c>m n m*fixed n*(m*cost)</c>, in place of a format or a file.</summary>
    public string? InstanceLayout { get; init; }

    /// <summary>Where the lines end in <see cref="InstanceLayout"/>, or else in OR-Library's layout. By default a row is a line.</summary>
    public LineBreaks? LineBreaks { get; init; }

    /// <summary>The path from which it reads its instance. It runs in a private copy of its folder, so a file there never changes.</summary>
    public string? InstanceAt { get; init; }

    /// <summary>What to type on its standard input. <c>\n</c>, <c>\t</c>, <c>\\</c> and the placeholders are expanded.</summary>
    public string? StandardInput { get; init; }

    /// <summary>The path to which it writes its answer. The placeholders are expanded.</summary>
    public string? AnswerFile { get; init; }

    /// <summary>Whether its exit code means nothing.</summary>
    public bool AnyExitCode { get; init; }

    /// <summary>Told, in whole sentences and from any thread, whenever it is given something other than the usual.</summary>
    public IProgress<string>? Notes { get; init; }

    /// <summary>Where its output holds the answer.</summary>
    public OutputPatterns Output { get; init; } = new();

    internal InstanceFormat? AskedFormat { get; init; }

    /// <summary>The layout that <see cref="InstanceLayout"/> or <see cref="LineBreaks"/> asks for, if any.</summary>
    internal string? AskedLayout => InstanceLayout ?? (LineBreaks is null ? null : "orlib");

    /// <summary>Whether the user has said how its plain files look.</summary>
    internal bool HasOwnStyle => (InstanceLike ?? AskedLayout) is not null;
}

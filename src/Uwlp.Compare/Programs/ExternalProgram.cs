using Uwlp.Model.Formats;

namespace Uwlp.Compare.Programs;

/// <summary>Someone's heuristic as a program, in any language.</summary>
/// <param name="Name">Its name in reports.</param>
/// <param name="Command">
/// The command line, split at spaces outside quotes and started without a shell. <c>{instance}</c>, <c>{seed}</c>,
/// <c>{run-time}</c> and <c>{max-evaluations}</c> are filled in, and never split an argument. Without <c>{instance}</c>, the
/// instance comes on standard input.
/// </param>
public sealed record ExternalProgram(string Name, string Command)
{
    /// <summary>The format in which it is given each instance.</summary>
    public InstanceFormat InstanceFormat { get; init; } = InstanceFormat.OrLibrary;

    /// <summary>Where its output holds the answer.</summary>
    public OutputPatterns Output { get; init; } = new();
}

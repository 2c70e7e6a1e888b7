namespace Uwlp.Compare.Studies.Results;

/// <summary>What one call set out to do, and where.</summary>
/// <param name="Tool">The tool's version.</param>
/// <param name="Machine">The processor, system and runtime.</param>
/// <param name="Command">The command line that repeats the call, if it was one.</param>
/// <param name="Instances">The instances' names, in order.</param>
/// <param name="Algorithms">Each algorithm's name, definition, and runs on each instance.</param>
/// <param name="BesidePaper">Whether reports set the results beside the paper's Table II.</param>
internal sealed record StudyPlan(
    string Tool,
    string Machine,
    string? Command,
    IReadOnlyList<string> Instances,
    IReadOnlyList<StudyPlan.Algorithm> Algorithms,
    bool BesidePaper
)
{
    /// <summary>The definition of an algorithm whose runs were made elsewhere.</summary>
    public const string Imported = "imported";

    public sealed record Algorithm(string Name, string Definition, int Runs);
}

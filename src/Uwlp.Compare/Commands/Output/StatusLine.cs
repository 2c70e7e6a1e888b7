using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands.Output;

/// <summary>Progress, in one line.</summary>
internal static class StatusLine
{
    public static string Of(ProofProgress proof) =>
        $"best {proof.Incumbent}, bound {proof.LowerBound}, gap {Figure.Gap(proof.Incumbent.Value, proof.LowerBound.Value)}"
        + (
            proof.Nodes == 0 ? ""
            : proof.Done == 0 ? $", {Numbers.Count(proof.Nodes, "node")}"
            : FormattableString.Invariant($", {Numbers.Count(proof.Nodes, "node")}, about {100 * proof.Done:0.#}% done")
        );

    public static string Of(StudyProgress study) =>
        $"{study.Instance} ({study.Position} of {study.Count}): {(study.Proof is { } proof ? Of(proof) : study.RunsDone > 0 ? $"{study.RunsDone} runs done" : "starting")}";

    /// <summary>Shows the progress of work on many instances. Each note is told once, and its repeats are counted.</summary>
    public static T Watch<T>(Invocation call, Func<IProgress<StudyProgress>, T> work)
    {
        var said = new Dictionary<string, int>();
        var result = call.Terminal.WithStatus(show =>
            work(
                new Relay<StudyProgress>(progress =>
                {
                    foreach (var note in progress.Notes)
                    {
                        if ((said[note] = said.GetValueOrDefault(note) + 1) == 1)
                        {
                            call.Terminal.Note($"note: {progress.Instance}: {note}");
                        }
                    }

                    show(() => Of(progress));
                })
            )
        );
        foreach (var (note, times) in said.Where(pair => pair.Value > 1))
        {
            call.Terminal.Note($"note: {Numbers.Count(times - 1, "more instance")}: {note}");
        }

        return result;
    }
}

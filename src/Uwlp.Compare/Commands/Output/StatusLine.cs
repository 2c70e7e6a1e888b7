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
}

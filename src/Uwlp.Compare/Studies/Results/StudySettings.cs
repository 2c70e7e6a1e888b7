namespace Uwlp.Compare.Studies.Results;

/// <summary>What every run of one study has in common. Runs made with other settings cannot be compared with them.</summary>
internal sealed record StudySettings(long Seed, long? MaxEvaluations, double? RunSeconds, decimal? Target = null)
{
    public override string ToString() =>
        FormattableString.Invariant($"--seed {Seed}")
        + (MaxEvaluations is { } evaluations ? $" --max-evaluations {evaluations}" : "")
        + (RunSeconds is { } seconds ? FormattableString.Invariant($" --run-time {seconds}") : "")
        + (Target is { } target ? $" and the target {Numbers.Text(target)}" : "")
        + (MaxEvaluations is null && RunSeconds is null ? " and no budget" : "");
}

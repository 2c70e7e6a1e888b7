namespace Uwlp.Compare.Clusters;

/// <summary>What Slurm was given.</summary>
/// <param name="Batch">The batch, with only the shards that were submitted this time.</param>
/// <param name="ArrayJob">The number of their job; null if there were none.</param>
/// <param name="MergeJob">The number of the job that merges; null in a dry run.</param>
public sealed record Submission(Batch Batch, string? ArrayJob, string? MergeJob)
{
    /// <summary>How many shards were still queued or running from before.</summary>
    public int AlreadyQueued { get; init; }
}

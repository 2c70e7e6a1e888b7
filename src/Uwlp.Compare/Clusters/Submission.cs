namespace Uwlp.Compare.Clusters;

/// <summary>What Slurm was given.</summary>
public sealed class Submission
{
    internal Submission(Batch batch, string? arrayJob, string? mergeJob) => (Batch, ArrayJob, MergeJob) = (batch, arrayJob, mergeJob);

    /// <summary>The batch, with only the shards that were submitted this time.</summary>
    public Batch Batch { get; }

    /// <summary>The number of their job; null if there were none.</summary>
    public string? ArrayJob { get; }

    /// <summary>The number of the job that merges; null in a dry run.</summary>
    public string? MergeJob { get; }

    /// <summary>How many shards were still queued or running from before.</summary>
    public int AlreadyQueued { get; internal init; }
}

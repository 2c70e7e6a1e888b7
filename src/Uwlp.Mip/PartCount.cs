namespace Uwlp.Mip.Splitting;

/// <summary>How far a split proof has come.</summary>
public sealed class PartCount
{
    private readonly IReadOnlyList<int> missingTurns;

    internal PartCount(int total, IReadOnlyList<int> missingTurns, IReadOnlyList<double> seconds) =>
        (Total, this.missingTurns, Seconds) = (total, missingTurns, seconds);

    /// <summary>The number of parts.</summary>
    public int Total { get; }

    /// <summary>The number that are still to prove.</summary>
    public int Missing => missingTurns.Count;

    /// <summary>The time that each part took on one core, in the order in which shards are dealt them; 0 if it has not run.</summary>
    public IReadOnlyList<double> Seconds { get; }

    /// <summary>Whether a shard has a part still to prove.</summary>
    public bool HasWorkFor(Shard shard) => missingTurns.Any(turn => shard.Has(turn));
}

namespace Uwlp.Mip.Splitting;

/// <summary>Stores a proof in a folder as parts, so that it can be resumed, or shared between hosts. Every part is checked.</summary>
/// <param name="Folder">The folder. A proof of the same instance that is already there is taken up.</param>
public sealed record SplitOptions(string Folder)
{
    /// <summary>The highest <see cref="Parts"/>.</summary>
    public const int MostParts = 100_000;

    /// <summary>
    /// How many parts to cut a new proof into; a small tree gives fewer. By default 1,024, or as many as half a minute gives.
    /// </summary>
    public int? Parts
    {
        get;
        init => field = value is null or (>= 1 and <= MostParts) ? value : throw new ArgumentOutOfRangeException(nameof(Parts));
    }

    /// <summary>The share of the missing parts to prove. With null the tree is only cut, if it has not been.</summary>
    public Shard? Shard { get; init; } = Shard.Whole;
}

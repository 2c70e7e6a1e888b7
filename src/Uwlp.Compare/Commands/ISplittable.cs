using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands;

/// <summary>A command whose work can be done by shards.</summary>
internal interface ISplittable
{
    /// <summary>Checks the call as running it would, and finds what is left to do.</summary>
    /// <param name="call">The command as the user gave it.</param>
    /// <param name="count">The number of shards.</param>
    /// <param name="mayWrite">Whether to make what the shards need, as opposed to only looking.</param>
    /// <returns>The shards with work, and the words after <c>uwlp</c> that merge their results.</returns>
    (List<Shard> Shards, List<string> Merge) Split(Invocation call, int count, bool mayWrite);
}

namespace Uwlp.Model;

/// <summary>What became of a part of an input.</summary>
public enum Fate
{
    /// <summary>It has a role in the instance.</summary>
    Used,

    /// <summary>Its structure shows it harmless: it is a key, a code, text, a total, or a copy of something used.</summary>
    Explained,

    /// <summary>The user set it aside, by <see cref="ReadOptions.Ignore"/> or by an option that takes its place.</summary>
    Ignored,

    /// <summary>It holds quantities or lanes that were not used, or its parser skipped it. A warning says so.</summary>
    Unexplained,
}

/// <summary>One part of an input, and what became of it.</summary>
/// <param name="Source">The file, sheet or block that holds it.</param>
/// <param name="Name">Its header, label or range; for a whole block, the block's name.</param>
/// <param name="Fate">What became of it.</param>
/// <param name="Role">If it is used, its role as <c>--column</c> spells it. If it is explained, what it is. Otherwise null.</param>
public sealed record AccountEntry(string Source, string Name, Fate Fate, string? Role = null);

namespace Uwlp.Model.Input;

/// <summary>A reason to suspect that an input means another instance than the one that was read.</summary>
/// <param name="Text">The warning, in whole sentences.</param>
/// <param name="Proposals">Sets of options that might settle it, likeliest first. They are not yet known to read.</param>
internal sealed record Doubt(string Text, params IReadOnlyList<Amendment[]> Proposals)
{
    /// <summary>Whether a guessed reading is likelier with one of the proposals than without.</summary>
    public bool Completes { get; init; }
}

/// <summary>What a reader makes of the proposals that come with its refusal.</summary>
internal enum Impasse
{
    /// <summary>They are ways round a fault, or guesses. The user must choose.</summary>
    Guess,

    /// <summary>They are all the readings that fit. If they give one instance, nobody need choose.</summary>
    Rivals,

    /// <summary>They are all that the shapes allow. If they give one instance, it is read with a warning.</summary>
    Unnamed,

    /// <summary>The input is understood, and is at fault or cannot meet what was asked. No other way of reading it is sought.</summary>
    Settled,
}

namespace Uwlp.Model.Instances;

/// <summary>Something that a user is told about how an input was read.</summary>
/// <param name="Text">In whole sentences.</param>
/// <param name="Kind">What it is about, where code needs to know.</param>
internal sealed record ReadingNote(string Text, NoteKind Kind = NoteKind.Other)
{
    public static ReadingNote NoFixedCosts { get; } =
        new("There are no fixed costs, so each warehouse costs 0 to open.", NoteKind.NoFixedCosts);

    public static implicit operator ReadingNote(string text) => new(text);
}

/// <summary>The notes that code tells apart.</summary>
internal enum NoteKind
{
    Other,
    NoFixedCosts,
    LongLanesDropped,
}

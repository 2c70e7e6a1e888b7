namespace Uwlp.Compare.Studies.Storage;

/// <summary>Something that a study's logs gave, and the line that gave it.</summary>
internal sealed record Stored<T>(T Value, JsonLog.Place Place);

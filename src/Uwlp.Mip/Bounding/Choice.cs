namespace Uwlp.Mip.Bounding;

/// <summary>What a node has settled about a warehouse.</summary>
internal enum Choice : byte
{
    Free,
    Open,
    Closed,
}

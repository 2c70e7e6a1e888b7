namespace Uwlp.Model.Certificates;

/// <summary>What the path to a node says about a warehouse.</summary>
internal enum Standing : byte
{
    Free,
    Open,
    Closed,
}

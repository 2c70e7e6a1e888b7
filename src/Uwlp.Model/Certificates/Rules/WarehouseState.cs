namespace Uwlp.Model.Certificates.Rules;

/// <summary>What the path to a node says about a warehouse.</summary>
internal enum WarehouseState : byte
{
    Free,
    Open,
    Closed,
}

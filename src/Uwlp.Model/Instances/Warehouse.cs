namespace Uwlp.Model;

/// <summary>A candidate site.</summary>
/// <param name="Name">Unique among the instance's warehouses.</param>
/// <param name="Location">Where it is, if known.</param>
public sealed record Warehouse(string Name, Location? Location = null);

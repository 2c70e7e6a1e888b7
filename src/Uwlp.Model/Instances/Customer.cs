namespace Uwlp.Model;

/// <summary>A customer, served whole by one open warehouse.</summary>
/// <param name="Name">Unique among the instance's customers.</param>
/// <param name="Demand">The paper's h_i. It is for reports only: service costs already include it.</param>
/// <param name="Location">Where it is, if known.</param>
public sealed record Customer(string Name, decimal Demand = 1, Location? Location = null);

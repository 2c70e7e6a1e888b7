namespace Uwlp.Model.Certificates.Rules;

/// <summary>The grid of 2^exponent units to which costs are rounded down.</summary>
internal static class CostGrid
{
    public const int LeastExponent = -40;
    public const int MostExponent = 53;
}

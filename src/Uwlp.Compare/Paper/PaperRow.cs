namespace Uwlp.Compare.Paper;

/// <summary>
/// A row of Table II in Alaykiran and Hacibeyoglu, "Variable Neighbourhood Search for Uncapacitated Warehouse Location
/// Problems", as published. Figures are in the order VND, BVNS, RVNS, ILS-VNS.
/// </summary>
/// <param name="Instance">The OR-Library instance. The paper's second CAP73 row is cap74.</param>
/// <param name="Errors">Mean percentage errors over 20 runs.</param>
/// <param name="Seconds">Mean times, on an i7-3840QM.</param>
internal sealed record PaperRow(string Instance, double[] Errors, double[] Seconds)
{
    public static IReadOnlyList<PaperRow> All { get; } =
    [
        new("cap71", [0.04, 0.03, 0.88, 0.00], [0.0005, 0.0012, 0.0009, 0.0005]),
        new("cap72", [0.11, 0.03, 1.15, 0.00], [0.0006, 0.0013, 0.0005, 0.0004]),
        new("cap73", [0.20, 0.04, 1.36, 0.00], [0.0006, 0.0013, 0.0009, 0.0003]),
        new("cap74", [0.00, 0.05, 2.88, 0.00], [0.0008, 0.0014, 0.0007, 0.0004]),
        new("cap101", [0.20, 0.04, 1.47, 0.01], [0.0012, 0.0033, 0.0014, 0.0022]),
        new("cap102", [0.10, 0.05, 1.51, 0.00], [0.0012, 0.0027, 0.0014, 0.0009]),
        new("cap103", [0.14, 0.08, 2.07, 0.01], [0.0012, 0.0027, 0.0012, 0.0029]),
        new("cap104", [0.45, 0.03, 3.59, 0.00], [0.0014, 0.0021, 0.0012, 0.0008]),
        new("cap131", [0.70, 0.10, 2.66, 0.01], [0.004, 0.015, 0.006, 0.008]),
        new("cap132", [0.54, 0.03, 4.05, 0.00], [0.004, 0.012, 0.005, 0.004]),
        new("cap133", [0.32, 0.09, 4.40, 0.00], [0.004, 0.010, 0.005, 0.007]),
        new("cap134", [0.67, 0.03, 8.01, 0.00], [0.005, 0.008, 0.005, 0.003]),
        new("capa", [4.93, 1.22, 38.08, 0.00], [0.37, 1.09, 0.55, 0.87]),
        new("capb", [2.57, 0.75, 24.78, 0.15], [0.34, 1.21, 0.43, 1.41]),
        new("capc", [3.15, 0.24, 19.56, 0.07], [0.33, 1.14, 0.42, 1.81]),
    ];

    /// <summary>On how many of the 15 instances the paper's text says that each algorithm found the optimum.</summary>
    public static IReadOnlyList<int> InstancesSolved { get; } = [3, 15, 7, 15];

    /// <summary>Whether this is one of the three instances with 1,000 customers.</summary>
    public bool IsLarge => char.IsLetter(Instance[^1]);
}

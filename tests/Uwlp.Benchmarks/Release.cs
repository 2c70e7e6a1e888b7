namespace Uwlp.Benchmarks;

/// <summary>Release 1.0.0, built from the repository's history, to be timed beside today's code.</summary>
internal static class Release
{
    private const string Commit = "7e2c6cd";

    private static readonly Lazy<string> Built = new(() =>
    {
        var folder = Path.Combine(Path.GetTempPath(), $"uwlp-{Commit}");
        var assembly = Path.Combine(folder, "src/Uwlp.Compare/bin/Release/net10.0/uwlp.dll");
        if (!File.Exists(assembly))
        {
            Child.Run("git", "clone", Repository.Root, folder);
            Child.Run("git", "-C", folder, "checkout", Commit);
            Child.Run(Child.Dotnet, "build", "-c", "Release", Path.Combine(folder, "src/Uwlp.Compare"));
        }

        return assembly;
    });

    public static Measured Uwlp(params string[] arguments) => Measured.Of(Built.Value, arguments);

    /// <summary>Today's figure over the release's: the medians of runs that take turns.</summary>
    public static double Ratio(int times, Func<Measured, double> figure, params string[] arguments)
    {
        var pairs = Enumerable
            .Range(0, times)
            .Select(_ => (Today: figure(Measured.Uwlp(arguments)), Then: figure(Uwlp(arguments))))
            .ToList();
        return pairs.Select(pair => pair.Today).Order().ElementAt(times / 2) / pairs.Select(pair => pair.Then).Order().ElementAt(times / 2);
    }
}

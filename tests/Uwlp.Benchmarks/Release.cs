using System.Runtime.InteropServices;

namespace Uwlp.Benchmarks;

/// <summary>Today's code and release 1.0.0, both precompiled as they are installed, to be timed side by side.</summary>
internal static class Release
{
    private const string Commit = "7e2c6cd";

    private static readonly Lazy<string> Today = new(() => Publish(Repository.Root, "today"));

    private static readonly Lazy<string> Then = new(() =>
    {
        var folder = Path.Combine(Path.GetTempPath(), $"uwlp-{Commit}");
        Child.Run("git", "clone", Repository.Root, folder);
        Child.Run("git", "-C", folder, "checkout", Commit);
        return Publish(folder, Commit);
    });

    public static Measured Installed(params string[] arguments) => Measured.Of(Today.Value, arguments);

    public static Measured Released(params string[] arguments) => Measured.Of(Then.Value, arguments);

    /// <summary>Today's figure over the release's: the medians of runs that take turns.</summary>
    public static double Ratio(int times, Func<Measured, double> figure, params string[] arguments)
    {
        var both = Measured.InTurns(times, () => figure(Installed(arguments)), () => figure(Released(arguments)));
        return both[0] / both[1];
    }

    private static string Publish(string source, string name)
    {
        var folder = Path.Combine(Path.GetTempPath(), $"uwlp-installed-{name}");
        var outcome = Child.Run(
            Child.Dotnet,
            "publish",
            Path.Combine(source, "src/Uwlp.Tool"),
            "-r",
            RuntimeInformation.RuntimeIdentifier,
            "--self-contained",
            "false",
            "-p:PublishReadyToRun=true",
            "-p:RunAnalyzers=false",
            "--disable-build-servers",
            "--artifacts-path",
            $"{folder}-build",
            "-o",
            folder
        );
        return outcome.Code == 0 ? Path.Combine(folder, "Uwlp.Tool.dll") : throw new InvalidOperationException(outcome.Out);
    }
}

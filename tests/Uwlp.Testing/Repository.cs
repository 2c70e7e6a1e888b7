using System.Globalization;

namespace Uwlp.Testing;

/// <summary>Files in the checkout, and in the folder of third-party files beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Table1 => File("data/examples/table-1.txt");

    public static string Python => System.IO.File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : Program("python3");

    public static string File(string path) => Path.GetFullPath(Path.Combine(Root, path));

    /// <summary>A path under ../shared. Without that folder, the calling test is skipped.</summary>
    public static string Shared(string path) =>
        Directory.Exists(File("../shared/instances"))
            ? File($"../shared/{path}")
            : throw Skip("the benchmark files in ../shared are not here");

    public static string SharedInstance(string path) => Shared($"instances/{path}");

    /// <summary>Published values, by path under ../shared/instances.</summary>
    public static Dictionary<string, decimal> KnownValues() =>
        System
            .IO.File.ReadLines(SharedInstance("known-values.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(cells => cells[0], cells => decimal.Parse(cells[3], CultureInfo.InvariantCulture));

    /// <summary>A program on the PATH. Without it, the calling test is skipped.</summary>
    public static string Program(params string[] names) =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(System.IO.File.Exists)
        ?? throw Skip($"{names[0]} is not on the PATH");

    /// <summary>xunit reports an exception with this prefix as a skip, with the rest as its reason.</summary>
    public static Exception Skip(string reason) => new InvalidOperationException($"$XunitDynamicSkip${reason}");

    private static string FindRoot()
    {
        var folder = AppContext.BaseDirectory;
        while (!System.IO.File.Exists(Path.Combine(folder, "Uwlp.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }
}

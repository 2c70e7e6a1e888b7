namespace Uwlp.Compare.Tests;

/// <summary>The command line of planted.py.</summary>
internal static class Planted
{
    /// <summary>The system's own Python where there is one: a version manager's wrapper takes ten times as long to start.</summary>
    public static string Command(string faults, string rest = "{instance} {seed}") =>
        $"{ShellWords.Join([Repository.Python, "-S", Repository.File("tests/Uwlp.Compare.Tests/planted.py"), faults])} {rest}";
}

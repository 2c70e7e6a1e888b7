namespace Uwlp.Model.Input;

/// <summary>Commands that are printed for the user to type, quoted for this platform's shell.</summary>
internal static class TypedCommand
{
    /// <summary>A program and its arguments, as one line.</summary>
    public static string Of(IEnumerable<string> words) => OperatingSystem.IsWindows() ? WindowsWords.Join(words) : ShellWords.Join(words);

    /// <summary>An option as a remedy gives it, safe to paste. A value that cannot be shown whole is left to the user to fill in.</summary>
    public static string Option(string name, string value) =>
        $"{name} {(value.Length > 80 || value.Any(char.IsControl) ? "..." : Quote(value))}";

    public static string Quote(string word) => OperatingSystem.IsWindows() ? WindowsWords.Quote(word) : ShellWords.Quote(word);
}

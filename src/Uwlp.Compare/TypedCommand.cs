namespace Uwlp.Compare;

/// <summary>Commands that are printed for the user to type, quoted for this platform's shell.</summary>
internal static class TypedCommand
{
    /// <summary>A program and its arguments, as one line.</summary>
    public static string Of(IEnumerable<string> words) => OperatingSystem.IsWindows() ? WindowsWords.Join(words) : ShellWords.Join(words);

    public static string Quote(string word) => OperatingSystem.IsWindows() ? WindowsWords.Quote(word) : ShellWords.Quote(word);
}

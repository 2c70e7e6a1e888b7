namespace Uwlp.Model.Files;

/// <summary>Windows' refusal of a file that another program has open, as Excel has every workbook and CSV file that it shows.</summary>
internal static class HeldFile
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);

    public static bool Caused(Exception error) => error is IOException { HResult: SharingViolation or LockViolation };

    public static InputException Refusal(string path) =>
        new(path, "it is open in another program, such as Excel", "Close it there, and run the command again.");

    /// <summary>Whether another program has the file open in a way that rules out writing to it with this sharing.</summary>
    public static bool Blocks(string path, FileShare sharing)
    {
        if (!OperatingSystem.IsWindows())
        {
            return false;
        }

        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, sharing).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Caused(error);
        }
    }
}

using System.Runtime.InteropServices;

namespace Uwlp.Compare.Commands.Calls;

/// <summary>
/// Turns on the escape sequences that draw progress. The console belongs to the user's shell and outlives the command, so its mode
/// is put back at the end, and so is its code page, which <see cref="Terminal.OfConsole"/> sets to UTF-8.
/// </summary>
internal sealed class WindowsConsole : IDisposable
{
    private const int StandardError = -12;
    private const uint ProcessedOutput = 0x1;
    private const uint VirtualTerminalProcessing = 0x4;

    private readonly nint screen = GetStdHandle(StandardError);
    private readonly uint codePage = GetConsoleOutputCP();
    private readonly uint mode;

    public WindowsConsole() =>
        ObeysEscapes = GetConsoleMode(screen, out mode) && SetConsoleMode(screen, mode | ProcessedOutput | VirtualTerminalProcessing);

    /// <summary>False if standard error is no console, or is a legacy one that would print the sequences.</summary>
    public bool ObeysEscapes { get; }

    public void Dispose()
    {
        _ = ObeysEscapes && SetConsoleMode(screen, mode);
        _ = codePage != 0 && SetConsoleOutputCP(codePage);
    }

    [DllImport("kernel32.dll")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32.dll")]
    private static extern bool GetConsoleMode(nint handle, out uint mode);

    [DllImport("kernel32.dll")]
    private static extern bool SetConsoleMode(nint handle, uint mode);

    [DllImport("kernel32.dll")]
    private static extern uint GetConsoleOutputCP();

    [DllImport("kernel32.dll")]
    private static extern bool SetConsoleOutputCP(uint codePage);
}

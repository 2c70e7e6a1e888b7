namespace Uwlp.Model.Files;

/// <summary>The calls of Linux and macOS for which .NET has no counterpart.</summary>
internal static class Unix
{
    private const int TypeBits = 0xF000;
    private const int OrdinaryFile = 0x8000;
    private const int Folder = 0x4000;
    private const int Interrupted = 4;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Whether the path leads to a pipe, a device or a socket.</summary>
    public static bool IsSpecial(string path)
    {
        var status = new int[128];
        return Stat(Native(path), status) == 0 && (status[1] & TypeBits) is not (OrdinaryFile or Folder);
    }

    /// <summary>Gives a file a second name in one step, unless the name is taken or the file system has no hard links.</summary>
    public static bool TryLink(string file, string name) => Link(Native(file), Native(name)) == 0;

    public static void WriteAll(int descriptor, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (Write(descriptor, ref MemoryMarshal.GetReference(bytes), bytes.Length) is var written and >= 0)
            {
                bytes = bytes[(int)written..];
            }
            else if (Marshal.GetLastPInvokeError() is var error && (error == Interrupted || error == WouldBlock))
            {
                Thread.Sleep(1);
            }
            else
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
            }
        }
    }

    private static byte[] Native(string path) => Encoding.UTF8.GetBytes(path + '\0');

    /// <summary>
    /// The C library lays out its answer differently on each system and processor. The runtime's wrapper always puts the mode second.
    /// </summary>
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] status);

    [DllImport("libc", EntryPoint = "link")]
    private static extern int Link(byte[] file, byte[] name);

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, ref byte bytes, nint count);
}

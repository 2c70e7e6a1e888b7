using System.ComponentModel;
using System.Diagnostics;

namespace Uwlp.Compare.Programs;

/// <summary>Ends a child process with everything that it started.</summary>
internal static class ProcessTree
{
    /// <param name="root">The child.</param>
    /// <param name="mark">
    /// The name of an environment variable that only this child was given. An orphan is no longer in its tree but still carries
    /// the mark, by which it can be found on Linux.
    /// </param>
    public static void End(Process root, string mark)
    {
        Try(() => root.Kill(entireProcessTree: true));
        root.WaitForExit(TimeSpan.FromSeconds(5));
        for (var round = 0; OperatingSystem.IsLinux() && round < 20 && EndMarked(Encoding.ASCII.GetBytes(mark)); round++)
        {
            Thread.Sleep(10);
        }
    }

    private static bool EndMarked(byte[] mark)
    {
        var found = false;
        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            Try(() =>
            {
                if (
                    int.TryParse(Path.GetFileName(folder), out var id)
                    && File.ReadAllBytes($"{folder}/environ").AsSpan().IndexOf(mark) >= 0
                )
                {
                    using var orphan = Process.GetProcessById(id);
                    orphan.Kill();
                    found = true;
                }
            });
        }

        return found;
    }

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentException
                        or InvalidOperationException
                        or Win32Exception
                        or AggregateException
            )
        {
            // It has ended by itself meanwhile, or is another user's.
        }
    }
}

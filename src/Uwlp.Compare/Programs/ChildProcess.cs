using System.ComponentModel;
using System.Diagnostics;

namespace Uwlp.Compare.Programs;

/// <summary>How a child process ended.</summary>
/// <param name="Code">Its exit code; null if it had to be stopped.</param>
/// <param name="Flooded">Whether it printed more than the limit.</param>
/// <param name="Output">Its standard output.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Seconds">Wall time.</param>
internal sealed record Exit(int? Code, bool Flooded, string Output, string Error, double Seconds);

/// <summary>Runs a program without a shell, within limits of time and output, and leaves nothing running if it must be stopped.</summary>
internal static class ChildProcess
{
    public const int MostMegabytes = 64;

    private const int PollMilliseconds = 20;
    private const int TextFileBusy = 26;

    /// <exception cref="InputException">The program cannot be started.</exception>
    public static Exit Run(Launch launch, TimeSpan limit, CancellationToken cancellation)
    {
        var mark = $"UWLP_RUN_{Guid.NewGuid():N}";
        var clock = Stopwatch.StartNew();
        using var process = Start(launch, mark);
        Drain output = new(process.StandardOutput.BaseStream);
        Drain error = new(process.StandardError.BaseStream);
        Feed(process.StandardInput.BaseStream, launch.Typed, launch.InputFile);
        var ended = false;
        while (!ended && clock.Elapsed < limit && !output.Flooded && !error.Flooded && !cancellation.IsCancellationRequested)
        {
            ended = process.WaitForExit(PollMilliseconds);
        }

        var seconds = clock.Elapsed.TotalSeconds;

        // A pipe that stays open after the end is held by something that the program left in the background.
        if (!ended || !Drained(TimeSpan.FromMilliseconds(200)))
        {
            ProcessTree.End(process, mark);
            Drained(TimeSpan.FromSeconds(2));
        }

        if (ended && process.ExitCode is 130 or 143)
        {
            // Ctrl-C reaches the child first. Wait for our own, so that the run is dropped and not counted as a crash.
            cancellation.WaitHandle.WaitOne(250);
        }

        return new(ended ? process.ExitCode : null, output.Flooded || error.Flooded, output.Text(), error.Text(), seconds);

        bool Drained(TimeSpan patience) => output.Wait(patience) && error.Wait(patience);
    }

    private static Process Start(Launch launch, string mark, int triesLeft = 50)
    {
        var words = launch.Words;
        var start = new ProcessStartInfo(words[0], words.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [mark] = "1" },
        };
        if (launch.Folder is { } folder)
        {
            start.Environment["PWD"] = start.WorkingDirectory = folder;
        }

        try
        {
            return Process.Start(start) ?? throw new Win32Exception();
        }
        catch (Win32Exception error) when (error.NativeErrorCode == TextFileBusy && triesLeft > 0)
        {
            // The program has just been copied, and a child that another thread is starting still holds the copy open.
            Thread.Sleep(PollMilliseconds);
            return Start(launch, mark, triesLeft - 1);
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                InputException.Quote(words[0]),
                $"the program cannot be started ({new Win32Exception(error.NativeErrorCode).Message})",
                "Check its path and that it may be executed. No shell is used, so a script needs its interpreter: python3 mine.py."
            );
        }
    }

    private static void Feed(Stream input, string typed, string? file) =>
        new Thread(() =>
        {
            try
            {
                using var pipe = input;
                pipe.Write(Encoding.UTF8.GetBytes(typed));
                using var source = file is null ? Stream.Null : File.OpenRead(file);
                source.CopyTo(pipe);
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException)
            {
                // The program ended without reading it all, which its answer will show.
            }
        })
        {
            IsBackground = true,
        }.Start();

    /// <summary>Reads a pipe on a thread of its own, so that the program never blocks on it.</summary>
    private sealed class Drain
    {
        private readonly List<byte> bytes = [];
        private readonly Thread thread;
        private volatile bool flooded;

        public Drain(Stream pipe)
        {
            thread = new Thread(() => Read(pipe)) { IsBackground = true };
            thread.Start();
        }

        public bool Flooded => flooded;

        public bool Wait(TimeSpan patience) => thread.Join(patience);

        public string Text()
        {
            lock (bytes)
            {
                return flooded ? "" : Encoding.UTF8.GetString(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(bytes));
            }
        }

        private void Read(Stream pipe)
        {
            var buffer = new byte[1 << 16];
            using (pipe)
            {
                while (!flooded && pipe.Read(buffer) is var count and > 0)
                {
                    lock (bytes)
                    {
                        flooded = bytes.Count + count > MostMegabytes * 1_000_000;
                        bytes.AddRange(buffer.AsSpan(0, count));
                    }
                }
            }
        }
    }
}

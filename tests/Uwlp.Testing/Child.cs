using System.Diagnostics;

namespace Uwlp.Testing;

public sealed record Outcome(int Code, string Out, string Error);

/// <summary>A real child process.</summary>
public sealed class Child : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    public Child(string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
        : this(program, arguments, "", environment) { }

    private Child(string program, IEnumerable<string> arguments, string folder, (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        (output, error) = (Read(process.StandardOutput), Read(process.StandardError));

        static Task<string> Read(StreamReader reader) =>
            Task.Factory.StartNew(reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>The dotnet host that runs this process's runtime.</summary>
    public static string Dotnet { get; } =
        Path.GetFullPath(
            Path.Combine(
                System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(),
                "../../..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );

    public Process Process => process;

    public static Outcome Run(string program, params string[] arguments)
    {
        using var child = new Child(program, arguments);
        return child.Finish();
    }

    /// <summary>Starts the uwlp that was built beside the caller.</summary>
    public static Child Uwlp(IEnumerable<string> arguments, params (string Name, string Value)[] environment) =>
        UwlpIn("", arguments, environment);

    public static Child UwlpIn(string folder, IEnumerable<string> arguments, params (string Name, string Value)[] environment) =>
        new(Dotnet, [Path.Combine(AppContext.BaseDirectory, "uwlp.dll"), .. arguments], folder, environment);

    /// <summary>Waits for the end. The limit guards against a hang; it is not a measurement.</summary>
    public Outcome Finish(int minutes = 5) =>
        process.WaitForExit(TimeSpan.FromMinutes(minutes))
            ? new(process.ExitCode, output.Result, error.Result)
            : throw new TimeoutException("The child process hangs.");

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}

using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands;

/// <summary>The <c>uwlp</c> command: finds the subcommand, and turns whatever stops it into one message and an exit code.</summary>
internal static class CommandLine
{
    private static readonly (string Name, Func<Subcommand> Make)[] Subcommands =
    [
        ("compare", () => new CompareCommand()),
        ("solve", () => new SolveCommand()),
        ("search", () => new SearchCommand()),
        ("verify", () => new VerifyCommand()),
        ("validate", () => new ValidateCommand()),
        ("report", () => new ReportCommand()),
        ("reproduce", () => new ReproduceCommand()),
        ("generate", () => new GenerateCommand()),
        ("convert", () => new ConvertCommand()),
        ("fetch", () => new FetchCommand()),
        ("submit", () => new SubmitCommand()),
    ];

    /// <summary>Not a <see cref="RootCommand"/>, which would take its name from whichever assembly started it.</summary>
    /// <param name="first">The first word of the command line. Where it settles what will run, no other subcommand is built.</param>
    public static Command Root(string? first = null)
    {
        var root = new Command(
            "uwlp",
            "Proves optima of the uncapacitated warehouse location problem, and judges heuristics against them."
        );
        var isSettled = first == "--version";
        foreach (var (name, _) in Subcommands)
        {
            isSettled |= name == first;
        }

        foreach (var (name, make) in Subcommands)
        {
            if (!isSettled || name == first)
            {
                root.Add(make());
            }
        }

        root.Add(new HelpOption { Action = new HelpWithExamples() });
        root.Add(new VersionOption());
        return root;
    }

    /// <summary>A leading @ or a - inside a word is the user's text, not a response file or a bundle of flags.</summary>
    public static ParseResult Parse(IReadOnlyList<string> args) =>
        Root(args is ["--version", _, ..] or [] ? null : args[0])
            .Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    /// <summary>Runs on the real console. The first Ctrl-C asks the command to finish up; one that comes later ends it at once.</summary>
    public static int RunOnConsole(string[] args)
    {
        using var warmUp = new WarmUp(args);
        using var interrupt = new CancellationTokenSource();
        long firstSignal = 0;
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var windows = OperatingSystem.IsWindows() ? new WindowsConsole() : null;
        return (int)Run(args, Terminal.OfConsole(windows?.ObeysEscapes ?? true), interrupt.Token, warmUp.Await);

        void Stop(PosixSignalContext signal)
        {
            // Wrappers such as timeout(1) deliver one Ctrl-C twice.
            Interlocked.CompareExchange(ref firstSignal, Environment.TickCount64, 0);
            signal.Cancel = Environment.TickCount64 - firstSignal < 500;
            interrupt.Cancel();
        }
    }

    public static ExitCode Run(string[] args, Terminal terminal, CancellationToken cancellation, Action? warmUp = null)
    {
        var parsed = Parse(args.Length == 0 ? ["--help"] : args);
        var call = new Invocation(parsed, terminal, warmUp ?? (() => { }), cancellation);
        try
        {
            Usage.Require(parsed);
            if (parsed.Action is not null || parsed.CommandResult.Command is not Subcommand command)
            {
                return (ExitCode)
                    parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, EnableDefaultExceptionHandler = false });
            }

            var code = command.Run(call);
            terminal.ShowJson();
            terminal.ShowTries();
            return cancellation.IsCancellationRequested ? ExitCode.Interrupted : code;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return Fail("Interrupted.", ExitCode.Interrupted);
        }
        catch (InputException error)
        {
            call.Suggest(error.Suggestions);
            return Fail(error.Message, ExitCode.BadInput);
        }
        catch (TimeoutException error) when (error is not RegexMatchTimeoutException)
        {
            return Fail(error.Message, cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Undecided);
        }
        catch (ContradictionException error)
        {
            return Fail($"CONTRADICTION: {error.Message} Use none of these results.", ExitCode.Refuted);
        }
        catch (OutOfMemoryException)
        {
            return Fail("this machine has too little memory for the input. Use a larger machine or a smaller instance.", ExitCode.BadInput);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(
                $"a file or standard output cannot be used ({error.Message.TrimEnd('.')}). Check the permissions and the free space.",
                ExitCode.BadInput
            );
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine($"uwlp has a fault. Please report this, with the command and its input:{Environment.NewLine}{error}");
            return Close($"uwlp has a fault: {error.Message}", ExitCode.Fault);
        }

        ExitCode Fail(string message, ExitCode code)
        {
            terminal.Note(code == ExitCode.BadInput ? $"error: {message}" : message);
            terminal.ShowTries();
            return Close(message, code);
        }

        ExitCode Close(string message, ExitCode code)
        {
            // The words are asked, since the error may be that they do not parse.
            if (args.TakeWhile(word => word != "--").Contains("--json"))
            {
                terminal.JsonError(message);
            }

            try
            {
                terminal.ShowJson();
            }
            catch (IOException)
            {
                // Standard error has the message.
            }

            return code;
        }
    }
}

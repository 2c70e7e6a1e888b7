namespace Uwlp.Compare.Programs;

/// <summary>What one run of a program left behind.</summary>
/// <param name="Text">Where its answer is: standard output, or the file that it writes.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Seconds">Wall time.</param>
internal sealed record Printout(string Text, string Error, double Seconds)
{
    /// <summary>Why it has no answer to read, as a clause.</summary>
    public string? Failure { get; init; }

    /// <summary>Whether the failure is that it had to be stopped.</summary>
    public bool WasStopped { get; init; }

    /// <summary>Whether the failure is its exit code.</summary>
    public bool HasBadExitCode { get; init; }

    /// <summary>The path under which it was given the instance. It may print that, and the digits in it mean nothing.</summary>
    public string? InstancePath { get; init; }
}

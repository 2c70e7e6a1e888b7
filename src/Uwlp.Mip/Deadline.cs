using System.Diagnostics;

namespace Uwlp.Mip;

/// <summary>
/// The end of a time limit or a cancellation, whichever comes first. It reads the clock, so it needs no free thread to fire.
/// </summary>
internal sealed class Deadline(TimeSpan? limit, CancellationToken cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public TimeSpan? Remaining => limit - Elapsed;

    public bool HasPassed => cancellation.IsCancellationRequested || (limit is { } most && Elapsed >= most);

    /// <summary>This deadline, or a sooner one.</summary>
    public Deadline Within(TimeSpan most) => new(Remaining < most ? Remaining : most, cancellation);

    /// <summary>For work that is worth nothing until it is finished.</summary>
    /// <exception cref="OperationCanceledException">The deadline has passed.</exception>
    public void ThrowIfPassed()
    {
        if (HasPassed)
        {
            throw new OperationCanceledException();
        }
    }
}

namespace Uwlp.Model;

/// <summary>Passes progress on at once. <see cref="Progress{T}"/> would queue it behind the work on the thread pool.</summary>
internal sealed class Relay<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}

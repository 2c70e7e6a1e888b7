namespace Uwlp.Mip.Tests;

/// <summary>Gives a proof the solutions that a test chooses.</summary>
internal sealed class Source(Solution start, Func<int, Solution> improve) : ISolutionSource
{
    public Solution FindStart(Instance instance) => start;

    public Solution Improve(Solution incumbent, int request, CancellationToken ended) => improve(request);
}

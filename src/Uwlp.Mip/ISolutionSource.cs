namespace Uwlp.Mip;

/// <summary>
/// Gives a proof solutions from outside, such as a heuristic's. They change how long it takes, never the optimum. The source is asked
/// only about instances with no limit on sites, which may be ones that the engine has derived, and on any thread.
/// </summary>
public interface ISolutionSource
{
    /// <summary>A first solution of the instance, or null. The better of it and <see cref="ProofOptions.Start"/> is used.</summary>
    Solution? FindStart(Instance instance);

    /// <summary>Another solution of the incumbent's instance, or null. A growing proof asks ever more rarely.</summary>
    /// <param name="incumbent">The best solution so far.</param>
    /// <param name="request">The number of this request for the instance, from 1. It can serve as a seed.</param>
    /// <param name="ended">Is cancelled if the proof ends first.</param>
    Solution? Improve(Solution incumbent, int request, CancellationToken ended);
}

using Uwlp.Model;

namespace Uwlp.Mip.Incumbents;

/// <summary>The best solution so far, shared between threads.</summary>
internal sealed class Incumbent(Solution first)
{
    private readonly Lock gate = new();
    private volatile Solution solution = first;

    public Solution Solution => solution;

    /// <summary>U.</summary>
    public long Units => solution.Units;

    public void Offer(Solution candidate)
    {
        lock (gate)
        {
            solution = candidate.Units < Units ? candidate : solution;
        }
    }
}

namespace Uwlp.Mip.Branching;

/// <summary>
/// Estimates how much of a tree is done. The open side of a branch is usually much the smaller. In a tree that splits in the
/// same proportion everywhere, that proportion is also the share of openings on the path to a typical leaf, which can be counted.
/// </summary>
internal sealed class WorkEstimate
{
    private double openings = 1;
    private double branches = 5;

    /// <summary>The weights of the leaves so far.</summary>
    public double Done { get; private set; }

    public double OpenPart => Math.Clamp(openings / branches, 0.02, 0.5);

    public void AddLeaf(double weight, int openingsAbove, int depth)
    {
        Done += weight;
        openings += openingsAbove;
        branches += depth;
    }
}

namespace Uwlp.Model.Geometry;

/// <summary>A number for each point of a tree, and the least in each node. Infinity leaves a point out of every search.</summary>
internal sealed class Minima
{
    private readonly PointTree tree;
    private readonly double[] ofPoints;
    private readonly double[] ofNodes;

    public Minima(PointTree tree, Func<int, double> value)
    {
        (this.tree, ofPoints, ofNodes) = (tree, new double[tree.Count], new double[2 * tree.FirstLeaf]);
        Reset(value);
    }

    public double OfPoint(int point) => ofPoints[point];

    public double OfNode(int node) => ofNodes[node];

    public void Reset(Func<int, double> value)
    {
        for (var point = 0; point < ofPoints.Length; point++)
        {
            ofPoints[point] = value(point);
        }

        for (var node = ofNodes.Length - 1; node > 0; node--)
        {
            ofNodes[node] = Least(node);
        }
    }

    public void Set(int point, double value)
    {
        ofPoints[point] = value;
        for (var node = tree.LeafOf(point); node > 0 && Least(node) is var least && least != ofNodes[node]; node /= 2)
        {
            ofNodes[node] = least;
        }
    }

    public void CopyFrom(Minima other)
    {
        other.ofPoints.CopyTo(ofPoints, 0);
        other.ofNodes.CopyTo(ofNodes, 0);
    }

    private double Least(int node)
    {
        if (node < tree.FirstLeaf)
        {
            return double.MinNative(ofNodes[2 * node], ofNodes[(2 * node) + 1]);
        }

        var least = double.PositiveInfinity;
        foreach (var point in tree.PointsOf(node))
        {
            least = double.MinNative(least, ofPoints[point]);
        }

        return least;
    }
}

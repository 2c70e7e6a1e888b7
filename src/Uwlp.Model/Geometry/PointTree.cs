namespace Uwlp.Model.Geometry;

/// <summary>
/// A k-d tree of boxes. Node 1 is the root, node k has the children 2k and 2k + 1, and the leaves, which are all at one depth,
/// share the points evenly.
/// </summary>
internal sealed class PointTree
{
    private const int LeafSize = 12;

    private readonly int[] order;
    private readonly int[] leafOf;
    private readonly (SpacePoint Low, SpacePoint High)[] boxes;

    public PointTree(SpacePoint[] points)
    {
        FirstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)((points.Length + LeafSize - 1) / LeafSize));
        (order, leafOf, boxes) = (
            [.. Enumerable.Range(0, points.Length)],
            new int[points.Length],
            new (SpacePoint, SpacePoint)[2 * FirstLeaf]
        );
        var keys = new double[points.Length];
        for (int width = FirstLeaf, node = 1; width > 0; width /= 2)
        {
            for (var leaf = 0; leaf < FirstLeaf; leaf += width, node++)
            {
                var (first, end) = (Start(leaf), Start(leaf + width));
                var (low, high) = (points[order[first]], points[order[first]]);
                for (var k = first; k < end; k++)
                {
                    var (x, y, z) = points[order[k]];
                    (low, high) = (
                        new(Math.Min(low.X, x), Math.Min(low.Y, y), Math.Min(low.Z, z)),
                        new(Math.Max(high.X, x), Math.Max(high.Y, y), Math.Max(high.Z, z))
                    );
                    leafOf[order[k]] = node;
                }

                boxes[node] = (low, high);
                var (dx, dy, dz) = (high.X - low.X, high.Y - low.Y, high.Z - low.Z);
                for (var k = first; k < end; k++)
                {
                    keys[k] =
                        dx >= dy && dx >= dz ? points[order[k]].X
                        : dy >= dz ? points[order[k]].Y
                        : points[order[k]].Z;
                }

                Array.Sort(keys, order, first, end - first);
            }
        }
    }

    public int FirstLeaf { get; }

    public int Count => order.Length;

    /// <summary>All points, with neighbours together.</summary>
    public ReadOnlySpan<int> Order => order;

    public int LeafOf(int point) => leafOf[point];

    public ReadOnlySpan<int> PointsOf(int leaf) => order.AsSpan(Start(leaf - FirstLeaf)..Start(leaf + 1 - FirstLeaf));

    /// <summary>The number of points under a node.</summary>
    public int CountOf(int node)
    {
        var shift = BitOperations.Log2((uint)FirstLeaf) - BitOperations.Log2((uint)node);
        return Start(((node + 1) << shift) - FirstLeaf) - Start((node << shift) - FirstLeaf);
    }

    /// <summary>The point of a node's box that is nearest to another along every axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SpacePoint Nearest(int node, SpacePoint to)
    {
        ref var box = ref boxes[node];
        return new(
            double.ClampNative(to.X, box.Low.X, box.High.X),
            double.ClampNative(to.Y, box.Low.Y, box.High.Y),
            double.ClampNative(to.Z, box.Low.Z, box.High.Z)
        );
    }

    /// <summary>The corner that is farthest along every axis.</summary>
    public SpacePoint Farthest(int node, SpacePoint from)
    {
        ref var box = ref boxes[node];
        return new(Far(box.Low.X, box.High.X, from.X), Far(box.Low.Y, box.High.Y, from.Y), Far(box.Low.Z, box.High.Z, from.Z));

        static double Far(double low, double high, double from) => from - low > high - from ? low : high;
    }

    private int Start(int leaf) => (int)((long)leaf * order.Length / FirstLeaf);
}

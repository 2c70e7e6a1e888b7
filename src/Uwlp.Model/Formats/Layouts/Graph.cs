namespace Uwlp.Model.Formats.Layouts;

/// <summary>
/// An undirected graph, whose shortest paths are found by Dijkstra's method in whole units of 10^-<see cref="Decimals"/>.
/// </summary>
internal sealed class Graph
{
    /// <summary>The most that the lengths may add up to.</summary>
    public const long MostUnits = 1L << 61;

    private readonly (int End, long Length)[][] edgesOf;
    private readonly long[] distances;
    private readonly PriorityQueue<int, long> waiting = new();
    private readonly List<(int End, long Length)> paths = [];

    public Graph(int nodes, Dictionary<(int From, int To), decimal> edges)
    {
        var (total, degrees) = (0m, new int[nodes]);
        foreach (var ((from, to), length) in edges)
        {
            (total, Decimals) = (total + length, Math.Max(Decimals, Numbers.Trim(length).Scale));
            degrees[from]++;
            degrees[to]++;
        }

        while (Decimals >= Numbers.PowersOfTen.Length || total > Numbers.FromUnits(MostUnits, Decimals))
        {
            Decimals--;
        }

        (edgesOf, distances) = (Array.ConvertAll(degrees, degree => new (int, long)[degree]), new long[nodes]);
        Array.Fill(distances, long.MaxValue);
        foreach (var ((from, to), length) in edges)
        {
            edgesOf[from][--degrees[from]] = (to, Units(length));
            edgesOf[to][--degrees[to]] = (from, Units(length));
        }
    }

    public int Decimals { get; }

    /// <summary>Once the paths from every node are known, how many edges lie on one.</summary>
    public int NeededEdges => edgesOf.Sum(edges => edges.Length) / 2;

    /// <summary>The most units within a length; without one, more than any path has.</summary>
    public long Units(decimal? length) =>
        length < Numbers.FromUnits(MostUnits, Decimals) ? (long)(length.Value * Numbers.PowersOfTen[Decimals]) : MostUnits;

    /// <summary>The nodes within reach, nearest first, in time that follows their edges. The list holds until the next call.</summary>
    public List<(int End, long Length)> PathsFrom(int start, long reach)
    {
        paths.Clear();
        waiting.Enqueue(start, distances[start] = 0);
        while (waiting.TryDequeue(out var node, out var distance))
        {
            if (distance > distances[node])
            {
                continue;
            }

            paths.Add((node, distance));
            foreach (var (end, length) in edgesOf[node])
            {
                if (distance + length is var further && further < distances[end] && further <= reach)
                {
                    waiting.Enqueue(end, distances[end] = further);
                }
            }
        }

        // An edge that is longer than another way to its end is on no shortest path, and in a dense graph most are.
        edgesOf[start] = Array.FindAll(edgesOf[start], edge => edge.Length == distances[edge.End]);
        paths.ForEach(path => distances[path.End] = long.MaxValue);
        return paths;
    }
}

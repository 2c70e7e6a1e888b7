using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Layouts;

/// <summary>
/// OR-Library's p-median graphs: the numbers of nodes, edges and sites to open, and then each undirected edge's ends and length.
/// Every node is a warehouse and a customer, and a lane costs the shortest path.
/// </summary>
internal static class GraphFile
{
    /// <summary>Fewer lines of three numbers than this are too little to call a file a graph that has lost or gained some.</summary>
    private const int TellingEdges = 5;

    public static bool Recognises(Lines lines) => HasItsShape(lines) && lines.Count == 3 + (3L * lines.First[1]);

    /// <summary>Refuses a file that is a graph in everything but its number of edges.</summary>
    public static void RequireNoneDamaged(SourceFile file, Lines lines)
    {
        if (!HasItsShape(lines) || lines.Count < 3 + (3 * TellingEdges) || lines.First[2] > lines.First[0])
        {
            return;
        }

        using var tokens = new TokenReader(file);
        for (var k = -3L; tokens.MoveNext(); k++)
        {
            if (k >= 0 && k % 3 < 2 && NodeOf(tokens, lines.First[0]) is null)
            {
                return;
            }
        }

        var (promised, found) = (lines.First[1], (lines.Count - 3) / 3);
        throw Fault(
            tokens,
            $"{(found < promised ? "the file is cut short" : "numbers are left over")}: the header of this p-median graph promises {Numbers.Count(promised, "edge")}, and there are {Numbers.Grouped(found)}",
            "Check the header, and that the file is whole. If it is a matrix of costs, give --rows."
        );
    }

    public static Instance Read(SourceFile file, Lines lines, string name, ReadOptions options)
    {
        var (nodes, sites, told) = (lines.First[0], lines.First[2], options.Tables);
        if (!(told with { FixedCost = null, Rate = null }).IsEmpty)
        {
            throw new InputException(
                file.Path,
                "this is a p-median graph, which has no tables",
                "Of the options for tables, give only --rate and --fixed-cost."
            );
        }

        // A short reach leaves few lanes however many nodes there are.
        if (options.MaxDistance is null || nodes > file.Length)
        {
            InstanceBuilder.CheckSize($"{file.Path}, line 1", nodes, nodes, options);
        }

        using var tokens = new TokenReader(file);
        var edges = Edges(tokens, lines, out var overruled);
        var graph = new Graph(nodes, edges);
        var builder = new InstanceBuilder(file.Path, nodes, nodes, options with { MaxDistance = null }, Storage.ByFill);
        builder.Fill(_ => told.FixedCost ?? 0);
        var (rate, reach) = (TableOptions.Checked(told.Rate), graph.Units(options.MaxDistance));
        for (var node = 0; node < nodes; node++)
        {
            foreach (var (end, length) in graph.PathsFrom(node, reach))
            {
                if (rate != 1 || !builder.TrySetServiceCost(node, end, length, graph.Decimals))
                {
                    builder.SetServiceCost(node, end, builder.Times(Numbers.FromUnits(length, graph.Decimals), rate));
                }
            }
        }

        var (limit, absent) = (SiteLimit.Exactly(sites), builder.AbsentLanes);
        builder.Notes.Add(
            $"Read a p-median graph of {Numbers.Count(nodes, "node")}, which asks for {limit}. Each node is a customer, and a warehouse that costs {Numbers.Text(told.FixedCost ?? 0)} to open. "
                + $"A lane costs the shortest path{(rate == 1 ? "" : $" × {Numbers.Text(rate)}")}{(absent > 0 && options.MaxDistance is null ? $"; {Numbers.Count(absent, "lane")} absent, since the graph is not connected" : "")}."
        );
        builder.Notes.AddRange(
            options.MaxDistance is { } most ? [Reach.Note(most, "the shortest paths", null, ((long)nodes * nodes) - absent)] : []
        );
        builder.Sites = limit;
        var instance = builder.Build(name, InstanceBuilder.NumberedWarehouses(nodes), InstanceBuilder.NumberedCustomers(nodes));
        var repeats = overruled == 0 ? null : Repeats(Path.GetFileName(file.Path), overruled, edges.Count);
        var spare = new Skipped(Path.GetFileName(file.Path), "edges that no path needs", "detours") { IsHarmless = true };
        return tokens.Reporting(instance, repeats, graph.NeededEdges < edges.Count ? spare : null);
    }

    /// <summary>OR-Library's own graphs repeat a few edges. One that gives most of them two lengths may be directed.</summary>
    private static Skipped Repeats(string file, int overruled, int edges) =>
        2 * overruled > edges
            ? new(file, "repeated edges", $"{file} gives most edges two lengths, as a directed graph would. The last counts both ways.")
            : new(file, "repeated edges", $"{Numbers.Count(overruled, "length")} that a later line replaces") { IsHarmless = true };

    private static bool HasItsShape(Lines lines) =>
        lines.StatesSites && lines.AreEven(0) && lines.First is [> 0 and var nodes, _, _, var from, var to] && Math.Max(from, to) <= nodes;

    /// <summary>Each edge once, by its lower end first. Where one is listed twice the last length counts, as Beasley has it.</summary>
    private static Dictionary<(int From, int To), decimal> Edges(TokenReader tokens, Lines lines, out int overruled)
    {
        overruled = 0;
        var (edges, nodes, total) = (new Dictionary<(int, int), decimal>(), lines.First[0], 0m);
        for (var k = 0; k < 3; k++)
        {
            tokens.MoveNext();
        }

        if (lines.First[2] > nodes)
        {
            throw Fault(
                tokens,
                $"this p-median graph asks for {lines.First[2]} sites, and has only {Numbers.Count(nodes, "node")}",
                "Give the numbers of nodes, edges and sites, in that order."
            );
        }

        for (var k = 0; k < lines.First[1]; k++)
        {
            var (from, to) = (Node(), Node());
            var edge = (Math.Min(from, to), Math.Max(from, to));
            var isRepeat = edges.TryGetValue(edge, out var earlier);
            edges[edge] =
                tokens.MoveNext()
                && tokens.TryNumber(out var length)
                && length >= 0
                && length <= InstanceBuilder.MostCost
                && (total += length) <= Graph.MostUnits
                    ? length
                    : throw Fault(
                        tokens,
                        $"an edge's length should be a number that is neither negative nor too large to add up, not {InputException.Quote(tokens.Text)}",
                        "Correct it, or remove the edge and lower the count in the header."
                    );
            overruled += isRepeat && earlier != edges[edge] ? 1 : 0;
        }

        // This passes any comments at the end.
        tokens.MoveNext();
        return edges;

        int Node() =>
            (tokens.MoveNext() ? NodeOf(tokens, nodes) : null)
            ?? throw Fault(
                tokens,
                $"an edge of this p-median graph ends at {InputException.Quote(tokens.Text)}, which is no node",
                $"Number the nodes from 1 to {nodes}."
            );
    }

    private static int? NodeOf(TokenReader tokens, int nodes) =>
        tokens.TryNumber(out var node) && node >= 1 && node <= nodes && decimal.IsInteger(node) ? (int)node - 1 : null;

    private static InputException Fault(TokenReader tokens, string cause, string remedy) =>
        new(tokens.Place, cause, remedy) { Impasse = Impasse.Settled };
}

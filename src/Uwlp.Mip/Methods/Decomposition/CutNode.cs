using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>A node of a <see cref="CutTree"/>, which keeps its steps of the proof until their turn comes in depth-first order.</summary>
internal sealed class CutNode
{
    public long Bound { get; set; }

    /// <summary>Where its relaxation starts, while it waits.</summary>
    public Basis? Start { get; set; }

    /// <summary>The branch that made it: the warehouse, whether it is open, its LP value before, and the objective before.</summary>
    public (int Site, bool Open, double LpValue, double Objective)? Origin { get; init; }

    /// <summary>Earlier multipliers, each with the warehouses that it settled; a closed one is complemented.</summary>
    public List<(Duals Duals, List<int> Settled)> Fixings { get; } = [];

    /// <summary>The multipliers that gave its bound, unless <see cref="Parts"/> or <see cref="Sides"/> give a better one.</summary>
    public Duals? Duals { get; set; }

    public (int Site, CutNode Open, CutNode Closed)? Sides { get; set; }

    /// <summary>Its components, once it has fallen apart.</summary>
    public Partition? Parts { get; set; }

    /// <summary>Sends the tree below to a sink. A node that still waits is a leaf.</summary>
    /// <exception cref="OperationCanceledException">The deadline has passed.</exception>
    public void Write(Subproblem subproblem, IProofSink sink, Deadline deadline)
    {
        var (numbers, defined, added) = (new Dictionary<Cut, int>(), new List<Cut>(), new List<CutRecipe>());
        for (var pending = new Stack<(CutNode Node, int Cuts)>([(this, 0)]); pending.TryPop(out var next);)
        {
            deadline.ThrowIfPassed();

            defined[next.Cuts..].ForEach(cut => numbers.Remove(cut));
            defined.RemoveRange(next.Cuts, defined.Count - next.Cuts);
            var node = next.Node;
            foreach (var (duals, settled) in node.Fixings)
            {
                Tell(duals);
                settled.ForEach(site => sink.Fix(site >= 0 ? site : ~site, open: site >= 0));
            }

            if (node.Sides is var (branch, open, closed))
            {
                sink.Branch(branch);
                pending.Push((closed, defined.Count));
                pending.Push((open, defined.Count));
                continue;
            }

            if (node.Parts is { } parts && parts.Bound >= node.Bound)
            {
                parts.Write(sink);
            }
            else
            {
                Tell(node.Duals ?? throw new InvalidOperationException("The tree kept no proof."));
            }

            sink.Leaf();
        }

        void Tell(Duals duals)
        {
            if (duals.Weights.Length > 0)
            {
                added.Clear();
                var weights = Array.ConvertAll(duals.Weights, term => (NumberOf(term.Cut), term.Weight));
                sink.Cuts([.. added], weights);
            }

            sink.Multipliers(-duals.Shift, duals.Multipliers);
        }

        int NumberOf(Cut cut)
        {
            if (!numbers.TryGetValue(cut, out var number))
            {
                var earlier = Array.ConvertAll(cut.Earlier, NumberOf);
                added.Add(new(Array.ConvertAll(cut.Rows, level => (subproblem.Owners[level], subproblem.Costs[level])), earlier));
                number = numbers[cut] = defined.Count;
                defined.Add(cut);
            }

            return number;
        }
    }
}

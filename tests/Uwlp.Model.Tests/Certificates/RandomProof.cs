using System.Numerics;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Tests.Certificates;

/// <summary>Sends random steps that keep the rules to several sinks, and works out the bound by <see cref="PlainNode"/>.</summary>
/// <param name="random">The source of every choice.</param>
/// <param name="scale">Costs are a few times 2^scale.</param>
internal sealed class RandomProof(SeededRandom random, int scale)
{
    private int stepsLeft = 12;

    /// <summary>How many sets of multipliers owed some of a positive bound to their weights.</summary>
    public int HelpedByCuts { get; private set; }

    public int DeepestNesting { get; private set; }

    public long Cost(int below) => ((long)random.Below(below) << scale) + (scale == 0 ? 0 : random.Below(3));

    public BigInteger Tree(PlainNode node, IProofSink[] sinks, int nesting = 0)
    {
        DeepestNesting = Math.Max(DeepestNesting, nesting);
        var (bounds, waiting) = (new List<BigInteger>(), new List<PlainNode>());
        Func<PlainNode, BigInteger> bound = null;
        while (true)
        {
            var free = node.Warehouses.Where(j => node.Open[j] is null).ToArray();
            var (j, open) = (free.Length == 0 ? -1 : free[random.Below(free.Length)], random.Below(2) == 0);
            var kind = stepsLeft-- > 0 ? random.Below(11) : 10;
            if (kind < 2 && j >= 0)
            {
                Array.ForEach(sinks, sink => sink.Branch(j));
                waiting.Add(node.With(j, false));
                node = node.With(j, true);
            }
            else if (kind == 2 && j >= 0)
            {
                bounds.Add((bound ??= Multipliers(node, sinks))(node.With(j, !open)));
                Array.ForEach(sinks, sink => sink.Fix(j, open));
                node = node.With(j, open);
            }
            else if (kind == 3 && j >= 0 && node.Warehouses.FirstOrDefault(k => Dominates(node, k, j), -1) is var by and >= 0)
            {
                Array.ForEach(sinks, sink => sink.Dominated(j, by));
                node = node.With(j, false);
            }
            else if (kind == 4 && nesting == 0 && waiting.Count > 0)
            {
                bounds.Add(Tree(waiting[0], Array.ConvertAll(sinks, sink => sink.Split())));
                waiting.RemoveAt(0);
            }
            else if (kind is 5 or 6 or 7)
            {
                var added = new CutRecipe[random.Between(1, 3)];
                for (var k = 0; k < added.Length; k++)
                {
                    node = node.With(added[k] = Recipe(node));
                }

                Array.ForEach(sinks, sink => sink.Cuts(added, []));
                bound = random.Below(3) == 0 ? Multipliers(node, sinks) : bound;
            }
            else if (kind >= 8)
            {
                bounds.Add(kind < 10 ? Groups(node, sinks, nesting) : (bound ?? Multipliers(node, sinks))(node));
                Array.ForEach(sinks, sink => sink.Leaf());
                if (waiting.Count == 0)
                {
                    return bounds.Min();
                }

                (node, bound) = (waiting[^1], null);
                waiting.RemoveAt(waiting.Count - 1);
            }
        }
    }

    private static bool Dominates(PlainNode node, int k, int j) =>
        k != j && node.Open[k] != false && node.Fixed[k] <= node.Fixed[j] && node.Lanes.All(own => own[j] is null || own[k] <= own[j]);

    private CutRecipe Recipe(PlainNode node)
    {
        var earlier = new int[node.Cuts.Length == 0 ? 0 : Math.Max(0, random.Between(-3, 3))];
        var rows = new (int, long)[earlier.Length == 0 && random.Below(4) > 0 ? 3 : random.Between(1, 5)];
        var first = random.Below(node.Lanes.Length);
        for (var k = 0; k < rows.Length; k++)
        {
            var customer = (first + k) % node.Lanes.Length;
            var lane = node.Lanes[customer][random.Below(node.Fixed.Length)] ?? node.Lanes[customer].Min().Value;
            rows[k] = (customer, random.Below(30) == 0 ? long.MaxValue : Math.Max(0, lane + random.Between(-1, 1)));
        }

        return new(rows, Array.ConvertAll(earlier, _ => random.Below(node.Cuts.Length)));
    }

    /// <summary>Most climb for a while, since only a bound that is nearly tight can show a rule to be unsound. A few are huge.</summary>
    private Func<PlainNode, BigInteger> Multipliers(PlainNode node, IProofSink[] sinks)
    {
        var (e, n) = (scale == 0 ? random.Between(-20, 1) : random.Between(scale - 55, scale), node.Lanes.Length);
        var values = new long[n + node.Cuts.Length];
        var best = node.Lagrangian(e, values[..n], values[n..]);
        for (var trial = 0; trial < 30; trial++)
        {
            long[] moved = [.. values];
            var k = random.Below(values.Length);
            moved[k] = Math.Max(0, moved[k] + ((long)random.Between(-2, 4) << Math.Max(0, Math.Min(50, scale - e))));
            if (node.Lagrangian(e, moved[..n], moved[n..]) is var value && value >= best)
            {
                (values, best) = (moved, value);
            }
        }

        var (s, w) = (values[..n], values[n..]);
        if (random.Below(20) == 0)
        {
            s = [.. s.Select(_ => random.Below(2) * (1L << 62) / n)];
            w = [.. node.Cuts.Select(cut => (1L << 62) / w.Length / cut.RightSide)];
        }

        HelpedByCuts += node.Lagrangian(e, s, w) > BigInteger.Max(0, node.Lagrangian(e, s, [])) ? 1 : 0;
        foreach (var sink in sinks)
        {
            if (w.Any(weight => weight > 0))
            {
                sink.Cuts([], [.. w.Index()]);
            }

            sink.Multipliers(e, s);
        }

        return later => later.Bound(e, s, w);
    }

    private BigInteger Groups(PlainNode node, IProofSink[] sinks, int nesting)
    {
        long[] unpaid = [.. node.Warehouses.Select(j => node.Open[j] is null ? node.Fixed[j] : 0)];
        BigInteger total = node.Warehouses.Sum(j => node.Open[j] == true ? node.Fixed[j] : 0);
        var count = random.Between(1, 3);
        foreach (
            var group in Enumerable.Range(0, node.Lanes.Length).Where(i => i == 0 || random.Below(8) > 0).GroupBy(_ => random.Below(count))
        )
        {
            var (customers, caps) = (group.ToArray(), group.Select(_ => Cost(14)).ToArray());
            var near = customers
                .Zip(caps, (i, cap) => node.Lanes[i].Select((cost, j) => cost < cap && node.Open[j] != false ? cost : null).ToArray())
                .ToArray();
            var warehouses = node.Warehouses.Where(j => near.Any(own => own[j] is not null)).ToArray();
            var prices = Array.ConvertAll(warehouses, j => unpaid[j] / random.Between(1, 2));
            warehouses.Zip(prices).ToList().ForEach(paid => unpaid[paid.First] -= paid.Second);
            var root = PlainNode.Root(
                [.. prices, 0],
                [.. near.Zip(caps, (own, cap) => warehouses.Select(j => own[j]).Append(cap).ToArray())]
            );
            total += Tree(root, Array.ConvertAll(sinks, sink => sink.Group(customers, caps, prices)), nesting + 1);
        }

        return total;
    }
}

namespace Uwlp.Testing;

/// <summary>
/// The paper's four algorithms with every neighbour costed from scratch over the open warehouses. It shares only the random
/// generator with the fast versions, and must visit the same sets.
/// </summary>
public sealed class PlainSearch
{
    private readonly long[] fixedCosts;
    private readonly long[][] lanesOfCustomer;
    private readonly int m;
    private SeededRandom random;
    private int[] order;
    private bool[] open;
    private (long Unserved, long Cost) score;

    public PlainSearch(Instance instance)
    {
        var scale = (decimal)Math.Pow(10, instance.Decimals);
        m = instance.WarehouseCount;
        fixedCosts = [.. Enumerable.Range(0, m).Select(j => (long)(instance.FixedCost(j).Value * scale))];
        lanesOfCustomer =
        [
            .. Enumerable
                .Range(0, instance.CustomerCount)
                .Select(i =>
                    Enumerable.Range(0, m).Select(j => (long?)(instance.ServiceCost(j, i)?.Value * scale) ?? long.MaxValue).ToArray()
                ),
        ];
    }

    public List<int[]> Visited { get; } = [];

    public long Evaluations { get; private set; }

    public (long Unserved, long Cost) Best { get; private set; }

    public (long Unserved, long Cost) Score(bool[] set)
    {
        var members = Members(set);
        var (unserved, cost) = (0L, members.Sum(j => fixedCosts[j]));
        foreach (var lanes in lanesOfCustomer)
        {
            var cheapest = long.MaxValue;
            foreach (var j in members)
            {
                cheapest = Math.Min(cheapest, lanes[j]);
            }

            (unserved, cost) = cheapest == long.MaxValue ? (unserved + 1, cost) : (unserved, cost + cheapest);
        }

        return members.Length == 0 ? (int.MaxValue, 0) : (unserved, cost);
    }

    public void Run(string algorithm, long seed)
    {
        (random, order, Evaluations) = (new SeededRandom(seed), [.. Enumerable.Range(0, m)], 1);
        Visited.Clear();
        do
        {
            open = [.. order.Select(_ => random.Below(2) == 1)];
        } while (!open.Contains(true));

        Best = score = Score(open);
        Action run = algorithm switch
        {
            "vnd" => Descend,
            "bvns" => Basic,
            "rvns" => () => FlipWhileLucky(4, m),
            _ => Iterated,
        };
        run();
    }

    private static bool Beats((long, long) left, (long, long) right) => left.CompareTo(right) < 0;

    private static int[] Members(bool[] set) => [.. Enumerable.Range(0, set.Length).Where(j => set[j])];

    private void Descend()
    {
        while (true)
        {
            var (set, value) = Enumerable.Range(0, m).Select(j => Neighbour([j])).MinBy(neighbour => neighbour.Value);
            if (!Beats(value, score))
            {
                return;
            }

            Go((set, value));
        }
    }

    private void Basic()
    {
        for (var k = 0; k < m; k++)
        {
            var incumbent = (open, score);
            Go(Neighbour(Draw(4)));
            FlipWhileLucky(1, Math.Max(1, m / 2));
            if (Beats(score, incumbent.score))
            {
                k = -1;
            }
            else
            {
                (open, score) = incumbent;
            }
        }
    }

    private void FlipWhileLucky(int flips, int failures)
    {
        for (var k = 0; k < failures; k++)
        {
            var neighbour = Neighbour(Draw(flips));
            if (Beats(neighbour.Value, score))
            {
                Go(neighbour);
                k = -1;
            }
        }
    }

    private void Iterated()
    {
        var global = score;
        for (var k = 0; k < m;)
        {
            Descend();
            if (Beats(score, global))
            {
                (global, k) = (score, 0);
            }
            else if (++k < m)
            {
                Go(Neighbour(Draw(random.Between(2, 6))));
            }
        }
    }

    private int[] Draw(int count)
    {
        for (var k = 0; k < Math.Min(count, m); k++)
        {
            var other = random.Between(k, m - 1);
            (order[k], order[other]) = (order[other], order[k]);
        }

        return order[..Math.Min(count, m)];
    }

    private (bool[] Set, (long, long) Value) Neighbour(int[] flips)
    {
        Evaluations++;
        var set = (bool[])open.Clone();
        Array.ForEach(flips, j => set[j] = !set[j]);
        return (set, Score(set));
    }

    private void Go((bool[] Set, (long, long) Value) neighbour)
    {
        if (neighbour.Set.Contains(true))
        {
            (open, score) = neighbour;
            Best = Beats(score, Best) ? score : Best;
            Visited.Add(Members(open));
        }
    }
}

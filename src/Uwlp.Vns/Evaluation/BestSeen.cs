namespace Uwlp.Vns.Evaluation;

/// <summary>The best set of a run, and the improvements that led to it.</summary>
internal sealed class BestSeen(Instance instance)
{
    private readonly List<int> open = new(instance.WarehouseCount);
    private readonly List<(long Evaluations, long Units)> improvements = new(128);

    public Score Score { get; private set; } = Score.Worst;

    public void Offer(ReadOnlySpan<int> members, Score score, long evaluations)
    {
        if (score < Score)
        {
            Score = score;
            open.Clear();
            open.AddRange(members);
            if (score.Unserved == 0)
            {
                improvements.Add((evaluations, score.Units));
            }
        }
    }

    public SearchResult ToResult(long evaluations, TimeSpan elapsed)
    {
        var repaired = Score.Unserved > 0;
        if (repaired)
        {
            ServeEveryone();
        }

        var solution = Solution.Of(instance, open);
        if (repaired)
        {
            improvements.Add((evaluations, solution.Units));
        }
        else if (solution.Units != Score.Units)
        {
            throw new ContradictionException(
                $"A search priced its solution at {instance.ToCost(Score.Units)}, but it costs {solution.Cost}."
            );
        }

        return new(
            solution,
            evaluations,
            elapsed,
            improvements.ConvertAll(step => new Improvement(step.Evaluations, instance.ToCost(step.Units))),
            repaired
        );
    }

    private void ServeEveryone()
    {
        var served = new bool[instance.CustomerCount];
        open.ForEach(Serve);
        for (var customer = 0; customer < served.Length; customer++)
        {
            if (!served[customer])
            {
                open.Add(BestAlone(customer));
                Serve(open[^1]);
            }
        }

        void Serve(int warehouse)
        {
            var lanes = instance.LanesFrom(warehouse);
            for (var k = 0; k < lanes.Length; k++)
            {
                served[lanes.End(k)] |= lanes.Costs[k] != Instance.Absent;
            }
        }
    }

    private int BestAlone(int customer)
    {
        var lanes = instance.LanesTo(customer);
        var (best, least) = (0, long.MaxValue);
        for (var k = 0; k < lanes.Length; k++)
        {
            var cost = lanes.Costs[k] + instance.FixedUnits[lanes.End(k)];
            (best, least) = cost < least ? (lanes.End(k), cost) : (best, least);
        }

        return best;
    }
}

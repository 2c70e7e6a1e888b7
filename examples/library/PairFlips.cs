using Uwlp.Vns;

namespace Example;

/// <summary>Flips one or two warehouses at random, and keeps what improves.</summary>
internal sealed class PairFlips : IHeuristic
{
    public string Name => "pair-flips";

    public void Run(Search search)
    {
        while (search.HasBudget)
        {
            search.ApplyIfBetter(search.RandomFlips(search.Random.Between(1, 2)));
        }
    }
}

namespace Uwlp.Vns.Tabu;

/// <summary>A set to come back to. It returns by flipping the difference, which keeps the search's prices up to date.</summary>
internal sealed class Snapshot(Search search)
{
    private readonly bool[] open = new bool[search.WarehouseCount];
    private readonly int[] difference = new int[search.WarehouseCount];

    public Score Score { get; private set; } = Score.Worst;

    public void Forget() => Score = Score.Worst;

    /// <summary>Takes the current set if it is no worse, so that plateaus are crossed.</summary>
    public void Offer()
    {
        if (search.Current <= Score)
        {
            Score = search.Current;
            Array.Clear(open);
            foreach (var warehouse in search.Open)
            {
                open[warehouse] = true;
            }
        }
    }

    public void Return()
    {
        var count = 0;
        for (var warehouse = 0; warehouse < open.Length; warehouse++)
        {
            if (open[warehouse] != search.IsOpen(warehouse))
            {
                difference[count++] = warehouse;
            }
        }

        search.Move(difference.AsSpan(0, count));
    }
}

namespace Uwlp.Vns.Tabu;

/// <summary>Spends a whole run on <see cref="CoverSearch"/>, but for a short walk from each cover. A proof needs little else.</summary>
/// <param name="known">A solution from which the instance looks like a covering problem.</param>
internal sealed class CheaperCover(Solution known) : IHeuristic
{
    public string Name => "cover";

    public void Run(Search search)
    {
        search.MoveTo(known.Open.AsSpan());
        var (cover, walk, elite) = (CoverSearch.IfCovering(search), new TabuWalk(search), new Snapshot(search));
        while (cover is not null && search.HasBudget)
        {
            if (cover.FindCheaperCover())
            {
                walk.Run(6, elite);
            }
        }
    }
}

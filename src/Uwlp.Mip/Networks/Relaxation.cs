using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Networks;

/// <summary>The relaxation of a <see cref="CutTree"/> and what works on it, which a tree holds only while it has nodes to solve.</summary>
internal sealed class Relaxation
{
    private const int MostIdleRounds = 2;

    private readonly Separator separator;
    private readonly Deadline deadline;
    private readonly Dictionary<Cut, int> idleRounds = [];
    private Rounding? rounding;
    private Brancher? brancher;
    private long roundingWork;

    public Relaxation(Patch patch, double[] multipliers, Deadline deadline)
    {
        (Lp, Shape, this.deadline) = (new(patch, multipliers, deadline), new(patch), deadline);
        separator = new(Lp.At, deadline);
    }

    public Simplex Lp { get; }

    public Shape Shape { get; }

    public Brancher Brancher => brancher ??= new(Lp);

    public long Work => Lp.Work + separator.Work + roundingWork + (brancher?.Work ?? 0);

    /// <summary>Adds violated cuts, and drops those that have been slack for a while.</summary>
    /// <returns>Whether it found any.</returns>
    public bool Cut()
    {
        var (at, found) = (Lp.At, separator.Find());
        var kept = new List<Cut>();
        foreach (var (number, cut) in at.Rows.Cuts.Index())
        {
            var idle = idleRounds[cut] = at.Stands[at.FirstCut + number] == Stand.Basic ? idleRounds.GetValueOrDefault(cut) + 1 : 0;
            if (idle <= MostIdleRounds)
            {
                kept.Add(cut);
            }
            else
            {
                idleRounds.Remove(cut);
            }
        }

        if (idleRounds.Count > (4 * kept.Count) + 1000)
        {
            idleRounds.Clear();
        }

        Lp.SetCuts([.. kept, .. found]);
        return found.Count > 0;
    }

    /// <summary>Rounds the solution and improves it, as long as that is a small part of the work.</summary>
    public bool[]? Round()
    {
        var patch = Lp.At.Patch;
        var cost = 3000 + (60L * patch.LaneCount);
        if (8 * (roundingWork + cost) > Work)
        {
            return null;
        }

        roundingWork += cost;
        return (rounding ??= new(patch, deadline)).From(Lp.At.Shares);
    }
}

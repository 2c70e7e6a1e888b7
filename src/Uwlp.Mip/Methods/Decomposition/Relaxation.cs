using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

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

    public Relaxation(Subproblem subproblem, double[] multipliers, Deadline deadline)
    {
        (Lp, Connectivity, this.deadline) = (new(subproblem, multipliers, deadline), new(subproblem), deadline);
        separator = new(Lp.At, deadline);
    }

    public Simplex Lp { get; }

    public Connectivity Connectivity { get; }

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
            var idle = idleRounds[cut] = at.Statuses[at.FirstCut + number] == BasisStatus.Basic ? idleRounds.GetValueOrDefault(cut) + 1 : 0;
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
        var subproblem = Lp.At.Subproblem;
        var cost = 3000 + (60L * subproblem.LaneCount);
        if (8 * (roundingWork + cost) > Work)
        {
            return null;
        }

        roundingWork += cost;
        return (rounding ??= new(subproblem, deadline)).From(Lp.At.LpValues);
    }
}

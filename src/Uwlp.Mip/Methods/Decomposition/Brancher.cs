using Uwlp.Mip.Branching;
using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>Reliability branching (Achterberg, Koch and Martin): tries both sides of a warehouse until its record can be trusted.</summary>
internal sealed class Brancher(Simplex lp)
{
    private const int TrialsToTrust = 4;
    private const int Patience = 8;
    private const int MostTrials = 30;
    private const int PivotsInTrial = 30;

    private readonly Vertex saved = new(lp.At.Subproblem);

    private readonly PseudoCosts record = new(lp.At.Subproblem.SiteCount);

    public long Work { get; private set; }

    public static bool IsFractional(double lpValue) => lpValue is > 1e-6 and < 1 - 1e-6;

    public void Record(int site, bool open, double lpValue, double gain) =>
        record.Record(site, open, Math.Max(1e-3, open ? 1 - lpValue : lpValue), gain);

    /// <returns>The warehouse, or −1 if none is fractional; and the side that looks cheaper.</returns>
    public (int Site, bool Open) Choose(double goal)
    {
        var at = lp.At;
        var (objective, candidates) = (at.Objective, new List<(int Site, double LpValue, double Closing, double Opening)>());
        for (var site = 0; site < at.Choices.Length; site++)
        {
            if (at.LpValues[site] is var lpValue && IsFractional(lpValue) && at.Choices[site] == Choice.Free)
            {
                candidates.Add(
                    (site, lpValue, lpValue * record.Estimate(site, open: false), (1 - lpValue) * record.Estimate(site, open: true))
                );
            }
        }

        var (best, most, tried, idle) = ((-1, false), -1.0, 0, 0);
        foreach (var (site, lpValue, guessClosing, guessOpening) in candidates.OrderByDescending(each => Score(each.Closing, each.Opening)))
        {
            var (closing, opening) = (guessClosing, guessOpening);
            if (candidates.Count > 1 && record.TrialsOf(site) < TrialsToTrust)
            {
                if (tried++ == 0)
                {
                    saved.CopyFrom(at);
                }

                (closing, opening) = (Try(site, false, lpValue), Try(site, true, lpValue));
            }

            idle = Score(closing, opening) > most ? 0 : idle + 1;
            if (idle == 0)
            {
                (best, most) = ((site, opening < closing), Score(closing, opening));
            }

            if (idle >= Patience || tried >= MostTrials || Math.Min(closing, opening) > goal - objective)
            {
                break;
            }
        }

        return best;

        double Score(double closing, double opening) => (closing + (1e-4 * (goal - objective))) * (opening + (1e-4 * (goal - objective)));

        double Try(int site, bool open, double lpValue)
        {
            lp.Settle(site, open);
            lp.Solve(goal, PivotsInTrial, refresh: false);
            var gain = Math.Min(at.Objective, goal + 1) - objective;
            Record(site, open, lpValue, gain);
            at.CopyFrom(saved);
            Work += at.Values.Length + (at.Inverse.RowCount * at.Inverse.RowCount / 4);
            return objective + gain > goal ? 2 * gain : gain;
        }
    }
}

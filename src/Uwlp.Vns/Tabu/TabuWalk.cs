using Uwlp.Vns.Searching;

namespace Uwlp.Vns.Tabu;

/// <summary>
/// Takes the best move that is not tabu, better or worse. A warehouse that has just moved is tabu, unless moving it gives a new
/// best.
/// </summary>
internal sealed class TabuWalk(Search search)
{
    private readonly long[] tabuUntil = new long[search.WarehouseCount];
    private long step;

    /// <summary>Makes random flips, as likely to close as to open, which the walk may not at once undo.</summary>
    public void Kick(int flips)
    {
        // Whatever was tabu in the last walk is free again.
        step += 100;
        for (var k = 0; k < flips && search.HasBudget; k++)
        {
            var warehouse = search.Random.Below(2) == 0 ? RandomOpen() : search.Random.Below(search.WarehouseCount);
            search.Apply([warehouse]);
            Forbid(warehouse);
        }
    }

    /// <summary>Walks until so many moves in a row have not bettered its own best, offering each local optimum to the elite.</summary>
    public void Run(int mostFailures, Snapshot elite)
    {
        var (patience, best) = (new Patience(mostFailures), search.Current);
        while (search.HasBudget)
        {
            step++;
            var (flip, after) = BestFlip();
            if (after >= search.Current)
            {
                elite.Offer();
                if (!patience.Remains || flip < 0)
                {
                    break;
                }
            }

            if (after < search.Current || !TrySwap(after))
            {
                search.Move([flip]);
                Forbid(flip);
            }

            patience.Record(improved: search.Current < best);
            best = search.Current < best ? search.Current : best;
        }

        elite.Offer();
    }

    private int RandomOpen() => search.Open[search.Random.Below(search.Open.Length)];

    private void Forbid(int warehouse) =>
        tabuUntil[warehouse] = step + 2 + search.Random.Below(search.IsOpen(warehouse) ? Math.Min(search.Open.Length, 6) : 12);

    private (int Warehouse, Score After) BestFlip(int except = -1)
    {
        var prices = search.Prices;
        var (best, least, aspiration) = (-1, Score.Worst, search.Best.Minus(search.Current));
        for (int warehouse = 0, count = (int)search.Spend(search.WarehouseCount); warehouse < count; warehouse++)
        {
            var change = prices.Change(warehouse);
            if (change < least && (tabuUntil[warehouse] <= step || change < aspiration) && warehouse != except)
            {
                (best, least) = (warehouse, change);
            }
        }

        return (best, best < 0 ? Score.Worst : search.Current.Plus(least));
    }

    /// <summary>
    /// Closes a random warehouse on trial, which prices all of its replacements, and keeps the best if it beats the flip.
    /// </summary>
    private bool TrySwap(Score flipAlone)
    {
        var closed = RandomOpen();
        if (search.Open.Length < 2 || tabuUntil[closed] > step)
        {
            return false;
        }

        search.Move([closed]);
        var (other, after) = BestFlip(except: closed);
        if (after >= flipAlone)
        {
            search.Move([closed]);
            return false;
        }

        search.Move([other]);
        Forbid(closed);
        Forbid(other);
        return true;
    }
}

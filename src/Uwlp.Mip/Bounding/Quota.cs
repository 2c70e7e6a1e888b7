using System.Numerics;

namespace Uwlp.Mip.Bounding;

/// <summary>
/// What a limit on sites leaves to a node's free warehouses. The limit enters the bound as a <em>toll</em>: one more multiplier, which
/// is added to every fixed cost and refunded for each site allowed. Any toll gives a valid bound.
/// </summary>
/// <param name="Least">The fewest that must still be opened; below 0 if more than enough are.</param>
/// <param name="Most">The most that may still be opened.</param>
/// <param name="Free">How many are free.</param>
internal readonly record struct Quota(int Least, int Most, int Free)
{
    /// <summary>Whether the node is a single plan: no free warehouse may open, or all must.</summary>
    public bool IsDecided => Most == 0 || Least >= Free;

    public static Quota Of(SiteLimit sites, int open, int free) => new(sites.Least - open, sites.Most - open, free);

    public static Quota Of(SiteLimit sites, ReadOnlySpan<Choice> choices) =>
        Of(sites, choices.Count(Choice.Open), choices.Count(Choice.Free));

    /// <summary>The best toll for the reduced costs of all warehouses. The scratch is as long as they are.</summary>
    public static T Toll<T>(SiteLimit sites, ReadOnlySpan<Choice> choices, T[] reduced, T[] scratch)
        where T : INumber<T>
    {
        var free = 0;
        for (var warehouse = 0; warehouse < reduced.Length; warehouse++)
        {
            scratch[free] = reduced[warehouse];
            free += choices[warehouse] == Choice.Free ? 1 : 0;
        }

        return Of(sites, choices.Count(Choice.Open), free).Toll(scratch.AsSpan(0, free));
    }

    /// <summary>The best toll for the free warehouses' reduced costs, which it reorders. Of several, the one that closes most.</summary>
    public T Toll<T>(Span<T> reduced)
        where T : INumber<T>
    {
        var gainful = 0;
        foreach (var cost in reduced)
        {
            gainful += cost < T.Zero ? 1 : 0;
        }

        return gainful > 0 && gainful >= Most ? -Select(reduced, Math.Max(0, Most - 1))
            : gainful < Least && Least <= reduced.Length ? -Select(reduced, Least - 1)
            : T.Zero;
    }

    /// <summary>
    /// Finds the toll at which the shares, each less its step times the toll and kept between 0 and 1, add up to a number within the
    /// quota. That is their projection on the limit. It takes Newton's steps from the last toll, inside a bracket.
    /// </summary>
    public double Project<T>(ReadOnlySpan<T> shares, ReadOnlySpan<T> steps, double toll)
        where T : unmanaged, IFloatingPoint<T>
    {
        var (below, above, stride) = (double.NegativeInfinity, double.PositiveInfinity, 0.0);
        for (var round = 0; round < 40; round++)
        {
            var (sum, slope) = Total(shares, steps, T.CreateSaturating(toll));
            var excess =
                sum
                - (
                    toll > 0 ? Most
                    : toll < 0 ? Least
                    : Math.Clamp(sum, Least, Most)
                );
            if (Math.Abs(excess) < (round < 8 ? 1e-5 : 1e-2))
            {
                break;
            }

            (below, above) = excess > 0 ? (toll, above) : (below, toll);
            stride = slope > 0 ? Math.Abs(excess) / slope : Math.Max(4 * stride, 1 + (Math.Abs(toll) / 64));
            var next = toll + Math.CopySign(stride, excess);
            next = next > below && next < above ? next : (below + above) / 2;
            next = next * toll < 0 && Least < Most ? 0 : next;
            if (!double.IsFinite(next) || Math.Abs(next) > 1e18)
            {
                break;
            }

            toll = next;
        }

        return toll;
    }

    private static (double Sum, double Slope) Total<T>(ReadOnlySpan<T> shares, ReadOnlySpan<T> steps, T toll)
        where T : unmanaged, IFloatingPoint<T>
    {
        var (sums, slopes, k) = (Vector<T>.Zero, Vector<T>.Zero, 0);
        for (; k + Vector<T>.Count <= shares.Length; k += Vector<T>.Count)
        {
            var step = new Vector<T>(steps[k..]);
            var share = new Vector<T>(shares[k..]) - (step * toll);
            var kept = Vector.ClampNative(share, Vector<T>.Zero, Vector<T>.One);
            (sums, slopes) = (sums + kept, slopes + (step & Vector.Equals(share, kept)));
        }

        var (sum, slope) = (Vector.Sum(sums), Vector.Sum(slopes));
        for (; k < shares.Length; k++)
        {
            var share = shares[k] - (steps[k] * toll);
            var kept = T.Clamp(share, T.Zero, T.One);
            (sum, slope) = (sum + kept, slope + (share == kept ? steps[k] : T.Zero));
        }

        return (double.CreateSaturating(sum), double.CreateSaturating(slope));
    }

    /// <summary>The value that sorting would put at a rank, by Hoare's selection.</summary>
    public static T Select<T>(Span<T> values, int rank)
        where T : INumber<T>
    {
        for (int first = 0, last = values.Length - 1; first < last;)
        {
            var (pivot, low, high) = (values[rank], first, last);
            while (low <= high)
            {
                while (values[low] < pivot)
                {
                    low++;
                }

                while (values[high] > pivot)
                {
                    high--;
                }

                if (low <= high)
                {
                    (values[low], values[high]) = (values[high], values[low]);
                    (low, high) = (low + 1, high - 1);
                }
            }

            (first, last) = (high < rank ? low : first, rank < low ? high : last);
        }

        return values[rank];
    }
}

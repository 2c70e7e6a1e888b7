namespace Uwlp.Mip.Bounding;

/// <summary>
/// What a limit of p sites leaves to a node's free warehouses. It enters the bound by its <em>cardinality multiplier</em> λ, which is
/// added to every fixed cost, while λp is taken off: p is the most allowed if λ > 0, and otherwise the least. Any λ gives a valid bound.
/// </summary>
/// <param name="Least">The fewest that must still be opened; below 0 if more than enough are.</param>
/// <param name="Most">The most that may still be opened.</param>
/// <param name="Free">How many are free.</param>
internal readonly record struct CardinalityConstraint(int Least, int Most, int Free)
{
    /// <summary>Whether the node is a single plan: no free warehouse may open, or all must.</summary>
    public bool IsDecided => Most == 0 || Least >= Free;

    public static CardinalityConstraint Of(SiteLimit sites, int open, int free) => new(sites.Least - open, sites.Most - open, free);

    public static CardinalityConstraint Of(SiteLimit sites, ReadOnlySpan<Choice> choices) =>
        Of(sites, choices.Count(Choice.Open), choices.Count(Choice.Free));

    /// <summary>The best cardinality multiplier for the reduced costs of all warehouses. The scratch is as long as they are.</summary>
    public static T BestMultiplier<T>(SiteLimit sites, ReadOnlySpan<Choice> choices, T[] reduced, T[] scratch)
        where T : INumber<T>
    {
        var free = 0;
        for (var warehouse = 0; warehouse < reduced.Length; warehouse++)
        {
            scratch[free] = reduced[warehouse];
            free += choices[warehouse] == Choice.Free ? 1 : 0;
        }

        return Of(sites, choices.Count(Choice.Open), free).BestMultiplier(scratch.AsSpan(0, free));
    }

    /// <summary>The best cardinality multiplier for the free warehouses' reduced costs, which it reorders. Of several, the one that closes most.</summary>
    public T BestMultiplier<T>(Span<T> reduced)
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
    /// Projects LP values x on the constraint: it finds the λ at which Σ clamp(x_j − step_j · λ, 0, 1) lies within the limits.
    /// It takes Newton's steps from the last λ, inside a bracket.
    /// </summary>
    public double Project<T>(ReadOnlySpan<T> lpValues, ReadOnlySpan<T> steps, double lambda)
        where T : unmanaged, IFloatingPoint<T>
    {
        var (below, above, stride) = (double.NegativeInfinity, double.PositiveInfinity, 0.0);
        for (var round = 0; round < 40; round++)
        {
            var (sum, slope) = Total(lpValues, steps, T.CreateSaturating(lambda));
            var excess =
                sum
                - (
                    lambda > 0 ? Most
                    : lambda < 0 ? Least
                    : Math.Clamp(sum, Least, Most)
                );
            if (Math.Abs(excess) < (round < 8 ? 1e-5 : 1e-2))
            {
                break;
            }

            (below, above) = excess > 0 ? (lambda, above) : (below, lambda);
            stride = slope > 0 ? Math.Abs(excess) / slope : Math.Max(4 * stride, 1 + (Math.Abs(lambda) / 64));
            var next = lambda + Math.CopySign(stride, excess);
            next = next > below && next < above ? next : (below + above) / 2;
            next = next * lambda < 0 && Least < Most ? 0 : next;
            if (!double.IsFinite(next) || Math.Abs(next) > 1e18)
            {
                break;
            }

            lambda = next;
        }

        return lambda;
    }

    private static (double Sum, double Slope) Total<T>(ReadOnlySpan<T> lpValues, ReadOnlySpan<T> steps, T lambda)
        where T : unmanaged, IFloatingPoint<T>
    {
        var (sums, slopes, k) = (Vector<T>.Zero, Vector<T>.Zero, 0);
        for (; k + Vector<T>.Count <= lpValues.Length; k += Vector<T>.Count)
        {
            var step = new Vector<T>(steps[k..]);
            var lpValue = new Vector<T>(lpValues[k..]) - (step * lambda);
            var kept = Vector.ClampNative(lpValue, Vector<T>.Zero, Vector<T>.One);
            (sums, slopes) = (sums + kept, slopes + (step & Vector.Equals(lpValue, kept)));
        }

        var (sum, slope) = (Vector.Sum(sums), Vector.Sum(slopes));
        for (; k < lpValues.Length; k++)
        {
            var lpValue = lpValues[k] - (steps[k] * lambda);
            var kept = T.Clamp(lpValue, T.Zero, T.One);
            (sum, slope) = (sum + kept, slope + (lpValue == kept ? steps[k] : T.Zero));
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

namespace Uwlp.Model.Geometry;

/// <summary>Costs from coordinates: a lane's length times its customer's factor, plus any handling cost times the demand.</summary>
internal sealed class Tariff
{
    public Tariff(
        IReadOnlyList<Location?> sites,
        IReadOnlyList<Location?> buyers,
        Metric metric,
        decimal[] factors,
        decimal[]? handling,
        decimal[] demands
    )
    {
        (Metric, IsGeographic, Factors, Handling, Demands) = (metric, sites[0]?.IsGeographic == true, factors, handling, demands);
        Sites = [.. sites.Select(at => metric.Place(at.GetValueOrDefault()))];
        Buyers = sites.SequenceEqual(buyers) ? Sites : [.. buyers.Select(at => metric.Place(at.GetValueOrDefault()))];
        (Scales, Loads) = (Array.ConvertAll(factors, factor => (double)factor), Array.ConvertAll(demands, demand => (double)demand));
        Charges = handling is null ? new double[Sites.Length] : Array.ConvertAll(handling, charge => (double)charge);
    }

    public Metric Metric { get; }

    public bool IsGeographic { get; }

    public bool IsCurved => IsGeographic && Metric == Metric.Plain;

    public SpacePoint[] Sites { get; }

    public SpacePoint[] Buyers { get; }

    /// <summary>What a unit of length costs each customer.</summary>
    public decimal[] Factors { get; }

    /// <summary>What each warehouse charges for a unit of demand.</summary>
    public decimal[]? Handling { get; }

    public decimal[] Demands { get; }

    /// <summary><see cref="Factors"/> in floating point.</summary>
    public double[] Scales { get; }

    /// <summary><see cref="Handling"/> in floating point.</summary>
    public double[] Charges { get; }

    /// <summary><see cref="Demands"/> in floating point.</summary>
    public double[] Loads { get; }

    /// <summary>A number of decimals that holds every cost, where lengths are whole; otherwise null.</summary>
    public int? MostDecimals =>
        Metric == Metric.Plain ? null : Math.Max(DecimalsOf(Factors), Handling is null ? 0 : DecimalsOf(Handling) + DecimalsOf(Demands));

    public string Description =>
        Metric != Metric.Plain ? $"TSPLIB's {Metric.ToString().ToUpperInvariant().Replace("2D", "_2D", StringComparison.Ordinal)} length"
        : IsGeographic ? "great-circle km"
        : "straight-line distance";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Length(SpacePoint from, SpacePoint to) =>
        Metric == Metric.Plain && !IsGeographic ? from.StraightLineTo(to) : Metric.Length(from, to, IsGeographic);

    /// <summary>Before rounding. Content hashes depend on its bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(int warehouse, int customer) => Cost(Sites[warehouse], Charges[warehouse], customer);

    /// <summary>The cost from a warehouse that need not exist. It never falls as the charge, or the way along any axis, grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(SpacePoint from, double charge, int customer) =>
        (Scales[customer] * Length(from, Buyers[customer])) + (charge * Loads[customer]);

    /// <summary>No more than <see cref="Cost(SpacePoint, double, int)"/>, and on the Earth far quicker: the chord in place of the arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AtLeast(SpacePoint from, double charge, int customer) =>
        IsCurved
            ? (Scales[customer] * (SpacePoint.EarthRadiusKm * (1 - 1e-14)) * from.StraightLineTo(Buyers[customer]))
                + (charge * Loads[customer])
            : Cost(from, charge, customer);

    private static int DecimalsOf(decimal[] values) => values.Max(value => Numbers.Trim(value).Scale);
}

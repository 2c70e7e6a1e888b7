namespace Uwlp.Compare.Validation;

/// <summary>Where a program takes the numbers of an OR-Library file to belong.</summary>
internal enum Misreading
{
    None,

    /// <summary>The file has a row for each customer, and is cut into a row for each warehouse.</summary>
    RowsAsWarehouses,

    /// <summary>The reverse. On a square matrix either is the transpose.</summary>
    RowsAsCustomers,

    /// <summary>Each customer's costs start at its demand, and its last cost is lost.</summary>
    DemandFirst,

    /// <summary>No demand is ever skipped, so each customer's costs start one number earlier than those before.</summary>
    DemandNeverSkipped,
}

/// <summary>Where and how a program loses decimals.</summary>
internal sealed record CostRounding(MidpointRounding Mode, bool OfFixed = false, bool OfService = false, bool OfTotal = false)
{
    /// <summary>How many decimals are kept.</summary>
    public int Decimals { get; init; }

    /// <summary>Whether a service cost is rounded as a rate: divided by the demand, and multiplied again.</summary>
    public bool IsPerUnit { get; init; }

    public string Description =>
        $"It keeps {(IsPerUnit ? "each cost per unit of demand" : OfTotal ? "the total" : "each cost")} to {Numbers.Count(Decimals, "decimal")}.";
}

/// <summary>Mistakes, each in one of its forms. A program makes a mistake in the same form on every instance.</summary>
internal sealed record Hypothesis(Mistake Mistakes)
{
    /// <summary>No program makes two mistakes of one of these kinds.</summary>
    private static readonly Mistake[] Alternatives =
    [
        Mistake.FixedCostsLeftOut | Mistake.AllFixedCostsCounted,
        Mistake.MatrixTransposed | Mistake.DemandReadAsCost,
        Mistake.IntegerOverflow | Mistake.SinglePrecision,
    ];

    public static Hypothesis Sound { get; } = new(Mistake.None);

    /// <summary>Every single mistake, and then every pair. Roundings have too many forms to be paired.</summary>
    public static IEnumerable<Hypothesis> All =>
        Singles.Concat(Roundings).Concat(
            from first in Singles
            from second in Singles
            where first.Mistakes < second.Mistakes && !Alternatives.Contains(first.Mistakes | second.Mistakes)
            select new Hypothesis(first.Mistakes | second.Mistakes)
            {
                Shift = first.Shift + second.Shift,
                Misreading = first.Misreading == Misreading.None ? second.Misreading : first.Misreading,
                Rounding = first.Rounding ?? second.Rounding,
            }
        );

    /// <summary>What to add to the warehouses that it prints.</summary>
    public int Shift { get; private init; }

    public Misreading Misreading { get; private init; }

    public CostRounding? Rounding { get; private init; }

    public IEnumerable<Mistake> Members => Enum.GetValues<Mistake>().Skip(1).Where(Has);

    private static IEnumerable<Hypothesis> Roundings =>
        from decimals in Enumerable.Range(0, 7)
        from mode in (MidpointRounding[])[MidpointRounding.AwayFromZero, MidpointRounding.ToEven, MidpointRounding.ToZero]
        from rounding in (CostRounding[])
            [
                new(mode, OfFixed: true, OfService: true),
                new(mode, OfService: true),
                new(mode, OfTotal: true),
                new(mode, OfService: true) { IsPerUnit = true },
            ]
        where rounding.IsPerUnit || decimals is >= 1 and <= 4
        select new Hypothesis(Mistake.RoundedCosts) { Rounding = rounding with { Decimals = decimals } };

    private static Hypothesis[] Singles { get; } =
    [
        new(Mistake.DemandCountedTwice),
        new(Mistake.FixedCostsLeftOut),
        new(Mistake.AllFixedCostsCounted),
        new(Mistake.IndexBase) { Shift = 1 },
        new(Mistake.IndexBase) { Shift = -1 },
        new(Mistake.MatrixTransposed) { Misreading = Misreading.RowsAsWarehouses },
        new(Mistake.MatrixTransposed) { Misreading = Misreading.RowsAsCustomers },
        .. from mode in (MidpointRounding[])[MidpointRounding.ToZero, MidpointRounding.ToEven, MidpointRounding.AwayFromZero]
        from rounding in (CostRounding[])
            [new(mode, OfFixed: true, OfService: true), new(mode, OfService: true), new(mode, OfFixed: true), new(mode, OfTotal: true)]
        select new Hypothesis(Mistake.CostsTruncated) { Rounding = rounding },
        new(Mistake.IntegerOverflow),
        new(Mistake.SinglePrecision),
        new(Mistake.SignReversed),
        new(Mistake.DemandReadAsCost) { Misreading = Misreading.DemandFirst },
        new(Mistake.DemandReadAsCost) { Misreading = Misreading.DemandNeverSkipped },
    ];

    public bool Has(Mistake mistake) => (Mistakes & mistake) != 0;

    public Hypothesis Without(Mistake mistake) =>
        new(Mistakes & ~mistake)
        {
            Shift = mistake == Mistake.IndexBase ? 0 : Shift,
            Misreading = mistake is Mistake.MatrixTransposed or Mistake.DemandReadAsCost ? Misreading.None : Misreading,
            Rounding = mistake is Mistake.CostsTruncated or Mistake.RoundedCosts ? null : Rounding,
        };
}

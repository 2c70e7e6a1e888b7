namespace Uwlp.Compare.Probing;

/// <summary>An instance, and what a program printed for it.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Output">The output, tidied.</param>
/// <param name="Path">The instance's path as the program was given it.</param>
internal sealed record Probe(Instance Instance, string Output, string? Path = null)
{
    private const int MostForEverySet = 12;

    // Sizes all differ, and the scale of the costs follows neither them nor the time that a search takes.
    private static readonly (int Warehouses, int Customers, int Scale, int Rent)[] Shapes =
    [
        (9, 14, 300, 2),
        (12, 45, 1, 3),
        (7, 11, 40, 1),
        (11, 23, 2, 4),
        (5, 8, 100, 90),
        (8, 19, 9, 2),
        (1, 3, 500, 5),
    ];

    private readonly Dictionary<(string, Form, int), (Claim?, Cost?)> readings = [];

    /// <summary>What the <c>.opt</c> file beside it held, if the program needs one.</summary>
    public Decoy? Decoy { get; init; }

    /// <summary>The size of a solution's cost: that of opening everything, or the best single warehouse if that is less.</summary>
    public double Scale { get; } =
        1
        + (double)
            Enumerable
                .Range(0, Math.Min(Instance.WarehouseCount, 50))
                .Select(site => Solution.TryOf(Instance, [site], out _))
                .OfType<Solution>()
                .Append(Solution.Of(Instance, Enumerable.Range(0, Instance.WarehouseCount)))
                .Min(solution => solution.Cost.Value);

    private List<Cost> EveryCost =>
        field ??=
            Instance.WarehouseCount > MostForEverySet
                ? []
                :
                [
                    .. Enumerable
                        .Range(1, (1 << Instance.WarehouseCount) - 1)
                        .Select(bits =>
                            Solution.TryOf(
                                Instance,
                                Enumerable.Range(0, Instance.WarehouseCount).Where(site => (bits >> site & 1) == 1),
                                out _
                            )
                        )
                        .OfType<Solution>()
                        .Select(solution => solution.Cost)
                        .Order(),
                ];

    private HashSet<decimal> OwnCosts =>
        field ??=
        [
            .. Enumerable
                .Range(0, Instance.WarehouseCount)
                .SelectMany(warehouse =>
                    Enumerable
                        .Range(0, Instance.CustomerCount)
                        .Select(customer => Instance.ServiceCost(warehouse, customer)?.Value ?? 0)
                        .Append(Instance.FixedCost(warehouse).Value)
                ),
        ];

    /// <summary>Whether something is true of most of the probes, by their numbers.</summary>
    public static bool MostHold(List<Probe> probes, Func<int, bool> fact) =>
        2 * Enumerable.Range(0, probes.Count).Count(fact) > probes.Count;

    /// <summary>Instances on which different solutions, and different mistakes, give different numbers. Most have whole costs.</summary>
    public static List<Instance> Instances() =>
        [
            .. Shapes.Select(
                (shape, number) =>
                {
                    var (random, unit) = (new SeededRandom(number + 1), number is 3 or 5 ? 0.25m : 1);
                    return Instance.Create(
                        "probe",
                        InstanceBuilder.NumberedWarehouses(shape.Warehouses),
                        [
                            .. Enumerable
                                .Range(0, shape.Customers)
                                .Select(customer => new Customer(InstanceBuilder.Number(customer), random.Between(2, 5))),
                        ],
                        _ => Draw(400 * shape.Rent, 700 * shape.Rent),
                        (_, _) => Draw(100, 2000)
                    );

                    decimal Draw(int low, int high) =>
                        unit * random.Between((int)(low * shape.Scale / unit), (int)(high * shape.Scale / unit));
                }
            ),
        ];

    /// <summary>Null where the instance is too large to try every set.</summary>
    public decimal? Optimum => EveryCost.Count == 0 ? null : EveryCost[0].Value;

    /// <summary>Whether a number is one of its fixed or service costs.</summary>
    public bool IsInInstance(StatedCost stated) => OwnCosts.Contains(stated.Value);

    /// <summary>Whether a number is one of those, or the cost in the <c>.opt</c> file.</summary>
    public bool WasGiven(StatedCost stated) => IsInInstance(stated) || Decoy?.Costs(stated) == true;

    public bool IsCostOfSomeSolution(StatedCost stated)
    {
        var place = EveryCost.BinarySearch(new(Math.Max(0, stated.Value)));
        return EveryCost.Skip((place >= 0 ? place : ~place) - 1).Take(2).Any(cost => stated.Matches(cost, Instance));
    }

    /// <summary>A list as a solution, and its cost if it is feasible. Many patterns find the same text.</summary>
    public (Claim? Claim, Cost? Cost) Read(string text, Form form, int indexBase)
    {
        if (!readings.TryGetValue((text, form, indexBase), out var reading))
        {
            var claim = Parse(text, form, indexBase);
            readings[(text, form, indexBase)] = reading = (claim, claim?.TrueCost(Instance, out _));
        }

        return reading;
    }

    private Claim? Parse(string text, Form form, int indexBase) =>
        (form == Form.Vector ? PrintedValues.TryVector(text, Instance) : PrintedValues.TryWarehouses(text, indexBase, Instance)) switch
        {
            null => null,
            var assignment when form == Form.Assignment => Claim.OfAssignment(assignment),
            var open => new() { Open = [.. open.Distinct().Order()] },
        };
}

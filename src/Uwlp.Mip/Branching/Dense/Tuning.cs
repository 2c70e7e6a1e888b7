namespace Uwlp.Mip.Branching.Dense;

/// <summary>
/// The constants of the search on a table. They are fitted, not derived: the benchmark <c>tune</c> fits them again, and
/// docs/benchmarks.md says which families guided them. None affects whether a bound holds.
/// </summary>
internal sealed record Tuning
{
    /// <summary>Where lanes cost little or are of no use, the bound has few kinks, and long steps pay. It needs cells of 16 bits.</summary>
    public static readonly Tuning Covering = new()
    {
        Stiffness = 4.75f,
        Bending = 9,
        Opening = new(3.3f, 0.21f, 6, 4.4f),
        Closing = new(4.25f, 0.34f, 7, 2.2f),
        SecondRise = 1.8f,
        LpStep = 0.58f,
        Crowding = 0.2f,
        Zigzag = 0.18f,
        NearlyOpen = 0.13f,
        Candidate = 0.34f,
        Scarcity = new(3.2f, 0.15f, 2, 0.57f),
    };

    public static readonly Tuning Graded = new()
    {
        Stiffness = 2.3f,
        Bending = 28,
        Opening = new(1.07f, 1.1f, 4, 10),
        Closing = new(2.1f, 1.4f, 4, 3.5f),
        LpStep = 1.26f,
        Crowding = 0.94f,
        Zigzag = 0.045f,
        NearlyOpen = 0.01f,
        Candidate = 0.56f,
    };

    /// <summary>A multiplier that nothing covers rises by its weight over this.</summary>
    public float Stiffness { get; init; }

    /// <summary>What the stiffness gains with the curvature: an explicit step must be short where it would cross many kinks.</summary>
    public float Bending { get; init; }

    public Side Opening { get; init; }

    public Side Closing { get; init; }

    /// <summary>The multipliers' second step at a node, as a multiple of the later ones.</summary>
    public float SecondRise { get; init; } = 1;

    public float LpStep { get; init; }

    /// <summary>How much the LP values' steps shorten with the rows that pull on each customer.</summary>
    public float Crowding { get; init; }

    /// <summary>The part of their last move that the LP values may take back before their steps count as too long.</summary>
    public float Zigzag { get; init; }

    /// <summary>The reduced cost below which a row works, as a part of the weights of the customers that a typical row reaches.</summary>
    public float NearlyOpen { get; init; }

    /// <summary>The least LP value to branch on, as a part of the largest.</summary>
    public float Candidate { get; init; }

    /// <summary>Null unless the steps and the branching favour the customers that few free rows reach.</summary>
    public Scarcity? Scarcity { get; init; }

    /// <summary>These constants for one table.</summary>
    /// <param name="curvature">The mean cost of the lanes in play, as a part of their multipliers.</param>
    public Tuning At(double curvature) => this with { Stiffness = Stiffness + (Bending * (float)curvature) };

    /// <summary>How a node on one side of a branch is searched.</summary>
    /// <param name="FirstRise">The multipliers' first step, as a multiple of the later ones.</param>
    /// <param name="FirstShift">The same for the LP values.</param>
    /// <param name="LeastIterations">It does not give up before these.</param>
    /// <param name="Horizon">It gives up when the goal is more than this many times as far as its last two iterations went.</param>
    public readonly record struct Side(float FirstRise, float FirstShift, int LeastIterations, float Horizon);
}

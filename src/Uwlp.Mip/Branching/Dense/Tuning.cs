namespace Uwlp.Mip.Branching.Dense;

/// <summary>
/// The constants of the search on a table. They are measured, not derived: an evolution strategy chose them for the least work on a few
/// instances of each kind. None affects whether a bound holds.
/// </summary>
internal sealed record Tuning
{
    /// <summary>Where lanes cost next to nothing or are of no use, the bound has few kinks, and long steps pay.</summary>
    private static readonly Tuning Covering = new()
    {
        Stiffness = 3.4f,
        Opening = new(2.4f, 0.8f, 4, 4.2f),
        Closing = new(3.8f, 0.9f, 7, 3),
        ShareStep = 1.75f,
        Crowding = 0.6f,
        Zigzag = 0.15f,
        NearlyOpen = 0.075f,
        Candidate = 0.43f,
        WeighsScarcity = true,
    };

    private static readonly Tuning Graded = new()
    {
        Stiffness = 2.3f,
        Opening = new(1.07f, 1.1f, 4, 10),
        Closing = new(2.1f, 1.4f, 4, 3.5f),
        ShareStep = 1.26f,
        Crowding = 0.94f,
        Zigzag = 0.045f,
        NearlyOpen = 0.01f,
        Candidate = 0.56f,
    };

    /// <summary>A multiplier that nothing covers rises by its weight over this.</summary>
    public float Stiffness { get; private init; }

    public Side Opening { get; private init; }

    public Side Closing { get; private init; }

    public float ShareStep { get; private init; }

    /// <summary>How much the shares' steps shorten with the rows that pull on each customer.</summary>
    public float Crowding { get; private init; }

    /// <summary>The part of their last move that the shares may take back before their steps count as too long.</summary>
    public float Zigzag { get; private init; }

    /// <summary>The reduced cost below which a row works, as a part of the weights of the customers that a typical row reaches.</summary>
    public float NearlyOpen { get; private init; }

    /// <summary>The least share to branch on, as a part of the largest.</summary>
    public float Candidate { get; private init; }

    /// <summary>Whether branching favours the customers that few free rows reach.</summary>
    public bool WeighsScarcity { get; private init; }

    /// <param name="curvature">The mean cost of the lanes in play, as a part of their multipliers.</param>
    /// <param name="hasBytes">Whether the table's cells are bytes, which cannot hold weights.</param>
    public static Tuning For(double curvature, bool hasBytes)
    {
        var kind = curvature < 0.1 && !hasBytes ? Covering : Graded;

        // The multipliers' step is explicit, so it must be short where it would cross many kinks.
        return kind with
        {
            Stiffness = kind.Stiffness + (28 * (float)curvature),
        };
    }

    /// <summary>How a node on one side of a branch is searched.</summary>
    /// <param name="FirstRise">The multipliers' first step, as a multiple of the later ones.</param>
    /// <param name="FirstShift">The same for the shares.</param>
    /// <param name="LeastIterations">It does not give up before these.</param>
    /// <param name="Horizon">It gives up when the goal is more than this many times as far as its last two iterations went.</param>
    public readonly record struct Side(float FirstRise, float FirstShift, int LeastIterations, float Horizon);
}

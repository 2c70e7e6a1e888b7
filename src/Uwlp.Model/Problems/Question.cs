namespace Uwlp.Model;

/// <summary>What is asked of an instance: its cheapest plan, with any limit on open sites, and any warehouses held open or closed.</summary>
/// <param name="Instance">The instance. The plan that answers is a solution of it.</param>
public sealed record Question(Instance Instance)
{
    internal const string NotCertified = "A certificate or a stored proof cannot go with warehouses that are held open or closed.";

    /// <summary>How many warehouses may be open; by default what the instance's file states, if anything.</summary>
    public SiteLimit? Sites { get; init; } = Instance.Sites;

    /// <summary>The warehouses that must be open, counted from 0. They count toward <see cref="Sites"/>.</summary>
    public ImmutableArray<int> Open { get; init; } = [];

    /// <summary>The warehouses that must stay closed, counted from 0.</summary>
    public ImmutableArray<int> Closed { get; init; } = [];

    internal bool HoldsAny => !Open.IsEmpty || !Closed.IsEmpty;

    /// <summary>The problem whose optimum is the answer, at the same cost. The engines and the checker work on it.</summary>
    /// <exception cref="InputException">No plan can keep to the question, for a reason that takes no search to see.</exception>
    internal Problem Pose()
    {
        if (Sites is null)
        {
            return new(HoldsAny ? new Scenario(Instance, null, Open, Closed).Instance : Instance);
        }

        Scenario.RequirePossible(Instance, Open, [.. Closed]);
        var (open, room) = (Open.Distinct().Count(), Instance.WarehouseCount - Closed.Distinct().Count());
        return open > Sites.Most
                ? throw new InputException(
                    Instance.Name,
                    $"{open} warehouses are held open, and the plan is to have {Sites}",
                    "Allow more sites, or hold fewer open."
                )
            : room < Sites.Least
                ? throw new InputException(
                    Instance.Name,
                    $"the plan is to have {Sites}, and only {Numbers.Count(room, "warehouse")} can be opened",
                    $"Ask for {room} or fewer."
                )
            : new(Instance, Sites, [.. Open.Distinct().Select(j => (j, true)), .. Closed.Distinct().Select(j => (j, false))]);
    }

    /// <summary>A solution of the problem that <see cref="Pose"/> gave, as one of <see cref="Instance"/>, or of its twin if it is that.</summary>
    internal Solution Answer(Solution posed) =>
        posed.Instance == Instance || (Instance.Account.Twin is { IsValueCreated: true } twin && posed.Instance.Costs == twin.Value)
            ? posed
            : Solution.Of(Instance, posed.Open.Except(Closed));

    /// <summary>Why a set of open warehouses is no plan for this question, whomever it serves; null if it may be one.</summary>
    internal string? Breach(IEnumerable<int> open)
    {
        var set = open.ToHashSet();
        return Sites?.Allows(set.Count) == false
            ? $"it opens {Numbers.Count(set.Count, "warehouse")}, and the plan is to have {Sites}"
            : Open.Where(j => !set.Contains(j))
                .Select(j => $"it closes {Instance.Warehouses[j].Name}, which is held open")
                .Concat(Closed.Where(set.Contains).Select(j => $"it opens {Instance.Warehouses[j].Name}, which is held closed"))
                .FirstOrDefault();
    }
}

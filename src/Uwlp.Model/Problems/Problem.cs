namespace Uwlp.Model.Problems;

/// <summary>
/// An instance with what is asked of it. It alone says which plans are feasible, what they cost, and under which hash a result is stored.
/// A variant with other plans or other costs derives from it.
/// </summary>
internal class Problem(Instance instance, SiteLimit? sites = null, ImmutableArray<(int Warehouse, bool Open)> held = default)
{
    public Instance Instance => instance;

    /// <summary>How many warehouses a plan may open; null for any number.</summary>
    public SiteLimit? Sites => sites;

    /// <summary>The warehouses that are settled beforehand.</summary>
    public ImmutableArray<(int Warehouse, bool Open)> Held { get; } = held.IsDefault ? [] : held;

    /// <summary>What stored results name. A limit on sites is stored beside it, and held warehouses are never stored.</summary>
    public virtual string Hash => instance.ContentHash;

    /// <summary>The problem that an instance states by itself.</summary>
    public static Problem Of(Instance instance) => new(instance, instance.Sites, instance.Held);

    /// <summary>Whether a solution of the instance is feasible.</summary>
    public virtual bool Allows(Solution solution)
    {
        foreach (var (warehouse, open) in Held)
        {
            if (solution.Open.BinarySearch(warehouse) >= 0 != open)
            {
                return false;
            }
        }

        return sites?.Allows(solution.Open.Length) != false;
    }

    /// <summary>Costs a set of open warehouses; null if it is no feasible plan.</summary>
    public virtual Solution? TryPlan(IEnumerable<int> open) => Solution.TryOf(instance, open, out _) is { } plan && Allows(plan) ? plan : null;

    /// <summary>The same problem under another limit.</summary>
    public virtual Problem With(SiteLimit limit) => new(instance, limit, Held);

    /// <summary>The problem that a stored result belongs to: that of the instance's twin if only it has the hash, and otherwise this.</summary>
    public Problem AsStored(string? hash) => instance.AsStored(hash) is var stored && stored != instance ? new(stored, sites, Held) : this;
}

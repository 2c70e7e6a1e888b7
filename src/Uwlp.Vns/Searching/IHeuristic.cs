namespace Uwlp.Vns;

/// <summary>A way of searching. One object serves many runs at once, so it keeps no state outside <see cref="Run"/>.</summary>
public interface IHeuristic
{
    /// <summary>The name in reports. A study also derives each run's seed from it.</summary>
    string Name { get; }

    /// <summary>
    /// Moves from the search's random start until it chooses to stop or <see cref="Search.HasBudget"/> is false. The result is
    /// the best set visited. A run repeats if its only source of chance is <see cref="Search.Random"/>.
    /// </summary>
    void Run(Search search);
}

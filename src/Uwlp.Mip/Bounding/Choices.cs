namespace Uwlp.Mip.Bounding;

internal static class Choices
{
    /// <summary>The root's choices: all free, but for those that the question holds.</summary>
    public static Choice[] Held(Problem problem) =>
        problem.Held.IsEmpty ? new Choice[problem.Instance.WarehouseCount] : Of(problem.Instance, problem.Held);

    public static Choice[] Of(Instance instance, IEnumerable<(int Warehouse, bool Open)> settled)
    {
        var choices = new Choice[instance.WarehouseCount];
        foreach (var (warehouse, open) in settled)
        {
            choices[warehouse] = open ? Choice.Open : Choice.Closed;
        }

        return choices;
    }

    /// <summary>Whether a limit on sites leaves the free warehouses no choice.</summary>
    public static bool AreDecided(Problem problem, Choice[] choices) =>
        problem.Sites is { } sites && CardinalityConstraint.Of(sites, choices).IsDecided;

    /// <summary>The one plan of a node in which none is free, or that is decided.</summary>
    public static Choice[] OnlyPlan(Problem problem, Choice[] choices) =>
        problem.Sites is { } sites && CardinalityConstraint.Of(sites, choices).Most > 0
            ? Array.ConvertAll(choices, choice => choice == Choice.Free ? Choice.Open : choice)
            : choices;

    /// <summary>Whether a solution opens each of its instance's first warehouses.</summary>
    public static bool[] OpenFlags(Solution solution, int count)
    {
        var open = new bool[solution.Instance.WarehouseCount];
        foreach (var warehouse in solution.Open)
        {
            open[warehouse] = true;
        }

        return count == open.Length ? open : open[..count];
    }

    /// <summary>A node's only plan as a solution. With no limit on sites, a warehouse that serves nobody is left closed.</summary>
    public static Solution SolutionOf(LaneLists lists, Choice[] plan) =>
        lists.Problem.Sites is null
            ? lists.SolutionOf(customer => lists.NearestOpen(customer, plan)?.Warehouse ?? -1)
            : Solution.Of(lists.Instance, Open(plan));

    /// <summary>Whether others, no dearer to open, can make up an exact number of sites.</summary>
    public static bool CanBeSpared(Problem problem, Choice[] choices, int warehouse) =>
        problem.Sites is not { Least: > 1 and var least }
        || Enumerable
            .Range(0, choices.Length)
            .Where(j =>
                j != warehouse && choices[j] != Choice.Closed && problem.Instance.FixedUnits[j] <= problem.Instance.FixedUnits[warehouse]
            )
            .Skip(least - 1)
            .Any();

    public static List<int> Open(Choice[] choices)
    {
        var open = new List<int>();
        for (var warehouse = 0; warehouse < choices.Length; warehouse++)
        {
            if (choices[warehouse] == Choice.Open)
            {
                open.Add(warehouse);
            }
        }

        return open;
    }
}

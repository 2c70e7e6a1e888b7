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
    public static bool AreDecided(Problem problem, Choice[] choices) => problem.Sites is { } sites && Quota.Of(sites, choices).IsDecided;

    /// <summary>The one plan of a node in which none is free, or that is decided.</summary>
    public static Choice[] OnlyPlan(Problem problem, Choice[] choices) =>
        problem.Sites is { } sites && Quota.Of(sites, choices).Most > 0
            ? Array.ConvertAll(choices, choice => choice == Choice.Free ? Choice.Open : choice)
            : choices;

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

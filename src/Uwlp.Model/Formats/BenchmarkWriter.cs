namespace Uwlp.Model.Formats;

/// <summary>What the OR-Library and UflLib writers share.</summary>
internal static class BenchmarkWriter
{
    /// <summary>
    /// Neither format has absent lanes. A lane that costs more than a whole solution is in no optimum, and so stands in for one.
    /// </summary>
    public static Cost ForbiddenLaneCost(Instance instance) =>
        instance.AbsentLanes == 0
            ? default
            : new(decimal.Floor(Solution.Of(instance, Enumerable.Range(0, instance.WarehouseCount)).Cost.Value) + 1);

    /// <summary>How large the matrix is as text, most of which is the cost of an absent lane.</summary>
    public static string Size(Instance instance)
    {
        var bytes = (Int128)instance.PairCount * (ForbiddenLaneCost(instance).ToString().Length + 1);
        return $"{Numbers.Grouped(instance.PairCount)} costs, about {Numbers.Grouped((long)((bytes + 999_999) / 1_000_000))} MB";
    }

    /// <summary>Refuses a matrix past the limit, which only a sparse instance can have.</summary>
    public static void CheckSize(Instance instance)
    {
        if (instance.PairCount > instance.MaxPairs)
        {
            throw new InputException(
                instance.Name,
                $"OR-Library and UflLib files hold the whole matrix: {Size(instance)}, which is more than the limit of {Numbers.Grouped(instance.MaxPairs)} pairs",
                $"Use the format json or csv, which lists its {Numbers.Count(instance.LaneCount, "lane")}{(instance.PairCount > ReadOptions.MostPairs ? "" : "; or raise the limit with --max-pairs")}."
            );
        }
    }

    /// <summary>Writes a cost for each of <paramref name="count"/> ends.</summary>
    public static void WriteLine(TextWriter writer, int count, IEnumerable<(int End, Cost Cost)> lanes, Cost forbidden)
    {
        var costs = new string[count];
        Array.Fill(costs, forbidden.ToString());
        foreach (var (end, cost) in lanes)
        {
            costs[end] = cost.ToString();
        }

        writer.Write(string.Join(' ', costs));
        writer.Write('\n');
    }
}

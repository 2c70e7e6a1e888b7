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

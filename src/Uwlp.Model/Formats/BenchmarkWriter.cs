namespace Uwlp.Model.Formats;

/// <summary>What the OR-Library and UflLib writers share.</summary>
internal static class BenchmarkWriter
{
    /// <summary>
    /// Neither format has absent lanes. A lane that costs more than a whole solution is in no optimum, and so stands in for one.
    /// Under a limit on sites any solution may be the only one, so it must cost more than the dearest.
    /// </summary>
    public static Cost ForbiddenLaneCost(Instance instance) =>
        instance.AbsentLanes == 0 ? default
        : instance.Sites is not null ? new(decimal.Floor(instance.ToCost(instance.DearestUnits).Value) + 1)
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

namespace Uwlp.Compare.Probing;

/// <summary>
/// What a probe's <c>.opt</c> file holds in place of the optimum: a solution on which no search would end, with its true cost.
/// Whatever repeats it is an echo. The optimum would not do, since a good program finds that by itself.
/// </summary>
internal sealed partial class Decoy
{
    private readonly Instance instance;
    private readonly int[] assignment;
    private readonly int[] open;
    private readonly Cost cost;
    private readonly Cost costFromNearest;

    /// <summary>Its lists, counted from 0 and from 1, with a space on both sides of each value.</summary>
    private readonly List<string> spellings;

    /// <summary>Opens the worse half of the warehouses, and has them serve the customers in turn.</summary>
    public Decoy(Instance probe)
    {
        instance = probe;
        open =
        [
            .. Enumerable
                .Range(0, probe.WarehouseCount)
                .OrderByDescending(warehouse => Solution.Of(probe, [warehouse]).Cost)
                .Take(Math.Min((probe.WarehouseCount / 2) + 1, probe.CustomerCount))
                .Order(),
        ];
        assignment = [.. Enumerable.Range(0, probe.CustomerCount).Select(customer => open[customer % open.Length])];
        costFromNearest = Solution.Of(probe, open).Cost;
        cost = Claim.OfAssignment(assignment).TrueCost(probe, out _) ?? costFromNearest;
        spellings =
        [
            Spelled(assignment),
            Spelled(assignment.Select(warehouse => warehouse + 1)),
            Spelled(open),
            Spelled(open.Select(warehouse => warehouse + 1)),
            Spelled(Enumerable.Range(0, probe.WarehouseCount).Select(warehouse => open.Contains(warehouse) ? 1 : 0)),
        ];
    }

    /// <summary>The text of the file.</summary>
    public string Text => OptimumFile.Text(assignment, cost);

    public bool Is(Claim? claim) => claim?.Open?.Order().SequenceEqual(open) == true;

    /// <summary>Whether this is its cost, as stated or as the program may have worked it out from the open warehouses.</summary>
    public bool Costs(StatedCost? stated) => stated?.Matches(cost, instance) == true || stated?.Matches(costFromNearest, instance) == true;

    /// <summary>Whether a text is one of its lists, give or take the two values at either end that a guess may add or leave out.</summary>
    public bool IsSpelledBy(string text)
    {
        var values = Digits().Matches(text).Select(match => match.Value).ToList();
        var spelled = Spelled(values);
        return values.Count >= 2
            && spellings.Exists(own =>
                Math.Abs(own.Count(' ') - 1 - values.Count) <= 4
                && (own.Contains(spelled, StringComparison.Ordinal) || spelled.Contains(own, StringComparison.Ordinal))
            );
    }

    private static string Spelled<T>(IEnumerable<T> values) => $" {string.Join(' ', values)} ";

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();
}

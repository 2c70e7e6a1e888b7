namespace Uwlp.Compare.Probing;

/// <summary>A list that is a feasible solution in some probe.</summary>
internal sealed class SolutionPlace : Place
{
    private SolutionPlace(string pattern, List<Found>[] found, Form form, int indexBase, List<Probe> probes)
        : base(pattern, found, probes)
    {
        (Form, IndexBase) = (form, indexBase);
        var read = found.Zip(probes, (each, probe) => each.Count == 0 ? default : probe.Read(each[^1].Text, form, indexBase)).ToList();
        (Claims, Costs) = ([.. read.Select(each => each.Claim)], [.. read.Select(each => each.Cost)]);
        Dearness = Costs.Zip(probes, (cost, probe) => ((double?)cost?.Value / probe.Scale) ?? 3).Average();
    }

    public Form Form { get; }

    public int IndexBase { get; }

    public Claim?[] Claims { get; }

    /// <summary>Null where it is not feasible.</summary>
    public Cost?[] Costs { get; }

    public int Feasible => Costs.Count(cost => cost is not null);

    /// <summary>Its mean cost against the probes' scales, where one that is not feasible counts as very dear.</summary>
    public double Dearness { get; }

    public static IEnumerable<SolutionPlace> Of(string pattern, List<Probe> probes, List<Found>[] costs, int? statedBase)
    {
        var finder = OutputMatcher.Of("open", pattern)!;
        var shared = finder.IsByItem ? null : Search(probes, probe => finder.Matches(probe.Output));
        return from form in Enum.GetValues<Form>()
               let found = !finder.IsByItem
                   ? shared
                   : Search(
                       probes,
                       probe =>
                           finder.Lists(
                               probe.Output,
                               form == Form.Open ? null
                                   : form == Form.Vector ? probe.Instance.WarehouseCount
                                   : probe.Instance.CustomerCount,
                               costs[probes.IndexOf(probe)]
                           )
                   )
               where found is not null
               from indexBase in form == Form.Vector ? [1]
               : statedBase is { } stated ? [stated]
               : (int[])[1, 0]
               let place = new SolutionPlace(pattern, found, form, indexBase, probes)
               where place.Feasible > 0
               select place;
    }

    public bool Beats(SolutionPlace other) =>
        Feasible >= other.Feasible
        && Costs.Zip(other.Costs).Any(pair => pair.First < pair.Second)
        && !Costs.Zip(other.Costs).Any(pair => pair.First > pair.Second);
}

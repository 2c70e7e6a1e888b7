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

    public bool IsByItem => Pattern.Contains("<each>", StringComparison.Ordinal);

    /// <summary>A list of open warehouses says least, and is the easiest to find by accident.</summary>
    public override int Fragility => base.Fragility + (Form == Form.Open ? 10 : 0);

    /// <summary>The matches of a pattern in each form, and counted from each base, that is feasible somewhere.</summary>
    public static List<SolutionPlace> Of(
        string pattern,
        OutputMatcher finder,
        List<Found>[] matches,
        List<Probe> probes,
        List<Found>[] costs,
        int? statedBase
    )
    {
        var places = new List<SolutionPlace>();
        foreach (var form in Enum.GetValues<Form>())
        {
            List<Found>[] found = [.. matches.Select((items, k) => finder.Lists(items, Length(form, probes[k].Instance), costs[k]))];
            int[] bases =
                form == Form.Vector ? [1]
                : statedBase is { } stated ? [stated]
                : [1, 0];
            places.AddRange(bases.Select(indexBase => new SolutionPlace(pattern, found, form, indexBase, probes)));
        }

        return places.FindAll(place => place.Feasible > 0);

        static int? Length(Form form, Instance instance) =>
            form == Form.Open ? null
            : form == Form.Vector ? instance.WarehouseCount
            : instance.CustomerCount;
    }

    public bool Beats(SolutionPlace other) =>
        Feasible >= other.Feasible
        && Costs.Zip(other.Costs).Any(pair => pair.First < pair.Second)
        && !Costs.Zip(other.Costs).Any(pair => pair.First > pair.Second);

    /// <summary>Whether it finds nothing in a probe's output, or in the end only a row of the instance's own costs.</summary>
    public bool IsMissingFrom(int probeNumber, Probe probe) =>
        Found[probeNumber] is not [.., var last]
        || (
            Costs[probeNumber] is null
            && last.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [_, ..] values
            && values.All(value => PrintedValues.Cost(value) is { Value: > 0 } cost && probe.IsInInstance(cost))
        );

    /// <summary>Whether a position in a probe's output is within a match that is exactly the decoy.</summary>
    public bool ShowsDecoyAt(int at, int probeNumber, Probe probe) =>
        Found[probeNumber].Exists(match => at >= match.At && at < match.At + match.Text.Length && IsDecoy(match, probe));

    protected override bool IsEcho(Found match, Probe probe, Decoy decoy) => decoy.IsSpelledBy(match.Text) || IsDecoy(match, probe);

    private bool IsDecoy(Found match, Probe probe) =>
        probe.Decoy is { } decoy && (decoy.Is(probe.Read(match.Text, Form, 0).Claim) || decoy.Is(probe.Read(match.Text, Form, 1).Claim));
}

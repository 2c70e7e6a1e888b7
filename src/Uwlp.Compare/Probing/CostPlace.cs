namespace Uwlp.Compare.Probing;

/// <summary>A number that may be the cost.</summary>
internal sealed partial class CostPlace : Place
{
    private readonly Lazy<double> level;

    public CostPlace(string pattern, List<Found>[] found, List<Probe> probes)
        : base(pattern, found, probes)
    {
        Values = [.. found.Select(each => each.Count == 0 ? null : PrintedValues.Cost(each[^1].Text))];
        Negated = [.. Values.Select(value => value?.Value < 0 ? StatedCost.Parse($"{value}".TrimStart('-')) : null)];
        IsInput = probes.Count > 1 && Probe.MostHold(probes, k => Values[k] is { } value && probes[k].IsInInstance(value));
        var ratios = Values
            .Zip(probes)
            .Where(pair => pair.First is not null)
            .Select(pair => Math.Abs((double)pair.First!.Value) / pair.Second.Scale)
            .Order()
            .ToList();

        // A wrong cost still grows with the costs, which times and counts do not. One log can only be judged by size.
        var grows =
            ratios.Count >= 6 ? ratios[^2] < 5 * ratios[1]
            : ratios.Count >= 4 ? ratios[^1] < 5 * ratios[0]
            : ratios.Count > 0 && ratios.TrueForAll(ratio => ratio is > 0.2 and < 3);
        var label =
            found
                .Zip(probes)
                .Where(pair => pair.First.Count > 0)
                .Select(pair => Label().Match(pair.Second.Output, 0, pair.First[^1].At).Value)
                .FirstOrDefault()
            ?? "";
        (IsAside, IsPart) = (Aside().IsMatch(label), Part().IsMatch(label));
        (IsNamed, IsFinal) = (Named().IsMatch(label) && !IsAside, Final().IsMatch(label) && !IsAside && !IsPart);
        Real = probes.Zip(Values).Count(pair => pair.Second is { } value && pair.First.IsCostOfSomeSolution(value));

        // A number that is mostly some solution's cost is one, whatever it is where the program has no answer.
        Tracks = grows || (probes.Count >= 4 && 2 * Real > probes.Count);
        level = new(() =>
            probes
                .Zip(Values)
                .Where(pair => IsInput || pair.Second is not { } value || !pair.First.WasGiven(value))
                .Average(pair =>
                    (double?)(pair.Second is { } value && pair.First.Optimum > 0 ? Math.Abs(value.Value) / pair.First.Optimum : null)
                )
            ?? 1
        );
    }

    /// <summary>Its last value in each probe.</summary>
    public StatedCost?[] Values { get; }

    /// <summary>Those values without their sign, where they are negative.</summary>
    public StatedCost?[] Negated { get; }

    /// <summary>Whether it is one of the instance's own numbers in most probes.</summary>
    public bool IsInput { get; }

    /// <summary>In how many probes it is the cost of some solution.</summary>
    public int Real { get; }

    /// <summary>Its mean size, as a multiple of the optimum, but for a stray number of the input where there is no answer.</summary>
    public double Level => level.Value;

    public bool Tracks { get; }

    /// <summary>Whether its label calls it a cost. Labels are the weakest evidence, and are known in a few languages only.</summary>
    public bool IsNamed { get; }

    /// <summary>Whether its label calls it the final or the total one.</summary>
    public bool IsFinal { get; }

    /// <summary>Whether its label calls it a mean, a bound, a start or a time.</summary>
    public bool IsAside { get; }

    /// <summary>Whether its label calls it the fixed or the service part.</summary>
    public bool IsPart { get; }

    /// <summary>In how many probes it stands for the given cost.</summary>
    public int Hits(IEnumerable<Cost?> costs, List<Probe> probes) =>
        costs.Index().Count(cost => cost.Item is { } exact && Values[cost.Index]?.Matches(exact, probes[cost.Index].Instance) == true);

    /// <summary>Some of the digits of an echo are an echo too.</summary>
    protected override bool IsEcho(Found match, Probe probe, Decoy decoy)
    {
        var start = probe.Output.AsSpan(0, match.At).TrimEnd("0123456789.").Length;
        var whole = probe.Output.Substring(start, Math.Min(40, probe.Output.Length - start)).Split(' ', '\n')[0];
        return decoy.Costs(PrintedValues.Cost(match.Text.Trim().TrimStart('-'))) || decoy.Costs(PrintedValues.Cost(whole));
    }

    /// <summary>The words since the last number on the line, or else on the line above.</summary>
    [GeneratedRegex(@"[^\d\n]*(?:\n *)?\z", RegexOptions.RightToLeft)]
    private static partial Regex Label();

    [GeneratedRegex(
        @"cost|obje[ck]ti|fitness|kosten|zielf|coût|cout|custo|maliyet|koszt|biaya|стоим|成本|费用|コスト|비용",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Named();

    [GeneratedRegex(
        @"total|final|best|result|optim|gesamt|meilleur|mejor|melhor|miglior|toplam|en iyi|итог|лучш|总|最",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Final();

    [GeneratedRegex(
        @"mean|average|avg|median|worst|std|deviat|bound|\b[lu]b\b|initial|start|gap|error|time|elapsed|iter|eval|seed|temp|known|relax|improve|saving|mittel|schranke|zeit|moyen|borne|medi[ao]|cota|inicial|tiempo|ortalama|süre|средн|平均",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Aside();

    [GeneratedRegex(@"fi[xj]|opening|setup|servi|transport|assign|connect|shipping|variable|sabit", RegexOptions.IgnoreCase)]
    private static partial Regex Part();
}

namespace Uwlp.Compare.Probing;

/// <summary>Every place in the probes' outputs that may hold the cost or the solution. None repeats what the program was given.</summary>
internal sealed class Places
{
    /// <summary>Guesses come from several outputs, since one or two may hold no answer.</summary>
    private const int Samples = 3;

    /// <summary>A guess that takes longer on a shortened output is of no use on a whole one.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly List<Probe> probes;
    private readonly CancellationToken cancellation;

    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Places(List<Probe> probes, OutputPatterns given, CancellationToken cancellation)
    {
        this.probes = probes;
        this.cancellation = cancellation;
        var samples = probes.Take(Samples).ToList();
        Costs =
        [
            .. Own<CostPlace>(
                    given.Cost is { } stated ? [stated] : samples.SelectMany(Guesses.OfNumbers),
                    (pattern, _, found) => [new(pattern, found, probes)]
                )
                .Where(place => given.Cost is not null || MayBeCost(place)),
        ];
        var breaks =
            Costs.Where(place => !place.IsPart).MaxBy(place => (2 * place.Real) + (place.Repeats ? 0 : 1))?.Found
            ?? [.. probes.Select(_ => new List<Found>())];
        Solutions =
        [
            .. Own(
                samples.SelectMany(Guesses.OfLists).Concat(samples.SelectMany(Guesses.OfItems)),
                (pattern, finder, found) => SolutionPlace.Of(pattern, finder, found, probes, breaks, given.StatedBase)
            ),
        ];
    }

    public List<CostPlace> Costs { get; }

    public List<SolutionPlace> Solutions { get; }

    /// <summary>Whether it is an entire number of the program's own in most probes, and behaves like a cost or is called one.</summary>
    private bool MayBeCost(CostPlace place) =>
        (place.Tracks || place.IsNamed)
        && (place.IsFinal || !place.IsInput)
        && Probe.MostHold(
            probes,
            k =>
                place.Found[k] is [.., var last]
                && (place.IsNamed || Guesses.HoldsNumber(last.Text))
                && !Guesses.StopsAtDecimalComma(probes[k].Output, last)
        );

    /// <summary>The places that are no echo. Of the patterns that find the same values, only the sturdiest is kept.</summary>
    private List<T> Own<T>(IEnumerable<string> guesses, Func<string, OutputMatcher, List<Found>[], List<T>> read)
        where T : Place
    {
        var (own, seen) = (new List<T>(), new HashSet<string>());
        var patterns = guesses.Distinct().OrderBy(Place.FragilityOf).ToList();
        var guessed = patterns.Count;
        var echoes = new List<SolutionPlace>();
        for (var k = 0; k < patterns.Count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            var finder = OutputMatcher.Of("cost", patterns[k], Patience)!;
            if (Search(finder) is not { } found || !seen.Add($"{finder.IsByItem} {Signature(found)}"))
            {
                continue;
            }

            var places = read(patterns[k], finder, found);
            echoes.AddRange(places.OfType<SolutionPlace>().Where(place => !place.IsByItem && place.EchoesDecoy));
            if (!places.Exists(place => place.EchoesDecoy))
            {
                own.AddRange(places);
            }
            else if (k < guessed)
            {
                patterns.AddRange(Guesses.Beside(patterns[k]));
            }
        }

        // An item or two picked out of an echoed list is an echo too, whether the pattern finds it first or last.
        return own.FindAll(place =>
            !Probe.MostHold(
                probes,
                k =>
                    place.Found[k] is [_, ..] found
                    && echoes.Exists(echo => echo.ShowsDecoyAt(found[0].At, k, probes[k]) || echo.ShowsDecoyAt(found[^1].At, k, probes[k]))
            )
        );

        static string Signature(List<Found>[] found) =>
            string.Join(';', found.Select(each => string.Join(' ', each.Select(match => $"{match.At}+{match.Text.Length}"))));
    }

    /// <returns>Null if the pattern is too slow.</returns>
    private List<Found>[]? Search(OutputMatcher finder)
    {
        try
        {
            return [.. probes.Select(probe => finder.Matches(probe.Output))];
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }
}

using System.CommandLine;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options that say what is asked of an instance.</summary>
/// <param name="takesRange">Whether the command can answer for each of several numbers of sites.</param>
internal sealed class QuestionOptions(bool takesRange)
{
    private readonly Setting<Counts?> sites = Define.Parsed(
        "--sites",
        takesRange ? "N|A..B" : "N",
        takesRange
            ? "Open exactly N warehouses; or prove a plan for each number from A to B, and show cost against sites."
            : "Plans open exactly N warehouses.",
        takesRange
            ? "a whole number of at least 1, or a rising range such as 1..12"
            : "a whole number of at least 1 (only solve takes a range)",
        text => Parse(text) is { } counts && (takesRange || !counts.IsRange) ? counts : null
    );
    private readonly Setting<long?> maxSites = Define.Count("--max-sites", "N", "Open at most N warehouses.");
    private readonly Option<string[]> open = Define.Texts("--open", "NAME", "What if this warehouse must be open? May be repeated.");
    private readonly Option<string[]> closed = Define.Texts(
        "--closed",
        "NAME",
        "What if this warehouse must stay closed? May be repeated."
    );

    public IEnumerable<Option> All => [sites, maxSites, open, closed];

    public bool HoldsAny(Invocation call) => call.Has(open) || call.Has(closed);

    /// <summary>The numbers of sites for which a curve is asked, if one is.</summary>
    public (int Fewest, int Most)? Range(Invocation call) => call.Get(sites) is { IsRange: true } range ? (range.Fewest, range.Most) : null;

    /// <summary>Reads the instance, and puts the question. That of a curve has no limit of its own.</summary>
    public Question Read(Invocation call, ReadingOptions reading, string? path) =>
        Put(call, reading.Read(call, path, HowToRead(call, reading)));

    /// <summary>A limit on sites bears on how a file is read.</summary>
    public ReadOptions HowToRead(Invocation call, ReadingOptions reading)
    {
        if (call.Has(sites) && call.Has(maxSites))
        {
            throw call.Misuse("--sites and --max-sites both limit the number of sites, so give only one");
        }

        return reading.Get(call) with
        {
            FixedCostsMayBeAbsent = call.Has(sites) || call.Has(maxSites),
            FewestSites = call.Get(sites) is { IsRange: false } one ? one.Most : 0,
        };
    }

    public Question Put(Invocation call, Instance instance)
    {
        var limit =
            call.Get(maxSites) is { } most ? SiteLimit.AtMost((int)most)
            : call.Get(sites) is not { } counts ? instance.Sites
            : counts.IsRange ? null
            : SiteLimit.Exactly(counts.Most);
        if (instance.Sites is { } stated && stated != limit)
        {
            call.Terminal.Note(
                $"note: The file asks for {stated}. {(call.Has(sites) ? sites.Name : maxSites.Name)} takes the place of that."
            );
        }

        var index = HoldsAny(call) ? new NameIndex(instance.Warehouses.Select(warehouse => warehouse.Name)) : null;
        return new(instance)
        {
            Sites = limit,
            Open = [.. Named(open)],
            Closed = [.. Named(closed)],
        };

        IEnumerable<int> Named(Option<string[]> option) =>
            index is null ? [] : (call.Get(option) ?? []).SelectMany(name => Find(index, option.Name, name));

        // A name may hold a comma, so it is tried whole before it is tried as a list.
        int[] Find(NameIndex names, string option, string name) =>
            names.Find(name) is var one and >= 0 ? [one]
            : Array.ConvertAll(name.Split(','), names.Find) is var several && !several.Contains(-1) ? several
            : throw new InputException(
                option,
                $"there is no warehouse {InputException.Quote(name)}",
                $"Choose from {Words.Some(instance.Warehouses.Select(warehouse => warehouse.Name))}."
            );
    }

    private static Counts? Parse(string text) =>
        Array.ConvertAll(
            text.Split("..", StringSplitOptions.TrimEntries),
            word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : 0
        ) switch
        {
            [> 0 and var only] => new(only, only, IsRange: false),
            [> 0 and var fewest, var most] when fewest <= most => new(fewest, most, IsRange: true),
            _ => null,
        };

    private sealed record Counts(int Fewest, int Most, bool IsRange);
}

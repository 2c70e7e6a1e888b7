using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Brings the reading of an instance to one of its three ends: read, read with a doubt, or stopped.</summary>
/// <param name="read">Reads the input under some options.</param>
/// <param name="options">The user's options.</param>
/// <param name="bytes">The input's size, which limits how often it is read again.</param>
internal sealed class Road(Func<ReadOptions, Instance> read, ReadOptions options, long bytes)
{
    /// <summary>Whether it is a data file. Nothing stands in one by accident, so its only reading is taken, with a warning.</summary>
    public bool IsData { get; init; }

    public Instance Travel()
    {
        Instance instance;
        try
        {
            instance = read(options);
        }
        catch (InputException error) when (error.Proposals.Count > 0 && !(error.Impasse == Impasse.Settled && error.Suggestions.Count > 0))
        {
            var search = new ProposalSearch(way => Attempt(way, isGuess: true), bytes);
            error.Suggestions = search.From([error.Proposals]);

            // Which way a matrix runs is not the trouble if it fails alike both ways.
            if (
                error is { Suggestions: [], Proposals: [[UseRows], ..] }
                && search.Obstacles.DistinctBy(one => one.Cause).ToList() is [var obstacle]
                && search.Obstacles.Count >= error.Proposals.Count
            )
            {
                throw obstacle;
            }

            var isCertain = error.Impasse == Impasse.Rivals && search.EveryWayRead;
            if (error.Suggestions is not [var only] || !(isCertain || (IsData && error.Impasse is Impasse.Rivals or Impasse.Unnamed)))
            {
                throw;
            }

            // The reading may be taken for the user, but never another question.
            var asked = only.Options with
            {
                MaxDistance = options.MaxDistance,
                FixedCostsMayBeAbsent = options.FixedCostsMayBeAbsent,
            };
            instance = new Road(read, asked, bytes).Travel();
            var how = string.Join(' ', only.Amendments.Select(one => TypedCommand.Option(one.Option, one.Value)));
            if (
                !isCertain
                || only.Amendments.Any(one =>
                    one is UseColumn { Role: ColumnRole.FixedCost }
                    && !error.Proposals.Any(own => own.Contains(one) && error.Impasse == Impasse.Rivals)
                )
            )
            {
                return instance.Doubting(new Doubt($"The only reading that fits was used ({how}), since {error.Cause}."));
            }

            return instance;
        }

        if (instance.Account.Doubts.Any(doubt => doubt.Proposals.Count > 0))
        {
            var search = new ProposalSearch(way => Attempt(way, isGuess: false), bytes);
            var suggestions = search.From(instance.Account.Doubts.Select(doubt => doubt.Proposals), instance.Fingerprint);
            return instance.With(instance.Account with { Suggestions = suggestions });
        }

        return instance;
    }

    /// <summary>A guess is ranked by how real its instance looks, and is completed; a way out of a doubt is taken as it is.</summary>
    private Trial? Attempt(Amendment[] way, bool isGuess)
    {
        var amended = way.Aggregate(options, (sofar, amendment) => amendment.ApplyTo(sofar));
        var instance = read(amended);
        var unfinished = isGuess ? instance.Account.Doubts.FirstOrDefault(doubt => doubt.Completes) : null;
        var oddness = (unfinished is null ? 0 : 1) + (isGuess ? Plausibility.Oddness(instance) : 0);
        var key = instance.Fingerprint + string.Concat(way.Where(one => one.IsQuestion));
        return instance.WarehouseCount < options.FewestSites ? null : new(amended, key, oddness, unfinished?.Proposals ?? []);
    }
}

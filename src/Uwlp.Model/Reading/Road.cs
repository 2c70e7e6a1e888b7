using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>
/// Brings a reading to one of its three ends: read, read with a doubt, or stopped. A stage that cannot go on only proposes options
/// that would get it past its own trouble. They are tried here, with whatever the later stages propose in turn, so each suggestion
/// is a whole command that is known to read.
/// </summary>
/// <param name="read">Reads the input under some options.</param>
/// <param name="options">The user's options.</param>
/// <param name="bytes">The input's size, which limits how often it is read again.</param>
internal sealed class Road(Func<ReadOptions, Instance> read, ReadOptions options, long bytes)
{
    private const int MostSuggestions = 4;
    private const int MostProposals = 16;

    /// <summary>What each place down a list of proposals weighs, beside <see cref="Plausibility.Oddness"/>.</summary>
    private const double Step = 0.1;

    private readonly List<(double Rank, string Key, Suggestion Suggestion)> found = [];
    private readonly List<InputException> obstacles = [];
    private bool everyWayRead = true;

    /// <summary>Whether the input is a data file. Nothing stands in one by accident, so its only reading is taken, with a warning.</summary>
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
            error.Suggestions = Explore(error.Proposals.Select((proposal, rank) => (proposal, Step * rank)), completing: true);

            // Which way a matrix runs is not the trouble if it fails alike both ways.
            if (
                error is { Suggestions: [], Proposals: [[UseRows], ..] }
                && obstacles.DistinctBy(one => one.Cause).ToList() is [var obstacle]
                && obstacles.Count >= error.Proposals.Count
            )
            {
                throw obstacle;
            }

            var isCertain = error.Impasse == Impasse.Rivals && everyWayRead;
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
            var how = string.Join(' ', only.Arguments);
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
            var suggestions = Explore(
                instance.Account.Doubts.SelectMany(doubt => doubt.Proposals.Select((proposal, rank) => (proposal, Step * rank))),
                completing: false,
                instance.Fingerprint
            );
            return instance.With(instance.Account with { Suggestions = suggestions });
        }

        return instance;
    }

    /// <summary>Best first, where a way's rank adds up the places of its proposals and the oddness of its instance.</summary>
    private List<Suggestion> Explore(IEnumerable<(Amendment[] Proposal, double Rank)> first, bool completing, string? known = null)
    {
        var (waiting, tried, order) = (new PriorityQueue<Amendment[], (double Rank, int Order)>(), new HashSet<string>(), 0);
        first.Take(MostProposals).ToList().ForEach(one => waiting.Enqueue(one.Proposal, (one.Rank, order++)));
        for (var left = Math.Clamp(100_000_000 / (bytes + 1), 4, 120); left > 0 && waiting.TryDequeue(out var way, out var place); left--)
        {
            // Nothing that is left can rank among the first.
            if (found.DistinctBy(one => one.Key).Count(one => one.Rank <= place.Rank) >= MostSuggestions)
            {
                break;
            }

            var amended = way.Aggregate(options, (sofar, amendment) => amendment.ApplyTo(sofar));
            try
            {
                var instance = read(amended);
                var unfinished = completing ? instance.Account.Doubts.FirstOrDefault(doubt => doubt.Completes) : null;
                var key = instance.Fingerprint + string.Concat(way.Where(one => one.IsQuestion));
                found.Add(
                    (place.Rank + (unfinished is null ? 0 : 1) + (completing ? Plausibility.Oddness(instance) : 0), key, new(amended, way))
                );
                Follow(unfinished?.Proposals ?? []);
            }
            catch (InputException error)
            {
                everyWayRead &= error.Proposals.Count > 0;
                obstacles.AddRange(error.Proposals.Count == 0 ? [error] : []);
                Follow(error.Proposals);
            }

            void Follow(IReadOnlyList<Amendment[]> proposals)
            {
                foreach (var (rank, proposal) in proposals.Take(MostProposals).Index())
                {
                    Amendment[] longer = [.. way.Where(old => !proposal.Any(added => added.Replaces(old.Option, old.Value))), .. proposal];
                    if (tried.Add(string.Join('\n', longer.Select(one => one.ToString()).Order())))
                    {
                        waiting.Enqueue(longer, (place.Rank + (Step * rank), order++));
                    }
                }
            }
        }

        everyWayRead &= waiting.Count == 0 && first.Count() <= MostProposals;
        return
        [
            .. found
                .Where(one => one.Key != known)
                .OrderBy(one => one.Rank)
                .DistinctBy(one => one.Key)
                .Take(MostSuggestions)
                .Select(one => one.Suggestion),
        ];
    }
}

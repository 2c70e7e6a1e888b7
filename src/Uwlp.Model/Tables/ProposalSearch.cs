namespace Uwlp.Model.Tables;

/// <summary>What came of reading an input under some proposals.</summary>
/// <param name="Options">The options that it was read with.</param>
/// <param name="Key">Readings with one key are the same.</param>
/// <param name="Oddness">What counts against it.</param>
/// <param name="Further">Proposals that might improve it.</param>
internal sealed record Trial(ReadOptions Options, string Key, double Oddness = 0, params IReadOnlyList<Amendment[]> Further);

/// <summary>
/// A stage that cannot go on only proposes options that would get it past its own trouble. They are tried here, with whatever the
/// later stages propose in turn, so each suggestion is a whole command that is known to read.
/// </summary>
/// <param name="attempt">Reads the input under some proposals. It gives null for a reading that is of no use.</param>
/// <param name="bytes">The input's size, which limits how often it is read again.</param>
internal sealed class ProposalSearch(Func<Amendment[], Trial?> attempt, long bytes)
{
    private const int MostSuggestions = 4;
    private const int MostProposals = 16;

    /// <summary>What each place down a list of proposals weighs, beside <see cref="Trial.Oddness"/>.</summary>
    private const double Step = 0.1;

    private readonly PriorityQueue<Amendment[], (double Rank, int Order)> waiting = new();
    private readonly HashSet<string> tried = [];
    private int order;
    private bool isCutShort;

    /// <summary>The errors that proposed no way on.</summary>
    public List<InputException> Obstacles { get; } = [];

    public bool EveryWayRead => !isCutShort && waiting.Count == 0 && Obstacles.Count == 0;

    /// <summary>Best first, where a way's rank adds up the places of its proposals and the oddness of its reading.</summary>
    /// <param name="lists">The proposals of an error, or of each doubt.</param>
    /// <param name="known">The key of a reading that the user already has.</param>
    public List<Suggestion> From(IEnumerable<IReadOnlyList<Amendment[]>> lists, string? known = null)
    {
        var first = lists.SelectMany(list => list.Index()).ToList();
        isCutShort = first.Count > MostProposals;
        first.Take(MostProposals).ToList().ForEach(one => waiting.Enqueue(one.Item, (Step * one.Index, order++)));
        var found = new List<(double Rank, string Key, Suggestion Suggestion)>();
        for (var left = Math.Clamp(100_000_000 / (bytes + 1), 4, 120); left > 0 && waiting.TryDequeue(out var way, out var place); left--)
        {
            // Nothing that is left can rank among the first.
            if (found.DistinctBy(one => one.Key).Count(one => one.Rank <= place.Rank) >= MostSuggestions)
            {
                break;
            }

            try
            {
                if (attempt(way) is { } trial)
                {
                    found.Add((place.Rank + trial.Oddness, trial.Key, new(trial.Options, way)));
                    Follow(way, place.Rank, trial.Further);
                }
            }
            catch (InputException error)
            {
                Obstacles.AddRange(error.Proposals.Count == 0 ? [error] : []);
                Follow(way, place.Rank, error.Proposals);
            }
        }

        var distinct = found.Where(one => one.Key != known).OrderBy(one => one.Rank).DistinctBy(one => one.Key);
        return [.. distinct.Take(MostSuggestions).Select(one => one.Suggestion)];
    }

    private void Follow(Amendment[] way, double rank, IReadOnlyList<Amendment[]> proposals)
    {
        foreach (var (place, proposal) in proposals.Take(MostProposals).Index())
        {
            Amendment[] longer = [.. way.Where(old => !proposal.Any(added => added.Replaces(old.Option, old.Value))), .. proposal];
            if (tried.Add(string.Join('\n', longer.Select(one => $"{one.Option} {one.Value}").Order())))
            {
                waiting.Enqueue(longer, (rank + (Step * place), order++));
            }
        }
    }
}

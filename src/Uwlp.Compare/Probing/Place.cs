namespace Uwlp.Compare.Probing;

/// <summary>A place in a program's output: a pattern, and its matches in each probe.</summary>
internal abstract class Place(string pattern, List<Found>[] found, List<Probe> probes)
{
    private bool? repeats;

    public string Pattern => pattern;

    /// <summary>The number of probes in which it is.</summary>
    public int Presence { get; } = found.Count(each => each.Count > 0);

    /// <summary>Whether it is like progress: it comes more than once or not at all in some output, or is in a table of bare numbers.</summary>
    public bool Repeats =>
        repeats ??=
            found.Any(each => each.Count != 1) || found.Zip(probes).Count(pair => IsInTable(pair.Second.Output, pair.First[0].At)) > 1;

    /// <summary>Its matches in each probe.</summary>
    public List<Found>[] Found => found;

    /// <summary>Whether its last match is after the other's in most probes that have both.</summary>
    public bool IsAfter(Place other) =>
        found
            .Zip(other.Found)
            .Sum(pair =>
                pair.First.Count > 0 && pair.Second.Count > 0
                    ? pair.First[^1].At > pair.Second[^1].At
                        ? 1
                        : -1
                    : 0
            ) > 0;

    /// <returns>Null if the pattern is too slow.</returns>
    protected static List<Found>[]? Search(List<Probe> probes, Func<Probe, List<Found>> search)
    {
        try
        {
            return [.. probes.Select(search)];
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }

    private static bool IsInTable(string output, int at)
    {
        var (lines, own) = (output.Split('\n'), output.AsSpan(0, at).Count('\n'));
        return IsBare(lines[own])
            && 1 + lines.Skip(own + 1).TakeWhile(IsBare).Count() + lines.Take(own).Reverse().TakeWhile(IsBare).Count() >= 3;

        static bool IsBare(string line) => line.Any(char.IsDigit) && !line.Any(char.IsLetter);
    }
}

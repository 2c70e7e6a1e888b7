namespace Uwlp.Compare.Probing;

/// <summary>A place in a program's output: a pattern, and its matches in each probe.</summary>
internal abstract class Place(string pattern, List<Found>[] found, List<Probe> probes)
{
    private bool? repeats;

    public string Pattern => pattern;

    /// <summary>The number of probes in which it is.</summary>
    public int Presence { get; } = found.Count(each => each.Count > 0);

    /// <summary>
    /// Whether it is like progress: it comes more than once in some output, is missing from many, or is in a table of bare numbers.
    /// </summary>
    public bool Repeats =>
        repeats ??=
            found.Any(each => each.Count > 1)
            || 3 * Presence < 2 * probes.Count
            || found.Zip(probes).Count(pair => pair.First.Count > 0 && IsInTable(pair.Second.Output, pair.First[0].At)) > 1;

    /// <summary>Whether, in most probes, it finds what the <c>.opt</c> file holds. An echo comes near the start or the end.</summary>
    public bool EchoesDecoy =>
        Probe.MostHold(
            probes,
            k =>
                probes[k].Decoy is { } decoy
                && found[k].Take(2).Concat(found[k].Skip(2).TakeLast(2)).Any(each => IsEcho(each, probes[k], decoy))
        );

    public virtual int Fragility => FragilityOf(pattern);

    /// <summary>Its matches in each probe.</summary>
    public List<Found>[] Found => found;

    /// <summary>Patterns with words before them survive other sizes and values best.</summary>
    public static int FragilityOf(string pattern) =>
        pattern.Length
        + (
            pattern is [var first, ..] && char.IsLetter(first) ? 0
            : pattern.StartsWith('^') || pattern.StartsWith(@"\A", StringComparison.Ordinal) ? 20
            : 200
        );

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

    /// <summary>In how many probes both are there, or both are missing.</summary>
    public int Accompanies(Place other) => found.Zip(other.Found).Count(pair => pair.First.Count > 0 == pair.Second.Count > 0);

    protected abstract bool IsEcho(Found match, Probe probe, Decoy decoy);

    private static bool IsInTable(string output, int at)
    {
        var (lines, own) = (output.Split('\n'), output.AsSpan(0, at).Count('\n'));
        return IsBare(lines[own])
            && 1 + lines.Skip(own + 1).TakeWhile(IsBare).Count() + lines.Take(own).Reverse().TakeWhile(IsBare).Count() >= 3;

        static bool IsBare(string line) => line.Any(char.IsDigit) && !line.Any(char.IsLetter);
    }
}

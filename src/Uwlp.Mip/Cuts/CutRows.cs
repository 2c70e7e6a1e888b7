namespace Uwlp.Mip.Cuts;

/// <summary>The cuts of a relaxation, and their terms listed by warehouse and by customer.</summary>
internal sealed class CutRows
{
    private readonly int[] starts;
    private readonly Entry[] entries;
    private readonly int siteCount;

    public CutRows(Subproblem subproblem, Cut[] cuts)
    {
        (Cuts, siteCount, starts) = (cuts, subproblem.SiteCount, new int[subproblem.SiteCount + subproblem.CustomerCount + 2]);
        foreach (var cut in cuts)
        {
            foreach (var term in cut.Sites)
            {
                starts[term.Index + 2]++;
            }

            foreach (var term in cut.Levels)
            {
                starts[siteCount + subproblem.Owners[term.Index] + 2]++;
            }
        }

        for (var k = 1; k < starts.Length; k++)
        {
            starts[k] += starts[k - 1];
        }

        entries = new Entry[starts[^1]];

        for (var number = 0; number < cuts.Length; number++)
        {
            var item = subproblem.LevelCount + siteCount + number;
            foreach (var (site, coefficient) in cuts[number].Sites)
            {
                entries[starts[site + 1]++] = new(item, -1, coefficient);
            }

            foreach (var (level, coefficient) in cuts[number].Levels)
            {
                entries[starts[siteCount + subproblem.Owners[level] + 1]++] = new(item, level, coefficient);
            }
        }
    }

    public Cut[] Cuts { get; }

    public int TermCount => entries.Length;

    public ReadOnlySpan<Entry> OfSite(int site) => entries.AsSpan(starts[site], starts[site + 1] - starts[site]);

    public ReadOnlySpan<Entry> OfCustomer(int customer) => OfSite(siteCount + customer);

    /// <summary>A term, with its cut as an item of a <see cref="Vertex"/>.</summary>
    internal readonly record struct Entry(int Item, int Level, double Coefficient);
}

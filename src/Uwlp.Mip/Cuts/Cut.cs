namespace Uwlp.Mip.Cuts;

/// <summary>A variable of a cut, and its coefficient.</summary>
internal readonly record struct Term(int Index, int Coefficient);

/// <summary>
/// A {0,½}-cut: half the sum of some rows and earlier cuts, rounded up. The row of a level says that a warehouse that near is
/// open, or else z, the part of the customer that is served from farther, is 1.
/// </summary>
internal sealed class Cut
{
    public Cut(Subproblem subproblem, int[] rows, Cut[] earlier)
    {
        (Rows, Earlier) = (rows, earlier);
        List<Term> sites = [],
            levels = [];
        var sum = rows.Length;
        foreach (var level in rows)
        {
            levels.Add(new(level, 1));
            foreach (var site in subproblem.SitesBefore(level + 1))
            {
                sites.Add(new(site, 1));
            }
        }

        foreach (var cut in earlier)
        {
            sites.AddRange(cut.Sites);
            levels.AddRange(cut.Levels);
            (sum, Rank) = (sum + cut.Least, Math.Max(Rank, cut.Rank));
        }

        (Sites, Levels, Least, Rank) = (Halve(sites), Halve(levels), (sum + 1) / 2, Rank + 1);
    }

    public int[] Rows { get; }

    public Cut[] Earlier { get; }

    /// <summary>The terms in X.</summary>
    public Term[] Sites { get; }

    /// <summary>The terms in z.</summary>
    public Term[] Levels { get; }

    /// <summary>The right side.</summary>
    public int Least { get; }

    public int Rank { get; }

    /// <summary>The cut that the same recipe gives in another subproblem; null if that lacks one of its rows.</summary>
    public Cut? In(Subproblem other, Subproblem own, Dictionary<Cut, Cut?> known)
    {
        if (known.TryGetValue(this, out var made))
        {
            return made;
        }

        var (rows, earlier) = (new int[Rows.Length], new Cut[Earlier.Length]);
        for (var k = 0; k < rows.Length; k++)
        {
            var customer = Array.BinarySearch(other.Names, own.Names[own.Owners[Rows[k]]]);
            if (customer < 0)
            {
                return known[this] = null;
            }

            var first = other.First(customer);
            var place = Array.BinarySearch(other.Costs, first, other.Cap(customer) + 1 - first, own.Costs[Rows[k]]);
            rows[k] = place >= 0 ? place : ~place - 1;
            if (rows[k] < first || rows[k] == other.Cap(customer))
            {
                return known[this] = null;
            }
        }

        for (var k = 0; k < earlier.Length; k++)
        {
            if (Earlier[k].In(other, own, known) is not { } cut)
            {
                return known[this] = null;
            }

            earlier[k] = cut;
        }

        return known[this] = new(other, rows, earlier);
    }

    private static Term[] Halve(List<Term> list)
    {
        // Packed, the terms sort as plain numbers.
        var (packed, count) = (new long[list.Count], 0);
        for (var k = 0; k < packed.Length; k++)
        {
            packed[k] = ((long)list[k].Index << 32) | (uint)list[k].Coefficient;
        }

        Array.Sort(packed);
        var terms = CollectionsMarshal.AsSpan(list);
        for (int k = 0, sum = 0; k < packed.Length; k++)
        {
            sum += (int)packed[k];
            if (k + 1 == packed.Length || packed[k + 1] >> 32 != packed[k] >> 32)
            {
                (terms[count++], sum) = (new((int)(packed[k] >> 32), (sum + 1) / 2), 0);
            }
        }

        return [.. terms[..count]];
    }
}

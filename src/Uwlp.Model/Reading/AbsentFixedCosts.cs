using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Tables in which nothing is named as a fixed cost: an error, unless the number of sites is limited.</summary>
internal static class AbsentFixedCosts
{
    /// <summary>Whether an instance was read without any, which is not the same as stating 0 for each.</summary>
    public static bool AreOf(Instance instance) => instance.Account.Notes.Any(note => note.Kind == NoteKind.NoFixedCosts);

    /// <exception cref="InputException">They may not be absent, or seem to be there under another name.</exception>
    public static decimal[] Zeros(Casting cast, ICostSource? costs, ReadOptions options)
    {
        var (blocks, warehouses) = (cast.Blocks, cast.Warehouses);

        // Nothing stands in a data file by accident, and numbers that fit only the warehouses are no demands.
        var names = SpareAmounts.Of(cast, costs, warehouses).ConvertAll(spare => spare.Name);
        var areUnnamed = blocks.IsData && warehouses.Count != cast.Customers.Count && names.Count > 0;
        if (options.FixedCostsMayBeAbsent && !areUnnamed)
        {
            return new decimal[warehouses.Count];
        }

        // Failing anything better, they may be a matrix's last or first line.
        if (names.Count == 0 && !blocks.IsData && costs is Matrix { Layout.Customers: { Lines: [var first, .., var last] } edge })
        {
            names.AddRange(((int[])[last, first]).Select(edge.Text).Where(NumberText.IsWord));
        }

        var scalars = blocks.Scalars.Where(one => !one.IsUsed && Header.Of(one.Name).Meaning is Meaning.Cost or Meaning.FixedCost);
        var limits = areUnnamed ? [] : blocks.Scalars.SelectMany(one => Limit.OnSites(one, warehouses.Count)?.Proposals ?? []).ToList();
        throw new InputException(
            blocks.Place,
            "nothing is named as the warehouses' fixed costs",
            "Give one for all with --fixed-cost F, or name them with --column fixed-cost=HEADER. If there are none, say how many warehouses to open with 'uwlp solve --sites N'."
        )
        {
            Proposals = [.. limits, .. names.Union(scalars.Select(one => one.Name)).Select(name => Offers.Pin(ColumnRole.FixedCost, name))],
            Impasse = blocks.IsData && limits.Count == 0 ? Impasse.Unnamed : Impasse.Guess,
        };
    }
}

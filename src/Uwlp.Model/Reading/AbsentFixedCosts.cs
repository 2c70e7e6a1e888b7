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
        var areUnnamed =
            blocks.IsData
            && warehouses.Count != cast.Customers.Count
            && Guesses.OfAmounts(cast, costs, warehouses, withMargins: false).Count > 0;
        if (options.FixedCostsMayBeAbsent && !areUnnamed)
        {
            return new decimal[warehouses.Count];
        }

        var limits = areUnnamed ? [] : blocks.Scalars.SelectMany(scalar => Conditions.SitesBy(scalar, warehouses.Count) ?? []).ToList();
        throw new InputException(
            blocks.Place,
            "nothing is named as the warehouses' fixed costs",
            "Give one for all with --fixed-cost F, or name them with --column fixed-cost=HEADER. If there are none, say how many warehouses to open with 'uwlp solve --sites N'."
        )
        {
            Proposals = [.. limits, .. Candidates(cast, costs, withMargins: !blocks.IsData).Select(Pin)],
            Impasse = blocks.IsData && limits.Count == 0 ? Impasse.Unnamed : Impasse.Guess,
        };
    }

    public static IEnumerable<Doubt> Doubts(Casting cast, ICostSource? costs, Instance instance)
    {
        if (costs is Matrix && cast.Customers.Nodes is null && instance.CustomerCount > 2 && DearMargin(instance) is { } line)
        {
            yield return new(
                $"{InputException.Quote(line)} was taken for a customer, but its costs are so high that they may be the fixed costs.",
                Pin(line)
            );
        }
    }

    private static Amendment[] Pin(string header) => [Amendment.Column(ColumnRole.FixedCost, header)];

    private static List<string> Candidates(Casting cast, ICostSource? costs, bool withMargins) =>
        [
            .. Guesses.OfAmounts(cast, costs, cast.Warehouses, withMargins),
            .. cast
                .Blocks.Scalars.Where(scalar => !scalar.IsUsed && Header.Of(scalar.Name).Meaning is Meaning.Cost or Meaning.FixedCost)
                .Select(scalar => scalar.Name),
        ];

    /// <summary>A matrix's first or last line, under a word, whose entries are on average several times the others.</summary>
    private static string? DearMargin(Instance instance) =>
        ((int[])[instance.CustomerCount - 1, 0])
            .Where(line =>
                NumberText.IsWord(instance.Customers[line].Name)
                && instance.LanesOfCustomer(line).Average(lane => lane.Cost.Value)
                    > 3 * instance.Lanes().Where(lane => lane.Customer != line).Average(lane => lane.Cost)
            )
            .Select(line => instance.Customers[line].Name)
            .FirstOrDefault();
}

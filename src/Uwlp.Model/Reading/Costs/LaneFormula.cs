using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Costs;

/// <summary>A lane's cost as arithmetic over tables of lanes, columns of its warehouse or customer, and scalars.</summary>
/// <param name="formula">The arithmetic.</param>
/// <param name="sources">For each term that is a table of lanes, that table. The first says which lanes exist.</param>
/// <param name="blocks">Where the other terms are.</param>
internal sealed class LaneFormula(Formula formula, Dictionary<string, ICostSource> sources, BlockSet blocks) : ICostSource
{
    private readonly List<Func<int, int, decimal, decimal?>> terms = [];

    /// <summary>Whether it only names a table of lanes.</summary>
    public bool IsOneTerm => sources.Count == 1 && formula.Terms is [var only] && Table.Same(only, formula.Text);

    public string Description => IsOneTerm ? First.Description : $"({formula.Text})";

    public IEnumerable<string> Captions => formula.Terms.Count == 1 ? First.Captions : [];

    /// <summary>How many lanes were left out because only some of the tables have them.</summary>
    public long Unmatched { get; private set; }

    private ICostSource First => sources[formula.Terms.First(sources.ContainsKey)];

    public void Match(Side warehouses, Side customers)
    {
        First.Match(warehouses, customers);
        foreach (var term in formula.Terms)
        {
            if (sources.TryGetValue(term, out var source) && source != First)
            {
                source.Match(warehouses, customers);
                var lanes = source.Lanes().ToDictionary(lane => (lane.Warehouse, lane.Customer), lane => lane.Value);
                terms.Add((j, i, _) => lanes.TryGetValue((j, i), out var value) ? value : null);
            }
            else if (source is not null)
            {
                terms.Add((_, _, first) => first);
            }
            else if (warehouses.Nodes?.Values(term, blocks.Numbers) is { } bySite)
            {
                terms.Add((j, _, _) => bySite[j]);
            }
            else if (customers.Nodes?.Values(term, blocks.Numbers) is { } byBuyer)
            {
                terms.Add((_, i, _) => byBuyer[i]);
            }
            else
            {
                var constant =
                    blocks.Constant(term)
                    ?? throw formula.Error(
                        $"{InputException.Quote(term)} has no value for each lane",
                        "Use tables of lanes, columns of the warehouses or customers, and numbers."
                    );
                terms.Add((_, _, _) => constant);
            }
        }
    }

    public IEnumerable<(int Warehouse, int Customer, decimal Value)> Lanes()
    {
        var values = new decimal[terms.Count];
        var place = () => blocks.Place;
        Unmatched = 0;
        foreach (var (warehouse, customer, first) in First.Lanes())
        {
            var known = 0;
            while (known < terms.Count && terms[known](warehouse, customer, first) is { } value)
            {
                values[known++] = value;
            }

            if (known == terms.Count)
            {
                yield return (warehouse, customer, formula.Of(values, place));
            }
            else
            {
                Unmatched++;
            }
        }
    }
}

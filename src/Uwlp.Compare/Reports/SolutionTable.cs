using System.Text.Json.Nodes;
using Uwlp.Model;

namespace Uwlp.Compare.Reports;

/// <summary>Each open warehouse with its customers, demand and costs.</summary>
internal sealed class SolutionTable(Solution solution)
{
    public IReadOnlyList<Row> Rows { get; } = RowsOf(solution);

    public bool HasCapacities => solution.Instance.Capacities is not null;

    public TextTable ToText()
    {
        const int MostNamed = 4;
        return new(
            "Open warehouses",
            [
                "warehouse",
                "serves",
                "customers",
                "demand",
                "fixed cost",
                "service cost",
                .. HasCapacities ? ["capacity", "over by"] : (string[])[],
            ],
            [
                .. Rows.Select(row =>
                    (string[])
                        [
                            row.Name,
                            string.Join(", ", row.Customers.Take(MostNamed)) + (row.Customers.Count > MostNamed ? ", ..." : ""),
                            .. Sums([row]),
                            .. HasCapacities
                                ? [Figure.Or(row.Load.Capacity, Numbers.Text), Figure.Or(row.Excess, Numbers.Text)]
                                : (string[])[],
                        ]
                ),
            ]
        )
        {
            TextColumns = 2,
            Footer =
                Rows.Count > 1
                    ?
                    [
                        ["total", "", .. Sums(Rows)],
                    ]
                    : [],
        };

        static IEnumerable<string> Sums(IReadOnlyList<Row> of) =>
            (
                (decimal[])
                    [of.Sum(row => row.Customers.Count), of.Sum(row => row.Load.Load), of.Sum(row => row.Fixed), of.Sum(row => row.Service)]
            ).Select(Numbers.Text);
    }

    public JsonArray ToJson() =>
        JsonDocuments.Array(
            Rows.Select(row => new JsonObject
            {
                ["name"] = row.Name,
                ["customers"] = JsonDocuments.Array(row.Customers),
                ["demand"] = row.Load.Load,
                ["capacity"] = row.Load.Capacity,
                ["fixedCost"] = row.Fixed,
                ["serviceCost"] = Numbers.Trim(row.Service),
            })
        );

    private static List<Row> RowsOf(Solution solution)
    {
        var instance = solution.Instance;
        var served = Enumerable.Range(0, instance.CustomerCount).ToLookup(solution.WarehouseOf);
        return
        [
            .. WarehouseLoad
                .Of(solution)
                .Select(load => new Row(
                    instance.Warehouses[load.Warehouse].Name,
                    [.. served[load.Warehouse].Select(i => instance.Customers[i].Name)],
                    load,
                    instance.FixedCost(load.Warehouse).Value,
                    served[load.Warehouse].Sum(i => instance.ServiceCost(load.Warehouse, i)?.Value ?? 0)
                )),
        ];
    }

    public sealed record Row(string Name, List<string> Customers, WarehouseLoad Load, decimal Fixed, decimal Service)
    {
        public decimal? Excess => Load.IsOverloaded ? Load.Load - Load.Capacity : null;
    }
}

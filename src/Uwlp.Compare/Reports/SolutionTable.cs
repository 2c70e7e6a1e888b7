using System.Text.Json.Nodes;
using Uwlp.Model;

namespace Uwlp.Compare.Reports;

/// <summary>Each open warehouse with its customers, demand and costs.</summary>
internal sealed class SolutionTable(Solution solution)
{
    private readonly List<(string Name, List<string> Customers, decimal Demand, decimal Fixed, decimal Service)> rows = Rows(solution);

    public TextTable ToText()
    {
        const int MostNamed = 4;
        return new(
            "Open warehouses",
            ["warehouse", "serves", "customers", "demand", "fixed cost", "service cost"],
            [
                .. rows.Select(row =>
                    Line(
                        row.Name,
                        string.Join(", ", row.Customers.Take(MostNamed)) + (row.Customers.Count > MostNamed ? ", ..." : ""),
                        [row]
                    )
                ),
            ]
        )
        {
            TextColumns = 2,
            Footer = rows.Count > 1 ? [Line("total", "", rows)] : [],
        };

        static string[] Line(
            string name,
            string serves,
            List<(string Name, List<string> Customers, decimal Demand, decimal Fixed, decimal Service)> of
        ) =>
            [
                name,
                serves,
                .. (
                    (decimal[])
                        [
                            of.Sum(row => row.Customers.Count),
                            of.Sum(row => row.Demand),
                            of.Sum(row => row.Fixed),
                            of.Sum(row => row.Service),
                        ]
                ).Select(Numbers.Text),
            ];
    }

    public JsonArray ToJson() =>
        JsonDocuments.Array(
            rows.Select(row => new JsonObject
            {
                ["name"] = row.Name,
                ["customers"] = JsonDocuments.Array(row.Customers),
                ["demand"] = row.Demand,
                ["fixedCost"] = row.Fixed,
                ["serviceCost"] = Numbers.Trim(row.Service),
            })
        );

    private static List<(string, List<string>, decimal, decimal, decimal)> Rows(Solution solution)
    {
        var instance = solution.Instance;
        var served = Enumerable.Range(0, instance.CustomerCount).ToLookup(solution.WarehouseOf);
        return
        [
            .. solution.Open.Select(j =>
                (
                    instance.Warehouses[j].Name,
                    served[j].Select(i => instance.Customers[i].Name).ToList(),
                    served[j].Sum(i => instance.Customers[i].Demand),
                    instance.FixedCost(j).Value,
                    served[j].Sum(i => instance.ServiceCost(j, i)?.Value ?? 0)
                )
            ),
        ];
    }
}

namespace Uwlp.Compare.Reports;

/// <summary>Each open warehouse with its customers, demand and costs.</summary>
internal sealed class SolutionTable(Solution solution)
{
    public IReadOnlyList<OpenWarehouse> Rows { get; } = RowsOf(solution);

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

        static string[] Sums(IReadOnlyList<OpenWarehouse> of)
        {
            var sums = new decimal[4];
            foreach (var row in of)
            {
                sums[0] += row.Customers.Count;
                sums[1] += row.Load.Load;
                sums[2] += row.Fixed;
                sums[3] += row.Service;
            }

            return [Numbers.Text(sums[0]), Numbers.Text(sums[1]), Numbers.Text(sums[2]), Numbers.Text(sums[3])];
        }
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

    private static List<OpenWarehouse> RowsOf(Solution solution)
    {
        var instance = solution.Instance;
        var (served, service) = (new List<string>?[instance.WarehouseCount], new decimal[instance.WarehouseCount]);
        for (var customer = 0; customer < instance.CustomerCount; customer++)
        {
            var warehouse = solution.WarehouseOf(customer);
            (served[warehouse] ??= []).Add(instance.Customers[customer].Name);
            service[warehouse] += instance.ServiceCost(warehouse, customer)?.Value ?? 0;
        }

        return
        [
            .. WarehouseLoad
                .Of(solution)
                .Select(load => new OpenWarehouse(
                    instance.Warehouses[load.Warehouse].Name,
                    served[load.Warehouse] ?? [],
                    load,
                    instance.FixedCost(load.Warehouse).Value,
                    service[load.Warehouse]
                )),
        ];
    }

    public sealed record OpenWarehouse(string Name, List<string> Customers, WarehouseLoad Load, decimal Fixed, decimal Service)
    {
        public decimal? Excess => Load.IsOverloaded ? Load.Load - Load.Capacity : null;
    }
}

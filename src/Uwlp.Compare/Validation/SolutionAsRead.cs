namespace Uwlp.Compare.Validation;

/// <summary>A solution as a program sees it.</summary>
/// <param name="Open">Its open warehouses.</param>
/// <param name="Service">What each customer pays; 0 if it has no lane to use.</param>
internal sealed record SolutionAsRead(IReadOnlyList<int> Open, decimal[] Service)
{
    public static SolutionAsRead Of(Claim claim, Instance instance, Misreading misreading)
    {
        var (m, n, open) = ((long)instance.WarehouseCount, (long)instance.CustomerCount, (claim.Open ?? []).ToHashSet());
        var cheapest = new decimal?[n];
        for (var warehouse = 0; warehouse < m; warehouse++)
        {
            var row = misreading == Misreading.None && !open.Contains(warehouse) ? default : instance.LanesFrom(warehouse);
            for (var k = 0; k < row.Length; k++)
            {
                if (row.Costs[k] != Instance.Absent)
                {
                    Offer(warehouse, row.End(k), instance.ToCost(row.Costs[k]).Value);
                }
            }
        }

        // In the file, a customer's demand stands where the cost of a warehouse before the first would.
        for (var customer = 0; customer < n && misreading is Misreading.DemandFirst or Misreading.DemandNeverSkipped; customer++)
        {
            Offer(-1, customer, Math.Min(instance.Customers[customer].Demand, MistakenCosts.MostDemand));
        }

        return new([.. open], Array.ConvertAll(cheapest, cost => cost ?? 0));

        void Offer(long warehouse, long customer, decimal cost)
        {
            var (j, i) = misreading switch
            {
                Misreading.RowsAsWarehouses => Math.DivRem((customer * m) + warehouse, n),
                Misreading.RowsAsCustomers => Exchanged(Math.DivRem((warehouse * n) + customer, m)),
                Misreading.DemandFirst => (warehouse + 1, customer),
                Misreading.DemandNeverSkipped => Exchanged(Math.DivRem((customer * (m + 1)) + warehouse + 1, m)),
                _ => (warehouse, customer),
            };
            if (i < n && (claim.Assignment is { } given ? given[(int)i] == j : open.Contains((int)j)))
            {
                cheapest[i] = Math.Min(cost, cheapest[i] ?? cost);
            }
        }

        static (long, long) Exchanged((long First, long Second) pair) => (pair.Second, pair.First);
    }
}

using System.Globalization;
using Uwlp.Compare.Contestants;
using Uwlp.Compare.Programs;
using Uwlp.Compare.Validation;
using Uwlp.Model.Claims;
using Uwlp.Vns;

namespace Uwlp.Compare.Tests;

/// <summary>Stands in for a program, in this process, so that hundreds of validations are quick.</summary>
internal sealed class Pretender(Func<Instance, long, Answer> answer) : IContestant
{
    public string Name => "pretender";

    public string Definition => Name;

    public bool TakesSeed => false;

    public static ValidationResult Validate(Func<Instance, long, Answer> answer, ValidationOptions options = null) =>
        Validator.Run(new Pretender(answer), options ?? new(), null, default);

    public static Answer Says(IEnumerable<int> open, double cost, string format = "F5") =>
        new(new() { Open = open?.ToList(), Cost = StatedCost.Parse(cost.ToString(format, CultureInfo.InvariantCulture)) }, 0);

    /// <summary>Reads the numbers of an OR-Library file and opens warehouses greedily, making the named mistakes on the way.</summary>
    public static (List<int> Open, double Cost) Greedy(Instance instance, params string[] mistakes)
    {
        var (m, n) = (instance.WarehouseCount, instance.CustomerCount);
        var (sites, customers) = (Enumerable.Range(0, m).ToList(), Enumerable.Range(0, n).ToList());
        var fixedCosts = sites.ConvertAll(j => Read(instance.FixedCost(j).Value));
        var body = customers
            .SelectMany(i => sites.Select(j => instance.ServiceCost(j, i).Value.Value).Prepend(instance.Customers[i].Demand))
            .Select(Read)
            .ToList();
        List<int> open = [];
        while (open.Count < m)
        {
            var wider = sites.Except(open).Select(j => open.Append(j).ToList()).MinBy(set => Terms(set).Sum());
            if (open.Count > 0 && Terms(wider).Sum() >= Terms(open).Sum())
            {
                break;
            }

            open = wider;
        }

        var total = Has("single-precision") ? Terms(open).Aggregate(0f, (sum, term) => sum + (float)term) : Terms(open).Sum();
        total = Has("integer-overflow") && total > int.MaxValue ? unchecked((int)(long)total) : total;
        return (open.ConvertAll(j => Has("index-base") ? j - 1 : j), Has("sign-reversed") ? -total : total);

        bool Has(string mistake) => mistakes.Contains(mistake);

        double Read(decimal value) => (double)(Has("costs-truncated") ? decimal.Truncate(value) : value);

        IEnumerable<double> Terms(List<int> set) => (
                Has("fixed-costs-left-out") ? []
                : Has("all-fixed-costs-counted") ? sites
                : set
            ).Select(j => fixedCosts[j]).Concat(customers.Select(i => set.Min(j => body[Place(j, i)]) * (Has("demand-counted-twice") ? body[i * (m + 1)] : 1)));

        int Place(int j, int i) =>
            Has("demand-read-as-cost") ? (i * (m + 1)) + j
            : Has("demand-never-skipped") ? (i * m) + j
            : Has("matrix-transposed") ? (j * n) + i + (((j * n) + i) / m) + 1
            : (i * (m + 1)) + j + 1;
    }

    public IAttempts Prepare(Instance instance) => new Attempts(seed => answer(instance, seed));

    private sealed class Attempts(Func<long, Answer> answer) : IAttempts
    {
        public Answer Run(long seed, SearchLimits limits, CancellationToken cancellation) => answer(seed);

        public void Dispose() { }
    }
}

namespace Uwlp.Model.Instances;

/// <summary>Keeps an instance's lanes to <see cref="ReadOptions.MaxDistance"/>, and knows whom that leaves without any.</summary>
internal sealed class Reach
{
    private const int MostNamed = 50;

    private readonly string place;
    private readonly ReadOptions options;
    private readonly IReadOnlyList<Warehouse> warehouses;
    private readonly IReadOnlyList<Customer> customers;
    private readonly string measure;
    private readonly string? unit;

    /// <summary>A tariff under which a lane costs its length; null where lengths are listed.</summary>
    private readonly Tariff? ruler;
    private readonly LaneLengths? listed;

    /// <summary>The size of the numbers that lengths are worked out from, whose last bits are noise.</summary>
    private readonly double extent;
    private readonly double limit;

    /// <summary>For each customer its shortest lane, or any that is short enough.</summary>
    private readonly double[] nearest;
    private (SiteIndex Sites, Minima All)? index;
    private long offered;

    /// <param name="place">What errors name.</param>
    /// <param name="options">With a <see cref="ReadOptions.MaxDistance"/>.</param>
    /// <param name="warehouses">With their names and places.</param>
    /// <param name="customers">Likewise.</param>
    /// <param name="listed">The distances in the input, with what it calls them. Without any, the places give the lengths.</param>
    /// <param name="metric">How places give lengths.</param>
    /// <param name="unit">That of the distances, or else of x and y, if the input names one.</param>
    public Reach(
        string place,
        ReadOptions options,
        IReadOnlyList<Warehouse> warehouses,
        IReadOnlyList<Customer> customers,
        (LaneLengths Lengths, string Name)? listed = null,
        Metric metric = Metric.Plain,
        string? unit = null
    )
    {
        (this.place, this.options, this.warehouses, this.customers, this.unit) = (place, options, warehouses, customers, unit);
        if (listed is { } given)
        {
            (this.listed, measure) = given;
        }
        else
        {
            ruler = Ruler(metric);
            measure = $"the coordinates ({(ruler.IsCurved ? "great-circle distance" : ruler.Description)})";
            this.unit = ruler.IsCurved || metric == Metric.Geo ? "km" : unit;
            extent =
                ruler.IsCurved ? 2 * SpacePoint.EarthRadiusKm
                : metric == Metric.Plain ? ruler.Sites.Concat(ruler.Buyers).Max(at => Math.Max(Math.Abs(at.X), Math.Abs(at.Y)))
                : 0;
        }

        (limit, nearest) = (Limit(Most), new double[customers.Count]);
        Array.Fill(nearest, double.PositiveInfinity);
    }

    private decimal Most => options.MaxDistance.GetValueOrDefault();

    public static InputException NoLengths(string place, string remedy = "Give tables with distances or coordinates.") =>
        new(
            place,
            "--max-distance needs the lanes' lengths, and there are neither distances nor coordinates for both warehouses and customers",
            $"{remedy} Or leave out --max-distance."
        )
        {
            Impasse = Impasse.Settled,
        };

    public static ReadingNote Note(decimal most, string measure, string? unit, long lanes) =>
        new(
            $"Lanes longer than {Length(most, unit)} were dropped, which leaves {Numbers.Count(lanes, "lane")}. {Source(measure, unit)}",
            NoteKind.LongLanesDropped
        );

    /// <summary>Whether a lane that the input has is short enough.</summary>
    public bool Keeps(int warehouse, int customer)
    {
        var length =
            ruler?.Cost(warehouse, customer)
            ?? listed?[warehouse, customer]
            ?? throw Stop(
                $"the lane from {InputException.Quote(warehouses[warehouse].Name)} to {InputException.Quote(customers[customer].Name)} has no distance, which --max-distance needs",
                $"Add it to {measure}, or remove the lane."
            );
        (nearest[customer], offered) = (Math.Min(nearest[customer], length), offered + 1);
        return length <= limit;
    }

    /// <summary>For an input in which every pair has a lane: the short ones, found without a look at the others.</summary>
    /// <returns>Null if that is all of them.</returns>
    public IEnumerable<(int Warehouse, int Customer)>? ShortPairs()
    {
        var everyone = Enumerable.Range(0, customers.Count);
        if (ruler is null)
        {
            return everyone.SelectMany(_ => Enumerable.Range(0, warehouses.Count), (i, j) => (j, i)).Where(pair => Keeps(pair.j, pair.i));
        }

        var sites = new SiteIndex(ruler);
        index = (sites, sites.Subset(_ => true));
        if (everyone.All(customer => Keeps(0, customer)) && sites.Dearest().Max() <= limit)
        {
            return null;
        }

        if (!HasRoom(limit))
        {
            throw Stop(
                $"more lanes are within {Length(Most, unit)} than the limit of {Numbers.Grouped(options.MaxPairs)} pairs",
                "Give a shorter --max-distance, or raise the limit with --max-pairs."
            );
        }

        var found = new List<int>();
        return everyone.SelectMany(Served, (customer, warehouse) => (warehouse, customer));

        List<int> Served(int customer)
        {
            Search(customer, new(limit, found));
            nearest[customer] = found.Count > 0 ? 0 : Search(customer, new(double.MaxValue, null)).Limit;
            return found;
        }
    }

    /// <summary>Refuses an instance in which a customer has lost all its lanes.</summary>
    /// <returns>What the user should be told.</returns>
    public ReadingNote Finish(long lanes)
    {
        if (Array.IndexOf(nearest, double.PositiveInfinity) is var alone and >= 0)
        {
            throw InstanceBuilder.NoLane(place, customers[alone]);
        }

        var lost = Enumerable.Range(0, nearest.Length).Where(i => nearest[i] > limit).OrderByDescending(i => nearest[i]).ToList();
        if (lost.Count == 0)
        {
            return Note(Most, measure, unit, lanes);
        }

        var least = RoundedUp(nearest[lost[0]]);
        var names =
            string.Join(", ", lost.Take(MostNamed).Select(i => InputException.Quote(customers[i].Name)))
            + (lost.Count > MostNamed ? $" and {Numbers.Grouped(lost.Count - MostNamed)} more" : "");
        Amendment[] longer = [new LimitDistance(least)];
        var fits = HasRoom(Limit(least));
        throw new InputException(
            place,
            $"{Numbers.Count(lost.Count, "customer")} {(lost.Count == 1 ? "has" : "have")} no warehouse within {Length(Most, unit)}: {names}",
            $"The least --max-distance that reaches every customer is {Length(least, unit)}. {Source(measure, unit)}"
        )
        {
            Impasse = Impasse.Settled,
            Proposals = fits ? [longer] : [],
            Suggestions = fits ? [new(longer[0].ApplyTo(options), longer)] : [],
        };
    }

    private static string Source(string measure, string? unit) => $"Lengths come from {measure}, in {unit ?? "the file's own unit"}.";

    private static string Length(decimal length, string? unit) => $"{Numbers.Text(length)} {unit}".TrimEnd();

    /// <summary>From 0.1 to 0.4 is a little over 0.3 in floating point, and a lane of just the longest length must stay.</summary>
    private double Limit(decimal most) => (double)most + (1e-15 * ((double)most + extent));

    /// <summary>The least distance that keeps a lane, to three decimals and at least six digits.</summary>
    private decimal RoundedUp(double length)
    {
        var decimals = 3;
        while (decimals < ReadOptions.MostDecimals && length * Numbers.PowersOfTen[decimals] < 1e5)
        {
            decimals++;
        }

        var least = decimal.Round((decimal)length, decimals, MidpointRounding.ToZero);
        while (Limit(least) < length)
        {
            least += Math.Max(Numbers.FromUnits(1, decimals), decimal.Floor(least * 1e-15m));
        }

        return least;
    }

    /// <summary>Whether the pairs within some length are few enough to store. They are counted by whole boxes, where those lie within.</summary>
    private bool HasRoom(double within)
    {
        if (ruler is null || index is not { Sites.Tree: var tree })
        {
            return offered <= options.MaxPairs;
        }

        var (room, mayExceed) = (options.MaxPairs, (long)warehouses.Count * customers.Count > options.MaxPairs);
        for (var customer = 0; mayExceed && customer < customers.Count && room >= 0; customer++)
        {
            room -= Count(1, customer);
        }

        return room >= 0;

        int Count(int node, int customer)
        {
            if (ruler.AtLeast(tree.Nearest(node, ruler.Buyers[customer]), 0, customer) > within)
            {
                return 0;
            }

            if (ruler.Cost(tree.Farthest(node, ruler.Buyers[customer]), 0, customer) <= within)
            {
                return tree.CountOf(node);
            }

            if (node < tree.FirstLeaf)
            {
                return Count(2 * node, customer) + Count((2 * node) + 1, customer);
            }

            var count = 0;
            foreach (var site in tree.PointsOf(node))
            {
                count += ruler.Cost(site, customer) <= within ? 1 : 0;
            }

            return count;
        }
    }

    private Finder Search(int customer, Finder finder)
    {
        index?.Sites.Search(customer, index.Value.All, ref finder);
        return finder;
    }

    private Tariff Ruler(Metric metric)
    {
        List<Location?> sites = [.. warehouses.Select(site => site.Location)];
        List<Location?> buyers = [.. customers.Select(buyer => buyer.Location)];
        if (sites.TrueForAll(at => at is null) || buyers.TrueForAll(at => at is null))
        {
            throw NoLengths(place);
        }

        if (
            (
                warehouses.FirstOrDefault(site => site.Location is null)?.Name
                ?? customers.FirstOrDefault(buyer => buyer.Location is null)?.Name
            ) is
            { } name
        )
        {
            throw Stop(
                $"{InputException.Quote(name)} has no coordinates, which --max-distance needs",
                "Add them, or give each lane's distance."
            );
        }

        if (sites.Concat(buyers).Any(at => at?.IsGeographic != sites[0]?.IsGeographic))
        {
            throw Stop(
                "some places have latitude and longitude, and others x and y",
                "For --max-distance, use the same kind of coordinates for all."
            );
        }

        decimal[] ones = [.. customers.Select(_ => 1m)];
        return new(sites, buyers, metric, ones, null, ones);
    }

    private InputException Stop(string cause, string remedy) => new(place, cause, remedy) { Impasse = Impasse.Settled };

    /// <summary>Lists the warehouses within a length; or, with no list, lowers its limit to the nearest one.</summary>
    private struct Finder : SiteIndex.IVisitor
    {
        private readonly List<int>? found;

        public Finder(double within, List<int>? found)
        {
            (Limit, this.found) = (Math.BitIncrement(within), found);
            found?.Clear();
        }

        public double Limit { get; private set; }

        public void Visit(int warehouse, double cost)
        {
            found?.Add(warehouse);
            Limit = found is null ? cost : Limit;
        }
    }
}

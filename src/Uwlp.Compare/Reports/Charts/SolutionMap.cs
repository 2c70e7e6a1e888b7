using static System.FormattableString;

namespace Uwlp.Compare.Reports.Charts;

/// <summary>
/// Draws sites, customers and who serves whom. It writes its own SVG, since OxyPlot gives a mark no name and spends several hundred
/// bytes on each. <c>plan.js</c> finds the layers by their classes.
/// </summary>
internal sealed class SolutionMap
{
    private const int Width = MapFrame.Width;
    private const int MostLabels = 60;
    private const string Ink = "#16222e";
    private const string Alarm = "#c62a1c";
    private const string Hollow = "fill=\"#fff\" stroke=\"#7d8995\"";

    /// <summary>Mostly Okabe and Ito's, without the red and the black that mark warehouses.</summary>
    private static readonly string[] Colours = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#7a5cc4", "#8a9a2b"];

    private readonly Instance instance;
    private readonly MapFrame frame;
    private readonly List<Territory> territories;
    private readonly List<MapPoint> open;
    private readonly List<MapPoint> closed;
    private readonly List<MapPoint> customers;
    private readonly int sitesAtCustomers;
    private readonly (decimal Least, decimal Most) demand;
    private readonly (double Least, double Most, double Open, double Closed, double Lane) size;

    public SolutionMap(Solution solution)
    {
        instance = solution.Instance;
        frame = new([.. Locations(instance)]);
        var served = Enumerable.Range(0, instance.CustomerCount).ToLookup(solution.WarehouseOf, i => instance.Customers[i]);
        territories =
        [
            .. WarehouseLoad
                .Of(solution)
                .Select(load => new Territory(
                    load,
                    served[load.Warehouse].Count(),
                    At(instance.Warehouses[load.Warehouse].Name, instance.Warehouses[load.Warehouse].Location, load.Load),
                    [
                        .. served[load.Warehouse]
                            .Select(buyer => At(buyer.Name, buyer.Location, buyer.Demand))
                            .OfType<MapPoint>()
                            .OrderByDescending(place => place.Demand),
                    ]
                )),
        ];
        open = [.. territories.Select(territory => territory.Site).OfType<MapPoint>()];
        customers = [.. territories.SelectMany(territory => territory.Customers)];

        // In a table of places each customer is a site too, and is drawn once.
        var known = instance.Customers.Select(buyer => (buyer.Name, buyer.Location)).ToHashSet();
        var shut = instance.Warehouses.Where((site, j) => site.Location is not null && solution.Open.BinarySearch(j) < 0).ToList();
        sitesAtCustomers = shut.TrueForAll(site => known.Contains((site.Name, site.Location))) ? shut.Count : 0;
        closed = [.. shut.Skip(sitesAtCustomers).Select(site => At(site.Name, site.Location, 0)).OfType<MapPoint>()];

        demand = (customers.Min(place => place.Demand), customers.Max(place => place.Demand));
        var (typical, mean) = (
            Math.Clamp(0.15 * Spacing(customers.Count), 0.55, Varies ? 10 : 6),
            customers.Average(place => (double)place.Demand)
        );
        size = (
            Math.Clamp(typical / 3, 0.5, 2),
            Varies ? Math.Min(22, typical * Math.Sqrt((double)demand.Most / mean)) : typical,
            Math.Clamp(0.1 * Spacing(open.Count), 0.7, 7),
            Math.Clamp(0.06 * Spacing(closed.Count + open.Count), 0.5, 5),
            Math.Clamp(0.035 * Spacing(customers.Count), 0.4, 1.6)
        );
        Colour(territories);
    }

    public IReadOnlyList<MapKey> Keys
    {
        get
        {
            var largest = Varies ? MapFrame.Round((double)demand.Most) : 0;
            double[] samples = Varies
                ?
                [
                    .. ((double[])[MapFrame.Round(largest / 20), MapFrame.Round(largest / 4), largest]).Where(value =>
                        value == largest || (value >= (double)demand.Least && Radius(value) > size.Least)
                    ),
                ]
                : [];
            return
            [
                Square("open warehouse", 6, $"fill=\"{Ink}\""),
                .. territories.Exists(one => one.Load.IsOverloaded) ? [Square("over capacity", 6, $"fill=\"{Alarm}\"")] : (MapKey[])[],
                .. closed.Count > 0 ? [Square("closed site", 4.5, Hollow)] : (MapKey[])[],
                .. Varies
                    ? samples.Select(value => Dot($"demand {MapFrame.Spell(value)}", Radius(value)) with { IsToScale = true })
                    : [Dot("customer", Math.Max(4, size.Most))],
            ];

            static MapKey Square(string text, double half, string paint) => new(text, $"<rect {Box(0, 0, half)} {paint}/>", half + 1);

            static MapKey Dot(string text, double radius) =>
                new(text, $"<circle r=\"{N(radius)}\" fill=\"{Colours[0]}\" fill-opacity=\".8\"/>", radius + 1);
        }
    }

    private bool Varies => demand.Least < demand.Most;

    public static bool CanDraw(Instance instance) =>
        instance.Warehouses.Any(site => site.Location is not null)
        && instance.Customers.Any(buyer => buyer.Location is not null)
        && Locations(instance).DistinctBy(at => at.IsGeographic).Count() == 1;

    /// <summary>Whether every customer has a mark of its own, with its name.</summary>
    public bool NamesAll(Detail detail) => !IsCrowded(detail) && customers.Count == instance.CustomerCount;

    /// <summary>How to read it, and what it leaves out.</summary>
    public IEnumerable<string> Notes(Detail detail)
    {
        var missing = instance.WarehouseCount + instance.CustomerCount - Locations(instance).Count();
        return (
            (string?[])
                [
                    (Varies ? "Each circle is a customer, and its area shows the demand. " : "Each circle is a customer. ")
                        + "Those of one warehouse share a colour.",
                    sitesAtCustomers > 0 ? "The closed sites are at customers, and have no marks of their own." : null,
                    IsCrowded(detail) ? "With so many places, lanes are not drawn and only open warehouses are named." : null,
                    missing > 0 ? $"Not drawn, for lack of coordinates: {Numbers.Count(missing, "place")}." : null,
                    frame.ScaleNote,
                ]
        ).OfType<string>();
    }

    /// <summary>A picture that stands alone, with its legend.</summary>
    public string ToFile(string title) =>
        Detail.Fit(detail =>
        {
            const int Top = 44;
            var (legend, bottom) = MapKey.Rows(Keys, Top + frame.Height + 8);
            var notes = Notes(detail)
                .Select(
                    (note, k) =>
                        $"<text x=\"16\" y=\"{N(bottom + 16 + (17 * k))}\" font-size=\"12\" fill=\"#566370\">{Svg.Escape(note)}</text>"
                )
                .ToList();
            var height = (int)bottom + 14 + (17 * notes.Count);
            return $"""
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {N(height)}" width="{Width}" height="{N(
                    height
                )}" font-family="Arial, sans-serif" fill="{Ink}" role="img">
                <rect width="100%" height="100%" fill="#fff"/>
                <text x="16" y="28" font-size="16" font-weight="bold">{Svg.Escape(Svg.Shorten(title, 110))}</text>
                <g transform="translate(0 {Top})">{Layers(detail)}</g>
                {legend}
                {string.Join('\n', notes)}
                </svg>

                """;
        });

    /// <summary>The map for a page, which sets the <see cref="Keys"/> and the <see cref="Notes"/> itself.</summary>
    public string ToElement(Detail detail) =>
        $"<svg class=\"map\" viewBox=\"0 0 {Width} {N(frame.Height)}\" fill=\"{Ink}\" role=\"img\" aria-label=\"Map of the open warehouses and their customers\">{Layers(detail)}</svg>";

    private static IEnumerable<Location> Locations(Instance instance) =>
        instance.Warehouses.Select(site => site.Location).Concat(instance.Customers.Select(buyer => buyer.Location)).OfType<Location>();

    private static string N(double value) => (Math.Round(value, 2) + 0).ToString(CultureInfo.InvariantCulture);

    private static string Box(double x, double y, double half) =>
        $"x=\"{N(x - half)}\" y=\"{N(y - half)}\" width=\"{N(2 * half)}\" height=\"{N(2 * half)}\"";

    /// <summary>Many marks of one size as one path, each a stroke of no length.</summary>
    private static string Specks(IEnumerable<MapPoint> places, string colour, double radius, string cap) =>
        $"<path stroke=\"{colour}\" stroke-width=\"{N(2 * radius)}\" stroke-linecap=\"{cap}\" d=\"{string.Concat(places.Select(at => Invariant($"M{at.X:0.#} {at.Y:0.#}h0")).Distinct())}\"/>";

    /// <summary>From west to east, gives each territory the colour whose nearest use so far is farthest.</summary>
    private static void Colour(List<Territory> all)
    {
        var sorted = all.Where(one => one.Customers.Count > 0)
            .Select(one => (Territory: one, At: one.Site ?? one.Customers[0]))
            .OrderBy(one => one.At.X)
            .ToList();
        var (window, nearest) = (50 + (6 * (int)Math.Sqrt(sorted.Count)), new double[Colours.Length]);
        foreach (var (k, (territory, at)) in sorted.Index())
        {
            Array.Fill(nearest, double.PositiveInfinity);
            for (var before = Math.Max(0, k - window); before < k; before++)
            {
                var (other, there) = sorted[before];
                nearest[other.Colour] = Math.Min(
                    nearest[other.Colour],
                    ((at.X - there.X) * (at.X - there.X)) + ((at.Y - there.Y) * (at.Y - there.Y))
                );
            }

            territory.Colour = Array.IndexOf(nearest, nearest.Max());
        }
    }

    private MapPoint? At(string name, Location? location, decimal amount) =>
        location is { } known && frame[known] is var (x, y) ? new(name, x, y, amount) : null;

    private bool IsCrowded(Detail detail) => customers.Count + closed.Count > detail.Marks;

    /// <summary>How far apart so many marks would be, if spread evenly.</summary>
    private double Spacing(int count) => Math.Sqrt((double)Width * frame.Height / Math.Max(1, count));

    private double Radius(double amount) => Varies ? Math.Max(size.Least, size.Most * Math.Sqrt(amount / (double)demand.Most)) : size.Most;

    /// <summary>A few closed sites lie above the customers, which could hide them; many lie below, since they would hide the customers.</summary>
    private string Layers(Detail detail)
    {
        var (height, isCrowded, areFew) = (N(frame.Height), IsCrowded(detail), closed.Count <= MostLabels);
        var byColour = territories.GroupBy(one => Colours[one.Colour]).ToList();
        var lanes = isCrowded ? [] : byColour.Select(same => $"<path stroke=\"{same.Key}\" d=\"{string.Concat(same.Select(Lanes))}\"/>");
        var buyers = isCrowded ? byColour.SelectMany(Crowd) : territories.Select(one => Circles(one, detail));
        var sites = territories.OrderBy(one => one.Load.IsOverloaded).Select(one => Site(one, detail));
        var shut = isCrowded
            ? [Specks(closed, "#c3cad2", size.Closed, "square")]
            : closed.Select(site =>
                $"<rect {Box(site.X, site.Y, size.Closed)}><title>{detail.Name(site.Name)}\nclosed site</title></rect>"
            );
        var shutLayer = Layer("closed", Hollow, size.Closed / 4, shut);
        return $"""
            <rect width="{Width}" height="{height}" fill="#f7f9fb"/>
            <svg class="view" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}">
            {Grid()}
            {Layer("lanes", "fill=\"none\" stroke-opacity=\".55\"", size.Lane, lanes)}
            {(areFew ? "" : shutLayer)}
            {Layer("customers", "fill-opacity=\".8\" stroke=\"#fff\"", size.Least > 0.8 ? size.Least / 2.5 : 0, buyers)}
            {(areFew ? shutLayer : "")}
            {Layer("open", "stroke=\"#fff\"", size.Open / 4, sites)}
            {Layer(
                "labels",
                $"font-size=\"{MapLabels.FontSize}\" stroke=\"#fff\" stroke-linejoin=\"round\" paint-order=\"stroke\"",
                3,
                Labels()
            )}
            </svg>
            {Scale()}
            """;

        static string Layer(string name, string paint, double stroke, IEnumerable<string> marks) =>
            $"<g class=\"{name}\" {paint} stroke-width=\"{N(stroke)}\">{string.Concat(marks)}</g>";
    }

    private string Grid()
    {
        var (meridians, parallels) = (frame.Meridians().ToList(), frame.Parallels().ToList());
        var lines = meridians
            .Select(line => $"M{N(line.X)} 0v{N(frame.Height)}")
            .Concat(parallels.Select(line => $"M0 {N(line.Y)}h{Width}"));
        var ticks = meridians
            .Where(line => line.X is > 50 and < Width - 70)
            .Select(line => $"<text x=\"{N(line.X + 4)}\" y=\"14\">{line.Label}</text>")
            .Concat(
                parallels
                    .Where(line => line.Y > 36 && line.Y < frame.Height - 56)
                    .Select(line => $"<text x=\"6\" y=\"{N(line.Y - 4)}\">{line.Label}</text>")
            );
        return $"<path stroke=\"#e3e8ee\" stroke-width=\"1\" d=\"{string.Concat(lines)}\"/>"
            + $"<g class=\"ticks\" font-size=\"11\" fill=\"#7d8995\">{string.Concat(ticks)}</g>";
    }

    private string Scale()
    {
        var (bar, unit) = (MapFrame.Round(200 * frame.Length), frame.IsGeographic ? " km" : "");
        return Invariant(
                $"<g class=\"scale\" transform=\"translate(18 {frame.Height - 16})\" font-size=\"13\" data-length=\"{frame.Length}\" data-unit=\"{unit}\">"
            )
            + $"<path d=\"M0 -6V0H{N(bar / frame.Length)}V-6\" fill=\"none\" stroke=\"{Ink}\" stroke-width=\"1.5\"/>"
            + $"<text x=\"6\" y=\"-7\" stroke=\"#f7f9fb\" stroke-width=\"3\" paint-order=\"stroke\">{MapFrame.Spell(bar)}{unit}</text></g>";
    }

    private IEnumerable<string> Labels()
    {
        var sites = open.OrderByDescending(site => site.Demand).Select(site => (site.Name, site.X, site.Y, size.Open, true));
        var drawn = open.Select(site => (site.X, site.Y)).ToHashSet();
        var others =
            customers.Count + closed.Count + open.Count > MostLabels
                ? []
                : customers
                    .OrderByDescending(place => place.Demand)
                    .Select(place => (place.Name, place.X, place.Y, Radius((double)place.Demand), false))
                    .Concat(closed.Select(site => (site.Name, site.X, site.Y, size.Closed, false)))
                    .Where(mark => drawn.Add((mark.X, mark.Y)));
        return open.Count > MostLabels ? [] : MapLabels.Place([.. sites, .. others], frame.Height);
    }

    /// <summary>A lane goes the shorter way round the Earth, which may be out at one side of the map and in at the other.</summary>
    private string Lanes(Territory territory)
    {
        return territory.Site is { } site ? string.Concat(territory.Customers.Select(to => Lane(site, to))) : "";

        string Lane(MapPoint from, MapPoint to) =>
            (to.X - from.X, to.Y - from.Y) switch
            {
                (0, 0) => "",
                var (dx, dy) when Math.Abs(dx) <= frame.Circuit / 2 => Stroke(from, dx, dy),
                var (dx, dy) => Stroke(from, dx - Math.CopySign(frame.Circuit, dx), dy)
                    + Stroke(to, Math.CopySign(frame.Circuit, dx) - dx, -dy),
            };

        static string Stroke(MapPoint from, double dx, double dy) => $"M{N(from.X)} {N(from.Y)}l{N(dx)} {N(dy)}";
    }

    private string Circles(Territory territory, Detail detail) =>
        $"\n<g fill=\"{Colours[territory.Colour]}\" data-site=\"{N(territory.Load.Warehouse)}\">"
        + string.Concat(
            territory.Customers.Select(place =>
                $"<circle cx=\"{N(place.X)}\" cy=\"{N(place.Y)}\" r=\"{N(Radius((double)place.Demand))}\"><title>{detail.Name(place.Name)}{(demand == (1, 1) ? "" : $"\ndemand {Figure.Grouped(place.Demand)}")}</title></circle>"
            )
        )
        + "</g>";

    private IEnumerable<string> Crowd(IGrouping<string, Territory> same) =>
        same.SelectMany(one => one.Customers)
            .GroupBy(place => Math.Round(Radius((double)place.Demand), 1))
            .Select(equal => Specks(equal, same.Key, equal.Key, "round"));

    private string Site(Territory territory, Detail detail)
    {
        var load = territory.Load;
        var facts =
            Numbers.Count(territory.Served, "customer")
            + (demand == (1, 1) && load.Capacity is null ? "" : $", load {Figure.Grouped(load.Load)}")
            + (
                load.Capacity is { } capacity
                    ? $", {(load.IsOverloaded ? "over its capacity of" : "capacity")} {Figure.Grouped(capacity)}"
                    : ""
            );
        return territory.Site is { } site
            ? $"<rect {Box(site.X, site.Y, size.Open * (load.IsOverloaded ? 1.2 : 1))}{(load.IsOverloaded ? $" fill=\"{Alarm}\"" : "")} data-site=\"{N(load.Warehouse)}\"><title>{detail.Name(site.Name)}\nopen: {facts}</title></rect>"
            : "";
    }

    private sealed record MapPoint(string Name, double X, double Y, decimal Demand);

    /// <summary>An open warehouse, and those of its customers that can be drawn.</summary>
    private sealed record Territory(WarehouseLoad Load, int Served, MapPoint? Site, List<MapPoint> Customers)
    {
        public int Colour { get; set; }
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Uwlp.Model.Formats;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Tests.Reading;

public sealed class ReachTests
{
    public static TheoryData<string> Ways =>
        [
            "places",
            "lane list",
            "two matrices",
            "matrix and places",
            "TSPLIB",
            "course",
            "layout with costs",
            "JSON matrix",
            "JSON formula",
            "JSON distances",
        ];

    /// <summary>Whole coordinates make many lanes exactly as long as the limit, and let squares decide which stay.</summary>
    [Theory]
    [MemberData(nameof(Ways))]
    public void Just_the_lanes_within_reach_stay_and_cost_what_they_did(string way)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            using var scratch = new Scratch();
            var random = new Random(seed);
            var at = Enumerable.Range(0, random.Next(5, 40)).Select(_ => (X: random.Next(14), Y: random.Next(14))).ToArray();
            var (path, options) = Write(way, at, scratch);
            var (most, whole) = (seed * 5, InstanceFile.Read(path, options));
            var near = InstanceFile.Read(path, options with { MaxDistance = most });
            Assert.Equal(whole.Lanes().Where(lane => Square(at[lane.Warehouse], at[lane.Customer]) <= most * most), near.Lanes());
            Assert.Single(near.Notes, note => note.StartsWith($"Lanes longer than {most} ", StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("0.1", "0.4")]
    [InlineData("1000000.1", "1000000.4")]
    public void A_lane_of_just_the_longest_length_stays_whatever_floating_point_makes_of_it(string from, string to)
    {
        var text = $"name,fixed cost,x,y\nA,1,{from},0\nB,1,{to},0";
        Assert.Equal((4, 2), (Parse(text, 0.3m).LaneCount, Parse(text, 0.299999m).LaneCount));
    }

    [Fact]
    public void Those_out_of_reach_are_named_with_the_least_distance_that_reaches_all()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var at = Enumerable
                .Range(0, 60)
                .Select(_ => (Lat: random.Next(-8000, 8000) / 100.0, Lon: random.Next(-18000, 18000) / 100.0))
                .ToArray();
            var text =
                "name,type,fixed cost,lat,lon\n"
                + string.Concat(
                    at.Select(
                        (one, k) => FormattableString.Invariant($"n{k},{(k < 30 ? "warehouse" : "customer")},1,{one.Lat},{one.Lon}\n")
                    )
                );
            var nearest = Enumerable.Range(30, 30).ToDictionary(i => $"n{i}", i => at.Take(30).Min(site => Haversine(site, at[i])));
            var error = Assert.Throws<InputException>(() => Parse(text, 1000));
            Assert.Equal(
                nearest.Where(one => one.Value > 1000).Select(one => one.Key).Order(),
                Regex.Matches(error.Cause, @"'(n\d+)'").Select(match => match.Groups[1].Value).Order()
            );
            var least = Assert.Single(error.Suggestions).Options.MaxDistance.Value;
            Assert.InRange((double)least - nearest.Values.Max(), -1e-7, 0.001);
            Assert.Contains($"is {least.ToString(CultureInfo.InvariantCulture)} km", error.Remedy);
            Assert.Equal(30, Parse(text, least).CustomerCount);
            Assert.Throws<InputException>(() => Parse(text, least - 0.001m));
        }
    }

    [Fact]
    public void A_short_reach_on_a_large_map_stores_only_its_lanes_and_a_long_one_none()
    {
        const int Side = 150;
        var text = "fixed cost,x,y\n" + string.Concat(Enumerable.Range(0, Side * Side).Select(k => $"9,{k / Side},{k % Side}\n"));
        var near = Parse(text, 1);
        Assert.Equal((true, (Side * Side) + (4 * Side * (Side - 1))), (near.IsSparse, near.LaneCount));
        Assert.NotNull(Parse(text, 2 * Side).Computed);
    }

    [Fact]
    public void The_limit_on_pairs_counts_just_the_lanes_within_reach()
    {
        var at = Enumerable.Range(0, 900).Select(k => (X: k / 30, Y: k % 30)).ToList();
        var text = Encoding.UTF8.GetBytes("fixed cost,x,y\n" + string.Concat(at.Select(one => $"9,{one.X},{one.Y}\n")));
        var lanes = at.Sum(from => at.Count(to => Square(from, to) <= 10 * 10));
        Assert.Equal(lanes, InstanceFile.Parse("a.csv", text, new() { MaxDistance = 10, MaxPairs = lanes }).LaneCount);
        var error = Assert.Throws<InputException>(() =>
            InstanceFile.Parse("a.csv", text, new() { MaxDistance = 10, MaxPairs = lanes - 1 })
        );
        Assert.Contains("shorter --max-distance", error.Remedy);
    }

    [Theory]
    [InlineData("distance (miles)", "", 2, "in miles")]
    [InlineData("distance_m", "", 2, "in metres")]
    [InlineData("Entfernung km", "", 2, "in km")]
    [InlineData("distance", "", 2, "in the file's own unit")]
    [InlineData("distance (100 km)", "", 2, "in the file's own unit")]
    [InlineData("miles", "miles*1.609", 1, "in the file's own unit")]
    public void The_note_names_the_unit_that_the_limit_is_in(string header, string formula, int lanes, string unit)
    {
        var columns = formula == "" ? [] : new Dictionary<ColumnRole, string> { [ColumnRole.Distance] = formula };
        var instance = Parse(
            $"from,to,cost,{header},fixed cost\nA,P,1,5,1\nB,P,1,10,1\nC,P,1,11,1",
            10,
            new() { Columns = columns, Rate = 7 }
        );
        Assert.Equal(lanes, instance.LaneCount);
        Assert.Contains(instance.Notes, note => note.EndsWith($"{unit}.", StringComparison.Ordinal));
    }

    [Fact]
    public void Listed_distances_win_over_coordinates()
    {
        using var scratch = new Scratch();
        scratch.Write("warehouses.csv", "warehouse,fixed cost,x,y\nA,1,0,0\nB,1,90,0");
        scratch.Write("customers.csv", "customer,x,y\nP,1,0");
        scratch.Write("lanes.csv", "from,to,cost,km\nA,P,3,50\nB,P,4,2");
        Assert.Equal([(1, 0, 4m)], InstanceFile.Read(scratch.Folder, new() { MaxDistance = 10 }).Lanes());
        scratch.Write("lanes.csv", "from,to,cost,km,miles\nA,P,3,50,31\nB,P,4,2,1");
        Assert.Contains(
            "'km' or 'miles'",
            Assert.Throws<InputException>(() => InstanceFile.Read(scratch.Folder, new() { MaxDistance = 10 })).Cause
        );
    }

    [Theory]
    [InlineData("a.txt", "1 1\n0 1\n1 5", "neither distances nor coordinates")]
    [InlineData("a.txt", "FILE: a\n1 1 0\n1 1 5", "neither distances nor coordinates")]
    [InlineData("a.csv", ",P,Q,fixed cost\nA,1,2,3", "neither distances nor coordinates")]
    [InlineData(
        "a.json",
        """{"warehouses":[{"fixedCost":1}],"customers":[{}],"serviceCosts":[[1]]}""",
        "neither distances nor coordinates"
    )]
    [InlineData(
        "a.json",
        """{"warehouses":[{"fixedCost":1,"x":0,"y":0}],"customers":[{"x":1,"y":1},{"name":"Q"}],"serviceCosts":[[1,1]]}""",
        "'Q' has no coordinates"
    )]
    [InlineData("a.csv", "from,to,cost,km,fixed cost\nA,P,1,2,3\nA,Q,1,,3", "from 'A' to 'Q' has no distance")]
    [InlineData("a.csv", "from,to,km,fixed cost\nA,P,20,3\nA,Q,,3", "'Q' has no lane")]
    public void Lengths_that_are_not_there_are_asked_for(string name, string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => InstanceFile.Parse(name, Encoding.UTF8.GetBytes(text), new() { MaxDistance = 9 })).Cause
        );

    [Fact]
    public void The_only_reading_that_fits_is_never_taken_with_a_longer_reach()
    {
        var text = """{"k":[5,6],"distance":[[1,2,30],[4,5,60]]}"""u8.ToArray();
        Assert.Equal(6, InstanceFile.Parse("a.json", text).LaneCount);
        Assert.Contains(
            "no warehouse within 9",
            Assert.Throws<InputException>(() => InstanceFile.Parse("a.json", text, new() { MaxDistance = 9 })).Cause
        );
    }

    private static Instance Parse(string text, decimal most, TableOptions tables = null) =>
        InstanceFile.Parse("a.csv", Encoding.UTF8.GetBytes(text), new() { MaxDistance = most, Tables = tables ?? new() });

    private static int Square((int X, int Y) a, (int X, int Y) b) => ((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y));

    private static double Haversine((double Lat, double Lon) a, (double Lat, double Lon) b) =>
        2
        * 6371
        * Math.Asin(
            Math.Sqrt(
                Math.Pow(double.SinPi((a.Lat - b.Lat) / 360), 2)
                    + (double.CosPi(a.Lat / 180) * double.CosPi(b.Lat / 180) * Math.Pow(double.SinPi((a.Lon - b.Lon) / 360), 2))
            )
        );

    private static (string Path, ReadOptions Options) Write(string way, (int X, int Y)[] at, Scratch scratch)
    {
        var (n, options) = (at.Length, new ReadOptions());
        var places = "name,fixed cost,demand,x,y\n" + Each(k => $"n{k},50,{1 + (k % 3)},{at[k].X},{at[k].Y}\n");
        var lanes = "from,to,cost,distance,fixed cost\n" + Each(j => Each(i => $"n{j},n{i},{Cost(j, i)},{Length(j, i)},50\n"));
        switch (way)
        {
            case "places":
                return (scratch.Write("a.csv", places), options);
            case "lane list":
                return (scratch.Write("a.csv", lanes), options);
            case "two matrices" or "matrix and places":
                scratch.Write("costs.csv", Matrix(Cost));
                scratch.Write(way == "two matrices" ? "distances.csv" : "places.csv", way == "two matrices" ? Matrix(Length) : places);
                return (scratch.Folder, new() { Tables = new() { FixedCost = 50 } });
            case "TSPLIB":
                return (
                    scratch.Write(
                        "a.tsp",
                        $"DIMENSION: {n}\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n" + Each(k => $"{k + 1} {at[k].X} {at[k].Y}\n")
                    ),
                    new() { FixedCostsMayBeAbsent = true }
                );
            case "course":
                return (
                    scratch.Write("a", $"{n} {n}\n" + Each(k => $"50 99 {at[k].X} {at[k].Y}\n") + Each(k => $"2 {at[k].X} {at[k].Y}\n")),
                    options
                );
            case "layout with costs":
                return (
                    scratch.Write("a", $"{n}\n" + Each(j => Each(i => $"{Cost(j, i)} ") + "\n") + Each(k => $"50 {at[k].X} {at[k].Y}\n")),
                    new() { Layout = "m m*(n*cost) m*(fixed x y)" }
                );
            default:
                var source = InstanceFile.Read(
                    scratch.Write("a.csv", way == "JSON distances" ? lanes : places),
                    way == "JSON formula" ? new() { MaxPairs = n } : options
                );
                InstanceFile.Write(source, InstanceFormat.Json, scratch["a.json"]);
                return (scratch["a.json"], options);
        }

        string Each(Func<int, string> text) => string.Concat(Enumerable.Range(0, n).Select(text));

        string Cost(int j, int i) => $"{((7 * j) + (3 * i)) % 23}";

        string Length(int j, int i) => Math.Sqrt(Square(at[j], at[i])).ToString(CultureInfo.InvariantCulture);

        string Matrix(Func<int, int, string> cell) =>
            $"warehouse{Each(i => $",n{i}")}\n" + Each(j => $"n{j}{Each(i => $",{cell(j, i)}")}\n");
    }
}

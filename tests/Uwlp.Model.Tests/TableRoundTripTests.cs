using System.Globalization;
using System.Text;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests;

/// <summary>An instance written in any shape, encoding and separator reads back the same.</summary>
public class TableRoundTripTests
{
    private static readonly string[] SiteNames = ["Zürich, Nord", "007", "7", "L'Aquila \"B\"", "Oss; DC"];
    private static readonly string[] BuyerNames = ["São Paulo", "Total", "a", "A", "Île 2", "=1+1", "Ede"];

    public static TheoryData<string> Shapes =>
        ["three tables", "lane list alone", "matrix", "transposed matrix", "bare matrix", "matrix alone", "transposed matrix alone"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_way_of_saving_a_shape_reads_back_the_same(string shape)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new SeededRandom(seed);
            var demands = BuyerNames.Select(name => new Customer(name, random.Between(1, 2000))).ToArray();
            var unit = SiteNames
                .Select(
                    (_, j) =>
                        BuyerNames
                            .Select((_, i) => j != i % 5 && random.Below(5) == 0 ? null : (decimal?)random.Below(300_000) / 100)
                            .ToArray()
                )
                .ToArray();
            var expected = Instance.Create(
                "x",
                [.. SiteNames.Select(name => new Warehouse(name))],
                demands,
                j => 1000.25m * (j + 1),
                (j, i) => unit[j][i] * demands[i].Demand
            );
            using var scratch = new Scratch();
            var how = Save(
                scratch,
                [.. Tables(shape, expected, unit, random).Select(table => (table.Name, Dress(table.Rows, shape, random)))],
                random
            );
            var error = Record.Exception(() =>
            {
                var read = InstanceFile.Read(scratch.Folder);
                Assert.Equal(expected.ContentHash, read.ContentHash);
                Assert.Equal(expected.Customers, read.Customers.AsEnumerable());
                Assert.Equal(expected.Warehouses, read.Warehouses.AsEnumerable());
            });
            Assert.True(error is null, $"seed {seed}, {how}: {error?.Message}");
        }
    }

    [Theory]
    [InlineData(InstanceFormat.Json, "copy.json")]
    [InlineData(InstanceFormat.Csv, "copy.csv")]
    [InlineData(InstanceFormat.Csv, "folder")]
    public void What_convert_writes_reads_back_with_its_names(InstanceFormat format, string name)
    {
        var named = Instance.Create(
            "x",
            [.. SiteNames.Select((site, j) => new Warehouse(site, Location.OnEarth(-j, 0.1 * j)))],
            [.. BuyerNames.Select((buyer, i) => new Customer(buyer, 1.125m * i, Location.OnEarth(i, -3)))],
            j => j,
            (j, i) => j == 1 ? null : 1.234m * i
        );
        foreach (
            var instance in SmallInstances
                .Kinds.SelectMany(kind => (Instance[])[SmallInstances.Make(kind, 2), SmallInstances.Make(kind, 3, 2)])
                .Append(named)
        )
        {
            using var scratch = new Scratch();
            InstanceFile.Write(instance, format, scratch[name]);
            var copy = InstanceFile.Read(scratch[name]);
            Assert.Equal(instance.ContentHash, copy.ContentHash);
            Assert.Equal(instance.Customers.Select(buyer => name == "copy.csv" ? buyer with { Location = null } : buyer), copy.Customers);
            Assert.Equal(instance.Warehouses.Select(site => name == "copy.csv" ? site with { Location = null } : site), copy.Warehouses);
        }
    }

    private static List<(string Name, List<object[]> Rows)> Tables(string shape, Instance instance, decimal?[][] unit, SeededRandom random)
    {
        var (js, @is) = (Enumerable.Range(0, 5).ToList(), Enumerable.Range(0, 7).ToList());
        var absent = ((object[])[null, "-", "inf"])[random.Below(3)];
        object Cost(int j, int i) => unit[j][i] ?? absent;
        object Fixed(int j) => instance.FixedCost(j).Value;
        object Demand(int i) => instance.Customers[i].Demand;
        List<(string, List<object[]>)> nodes =
        [
            (
                "first",
                [
                    ["Fixed Cost (EUR)", "Site Name", "capacity"],
                    .. js.Select(j => (object[])[Fixed(j), SiteNames[j], 5m]),
                ]
            ),
            (
                "second",
                [
                    ["CUSTOMER_ID", "annualDemand"],
                    .. @is.Select(i => (object[])[BuyerNames[i], Demand(i)]),
                ]
            ),
        ];
        List<object[]> matrix =
        [
            [null, .. BuyerNames],
            .. js.Select(j => (object[])[SiteNames[j], .. @is.Select(i => Cost(j, i))]),
        ];
        List<object[]> whole =
        [
            .. matrix.Select((row, j) => (object[])[.. row, j == 0 ? "fixed cost" : Fixed(j - 1)]),
            ["Demand", .. @is.Select(Demand), null],
        ];
        var lanes = js.SelectMany(j => @is.Select(i => (j, i))).ToList();
        return shape switch
        {
            "three tables" =>
            [
                .. nodes,
                (
                    "third",
                    [
                        ["to", "from", "unit cost"],
                        .. lanes
                            .Where(l => unit[l.j][l.i] is not null)
                            .Select(l => (object[])[BuyerNames[l.i], SiteNames[l.j], Cost(l.j, l.i)]),
                    ]
                ),
            ],
            "lane list alone" =>
            [
                (
                    "only",
                    [
                        ["origin", "destination", "cost", "demand", "opening cost"],
                        .. lanes.Select(l => (object[])[SiteNames[l.j], BuyerNames[l.i], Cost(l.j, l.i), Demand(l.i), Fixed(l.j)]),
                    ]
                ),
            ],
            "matrix" => [.. nodes, ("third", matrix)],
            "transposed matrix" => [.. nodes, ("third", Transpose(matrix))],
            "bare matrix" => [.. nodes, ("third", [.. matrix.Skip(1).Select(row => row[1..])])],
            "matrix alone" => [("only", whole)],
            _ => [("only", Transpose(whole))],
        };

        static List<object[]> Transpose(List<object[]> rows) =>
            [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];
    }

    /// <summary>Adds a title, empty rows and columns, and a totals row, each by chance.</summary>
    private static List<object[]> Dress(List<object[]> rows, string shape, SeededRandom random)
    {
        if (random.Below(2) == 0 && rows[0].All(cell => cell is string) && !shape.Contains("alone"))
        {
            var label = Array.FindIndex(rows[1], cell => cell is string);
            rows.Add([
                .. rows[0]
                    .Select(
                        (_, k) =>
                            k == label ? "Total"
                            : rows[1][k] is decimal ? (object)rows.Skip(1).Sum(row => (decimal)row[k])
                            : null
                    ),
            ]);
        }

        if (random.Below(2) == 0)
        {
            rows.Insert(2, []);
            rows = [.. rows.Select(row => (object[])[null, .. row])];
        }

        return random.Below(2) == 0
            ?
            [
                ["Network plan, second draft"],
                [],
                .. rows,
            ]
            : rows;
    }

    private static string Save(Scratch scratch, (string Name, IEnumerable<object[]> Rows)[] tables, SeededRandom random)
    {
        if (random.Below(5) == 0)
        {
            scratch.Write("book.xlsx", Xlsx.Of(tables));
            return "workbook";
        }

        var separator = ",;\t"[random.Below(3)];
        var encoding = (
            (Encoding[])[new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)]
        )[random.Below(4)];
        var format = ((string[])["0.##", "#,##0.00", "€ #,##0.00"])[random.Below(3)];
        var marks =
            random.Below(2) == 0
                ? new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = "." }
                : NumberFormatInfo.InvariantInfo;
        var hint = random.Below(4) == 0 ? $"sep={separator}\r\n" : "";
        foreach (var (name, rows) in tables)
        {
            var text = hint + string.Concat(rows.Select(row => string.Join(separator, row.Select(Cell)) + "\r\n"));
            scratch.Write($"{name}.csv", [.. encoding.Preamble, .. encoding.GetBytes(text)]);
        }

        return $"'{separator}', {encoding.WebName}, {format}, '{marks.NumberDecimalSeparator}'";

        string Cell(object value) =>
            (value is decimal number ? number.ToString(format, marks) : (string)value ?? "") is var text
            && (text.Contains(separator) || text.Contains('"'))
                ? $"\"{text.Replace("\"", "\"\"")}\""
                : text;
    }
}

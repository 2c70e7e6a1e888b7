using System.Text.Json;

namespace Uwlp.Model.Tests.Reading;

/// <summary>Drafts tables in their usual shapes, and puts them in files, on sheets or in records. Each returns the path to read.</summary>
internal static class TableForms
{
    public static string Folder(Draft draft, string shape)
    {
        Tables(draft, shape).ForEach(table => draft.Scratch.Write($"{table.Name}.csv", Csv(Placed(draft, table.Name, table.Rows))));
        return draft.Scratch.Folder;
    }

    public static string OneFile(Draft draft, string shape) => draft.Scratch.Write("a.csv", Csv(Stacked(draft, shape, "a")));

    public static string OneSheet(Draft draft, string shape) =>
        draft.Scratch.Write("a.xlsx", Xlsx.Of(("Plan", Stacked(draft, shape, "Plan"))));

    public static string Sheets(Draft draft, string shape) =>
        draft.Scratch.Write(
            "a.xlsx",
            Xlsx.Of([.. Tables(draft, shape).Select(table => (table.Name, Placed(draft, table.Name, table.Rows).AsEnumerable()))])
        );

    public static string Records(Draft draft, string shape)
    {
        var document = Tables(draft, shape, withTotals: false)
            .ToDictionary(
                table => table.Name,
                table => Placed(draft, table.Name, table.Rows).Skip(1).Select(row => draft.Keyed(table.Rows[0].Zip(row)).ToDictionary())
            );
        return draft.Scratch.Write("a.json", JsonSerializer.Serialize(document));
    }

    private static List<(string Name, List<object[]> Rows)> Tables(Draft draft, string shape, bool withTotals = true)
    {
        var net = draft.Net;
        var (x, y) = net.Pick(("x", "y"), ("lon", "lat"));
        object[] axes = shape == "places" || net.Random.Below(4) == 0 ? [x, y] : [];
        List<object[]> sites =
        [
            ["warehouse", "fixed cost", "capacity", .. axes],
            .. net.Js.Select(j => (object[])[net.Sites[j], net.Fixed[j], net.Capacity[j], .. Point()]),
        ];
        List<object[]> buyers =
        [
            ["customer", "demand", .. axes],
            .. net.Is.Select(i => (object[])[net.Buyers[i], net.Demand[i], .. Point()]),
        ];
        List<object[]> lanes =
        [
            ["warehouse", "customer", "unit cost"],
            .. net.Pairs.Select(lane => (object[])[net.Sites[lane.J], net.Buyers[lane.I], net.Unit[lane.J][lane.I]]),
        ];
        List<object[]> matrix =
        [
            ["warehouse", .. net.Buyers],
            .. net.Js.Select(j => (object[])[net.Sites[j], .. net.Unit[j].Cast<object>()]),
        ];
        List<object[]> alone =
        [
            [.. lanes[0], "fixed cost", "demand"],
            .. net.Pairs.Select((lane, k) => (object[])[.. lanes[k + 1], net.Fixed[lane.J], net.Demand[lane.I]]),
        ];
        List<object[]> tableau =
        [
            [.. matrix[0], "fixed cost"],
            .. net.Js.Select(j => (object[])[.. matrix[j + 1], net.Fixed[j]]),
            ["demand", .. net.Demand.Cast<object>(), null],
        ];
        List<(string Name, List<object[]> Rows)> tables = shape switch
        {
            "lanes" => [("warehouses", sites), ("customers", buyers), ("lanes", lanes)],
            "matrix" => [("warehouses", sites), ("customers", buyers), ("costs", matrix)],
            "places" => [("warehouses", sites), ("customers", buyers)],
            "list" => [("lanes", alone)],
            _ => [("costs", tableau)],
        };

        var (target, hasTotal) = (net.Random.Below(tables.Count + 1), net.Flip && withTotals);
        if (draft.HasMore && target < tables.Count)
        {
            var rows = tables[target].Rows;
            var at = net.Random.Between(1, rows[0].Length);
            object Cell(int k) => k == 0 ? draft.Header : rows[k][0] is "demand" ? null : draft.Quantity();
            tables[target] = (tables[target].Name, [.. rows.Select((row, k) => (object[])[.. row[..at], Cell(k), .. row[at..]])]);
        }
        else if (draft.HasMore)
        {
            var (key, names) = net.Pick(("warehouse", net.Sites), ("customer", net.Buyers), (draft.AsciiHeader, ["Kim", "Lou", "Max"]));
            tables.Add(("more", [[key, draft.Header], .. names.Select(name => (object[])[name, draft.Quantity()])]));
        }

        return draft.Keyed(tables.Select(table => (table.Name, Arranged(table.Rows, hasTotal && table.Name == "customers"))));

        object[] Point() => [.. axes.Select(_ => (object)(net.Random.Between(400_000, 480_000) / 10_000m))];

        // A matrix keeps its labels in front, and a total stays last.
        List<object[]> Arranged(List<object[]> rows, bool addTotal)
        {
            var kept = rows[0].Contains(net.Buyers[0]) ? 1 : 0;
            List<int> columns = [.. Enumerable.Range(0, kept), .. draft.Keyed(Enumerable.Range(kept, rows[0].Length - kept))];
            var sums = new Dictionary<object, object> { ["customer"] = "Total", ["demand"] = net.Demand.Sum() };
            object[] total = [.. rows[0].Select(header => sums.GetValueOrDefault(header))];
            List<object[]> all = [rows[0], .. draft.Keyed(rows.Skip(1)), .. addTotal ? (object[][])[total] : []];
            return all.ConvertAll(row => columns.Select(column => row[column]).ToArray());
        }
    }

    private static List<object[]> Stacked(Draft draft, string shape, string sheet)
    {
        var rows = new List<object[]>();
        Tables(draft, shape).ForEach(table => rows.AddRange([.. Placed(draft, sheet, table.Rows, rows.Count), []]));
        return rows;
    }

    private static List<object[]> Placed(Draft draft, string block, List<object[]> rows, int above = 0) =>
        [
            .. rows.Select((row, r) =>
                row.Select((cell, c) =>
                        cell is int or decimal
                            ? draft.Number(Convert.ToDecimal(cell, null), new(block, (string)rows[0][c], above + r + 1, c + 1))
                            : cell
                    )
                    .ToArray()
            ),
        ];

    private static string Csv(List<object[]> rows) => string.Concat(rows.Select(row => string.Join(',', row.Select(Network.Text)) + "\n"));
}

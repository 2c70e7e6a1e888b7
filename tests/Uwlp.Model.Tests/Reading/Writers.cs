using System.Text.Json;

namespace Uwlp.Model.Tests.Reading;

/// <summary>Writes a network in the ways that people do. Each returns the path to read.</summary>
internal static class Writers
{
    /// <summary>Warehouse, customer, fixed cost, demand, and cost of one unit. The last two are in no vocabulary.</summary>
    private static readonly string[][] Languages =
    [
        ["warehouse", "customer", "fixed cost", "demand", "unit cost"],
        ["Lager", "Kunde", "Fixkosten", "Bedarf", "Transportkosten je Stück"],
        ["Entrepôt", "Client", "Coût fixe", "Demande", "Coût unitaire"],
        ["Almacén", "Cliente", "Costo fijo", "Demanda", "Costo por unidad"],
        ["Armazém", "Cliente", "Custo fixo", "Demanda", "Custo unitário"],
        ["Magazzino", "Cliente", "Costo fisso", "Domanda", "Costo unitario"],
        ["Magazijn", "Klant", "Vaste kosten", "Vraag", "Kosten per eenheid"],
        ["Depo", "Müşteri", "Sabit Maliyet", "Talep", "Birim Taşıma Maliyeti"],
        ["Gudang", "Pelanggan", "Biaya Tetap", "Permintaan", "Biaya per unit"],
        ["仓库名称", "客户名称", "固定费用", "需求量", "单位运费"],
        ["Varasto", "Asiakas", "Kiinteä kustannus", "Kysyntä", "Yksikköhinta"],
        ["Raktár", "Vevő", "Állandó költség", "Kereslet", "Egységár"],
    ];

    public static string Plain(Network net, Scratch scratch, bool known)
    {
        var (m, n) = (net.M, net.N);
        var kind = known ? net.Pick("orlib", "holmberg") : net.Pick("inline", "vector", "none");
        var (hasCapacities, byWarehouse) = known ? (true, kind == "holmberg") : (net.Flip, kind != "inline" && net.Flip);
        net.Demand = kind == "none" ? [.. net.Is.Select(_ => 1)] : net.Demand;
        List<IEnumerable<object>> lines = [!known && net.Flip ? [n, m] : [m, n]];
        lines.AddRange(
            hasCapacities || net.Flip
                ? net.Js.Select(j => hasCapacities ? [net.Capacity[j], net.Fixed[j]] : (object[])[net.Fixed[j]])
                : [net.Fixed.Cast<object>()]
        );
        lines.AddRange(kind is "holmberg" or "vector" ? [net.Demand.Cast<object>()] : []);
        lines.AddRange(
            byWarehouse
                ? net.Js.Select(j => net.Is.Select(i => (object)net.Total(j, i)))
                : net.Is.SelectMany(i =>
                    (IEnumerable<object>[])[kind is "orlib" or "inline" ? [net.Demand[i]] : [], net.Js.Select(j => (object)net.Total(j, i))]
                )
        );
        var width = net.Random.Between(1, 12);
        var wrapped = !known
            ? lines
            : net.Random.Below(3) switch
            {
                0 => lines,
                1 => [.. lines[..(m + 1)], .. lines[(m + 1)..].SelectMany(line => line.Chunk(width + 2))],
                _ => kind == "orlib" ? [.. lines.SelectMany(line => line).Chunk(width)] : lines,
            };
        return scratch.Write(
            "a.txt",
            net.Pick("", "# 3 runs, 7 seeds\n", "Made for a course\n")
                + string.Join('\n', wrapped.Select(line => string.Join(' ', line)))
                + net.Pick("", "\n", "\nEOF\n", "\n\x1A\0\0")
        );
    }

    public static string Tables(Network net, Scratch scratch, bool known, bool oneSheet)
    {
        var words = known ? net.Pick(Languages[..^2]) : net.Pick(Languages[^2..]);
        if (net.Random.Below(4) == 0)
        {
            (net.Sites, net.Buyers) = ([.. net.Js.Select(j => Network.Text(j + 1))], [.. net.Is.Select(i => Network.Text(i + 1))]);
        }

        List<object[]> sites =
        [
            [words[0], words[2]],
            .. net.Shuffled(net.Js).Select(j => (object[])[net.Sites[j], net.Fixed[j]]),
        ];
        List<object[]> buyers =
        [
            [words[1], words[3]],
            .. net.Shuffled(net.Is).Select(i => (object[])[net.Buyers[i], net.Demand[i]]),
        ];
        List<object[]> lanes =
        [
            [words[0], words[1], words[4]],
            .. net.Shuffled(net.Pairs).Select(lane => (object[])[net.Sites[lane.J], net.Buyers[lane.I], net.Unit[lane.J][lane.I]]),
        ];
        List<object[]> matrix =
        [
            [words[0], .. net.Buyers],
            .. net.Js.Select(j => (object[])[net.Sites[j], .. net.Unit[j].Cast<object>()]),
        ];
        List<object[]> alone =
        [
            [.. lanes[0], words[2], words[3]],
            .. net.Pairs.Select(lane =>
                (object[])[net.Sites[lane.J], net.Buyers[lane.I], net.Unit[lane.J][lane.I], net.Fixed[lane.J], net.Demand[lane.I]]
            ),
        ];
        List<List<object[]>> tables = net.Random.Below(4) switch
        {
            0 => [Mixed(alone)],
            1 => [Mixed(sites), known && net.Random.Below(3) == 0 && !oneSheet ? Turned(buyers) : Mixed(buyers), matrix],
            _ => [Mixed(sites), Mixed(buyers), Mixed(lanes)],
        };
        tables.AddRange(
            net.Flip
                ?
                [
                    [
                        ["driver", "licence", "age"],
                        ["Kim", "B", 41],
                        ["Lou", "CE", 29],
                        ["Max", "C", 55],
                    ],
                ]
                : []
        );
        tables = net.Shuffled(tables);
        if (!oneSheet)
        {
            tables
                .Index()
                .ToList()
                .ForEach(table =>
                    scratch.Write($"t{table.Index}.csv", string.Concat(table.Item.Select(row => string.Join(',', row) + "\n")))
                );
            return scratch.Folder;
        }

        var rows = net.Flip
            ? tables.SelectMany(table => table.Append([]))
            : Enumerable
                .Range(0, tables.Max(table => table.Count))
                .Select(row =>
                    tables.SelectMany(table => (table.ElementAtOrDefault(row) ?? new object[table[0].Length]).Append(null)).ToArray()
                );
        scratch.Write("shown.log", string.Join('\n', rows.Select(row => string.Join(',', row))));
        return scratch.Write(
            "a.xlsx",
            Xlsx.Of(("Plan", rows.Select(row => Array.ConvertAll(row, cell => cell is int number ? (decimal)number : cell))))
        );

        List<object[]> Mixed(List<object[]> table) =>
            net.Shuffled(table[0].Select((_, k) => k)) is var order ? table.ConvertAll(row => order.Select(k => row[k]).ToArray()) : null;

        static List<object[]> Turned(List<object[]> table) => [.. table[0].Select((_, k) => table.Select(row => row[k]).ToArray())];
    }

    public static string Json(Network net, Scratch scratch)
    {
        var (fixedKey, demandKey, costKey) = net.Pick(
            ("fixed_costs", "demand", "unit_cost"),
            ("f", "d", "c"),
            ("openingCost", "demands", "transportCosts")
        );
        Func<int, object> number = net.Random.Below(4) == 0 ? value => Network.Text(value) : value => value;
        var byWarehouse = net.Flip;
        var document = net.Random.Below(4) switch
        {
            0 => new Dictionary<string, object>
            {
                [fixedKey] = net.Fixed.Select(number),
                [demandKey] = net.Demand.Select(number),
                [costKey] = byWarehouse
                    ? net.Unit.Select(row => row.Select(number))
                    : net.Is.Select(i => net.Js.Select(j => number(net.Unit[j][i]))),
            },
            1 => new()
            {
                [fixedKey] = net.Js.ToDictionary(j => net.Sites[j], j => number(net.Fixed[j])),
                [demandKey] = net.Is.ToDictionary(i => net.Buyers[i], i => number(net.Demand[i])),
                [costKey] = byWarehouse
                    ? net.Js.ToDictionary(j => net.Sites[j], j => net.Is.ToDictionary(i => net.Buyers[i], i => number(net.Unit[j][i])))
                    : net.Pairs.ToDictionary(lane => $"{net.Sites[lane.J]},{net.Buyers[lane.I]}", lane => number(net.Unit[lane.J][lane.I])),
            },
            2 => new()
            {
                ["facilities"] = net.Js.Select(j => new
                {
                    id = net.Sites[j],
                    setup_cost = number(net.Fixed[j]),
                    capacity = net.Capacity[j],
                }),
                ["clients"] = net.Is.Select(i => new
                {
                    id = net.Buyers[i],
                    demand = number(net.Demand[i]),
                    unit_costs = net.Js.Select(j => net.Unit[j][i]),
                }),
            },
            _ => new()
            {
                ["warehouses"] = net.Js.ToDictionary(j => net.Sites[j], j => new { fixed_cost = net.Fixed[j] }),
                ["customers"] = new { names = net.Buyers, demand = net.Demand },
                ["routes"] = net.Pairs.Select(lane => new
                {
                    to = net.Buyers[lane.I],
                    from = net.Sites[lane.J],
                    cost = net.Unit[lane.J][lane.I],
                }),
            },
        };
        (document["meta"], document["seed"]) = (new { author = "planning", version = 3 }, 42);
        var text = JsonSerializer.Serialize(net.Shuffled(document).ToDictionary());
        return scratch.Write("a.json", net.Flip ? text : $"// draft\n{text[..^1]},}}");
    }

    public static string Ampl(Network net, Scratch scratch)
    {
        if (net.Flip)
        {
            (net.Sites, net.Buyers) = ([.. net.Js.Select(j => Network.Text(j + 1))], [.. net.Is.Select(i => Network.Text(i + 1))]);
        }

        var gap = net.Pick("\n", "  ");
        string[] statements =
        [
            $"set I := {string.Join(' ', net.Sites)};",
            $"set J := {string.Join(", ", net.Buyers)};",
            net.Flip
                ? $"param f := {string.Join(gap, net.Js.Select(j => $"{net.Sites[j]} {net.Fixed[j]}"))};"
                : $"param : capacity fixed_cost :=\n{string.Join('\n', net.Js.Select(j => $"{net.Sites[j]} {net.Capacity[j]} {net.Fixed[j]}"))};",
            $"param demand := {string.Join(gap, net.Is.Select(i => $"{net.Buyers[i]} {net.Demand[i]}"))};",
            net.Pick(
                $"param c :=\n{string.Join('\n', net.Pairs.Select(lane => $"{net.Sites[lane.J]} {net.Buyers[lane.I]} {net.Unit[lane.J][lane.I]}"))};",
                $"param c : {string.Join(' ', net.Buyers)} :=\n{string.Join('\n', net.Js.Select(j => $"{net.Sites[j]} {string.Join(' ', net.Unit[j])}"))};",
                $"param c (tr) : {string.Join(' ', net.Sites)} :=\n{string.Join('\n', net.Is.Select(i => $"{net.Buyers[i]} {string.Join(' ', net.Js.Select(j => net.Unit[j][i]))}"))};",
                $"param c default {net.Unit[0][0]} :=\n{string.Join('\n', net.Js.Select(j => $"[{net.Sites[j]},*] {string.Join(' ', net.Is.Skip(j == 0 && net.M > 1 ? 1 : 0).Select(i => $"{net.Buyers[i]} {net.Unit[j][i]}"))}"))};"
            ),
            "param seed := 42; # unused",
        ];
        return scratch.Write(
            "a.dat",
            net.Pick("", "data;\n", "set I; param f{I};\nminimize z: sum{i in I} f[i];\ndata;\n")
                + string.Join('\n', statements)
                + "\nend;\n"
        );
    }

    public static string Assignments(Network net, Scratch scratch)
    {
        List<string> rows =
        [
            .. net.Flip
                ? net.Unit.Select(row => string.Join(", ", row))
                : net.Is.Select(i => string.Join(", ", net.Js.Select(j => net.Unit[j][i]))),
        ];
        string[] statements =
        [
            $"n_warehouses = {net.M};",
            $"Stores = {{{string.Join(", ", net.Buyers.Select(name => $"\"{name}\""))}}};",
            $"FixedCost = [{string.Join(net.Pick(" ", ", "), net.Fixed)}]; /* a year */",
            net.Flip
                ? $"Demand = [{string.Join(", ", net.Demand)}];"
                : $"Demand = #[{string.Join(' ', net.Is.Select(i => $"\"{net.Buyers[i]}\": {net.Demand[i]}"))}]#;",
            net.Pick(
                $"cost = [|{string.Join("\n|", rows)}|];",
                $"cost = [[{string.Join("]\n[", rows)}]];",
                $"cost = array2d(1..{rows.Count}, 1..{net.M * net.N / rows.Count}, [{string.Join(", ", rows)}]);"
            ),
        ];
        return scratch.Write("a.dzn", "% data\n" + string.Join('\n', net.Shuffled(statements)));
    }

    public static string Vectors(Network net, Scratch scratch)
    {
        var gap = net.Pick("\n", ",");
        scratch.Write("fixed_costs.csv", string.Join(gap, net.Fixed) + "\n");
        scratch.Write("demands.csv", string.Join(gap, net.Demand) + "\n");
        scratch.Write("costs.csv", string.Concat(net.Unit.Select(row => string.Join(',', row) + "\n")));
        return scratch.Folder;
    }
}

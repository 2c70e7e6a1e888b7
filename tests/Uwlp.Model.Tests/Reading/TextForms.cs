namespace Uwlp.Model.Tests.Reading;

/// <summary>Drafts the formats that are no tables. Each returns the path to read.</summary>
internal static class TextForms
{
    public static string KeyedJson(Draft draft)
    {
        var net = draft.Net;
        var (asLists, bySite, target) = (net.Flip, net.Flip, net.Random.Below(3));
        List<string> fields =
        [
            $"\"warehouses\": [{Join(net.Sites.Select(Quoted))}]",
            $"\"customers\": [{Join(net.Buyers.Select(Quoted))}]",
            $"\"fixed_costs\": {Over(net.Sites, j => draft.Text(net.Fixed[j], "fixed_costs"), asLists)}",
            $"\"demand\": {Over(net.Buyers, i => draft.Text(net.Demand[i], "demand"), net.Flip)}",
            bySite
                ? $"\"unit_cost\": {Over(net.Sites, j => Over(net.Buyers, i => Cost(j, i)))}"
                : $"\"unit_cost\": {Over(net.Buyers, i => Over(net.Sites, j => Cost(j, i)))}",
            $"\"n_warehouses\": {draft.Text(net.M, "n_warehouses")}",
        ];
        if (draft.HasMore)
        {
            var more =
                target < 2 ? Over(target == 0 ? net.Sites : net.Buyers, More, asLists) : Over(net.Sites, _ => Over(net.Buyers, More));
            fields.Add($"\"{draft.Header}\": {more}");
        }

        return draft.Scratch.Write("a.json", Object(draft, fields));

        string Cost(int j, int i) => draft.Text(net.Unit[j][i], "unit_cost");

        string More(int _) => draft.Text(draft.Quantity(), draft.Header);

        string Over(string[] names, Func<int, string> value, bool asList = false) =>
            asList ? $"[{Join(names.Select((_, k) => value(k)))}]" : Object(draft, names.Select((name, k) => $"\"{name}\": {value(k)}"));
    }

    public static string OurJson(Draft draft)
    {
        var net = draft.Net;
        var (target, version) = (draft.HasMore ? net.Random.Below(3) : -1, net.Pick(1, 2, 4));
        var sites = net.Js.Select(j =>
            Record("warehouses", net.Sites[j], target == 0, ("fixedCost", net.Fixed[j]), ("capacity", net.Capacity[j]))
        );
        var buyers = net.Is.Select(i => Record("customers", net.Buyers[i], target == 1, ("demand", net.Demand[i])));
        List<string> fields =
        [
            "\"format\": \"uwlp-instance\"",
            $"\"version\": {version}",
            $"\"warehouses\": [{Join(sites)}]",
            $"\"customers\": [{Join(buyers)}]",
            version == 2
                ? $"\"lanes\": [{Join(draft.Keyed(net.Pairs).Select(lane => Row("lanes", [lane.J, lane.I, net.Total(lane.J, lane.I)])))}]"
                : $"\"serviceCosts\": [{Join(net.Js.Select(j => Row("serviceCosts", net.Is.Select(i => (decimal)net.Total(j, i)))))}]",
            $"\"seed\": {draft.Text(42, "seed")}",
        ];
        fields.AddRange(version == 4 ? [$"\"maxSites\": {draft.Text(1, "maxSites")}"] : []);
        fields.AddRange(target == 2 ? [$"\"{draft.Header}\": {Row(draft.Header, net.Is.Select(_ => draft.Quantity()))}"] : []);
        return draft.Scratch.Write("a.json", Object(draft, fields));

        string Row(string name, IEnumerable<decimal> values) => $"[{Join(values.Select(value => draft.Text(value, name)))}]";

        string Record(string block, string name, bool hasMore, params (string, decimal)[] numbers) =>
            Object(draft, [$"\"name\": \"{name}\"", .. Fields(draft, block, hasMore, [.. numbers, ("x", Axis(net)), ("y", Axis(net))])]);
    }

    public static string GeoJson(Draft draft)
    {
        var net = draft.Net;
        var (target, hasHeight) = (draft.HasMore ? net.Random.Below(2) : -1, net.Flip);
        List<string> features =
        [
            .. net.Js.Select(j => Feature("warehouse", net.Sites[j], target == 0, ("fixed_cost", net.Fixed[j]))),
            .. net.Is.Select(i => Feature("customer", net.Buyers[i], target == 1, ("demand", net.Demand[i]))),
        ];
        var document = Object(draft, ["\"type\": \"FeatureCollection\"", $"\"features\": [{Join(draft.Keyed(features))}]"]);
        return draft.Scratch.Write("a.geojson", document);

        string Feature(string kind, string name, bool hasMore, (string, decimal) amount)
        {
            string[] axes = hasHeight ? ["longitude", "latitude", "altitude"] : ["longitude", "latitude"];
            var position = Join(axes.Select(axis => draft.Text(Axis(net), axis)));
            var point = Object(draft, ["\"type\": \"Point\"", $"\"coordinates\": [{position}]"]);
            var own = Object(draft, [$"\"name\": \"{name}\"", $"\"type\": \"{kind}\"", .. Fields(draft, null, hasMore, [amount])]);
            return Object(draft, ["\"type\": \"Feature\"", $"\"geometry\": {point}", $"\"properties\": {own}"]);
        }
    }

    public static string Ampl(Draft draft)
    {
        var (net, extra) = (draft.Net, draft.AsciiHeader);
        var (target, form) = (net.Random.Below(3), net.Random.Below(3));
        var (columns, beside) = (draft.Keyed(net.Is), draft.HasMore && target == 0);
        List<string> statements =
        [
            $"set I := {Words(draft.Keyed(net.Sites))};",
            $"set J := {Words(draft.Keyed(net.Buyers))};",
            $"param : capacity fixed_cost {(beside ? extra : "")} :=\n{Lines(draft.Keyed(net.Js).Select(Site))};",
            $"param demand := {Lines(draft.Keyed(net.Is).Select(i => $"{net.Buyers[i]} {draft.Text(net.Demand[i], "demand")}"))};",
            form switch
            {
                0 => $"param c := {Pairs(Cost)};",
                1 => $"param c default {draft.Text(99, "default of c")} := {Pairs(Cost)};",
                _ => $"param c : {Words(columns.Select(i => net.Buyers[i]))} :=\n"
                    + $"{Lines(draft.Keyed(net.Js).Select(j => $"{net.Sites[j]} {Words(columns.Select(i => Cost(j, i)))}"))};",
            },
        ];
        if (draft.HasMore && !beside)
        {
            var more = target == 1 ? Lines(net.Buyers.Select(name => $"{name} {More()}")) : Pairs((_, _) => More());
            statements.Add($"param {extra} := {more};");
        }

        return draft.Scratch.Write("a.dat", Lines(["data;", .. draft.Keyed(statements), "end;"]));

        string Site(int j) =>
            $"{net.Sites[j]} {draft.Text(net.Capacity[j], "capacity")} {draft.Text(net.Fixed[j], "fixed_cost")} {(beside ? More() : "")}";

        string Cost(int j, int i) => draft.Text(net.Unit[j][i], "c");

        string More() => draft.Text(draft.Quantity(), extra);

        string Pairs(Func<int, int, string> value) =>
            Lines(draft.Keyed(net.Pairs).Select(lane => $"{net.Sites[lane.J]} {net.Buyers[lane.I]} {value(lane.J, lane.I)}"));
    }

    public static string Assignments(Draft draft, bool isOpl)
    {
        var net = draft.Net;
        var mark = isOpl ? "#" : "";
        Func<string, string> label = isOpl ? Quoted : name => name;
        List<string> statements =
        [
            $"Warehouses = {{{Join(net.Sites.Select(label))}}};",
            $"Customers = {{{Join(net.Buyers.Select(label))}}};",
            $"n_warehouses = {draft.Text(net.M, "n_warehouses")};",
            $"FixedCost = {Over(net.Sites, j => draft.Text(net.Fixed[j], "FixedCost"), net.Flip)};",
            $"Demand = {Over(net.Buyers, i => draft.Text(net.Demand[i], "Demand"), net.Flip)};",
            $"UnitCost = {Matrix((j, i) => draft.Text(net.Unit[j][i], "UnitCost"))};",
        ];
        if (draft.HasMore)
        {
            var more = net.Flip ? Over(net.Pick(net.Sites, net.Buyers), _ => More(), net.Flip) : Matrix((_, _) => More());
            statements.Add($"{draft.AsciiHeader} = {more};");
        }

        return draft.Scratch.Write(isOpl ? "a.dat" : "a.dzn", Lines(draft.Keyed(statements)));

        string More() => draft.Text(draft.Quantity(), draft.AsciiHeader);

        string Over(string[] names, Func<int, string> value, bool isKeyed) =>
            isKeyed
                ? $"{mark}[{Join(draft.Keyed(names.Select((name, k) => $"{label(name)}: {value(k)}")))}]{mark}"
                : $"[{Join(names.Select((_, k) => value(k)))}]";

        string Matrix(Func<int, int, string> value)
        {
            if (isOpl)
            {
                return Over(net.Sites, j => Over(net.Buyers, i => value(j, i), isKeyed: true), isKeyed: true);
            }

            var columns = draft.Keyed(net.Is);
            var rows = draft.Keyed(net.Js).Select(j => $"{net.Sites[j]}: {Join(columns.Select(i => value(j, i)))}");
            return $"[| {Words(columns.Select(i => $"{net.Buyers[i]}:"))}\n| {string.Join("\n| ", rows)} |]";
        }
    }

    public static string TspLib(Draft draft)
    {
        var net = draft.Net;
        var (isListed, isDrawn, asColumn) = (net.Flip, net.Flip, net.Flip);
        var extra = $"{draft.AsciiHeader.ToUpperInvariant()}_SECTION";
        List<string> keywords =
        [
            "TYPE : CVRP",
            $"DIMENSION : {draft.Text(net.N, "DIMENSION")}",
            $"CAPACITY : {draft.Text(100, "CAPACITY")}",
            isListed ? "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX" : "EDGE_WEIGHT_TYPE : EUC_2D",
        ];
        var lengths = net.Is.Select(i => Words(net.Is.Select(k => Length(i, k))));
        List<string> sections =
        [
            isListed ? Lines(["EDGE_WEIGHT_SECTION", .. lengths]) : Section("NODE_COORD_SECTION", _ => [Axis(net), Axis(net)]),
            Section("DEMAND_SECTION", i => draft.HasMore && asColumn ? [net.Demand[i], draft.Quantity()] : [net.Demand[i]]),
            $"DEPOT_SECTION\n{draft.Text(1, "DEPOT_SECTION")}\n-1",
        ];
        sections.AddRange(isListed && isDrawn ? [Section("DISPLAY_DATA_SECTION", _ => [Axis(net), Axis(net)])] : []);
        sections.AddRange(draft.HasMore && !asColumn ? [Section(extra, _ => [draft.Quantity()])] : []);
        draft.Options = new() { Tables = new() { FixedCost = 90 } };
        return draft.Scratch.Write("a.vrp", Lines(["NAME : a", .. draft.Keyed(keywords), .. draft.Keyed(sections), "EOF"]));

        string Length(int i, int k) =>
            i == k ? draft.Text(0, "diagonal") : draft.Text(net.Demand[i] + net.Demand[k], "EDGE_WEIGHT_SECTION");

        string Section(string name, Func<int, decimal[]> values) =>
            Lines([name, .. draft.Keyed(net.Is.Select(i => Words(values(i).Prepend(i + 1).Select(value => draft.Text(value, name)))))]);
    }

    public static string Plain(Draft draft, string layout)
    {
        var net = draft.Net;
        var target = draft.HasMore ? net.Random.Below(2) : -1;
        List<decimal[]> lines = layout switch
        {
            "orlib" =>
            [
                [net.M, net.N],
                .. net.Js.Select(j => Site(net.Capacity[j], net.Fixed[j])),
                .. net.Is.SelectMany(i => (decimal[][])[[net.Demand[i]], [.. net.Js.Select(j => (decimal)net.Total(j, i))]]),
            ],
            "holmberg" =>
            [
                [net.M, net.N],
                .. net.Js.Select(j => Site(net.Capacity[j], net.Fixed[j])),
                [.. net.Demand.Select(demand => (decimal)demand)],
                .. net.Js.Select(Costs),
            ],
            "course" =>
            [
                [net.M, net.N],
                .. net.Js.Select(j => Site(net.Fixed[j], net.Capacity[j], Axis(net), Axis(net))),
                .. net.Is.Select(i => (decimal[])[net.Demand[i], Axis(net), Axis(net)]),
            ],
            "ufllib" => [[net.M, net.N, 0], .. net.Js.Select(j => Site([j + 1, net.Fixed[j], .. Costs(j)]))],
            _ => [[net.M, net.N], .. net.Js.Select(j => Site([net.Capacity[j], net.Fixed[j], .. Costs(j)]))],
        };
        draft.Options = new() { Layout = layout == "given" ? "m n m*(skip fixed n*cost)" : null };
        List<string> text =
        [
            .. lines.Select((line, row) => Words(line.Select((value, k) => draft.Text(value, IsSkipped(row, k) ? "skip" : "")))),
            .. target == 1 ? (string[])[draft.Header, Words(net.Is.Select(_ => More(draft)))] : [],
        ];
        return draft.Scratch.Write("a.txt", (layout == "ufllib" ? "FILE: a\n" : "") + Lines(text));

        bool IsSkipped(int row, int column) => layout == "given" && row > 0 && column == 0;

        decimal[] Site(params decimal[] values) => target == 0 ? [.. values, draft.Quantity()] : values;

        decimal[] Costs(int j) => [.. net.Is.Select(i => (decimal)net.Total(j, i))];
    }

    public static string Graph(Draft draft)
    {
        var net = draft.Net;
        var (asColumn, nodes) = (net.Flip, net.N + 2);
        var edges = Enumerable
            .Range(2, nodes - 1)
            .SelectMany(to => Enumerable.Range(1, to - 1), (to, from) => (From: from, To: to))
            .Where(edge => edge.To == edge.From + 1 || net.Flip)
            .Select(edge => (int[])[edge.From, edge.To, net.Random.Between(1, 99)])
            .Select(edge => Array.ConvertAll(edge, value => (int)draft.Number(value, new(null, ""))))
            .ToList();

        // Floyd and Warshall say which edges the account may name, among the numbers as they are written.
        var paths = new Dictionary<(int, int), int>();
        edges.ForEach(edge => paths[(edge[0], edge[1])] = paths[(edge[1], edge[0])] = edge[2]);
        var all = Enumerable.Range(1, nodes).ToList();
        all.ForEach(via => all.ForEach(a => all.ForEach(b => paths[(a, b)] = Math.Min(Way(a, b), Way(a, via) + Way(via, b)))));
        for (var k = 0; k < draft.Places.Count; k++)
        {
            var edge = edges[k / 3];
            var isRepeated = edges.Skip((k / 3) + 1).Any(later => later[..2].Order().SequenceEqual(edge[..2].Order()));
            draft.Places[k] = new(null, isRepeated ? "repeated edges" : Way(edge[0], edge[1]) < edge[2] ? "edges that no path needs" : "");
        }

        List<string> lines =
        [
            Words(((int[])[nodes, edges.Count, 2]).Select(value => draft.Text(value, ""))),
            .. draft.Keyed(edges).Select(edge => $"{string.Join(' ', edge)} {(draft.HasMore && asColumn ? More(draft) : "")}"),
            .. draft.HasMore && !asColumn ? (string[])[draft.Header, Words(all.Select(_ => More(draft)))] : [],
        ];
        draft.Options = new() { Tables = new() { FixedCost = 40 } };
        return draft.Scratch.Write("a.txt", Lines(lines));

        int Way(int from, int to) => from == to ? 0 : paths.GetValueOrDefault((from, to), 1_000_000);
    }

    private static string More(Draft draft) => draft.Text(draft.Quantity(), draft.Header);

    private static decimal Axis(Network net) => net.Random.Between(100_000, 600_000) / 10_000m;

    private static IEnumerable<string> Fields(Draft draft, string block, bool hasMore, (string Name, decimal Value)[] numbers) =>
        (hasMore ? [.. numbers, (draft.Header, draft.Quantity())] : numbers).Select(one =>
            $"\"{one.Name}\": {draft.Text(one.Value, one.Name, block)}"
        );

    private static string Object(Draft draft, IEnumerable<string> fields) => $"{{{Join(draft.Keyed(fields))}}}";

    private static string Quoted(string name) => $"\"{name}\"";

    private static string Join(IEnumerable<string> items) => string.Join(", ", items);

    private static string Words(IEnumerable<string> items) => string.Join(' ', items);

    private static string Lines(IEnumerable<string> items) => string.Join('\n', items) + "\n";
}

using System.Text;
using System.Text.RegularExpressions;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests.Reading;

/// <summary>Random networks, in random forms that a language allows, are read as the language's own program reads them.</summary>
public class DataOracleTests
{
    [Fact]
    public void GMPL_is_read_as_glpsol_reads_it()
    {
        // One run reads all the files, whose sets and parameters are kept apart by a suffix.
        var (models, sections, files) = (new StringBuilder(), new StringBuilder(), new List<string>());
        for (var seed = 0; seed < 150; seed++)
        {
            var net = new Network(seed);
            net.Sites = [.. net.Sites.Select(site => net.Pick(site, $"'{site}''s #1'", $"\"{site}; east\""))];
            var (inModel, gap) = (net.Flip, net.Pick("\n", " # a remark\n", " /* 1 2 */\n"));
            var (own, declared) = inModel ? ("", "default 17") : ("default 17", "");
            var model = $$"""
                set I; set J; param f{I} {{declared}}; param demand{j in J} >= 0; param cost{i in I, J} {{declared}};
                printf{i in I, j in J} "lane|%s|%s|%d|%d\n", i, j, f[i], demand[j] * cost[i,j];

                """;
            var fixedCosts = string.Join(
                gap,
                net.Shuffled(net.Js).Where(j => j == 0 || net.Flip).Select(j => $"{net.Sites[j]} {net.Fixed[j]}")
            );
            var demands = string.Join(gap, net.Shuffled(net.Is).Select(i => $"{net.Buyers[i]}{net.Pick(" ", ", ")}{net.Demand[i]}"));
            var lanes = net.Shuffled(net.Pairs).Where((_, k) => k == 0 || net.Flip).ToList();
            var list = string.Join(gap, lanes.Select(lane => $"{net.Sites[lane.J]} {net.Buyers[lane.I]} {net.Unit[lane.J][lane.I]}"));
            string[] statements =
            [
                $"set I := {string.Join(net.Pick(" ", ", "), net.Sites)};",
                net.Pick($"param f {own} := {fixedCosts};", $"param {own} : f := {fixedCosts};"),
                net.Pick($"param : J : demand := {demands};", $"set J := {string.Join(' ', net.Buyers)};\nparam demand := {demands};"),
                net.Pick(
                    $"param cost {own} := {list};",
                    $"param {own} : cost := {list};",
                    $"param cost {own} := {string.Concat(lanes.Select(lane => Sliced(lane.J, lane.I)))};",
                    $"param cost {own} {string.Concat(net.Shuffled(net.Is).Chunk(4).Select(some => Table(net.Js, some, false)))};",
                    $"param cost {own} (tr) {Table(net.Is, net.Js, true)[net.Pick(0, 1)..]};",
                    $"param cost {own} (tr) {string.Concat(net.Js.Chunk(2).Select(some => Table(net.Is, some, true)))};"
                ),
            ];
            var section = string.Join(gap, net.Shuffled(statements));
            var data = $"data;\n{section}\nend;\n";
            files.Add(inModel || net.Flip ? model + data : data);
            models.Append(Apart(model).Replace("lane|", $"{seed}|"));
            sections.AppendLine(Apart(section));

            string Apart(string text) => Regex.Replace(text, @"\b(I|J|f|demand|cost)\b", $"$1_{seed}");

            string Sliced(int j, int i) =>
                net.Pick(
                    $"[{net.Sites[j]},*]#x\n{net.Buyers[i]}",
                    $"[*,{net.Buyers[i]}] {net.Sites[j]}",
                    $"[{net.Sites[j]},{net.Buyers[i]}]"
                ) + $" {net.Unit[j][i]}{gap}";

            string Table(IEnumerable<int> rows, IEnumerable<int> columns, bool turned) =>
                $": {string.Join(' ', columns.Select(k => (turned ? net.Sites : net.Buyers)[k]))} :={gap}"
                + string.Concat(
                    net.Shuffled(rows)
                        .Select(row =>
                            $"{(turned ? net.Buyers : net.Sites)[row]} "
                            + string.Join(' ', columns.Select(k => net.Pick(".", $"{(turned ? net.Unit[k][row] : net.Unit[row][k])}")))
                            + gap
                        )
                );
        }

        using var scratch = new Scratch();
        var all = scratch.Write("a.mod", $"{models}data;\n{sections}end;\n");
        var oracle = Child.Run(Repository.Program("glpsol"), "--check", "--math", all);
        Assert.True(oracle.Code == 0, oracle.Out);
        var lines = oracle.Out.Split('\n');
        foreach (var (seed, file) in files.Index())
        {
            Agree(lines, $"{seed}|", file, "a.mod");
        }
    }

    [Fact]
    public void MiniZinc_is_read_as_minizinc_reads_it()
    {
        // One run reads all the files, whose names are kept apart by a suffix in place of each @.
        var (model, files) = (new StringBuilder(), new List<string>());
        for (var seed = 0; seed < 60; seed++)
        {
            var net = new Network(seed);
            var (sites, buyers) = (
                net.Shuffled(net.Sites).ConvertAll(name => name + "@"),
                net.Shuffled(net.Buyers).ConvertAll(name => name + "@")
            );
            var (isNamed, byWarehouse) = (net.Random.Below(4) > 0, net.Flip);
            var (down, across, sets) = byWarehouse ? (sites, buyers, "Depots@, Stores@") : (buyers, sites, "Stores@, Depots@");
            var rows = byWarehouse
                ? net.Unit.Select(row => string.Join(", ", row)).ToList()
                : [.. net.Is.Select(i => string.Join(", ", net.Js.Select(j => net.Unit[j][i])))];
            List<string> matrices = [$"array2d({sets}, [{string.Join(", ", rows)}])"];
            matrices.AddRange(net.M == net.N ? [] : [$"[| {string.Join(" % a row\n| ", rows)} |]"]);
            matrices.AddRange(
                isNamed ? [$"[| {string.Join(": ", across)}: | {string.Join(" | ", down.Zip(rows, (key, row) => $"{key}: {row}"))} |]"] : []
            );
            string[] statements =
            [
                isNamed ? $"Depots@ = {{{string.Join(", ", sites)}}};" : $"Depots@ = anon_enum({net.M});",
                isNamed ? $"Stores@ = {{{string.Join(", ", buyers)}}};" : $"Stores@ = anon_enum({net.N});",
                $"fixed_cost@ = {Vector("Depots@", sites, net.Fixed)};",
                $"demand@ = {Vector("Stores@", buyers, net.Demand)};",
                $"cost@ = {net.Pick([.. matrices])};",
            ];
            files.Add(string.Join('\n', net.Shuffled(statements)));
            model.AppendLine(
                $"""
                enum Depots@; enum Stores@; array[Depots@] of int: fixed_cost@; array[Stores@] of int: demand@; array[{sets}] of int: cost@;
                output ["{seed}|{(isNamed ? @"\(w)|\(s)" : @"\(w + 0)|\(s + 0)")}|\(fixed_cost@[w])|\(demand@[s] * cost@[{(
                    byWarehouse ? "w,s" : "s,w"
                )}])\n"
                    | w in Depots@, s in Stores@];
                {files[^1]}
                """.Replace("@", $"_{seed}_")
            );

            string Vector(string set, List<string> keys, int[] values) =>
                net.Random.Below(isNamed ? 4 : 2) switch
                {
                    0 => $"[{string.Join(", ", values)}]",
                    1 => $"array1d({set}, [{string.Join(", ", values)},])",
                    2 => $"[{keys[0]}: {string.Join(", ", values)}]",
                    _ => $"[{string.Join(", ", keys.Zip(values, (key, value) => $"{key}: {value}"))}]",
                };
        }

        using var scratch = new Scratch();
        var oracle = Child.Run(Repository.Program("minizinc"), "--solver", "gecode", "-G", "std", scratch.Write("a.mzn", model.ToString()));
        Assert.True(oracle.Code == 0, oracle.Error);
        foreach (var (seed, file) in files.Index())
        {
            Agree(oracle.Out.Replace($"_{seed}_", "").Split('\n'), $"{seed}|", file.Replace("@", ""), "a.dzn");
        }
    }

    private static void Agree(string[] lines, string prefix, string text, string name)
    {
        var expected = lines.Where(line => line.StartsWith(prefix, StringComparison.Ordinal)).Select(line => line[prefix.Length..].Trim());
        Instance read = null;
        var error = Record.Exception(() => read = InstanceFile.Parse(name, Encoding.UTF8.GetBytes(text)));
        Assert.True(error is null, $"{error}\n{text}");
        var lanes = read
            .Warehouses.Index()
            .SelectMany(
                _ => read.Customers.Index(),
                (site, buyer) =>
                    $"{site.Item.Name}|{buyer.Item.Name}|{read.FixedCost(site.Index)}|{read.ServiceCost(site.Index, buyer.Index)}"
            );
        Assert.True(expected.Order().SequenceEqual(lanes.Order()), $"{text}\n{string.Join(' ', expected)}\n{string.Join(' ', lanes)}");
    }
}

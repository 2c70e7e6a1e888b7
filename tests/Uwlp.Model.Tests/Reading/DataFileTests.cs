using System.Text;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests.Reading;

/// <summary>What JSON and the modelling languages allow is read rightly, reported or refused. Optima are worked out by hand.</summary>
public class DataFileTests
{
    private const string Declarations = "set I; set J; param f{I}; param d{J}; param c{I,J}; var x{I} binary; var y{I,J} >= 0;\n";
    private const string Objective = "minimize z: sum{i in I} f[i]*x[i] + sum{i in I, j in J} d[j]*c[i,j]*y[i,j];\n";
    private const string Rows = "s.t. once{j in J}: sum{i in I} y[i,j] = 1;\nsubject to link{i in I, j in J}: y[i,j] <= x[i];\n";
    private const string Sides = "set I := A B; set J := p q r;\nparam f := A 10 B 12; param d := p 1 q 2 r 3;\n";
    private const string Data = Sides + "param c : p q r := A 1 9 9 B 9 1 2;\n";
    private const string Model = Declarations + Objective + Rows;
    private const string Arrays = "Fixed = [10 12]; Demand = [1 2 3];\nCost = [[1 9 9] [9 1 2]];\n";
    private const string Json = """{"fixed": [10, 12], "demand": [1, 2, 3], "cost": [[1, 9, 9], [9, 1, 2]], """;

    [Theory]
    [InlineData(Model + "solve; for {i in I} { printf \"%d; \", 2*x[i]; } data;\n" + Data, 29)]
    [InlineData("/*\ndata;\n*/\n" + Model + "data;\n" + Data, 29)]
    [InlineData(Sides + "param c := [A,*] p 1 q 9 r 9;\nparam c := [B,*] p 9 q 1 r 2;", 29)]
    [InlineData(Sides + "set L := (A,*) p (B,q) (B,r);\nparam c := A p 1 B q 1 B r 2;", 31)]
    [InlineData(
        "set L within I cross J;\nparam c{L} default 2;\ndata;\n" + Sides + "set L : p q r := A + - - B - + +;\nparam c := A p 1;",
        33
    )]
    [InlineData(
        "param m; set I := 1..m; param f{I} default 5; param c{I,1..3} default 1;\ndata;\nparam m := 2; param f := 1 50; param c := 1 1 0;",
        8
    )]
    [InlineData("W = {A B}; Routes = {<A p> <B q> <B r>};\nFixed = #[B:12 A:10]#; Demand = #[r:3 q:2 p:1]#; Cost = [1 1 2];", 31)]
    [InlineData(Data + "param town := A 'Ayr' B 'Bath';", 29)]
    [InlineData("Fixed = [10 12]; Demand = [1 2 3];\nCost = #[<2 3>:2 <2 2>:1 <1 1>:1]#;", 31)]
    [InlineData("Depots = {\"A \\\"1\\\"\" B};\nFixed = #[B:12 \"A \\\"1\\\"\":10]#; Demand = [1 2 3]; Cost = [[1 9 9] [9 1 2]];", 29)]
    [InlineData("fixed = [10, 12]# a year\ndemand = [1, 2, 3]\ncost = [[1, 9, 9], [9, 1, 2]]", 29)]
    [InlineData(Json + """ "made": "2024-01-05 10:30", "fixed": [10, 12]}""", 29)]
    [InlineData("""{"depots": [{"id": "Y"}, {"id": "B"}], "fixed": {"B": 12, "Y": 10}, "cost": [[1, 18, 27], [9, 2, 6]]}""", 29)]
    public void It_is_read_without_a_warning(string text, int optimum)
    {
        var instance = Parse(text);
        Assert.Equal("", string.Concat(instance.Warnings));
        Assert.Equal(optimum, BruteForce.Optimum(instance));
    }

    [Theory]
    [InlineData(Model + "s.t. few: sum{i in I} x[i] <= 1;\ndata;\n" + Data, "'few'")]
    [InlineData(Model + "s.t. keep{j in J}: y['A',j] = 0;\ndata;\n" + Data, "'keep'")]
    [InlineData(Model + "s.t. near{i in I, j in J: c[i,j] > 5}: y[i,j] = 0;\ndata;\n" + Data, "'near'")]
    [InlineData(Model + "param e{i in I} := f[i] / 2;\ndata;\n" + Data, "'e'")]
    [InlineData(Declarations + "minimize z: sum{i in I, j in J} 0.5*d[j]*c[i,j]*y[i,j];\ndata;\n" + Data, "'z'")]
    [InlineData(Declarations + "minimize z: sum{i in I, j in J} c[i,j]*y[i,j];\n" + Rows + "data;\n" + Data, "include it already")]
    [InlineData(Data + "fix x['A'] := 1;", "'fix'")]
    [InlineData(Data + "set L := A p A q B r;", "'L'")]
    [InlineData(Data + "set N[p] := A; set N[q] := A B;", "'N'")]
    [InlineData(Arrays + "J = {p, q, r}; Serves = [{p}, {q, r}];", "'Serves'")]
    [InlineData(Json + """ "surcharge": "15%"}""", "'surcharge'")]
    [InlineData(Arrays + "Ok = [| true, false, true | true, true, true |];", "'Ok'")]
    [InlineData(Arrays + "Allowed = {<A p> <B q>};", "'Allowed'")]
    [InlineData(Arrays + "constraint sum(open) <= 2;", "line 3")]
    [InlineData(Json + """ "fixed": [1, 2]}""", "twice")]
    [InlineData(Json + """ "tolls": "4 5 6"}""", "'tolls'")]
    [InlineData(Json + """ "tolls": [4, [5, 6]]}""", "'tolls'")]
    [InlineData("""{"fixed": {"B": 12, "A": 10}, "cost": [[1, 18, 27], [9, 2, 6]]}""", "no order")]
    public void What_is_passed_over_gets_a_warning(string text, string expected) =>
        Assert.Contains(expected, string.Concat(Parse(text).Warnings));

    [Theory]
    [InlineData("set I := 1..1000000000;", "limit of 2 million")]
    [InlineData("param f{1..99999999999} default 1;\ndata;", "limit of 2 million")]
    [InlineData("I = anon_enum(1000000000);\nf = [1];", "limit of 2 million")]
    [InlineData("param c{1..9000, 1..9000} default 1;\ndata;", "limit of 20 million")]
    [InlineData("set I := 1..9 by 2;", "not literal")]
    [InlineData(Data + "param f := A 11;", "given twice")]
    [InlineData(Data + "/* param e := 1;", "never closed")]
    [InlineData("c = array2d(1..2, 1..3, [1, 2, 3]);", "does not fit")]
    [InlineData("c = [| | 1, 2 | 3, 4 |, | 5, 6 | 7, 8 | |];", "more than two dimensions")]
    [InlineData("f = [A: 1, 2, C: 3];", "do not pair up")]
    [InlineData(Arrays + "Fixed[1] = 5;", "not literal")]
    [InlineData(Arrays + "Cost *= 2;", "not literal")]
    public void It_is_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Parse(text)).Message);

    [Theory]
    [InlineData("a.mod", Declarations + "s.t. room{i in I}: sum{j in J} d[j]*y[i,j] <= f[i];")]
    [InlineData("a.mzn", "constraint forall(w in Depots)(load[w] <= room[w]);")]
    public void A_model_beside_the_data_in_a_folder_is_warned_of_until_it_is_ignored(string name, string model)
    {
        using var scratch = new Scratch();
        scratch.Write("a.dat", Sides + "param c : p q r := A 1 2 3 B 3 2 1;");
        var folder = Path.GetDirectoryName(scratch.Write(name, model));
        Assert.Contains(InstanceFile.Read(folder).Warnings, warning => warning.Contains($"'{name}' is a model"));
        Assert.DoesNotContain(InstanceFile.Read(folder, new() { Ignore = [name] }).Warnings, warning => warning.Contains(name));
    }

    [Fact]
    public void The_order_of_keys_never_changes_the_costs()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var net = new Network(seed);
            var (open, close, sign) = net.Pick(("{", "}", ":"), ("#[", "]#", "="));
            var sites =
                net.Random.Below(3) == 0 && net.M != net.N ? [.. net.Js.Select(j => $"{j + 1}")] : net.Shuffled(net.Sites).ToArray();
            var buyers = net.Shuffled(net.Buyers).ToArray();
            (string Key, string Value)[] parts =
            [
                ("warehouses", $"[{string.Join(',', sites.Select(name => $"\"{name}\""))}]"),
                ("customers", $"[{string.Join(',', buyers.Select(name => $"\"{name}\""))}]"),
                ("fixed_cost", Over(sites, net.Flip, j => $"{net.Fixed[j]}")),
                ("demand", Over(buyers, net.Flip, i => $"{net.Demand[i]}")),
                (
                    "cost",
                    net.Flip is var keyed ? Over(sites, net.M == net.N || net.Flip, j => Over(buyers, keyed, i => $"{net.Unit[j][i]}")) : ""
                ),
            ];
            var text =
                sign == ":"
                    ? $"{{{string.Join(',', net.Shuffled(parts).Select(part => $"\"{part.Key}\": {part.Value}"))}}}"
                    : string.Concat(net.Shuffled(parts).Select(part => $"{part.Key} = {part.Value};\n"));
            var error = Record.Exception(() => Assert.True(net.IsIn(Parse(text))));
            Assert.True(error is null, $"{error?.Message}\n{text}");

            string Over(string[] names, bool isKeyed, Func<int, string> value) =>
                isKeyed
                    ? open + string.Join(',', net.Shuffled(names.Index()).Select(name => $"\"{name.Item}\": {value(name.Index)}")) + close
                    : $"[{string.Join(',', names.Select((_, k) => value(k)))}]";
        }
    }

    [Fact]
    public void A_damaged_file_gives_an_instance_or_an_input_error()
    {
        var paths = Directory
            .GetFiles(Repository.File("tests/inputs/formats"))
            .Where(path => Path.GetExtension(path) is ".dat" or ".mod" or ".dzn");
        foreach (var bytes in paths.Select(File.ReadAllBytes))
        {
            for (var seed = 0; seed < 150; seed++)
            {
                var error = Record.Exception(() => InstanceFile.Parse("a.dat", Mutations.Damage(bytes, new(seed))));
                Assert.True(error is null or InputException, $"seed {seed}: {error}");
            }
        }
    }

    private static Instance Parse(string text) => InstanceFile.Parse("a.dat", Encoding.UTF8.GetBytes(text));
}

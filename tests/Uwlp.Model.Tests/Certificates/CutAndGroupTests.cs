using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Format;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;
using Uwlp.Model.Formats;
using static Uwlp.Model.Tests.Certificates.ProofBytes;

namespace Uwlp.Model.Tests.Certificates;

/// <summary>Sound and forged uses of the steps K and G, each worked out on paper and put to both checkers.</summary>
public sealed class CutAndGroupTests : IDisposable
{
    // Each warehouse costs 10 and serves two of three customers for nothing. The LP bound is 15, and the optimum 20.
    private static readonly Instance Triangle = Instance.Create("x", [10, 10, 10], 3, (j, i) => i == j ? null : 0);

    // The same with a third lane at 9, which makes one warehouse enough: the optimum is 19.
    private static readonly Instance Detour = Instance.Create("x", [10, 10, 10], 3, (j, i) => i == j ? 9 : 0);

    private static readonly Instance TwoTriangles = Instance.Create(
        "x",
        [10, 10, 10, 10, 10, 10],
        6,
        (j, i) => i == j || i / 3 != j / 3 ? null : 0
    );

    // A hub serves both customers for its fixed cost of 10. Their own free warehouses charge 6 and 7.
    private static readonly Instance Star = Instance.Create(
        "x",
        [10, 0, 0],
        2,
        (j, i) =>
            j == 0 ? 0
            : j == i + 1 ? 6 + i
            : null
    );

    // X_0 + X_1 + X_2 + z_0 + z_1 + z_2 ≥ 2.
    private static readonly byte[] Cycle = Cut([(0, 0), (1, 0), (2, 0)]);
    private static readonly byte[] Zeros = [.. M(0, 0, 0, 0), L];
    private static readonly byte[] ByCut = [.. K([Cycle], (0, 10)), .. Zeros];
    private static readonly byte[] Reweighted = [.. K([], (0, 10)), .. Zeros];
    private static readonly (long, long)[] Corners = [(0, 99), (1, 99), (2, 99)];
    private static readonly byte[] AsGroup = G(Corners, 10, 10, 10);
    private static readonly byte[] OtherGroup = G([(3, 99), (4, 99), (5, 99)], 10, 10, 10);
    private static readonly byte[] FirstRay = Ray(0, 6, 5);
    private static readonly byte[] SecondRay = Ray(1, 7, 5);
    private static readonly byte[] Rays = [.. FirstRay, .. SecondRay, L];

    private static readonly Dictionary<string, (Instance Instance, byte[] Open, byte[] Tree, int Cost)> Sound = new()
    {
        ["an odd cycle"] = (Triangle, [0, 1], ByCut, 20),
        ["weights on a finer grid"] = (Triangle, [0, 1], [.. K([Cycle], (0, 10 << 20)), .. M(-20, 0, 0, 0), L], 20),
        ["a weight in two pieces"] = (Triangle, [0, 1], [.. K([Cycle], (0, 3), (0, 7)), .. Zeros], 20),
        ["a cut of a cut of the same step"] = (Triangle, [0, 1], [.. K([Cycle, Cut([], 0, 0)], (1, 10)), .. Zeros], 20),
        ["a cut that outlives a later branch"] = (Triangle, [0, 1], [.. K([Cycle]), .. Step('B', 0), .. Reweighted, .. Reweighted], 20),
        ["a cut's number used again"] = (Triangle, [0, 1], [.. Step('B', 0), .. K([Cut([(0, 0)])], (0, 10)), .. Zeros, .. ByCut], 20),
        ["a fixing under weights"] = (Triangle, [0, 1], [.. K([Cycle], (0, 10)), .. M(0, 0, 0, 0), .. Step('C', 0), L], 20),
        ["a cut that discounts lanes"] = (Detour, [0], [.. K([Cycle], (0, 8)), .. M(0, 1, 1, 1), L], 19),
        ["components"] = (TwoTriangles, [0, 1, 3, 4], [.. AsGroup, .. ByCut, .. OtherGroup, .. ByCut, L], 40),
        ["shared prices"] = (Star, [0], Rays, 10),
        ["groups after a branch"] = (Star, [0], [.. Step('B', 0), .. Ray(0, 6, 0), L, .. G([(0, 6), (1, 7)]), .. M(0, 0, 0), L, L], 10),
        ["a group's own changes"] = (
            Triangle,
            [0, 1],
            [.. M(0, 9, 9, 9), .. Step('B', 0), .. G([(0, 99)], 10, 10), .. D(0, 10), L, L, .. D(0, -9, 1, 1), L],
            20
        ),
        ["the deepest nesting"] = (Star, [0], Nested(200), 10),
    };

    private static readonly Dictionary<string, (Instance Instance, byte[] Open, byte[] Tree, string Reason)> Forged = new()
    {
        ["a weight that is too low"] = (Triangle, [0, 1], [.. K([Cycle], (0, 9)), .. Zeros], "18 or more"),
        ["a weight that is too high"] = (Triangle, [0, 1, 2], [.. K([Cycle], (0, 15)), .. Zeros], "15 or more"),
        ["an even cycle rounded up"] = (Triangle, [0, 1], [.. K([Cut([(0, 0), (1, 0)])], (0, 10)), .. Zeros], "10 or more"),
        ["a cut that ignores dearer lanes"] = (Detour, [0, 1], ByCut, "17 or more"),
        ["a radius that ignores the lane at it"] = (Star, [1, 2], [.. K([Cut([(0, 6)])], (0, 13)), .. M(0, 0, 0), L], " 0 or more"),
        ["weights used twice"] = (Triangle, [0, 1], [.. K([Cycle], (0, 10)), .. M(0, 0, 0, 0), .. Zeros], " 0 or more"),
        ["weights after their multipliers"] = (Triangle, [0, 1], [.. M(0, 0, 0, 0), .. K([Cycle], (0, 10)), L], " 0 or more"),
        ["weights that were replaced"] = (Triangle, [0, 1], [.. K([Cycle], (0, 10)), .. K([]), .. Zeros], " 0 or more"),
        ["weights kept past a leaf"] = (
            Triangle,
            [0, 1],
            [.. K([Cycle]), .. Step('B', 0), .. M(0, 10, 0, 0), .. K([], (0, 10)), L, .. Zeros],
            " 0 or more"
        ),
        ["a weight on a dropped cut"] = (Triangle, [0, 1], [.. Step('B', 0), .. ByCut, .. Reweighted], "not in force"),
        ["a weight on no cut"] = (Triangle, [0, 1], Reweighted, "not in force"),
        ["a cut's number that wraps to 0"] = (Triangle, [0, 1], [.. K([Cycle], (1L << 32, 10)), .. Zeros], "not in force"),
        ["a cut of itself"] = (Triangle, [0, 1], [.. K([Cut([(0, 0)], 0)]), .. Zeros], "not in force"),
        ["a cut of nothing"] = (Triangle, [0, 1], [.. K([Cycle, Cut([])], (0, 10)), .. Zeros], "made of nothing"),
        ["a row of no customer"] = (Triangle, [0, 1], [.. K([Cut([(3, 0)])], (0, 20)), .. Zeros], "customer that does not exist"),
        ["a negative radius"] = (Triangle, [0, 1], [.. K([Cycle, Cut([(0, -1)])], (0, 10)), .. Zeros], "radius"),
        ["a negative weight"] = (Star, [1, 2], [.. K([Cut([(0, 6)])], (0, -1)), .. M(0, 0, 0), L], "negative"),
        ["a weighted right side that wraps"] = (Triangle, [0, 1], [.. K([Cycle], (0, long.MaxValue)), .. Zeros], "2^62"),
        ["weights that add up too far"] = (Triangle, [0, 1], [.. K([Cycle], (0, 1L << 61), (0, 1)), .. Zeros], "2^62"),
        ["the largest weight allowed"] = (Detour, [0], [.. K([Cycle], (0, 1L << 61)), .. M(53, 1L << 62, 0, 0), L], " 0 or more"),
        ["coefficients that keep doubling"] = (
            Triangle,
            [0, 1],
            [.. K([Cycle, .. Enumerable.Range(0, 30).Select(k => Cut([], k, k, k, k))], (0, 10)), .. Zeros],
            "2^30"
        ),
        ["more cuts than the file holds"] = (Triangle, [0, 1], [.. Step('K', 1 << 24), .. Cycle], "ends before"),
        ["more rows than any list holds"] = (Triangle, [0, 1], [.. Step('K', 1), .. Step('K', 1L << 40)[1..]], "too long"),
        ["a whole fixed cost charged twice"] = (Star, [1, 2], [.. Ray(0, 6, 10), .. Ray(1, 7, 10), L], "more than its fixed cost"),
        ["prices one unit too high"] = (Star, [0], [.. FirstRay, .. Ray(1, 7, 6), L], "more than its fixed cost"),
        ["a price that wraps the sum"] = (Star, [1, 2], [.. FirstRay, .. G([(1, 7)], long.MaxValue)], "more than its fixed cost"),
        ["a negative price"] = (Star, [1, 2], [.. G([(0, 6)], -1), .. M(0, 0), L, .. Ray(1, 7, 11), L], "price is out of range"),
        ["a price for an open warehouse"] = (Star, [1, 2], [.. Step('B', 0), .. Rays, .. M(0, 6, 7), L], "open warehouse has a price"),
        ["a price for a closed warehouse"] = (Star, [0], [.. Step('B', 0), .. M(0, 0, 0), L, .. Rays], "one price for each"),
        ["a warehouse left out"] = (Star, [1, 2], [.. G([(0, 6), (1, 7)]), .. M(0, 0, 0), L, L], "one price for each"),
        ["an open warehouse left out"] = (
            Star,
            [1, 2],
            [.. Step('B', 0), .. G([(0, 6)]), .. M(0, 0), L, L, .. M(0, 6, 7), L],
            "one price for each"
        ),
        ["a price for a lane at the cap"] = (Star, [0], [.. G([(0, 6)], 5, 0), .. M(0, 5), L, .. SecondRay, L], "one price for each"),
        ["a cap that is too low"] = (Star, [0], [.. Ray(0, 4, 5), .. SecondRay, L], " 9 or more"),
        ["a negative cap"] = (Star, [0], [.. G([(0, -1)]), .. M(0, 0), L, L], "cap is out of range"),
        ["caps beyond 2^53"] = (Star, [0], [.. G([(0, 1L << 52), (1, 1L << 52)], 10, 0, 0), .. M(0, 5, 5), L, L], "2^53"),
        ["caps whose sum wraps"] = (Star, [0], [.. G([(0, long.MaxValue), (1, long.MaxValue)], 10, 0, 0), .. M(0, 5, 5), L, L], "2^53"),
        ["a customer in two groups"] = (Star, [0], [.. FirstRay, .. FirstRay, L], "two groups"),
        ["a customer twice in a group"] = (Star, [0], [.. G([(0, 6), (0, 6)], 10), .. M(0, 5, 5), L, L], "ascending"),
        ["customers out of order"] = (Star, [0], [.. G([(1, 7), (0, 6)], 10), .. M(0, 5, 5), L, L], "ascending"),
        ["a group of a stranger"] = (Star, [0], [.. G([(2, 10)]), .. M(0, 0), L, L], "customer that does not exist"),
        ["a group of nobody"] = (Star, [0], [.. G([]), .. M(0), L, .. Rays], "no customers"),
        ["a group left out"] = (TwoTriangles, [0, 1, 3, 4], [.. AsGroup, .. ByCut, L], "20 or more"),
        ["multipliers counted beside groups"] = (Star, [0], [.. M(0, 5, 5), .. FirstRay, L], " 5 or more"),
        ["groups kept past their leaf"] = (Star, [0], [.. Step('B', 1), .. Rays, L], "no multipliers"),
        ["a group without its tree"] = (Triangle, [0, 1], [.. M(0, 5, 5, 5), .. AsGroup, L, L], "no multipliers"),
        ["a group's missing subtree"] = (Triangle, [0, 1], [.. AsGroup, .. Step('B', 0), .. ByCut, L], "no multipliers"),
        ["a group's weaker leaf"] = (Triangle, [0, 1], [.. AsGroup, .. Step('B', 0), .. M(0, 9, 0, 0), L, .. ByCut, L], "19 or more"),
        ["a group's unjustified fixing"] = (Star, [1, 2], [.. G([(0, 6), (1, 7)], 10), .. M(0, 6, 7), .. Step('C', 0), L, L], "10 or more"),
        ["a group's last warehouse closed"] = (
            Star,
            [0],
            [.. G([(0, 4), (1, 4)], 10), .. Step('X', 1), 0, .. M(0, 5, 5), L, L],
            "dearer somewhere"
        ),
        ["a warehouse outside the group"] = (Star, [0], [.. G([(0, 6)], 5), .. Step('B', 2)], "warehouse that does not exist"),
        ["the parent's cut in a group"] = (Triangle, [0, 1], [.. K([Cycle]), .. AsGroup, .. Reweighted, L], "not in force"),
        ["the parent's weights in a group"] = (Triangle, [0, 1], [.. K([Cycle], (0, 10)), .. AsGroup, .. Zeros, L], " 0 or more"),
        ["another group's cut"] = (TwoTriangles, [0, 1, 3, 4], [.. AsGroup, .. ByCut, .. OtherGroup, .. Reweighted, L], "not in force"),
        ["a branch between groups"] = (Star, [0], [.. FirstRay, .. Step('B', 0), .. Ray(1, 7, 0), L, .. M(0, 6, 7), L], "followed by"),
        ["a fixing between groups"] = (Star, [0], [.. M(0, 5, 5), .. FirstRay, .. Step('O', 1), .. SecondRay, L], "followed by"),
        ["a dominance between groups"] = (Star, [0], [.. FirstRay, .. Step('X', 1), 0, .. SecondRay, L], "followed by"),
        ["multipliers after a group"] = (Star, [0], [.. FirstRay, .. M(0, 5, 5), L], "followed by"),
        ["a cut after a group"] = (Star, [0], [.. FirstRay, .. K([]), .. SecondRay, L], "followed by"),
        ["groups without their leaf"] = (Star, [0], Rays[..^1], "ends before"),
        ["a group after the end"] = (Star, [0], [.. Rays, .. FirstRay], "goes on"),
        ["a part in a group"] = (Star, [0], [.. G([(0, 6)], 5), .. M(0, 5), (byte)'P', 0, 0, .. SecondRay, L], "to a part"),
        ["one nesting too many"] = (Star, [0], Nested(201), "200 deep"),
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> SoundNames => [.. Sound.Keys];

    public static TheoryData<string> ForgedNames => [.. Forged.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(SoundNames))]
    public void Both_checkers_accept(string name)
    {
        var (instance, open, tree, cost) = Sound[name];
        var (ours, python) = Check(instance, File(instance, open, tree, 2));
        Assert.Null(ours.Fault);
        Assert.Equal((cost, cost, $"optimal: {cost}e-0"), (BruteForce.Optimum(instance), ours.Optimum.Cost.Value, python.Out.Trim()));
    }

    [Theory]
    [MemberData(nameof(ForgedNames))]
    public void Both_checkers_refuse(string name)
    {
        var (instance, open, tree, reason) = Forged[name];
        AssertRefused(instance, File(instance, open, tree, 2), reason);
    }

    [Fact]
    public void Version_1_has_neither_step()
    {
        AssertRefused(Triangle, File(Triangle, [0, 1], ByCut), "version 1");
        AssertRefused(Star, File(Star, [0], Rays), "version 1");
    }

    [Fact]
    public void A_later_version_asks_for_a_later_release() =>
        Assert.Contains("up to version 3", Assert.Throws<InputException>(() => Check(Star, File(Star, [0], Rays, 4))).Message);

    [Fact]
    public void Damaged_bytes_prove_the_optimum_or_nothing_and_the_checkers_agree()
    {
        var (random, proofs, stems, expected) = (new SeededRandom(1), Sound.Values.ToArray(), new List<string>(), new List<string>());
        for (var trial = 0; trial < 4000; trial++)
        {
            var (instance, _, tree, optimum) = proofs[trial % proofs.Length];
            tree =
                trial % 2 == 0 ? Mutations.Damage(tree, random) : [.. tree.Select(old => random.Below(tree.Length) == 0 ? Stray() : old)];
            var (ledger, stem) = (new ProofLedger(FastKernel.For(Problem.Of(instance))), scratch[$"{trial}"]);
            var content = File(instance, [.. Enumerable.Range(0, instance.WarehouseCount).Select(j => (byte)j)], tree, 2);
            var error = Record.Exception(() =>
            {
                using var reader = new CertificateReader(Files.SourceFile.Of("proof", content, new()), Problem.Of(instance));
                reader.ReadClaim();
                reader.ReadWhole(ProofChecker.Start(ledger), () => { });
            });
            Assert.True(error is null ? ledger.ProvenBound <= optimum : Certificate.FaultOf(error) is not null, $"Trial {trial}: {error}");
            if (error is null || trial < 500)
            {
                System.IO.File.WriteAllBytes(stem + ".cert", BenchmarkFormatTests.Gzip(content));
                InstanceFile.Write(instance, InstanceFormat.Json, stem + ".json");
                stems.Add(stem);
                expected.Add(error is null ? $"{ledger.ProvenBound}" : "invalid");
            }
        }

        Assert.Equal(expected, PythonChecker.Bounds(stems));

        byte Stray() => random.Below(4) == 0 ? "MDBOCXLKGP"u8[random.Below(10)] : (byte)random.Below(random.Below(2) == 0 ? 12 : 256);
    }

    [Fact]
    public void A_group_must_end_before_its_node_goes_on_and_is_never_split()
    {
        var checker = ProofChecker.Start(new(FastKernel.For(Problem.Of(Star))));
        var group = checker.Group([0], [6], [5]);
        group.Branch(0);
        Assert.Throws<NotSupportedException>(group.Split);
        group.Multipliers(0, [6]);
        group.Leaf();
        Assert.Contains("not complete", Assert.Throws<InvalidProofException>(checker.Leaf).Message);
        Assert.Contains("not complete", Assert.Throws<InvalidProofException>(() => checker.Group([1], [7], [5])).Message);
    }

    [Fact]
    public void A_part_inherits_neither_weights_nor_groups()
    {
        var kernel = FastKernel.For(Problem.Of(Star));
        var (weighted, grouped) = (ProofChecker.Start(new(kernel)), ProofChecker.Start(new(kernel)));
        weighted.Multipliers(0, [5, 5]);
        weighted.Cuts([new([(0, 0)], [])], [(0, 1)]);
        grouped.Multipliers(0, [5, 5]);
        grouped.Group([0], [6], [5]);
        Assert.Contains("weights", Assert.Throws<InvalidProofException>(() => weighted.LeaveOpen()).Message);
        Assert.Contains("followed by", Assert.Throws<InvalidProofException>(() => grouped.LeaveOpen()).Message);
    }

    [Fact]
    public void Cuts_take_limited_room_and_give_it_back()
    {
        // Six coefficients, and 8 for the cut itself.
        var (stack, cycle) = (new CutStack(FastKernel.For(Problem.Of(Triangle)), 28), new CutRecipe([(0, 0), (1, 0), (2, 0)], []));
        stack.Add(cycle);
        stack.Add(cycle);
        Assert.Contains("coefficients", Assert.Throws<InvalidProofException>(() => stack.Add(cycle)).Message);
        stack.Keep(1);
        Assert.Equal(14, stack.RoomLeft);
    }

    [Fact]
    public void A_group_takes_memory_for_its_own_lanes_only()
    {
        // 30,000 separate triangles. Anything of the parent's size would take each group 90,000 bytes or more.
        const int Size = 90_000;
        var lanes = new SparseLanes(
            [.. Enumerable.Range(0, Size + 1).Select(i => 2 * i)],
            [.. Enumerable.Range(0, Size).SelectMany(i => Enumerable.Range(i / 3 * 3, 3).Where(j => j != i))],
            new long[2 * Size]
        );
        var ledger = new ProofLedger(FastKernel.For(Problem.Of(Instance.OfUnits([.. Enumerable.Repeat(10L, Size)], Size, lanes))));
        var (checker, before) = (ProofChecker.Start(ledger), GC.GetAllocatedBytesForCurrentThread());
        for (var first = 0; first < Size; first += 3)
        {
            var group = checker.Group([first, first + 1, first + 2], [99, 99, 99], [10, 10, 10]);
            group.Cuts([new([(0, 0), (1, 0), (2, 0)], [])], [(0, 10)]);
            group.Multipliers(0, [0, 0, 0]);
            group.Leaf();
        }

        checker.Leaf();
        Assert.Equal(20 * Size / 3, ledger.ProvenBound);
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / (Size / 3), 0, 15_000);
    }

    [Fact]
    public void Both_checkers_take_an_instance_that_is_hashed_by_its_lanes()
    {
        // Each customer has a warehouse of its own, at 3 and 2.
        const int Size = 45_000;
        var instance = Instance.FromLanes("x", [.. Enumerable.Repeat(3m, Size)], Size, Enumerable.Range(0, Size).Select(i => (i, i, 2m)));
        using var writer = new CertificateWriter(scratch["a.cert"]);
        writer.Multipliers(0, [.. Enumerable.Repeat(3L, Size)]);
        writer.Leaf();
        writer.Commit(Problem.Of(instance), Solution.Of(instance, Enumerable.Range(0, Size)));
        InstanceFile.Write(instance, InstanceFormat.Json, scratch["a.json"]);
        Assert.Equal(225_000m, Certificate.Check(instance, scratch["a.cert"], TestContext.Current.CancellationToken).Optimum?.Cost.Value);
        Assert.Equal("optimal: 225000e-0", PythonChecker.Run(scratch["a.json"], scratch["a.cert"]).Out.Trim());
    }

    /// <summary>One customer of the star as a group, whose bound is the lesser of its cap and its price for the hub.</summary>
    private static byte[] Ray(int customer, long cap, long price) => [.. G([(customer, cap)], price), .. M(0, Math.Min(cap, price)), L];

    private static byte[] Nested(int depth) =>
        [.. Enumerable.Repeat(G([(0, 6), (1, 7)], 10), depth).SelectMany(step => step), .. M(0, 5, 5), .. Enumerable.Repeat(L, depth + 1)];

    private void AssertRefused(Instance instance, byte[] content, string reason)
    {
        var (ours, python) = Check(instance, content);
        Assert.Null(ours.Optimum);
        Assert.Contains(reason, ours.Fault);
        Assert.Equal(1, python.Code);
        Assert.StartsWith("invalid: ", python.Error);
    }

    private (CertificateCheck Ours, Outcome Python) Check(Instance instance, byte[] content)
    {
        var file = scratch.Write("proof", BenchmarkFormatTests.Gzip(content));
        InstanceFile.Write(instance, InstanceFormat.Json, scratch["a.json"]);
        return (Certificate.Check(instance, file), PythonChecker.Run(scratch["a.json"], file));
    }
}

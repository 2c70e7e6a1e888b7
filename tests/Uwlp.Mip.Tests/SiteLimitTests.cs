using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching;
using Uwlp.Mip.Methods;
using Uwlp.Mip.Methods.Cardinality;
using Uwlp.Mip.Roots;
using Uwlp.Model.Certificates;
using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;
using Uwlp.Model.Generation;

namespace Uwlp.Mip.Tests;

public sealed class SiteLimitTests : IDisposable
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("UWLP_SEEDS"), out var many) ? many : 1;

    private readonly Scratch scratch = new();

    public static TheoryData<string> Kinds => [.. SmallInstances.Kinds];

    public static TheoryData<string> Shapes => [.. SmallNetworks.Shapes];

    public static TheoryData<string> Maps => [.. SmallMaps.Kinds];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_engine_agrees_with_brute_force_for_every_number_of_sites(string kind)
    {
        ProofOptions[] engines =
        [
            new(),
            new() { Checked = true },
            .. from engine in (Engine[])[Engine.CpSat, Engine.Scip, Engine.Highs]
            from presolve in (bool[])[true, false]
            select new ProofOptions
            {
                Engine = engine,
                Presolve = presolve,
                Threads = 1,
            },
        ];
        for (var seed = 0; seed < 2 * Seeds; seed++)
        {
            var instance = SmallInstances.Make(kind, seed, 7);
            var plans = PlansOf(instance);
            foreach (var question in Questions(instance, seed))
            {
                foreach (
                    var options in engines.Where(options =>
                        kind is not ("billions" or "billion lanes") || options.Engine is not (Engine.Scip or Engine.Highs)
                    )
                )
                {
                    AssertAnswers(question, plans, options);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Checked_proofs_and_curves_agree_with_brute_force(string kind)
    {
        for (var seed = 100; seed < 100 + (6 * Seeds); seed++)
        {
            var instance = SmallInstances.Make(kind, seed, 10);
            var plans = PlansOf(instance);
            foreach (var question in Questions(instance, seed))
            {
                AssertAnswers(question, plans, new() { Checked = true, Threads = 1 + (seed % 2) });
                if (
                    question.Sites == SiteLimit.Exactly(instance.WarehouseCount - question.Closed.Length)
                    && Optimum(question, plans) is not null
                )
                {
                    Assert.All(Prover.Curve(question, 1, question.Sites.Most, new() { Checked = true }), point =>
                    {
                        var optimum = Optimum(question with { Sites = SiteLimit.Exactly(point.Sites) }, plans);
                        Assert.Equal(
                            (optimum, optimum, optimum is null),
                            (point.Proof?.Solution.Cost.Value, point.Proof?.LowerBound.Value, point.IsInfeasible)
                        );
                    });
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Maps))]
    public void Costs_on_demand_give_what_a_matrix_gives(string kind)
    {
        for (var seed = 0; seed < 2 * Seeds; seed++)
        {
            var (stored, onDemand) = SmallMaps.BothWays(kind, seed, 60);
            foreach (var sites in (SiteLimit[])[SiteLimit.Exactly(1), SiteLimit.Exactly(4), SiteLimit.AtMost(9), SiteLimit.Exactly(25)])
            {
                var question = new Question(stored)
                {
                    Sites = sites,
                    Closed = seed % 2 == 0 ? [] : [1, 5],
                    Open = seed % 2 == 0 ? [] : [2],
                };
                var proof = Prover.Answer(question with { Instance = onDemand }, new() { Checked = true });
                Assert.Equal((true, Prover.Answer(question, new() { Checked = true }).LowerBound), (proof.IsOptimal, proof.LowerBound));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Cardinality_multipliers_prove_what_brute_force_finds(string shape)
    {
        var never = new Deadline(null, default);
        for (var seed = 0; seed < 2 * Seeds; seed++)
        {
            var instance = SmallNetworks.Make(shape, seed, 12);
            var plans = PlansOf(instance);
            foreach (var question in Questions(instance, seed).Where(question => Optimum(question, plans) is not null))
            {
                // The dearest plan and an unfinished root leave the work to the multipliers.
                var posed = question.Pose();
                var start = Solution.Of(posed.Instance, plans.Where(plan => Allows(question, plan.Open)).MaxBy(plan => plan.Cost).Open);
                var root = Root.Solve(posed, new() { Start = start, Threads = 1 }, never, null, mostRounds: 1);
                var (ledger, choices) = (new ProofLedger(FastKernel.For(posed)), Choices.Held(posed));
                var top = new Subtree(choices, new(root.Ascent.Best, root.Ascent.LpValues), 0, 1, ProofChecker.Start(ledger));
                Assert.True(
                    new CardinalityMethod(
                        new(root, new() { Threads = 1 }, never, null),
                        posed.Sites,
                        Tree.Of(root, choices, never),
                        top,
                        Strategy.Run
                    )
                        .Run()
                        .IsComplete
                );
                Assert.Equal(
                    (Optimum(question, plans), root.Incumbent.Solution.Units),
                    (root.Incumbent.Solution.Cost.Value, Math.Min(root.Incumbent.Solution.Units, ledger.ProvenBound.Value))
                );
            }
        }
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(14, true)]
    public void A_wide_gap_is_proven_as_SCIP_proves_it_and_in_parts(int sites, bool exactly)
    {
        var question = new Question(Generator.KoerkelGhosh(32, 40, sites))
        {
            Sites = exactly ? SiteLimit.Exactly(sites) : SiteLimit.AtMost(sites),
        };
        var optimum = Prover.Answer(question, new() { Engine = Engine.Scip, Presolve = false }).LowerBound;
        Assert.Equal(
            optimum,
            Prover
                .Answer(
                    question,
                    new()
                    {
                        Split = new(scratch["proof"]) { Parts = 6 },
                        CertificatePath = scratch["x.cert"],
                    }
                )
                .LowerBound
        );
        Assert.Equal(optimum, Certificate.CheckAnswer(question, scratch["x.cert"]).Optimum.Cost);
        Assert.Contains("any number of sites", Certificate.Check(question.Instance, scratch["x.cert"]).Fault);
        Assert.Contains(
            "never mixed",
            Assert.Throws<InputException>(() => Prover.Prove(question.Instance, new() { Split = new(scratch["proof"]) })).Message
        );
    }

    [Fact]
    public void Working_sets_prove_what_SCIP_does_on_a_lattice_whose_relaxation_is_fractional()
    {
        var random = new SeededRandom(5);
        var at = Enumerable.Range(0, 64).Select(k => (X: (k / 8) + (0.05 * random.NextFraction()), Y: k % 8)).ToList();
        var lattice = Instance.Create("x", new decimal[64], 64, (j, i) =>
            Math.Round((decimal)double.Hypot(at[j].X - at[i].X, at[j].Y - at[i].Y), 4)
        );
        long nodes = 0;
        foreach (var question in ((int[])[3, 5, 7, 8]).Select(sites => new Question(lattice) { Sites = SiteLimit.Exactly(sites) }))
        {
            var proof = Prover.Answer(question, new() { Checked = true });
            Assert.Equal(Prover.Answer(question, new() { Engine = Engine.Scip, Presolve = false }).LowerBound, proof.LowerBound);
            nodes += proof.Nodes;
        }

        Assert.True(nodes > 4);
    }

    [Fact]
    public void Too_few_sites_are_refused_with_the_fewest_that_serve_all()
    {
        var apart = Instance.Create("x", [1, 1, 1, 1], 3, (j, i) => i == j ? 5 : null);
        var error = Assert.Throws<InputException>(() =>
            Prover.Answer(new(apart) { Sites = SiteLimit.AtMost(1) }, new() { Checked = true })
        );
        Assert.Equal(
            (
                "1 site cannot serve every customer along the lanes that exist (proof: checked)",
                "The fewest that can is 3: allow 3, or more lanes."
            ),
            (error.Cause, error.Remedy)
        );
    }

    private static List<(int[] Open, decimal Cost)> PlansOf(Instance instance)
    {
        var lanes = Enumerable
            .Range(0, instance.CustomerCount)
            .Select(i => instance.LanesOfCustomer(i).OrderBy(lane => lane.Cost).ToArray())
            .ToList();
        return
        [
            .. from open in BruteForce.Sets(instance)
            let used = lanes.ConvertAll(own => Array.FindIndex(own, lane => open.Contains(lane.Warehouse)))
            where !used.Contains(-1)
            select (open, open.Sum(j => instance.FixedCost(j).Value) + used.Select((k, i) => lanes[i][k].Cost.Value).Sum()),
        ];
    }

    /// <summary>Every limit, and for an odd seed some warehouses held.</summary>
    private static IEnumerable<Question> Questions(Instance instance, int seed)
    {
        var random = new SeededRandom(seed);
        var fate = Enumerable.Range(0, instance.WarehouseCount).ToLookup(_ => seed % 2 == 0 ? -1 : random.Below(6));
        return from count in Enumerable.Range(1, instance.WarehouseCount + 1)
               from sites in (SiteLimit[])[SiteLimit.Exactly(count), SiteLimit.AtMost(count)]
               select new Question(instance)
               {
                   Sites = sites,
                   Open = [.. fate[0]],
                   Closed = [.. fate[1]],
               };
    }

    private static bool Allows(Question question, int[] open) =>
        open.Length >= question.Sites.Least
        && open.Length <= question.Sites.Most
        && question.Open.All(open.Contains)
        && !question.Closed.Any(open.Contains);

    private static decimal? Optimum(Question question, List<(int[] Open, decimal Cost)> plans) =>
        plans.Where(plan => Allows(question, plan.Open)).Min(plan => (decimal?)plan.Cost);

    private static void AssertAnswers(Question question, List<(int[] Open, decimal Cost)> plans, ProofOptions options)
    {
        if (Optimum(question, plans) is not { } optimum)
        {
            Assert.Throws<InputException>(() => Prover.Answer(question, options));
            return;
        }

        var (proof, label) = (Prover.Answer(question, options), $"{question.Instance.Name}, {question.Sites}, {options.Engine}");
        Assert.Equal(
            (label, optimum, true, true),
            (label, proof.Solution.Cost.Value, proof.IsOptimal, Allows(question, [.. proof.Solution.Open]))
        );
        Assert.Same(question.Instance, proof.Solution.Instance);
    }
}

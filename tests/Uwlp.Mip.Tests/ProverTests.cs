using Uwlp.Mip.Proving;
using Uwlp.Model.Formats;
using Uwlp.Model.Generation;

namespace Uwlp.Mip.Tests;

public class ProverTests
{
    internal static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("UWLP_SEEDS"), out var seeds) ? seeds : 12;

    public static MatrixTheoryData<Engine, bool> Setups => new(Enum.GetValues<Engine>(), [true, false]);

    [Theory]
    [MemberData(nameof(Setups))]
    public void The_optimum_of_Table_1_is_warehouse_6_at_32769(Engine engine, bool presolve)
    {
        var proof = Prover.Prove(InstanceFile.Read(Repository.Table1), new() { Engine = engine, Presolve = presolve });
        Assert.Equal((true, 32769m, "6"), (proof.IsOptimal, proof.Solution.Cost.Value, Assert.Single(proof.Solution.OpenNames)));
        Assert.Equal(engine is Engine.Scip or Engine.Highs ? Trust.Tolerance : Trust.Exact, proof.Trust);
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void Every_engine_equals_brute_force(Engine engine, bool presolve)
    {
        foreach (
            var instance in SmallInstances.Kinds.SelectMany(kind =>
                Enumerable.Range(0, Seeds).Select(seed => SmallInstances.Make(kind, seed))
            )
        )
        {
            var proof = Prover.Prove(instance, new() { Engine = engine, Presolve = presolve });
            var optimum = BruteForce.Optimum(instance);
            Assert.Equal((instance.Name, optimum, optimum), (instance.Name, proof.Solution.Cost.Value, proof.LowerBound.Value));
            Assert.True(proof.RootBound.Value <= optimum);
        }
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void At_a_time_limit_the_solution_and_the_bound_are_valid(Engine engine, bool presolve)
    {
        var instance = InstanceFile.Read(Repository.SharedInstance("koerkel-ghosh/gs500b-1"));
        var proof = Prover.Prove(
            instance,
            new()
            {
                Engine = engine,
                Presolve = presolve,
                TimeLimit = TimeSpan.FromSeconds(0.5),
            }
        );
        Assert.False(proof.IsOptimal);
        Assert.InRange(537931m, proof.LowerBound.Value, proof.Solution.Cost.Value);
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void A_proof_cancelled_at_the_start_still_has_a_solution(Engine engine, bool presolve)
    {
        var instance = Generator.Sparse(12, 30, 1, lanes: 3);
        var proof = Prover.Prove(instance, new() { Engine = engine, Presolve = presolve }, null, new CancellationToken(canceled: true));
        Assert.False(proof.IsOptimal);
        Assert.InRange(BruteForce.Optimum(instance), proof.LowerBound.Value, proof.Solution.Cost.Value);
    }

    [Fact]
    public void CP_SAT_certifies_the_15_published_optima()
    {
        var known = Repository.KnownValues().Where(pair => pair.Key.StartsWith("orlib/", StringComparison.Ordinal)).ToList();
        Assert.Equal(15, known.Count);
        Assert.All(known, pair =>
        {
            var proof = Prover.Prove(InstanceFile.Read(Repository.SharedInstance(pair.Key)));
            Assert.Equal((pair.Value, true, Engine.CpSat), (proof.Solution.Cost.Value, proof.IsOptimal, proof.Engine));
        });
    }

    [Fact]
    public void A_cross_check_uses_another_engine()
    {
        var proof = Prover.Prove(InstanceFile.Read(Repository.Table1), new() { Engine = Engine.Highs, CrossCheck = true });
        Assert.Equal(
            (Engine.Scip, 32769m, true),
            (proof.CrossCheck.Engine, proof.CrossCheck.Solution.Cost.Value, proof.CrossCheck.IsOptimal)
        );
    }

    [Fact]
    public void Engines_that_differ_are_a_contradiction()
    {
        var instance = InstanceFile.Read(Repository.Table1);
        Proof Claim(Solution solution) => new(solution, solution.Units, Engine.Scip, Trust.Tolerance);
        var error = Assert.Throws<ContradictionException>(() =>
            Conclusion.RequireAgreement(Claim(Solution.Of(instance, [5])), Claim(Solution.Of(instance, [1, 3, 4, 5, 8])))
        );
        Assert.Matches("32769.*61987", error.Message);
    }
}

using Google.OrTools.Sat;

namespace Uwlp.Mip.Methods.OrTools;

/// <summary>CP-SAT. It has no continuous variables, but some optimum has every Y_ij at 0 or 1.</summary>
internal sealed class CpSatSolver : IIntegerSolver
{
    // The model's strength is its LP relaxation, which CP-SAT's defaults neither build in full nor solve to the end.
    private const string Tuning =
        "linearization_level:2 add_lp_constraints_lazily:false root_lp_iterations:1000000 cp_model_probing_level:0 symmetry_level:0 "
        + "relative_gap_limit:0 absolute_gap_limit:0 catch_sigint_signal:false";

    // On a small model with a narrow gap, cuts and a second presolve take longer than the few branches that they save.
    private const string SmallModelTuning = "cp_model_presolve:false cut_level:0 use_sat_inprocessing:false";

    private readonly CpModel model = new();
    private readonly CpSolver solver = new();
    private readonly double? mostWork;

    /// <summary>
    /// Makes a solver that gives up after <paramref name="mostWork"/> of CP-SAT's deterministic seconds, if that is given.
    /// </summary>
    public CpSatSolver(double? mostWork) => (this.mostWork, model.Model.Objective, model.Model.SolutionHint) = (mostWork, new(), new());

    /// <summary>The first model takes many times as long as any later one.</summary>
    public static void SolveToy()
    {
        using var toy = new CpSatSolver(1);
        int[] both = [toy.AddVariable(1, true, true), toy.AddVariable(2, true, false)];
        toy.RequireAtMost(both[1], both[0]);
        toy.RequireSumOfOne(both);
        toy.Solve(2, 1, null);
    }

    public int AddVariable(long cost, bool binary, bool? start)
    {
        var proto = model.Model;
        var variable = proto.Variables.Count;
        proto.Variables.Add(new IntegerVariableProto { Domain = { 0, 1 } });
        proto.Objective.Vars.Add(variable);
        proto.Objective.Coeffs.Add(cost);
        if (start is { } value)
        {
            proto.SolutionHint.Vars.Add(variable);
            proto.SolutionHint.Values.Add(value ? 1 : 0);
        }

        return variable;
    }

    public void RequireSumOfOne(ReadOnlySpan<int> variables) =>
        model.Model.Constraints.Add(new ConstraintProto { ExactlyOne = new() { Literals = { variables.ToArray() } } });

    /// <summary>As the clause "not smaller, or larger"; −v − 1 is the negation of variable v.</summary>
    public void RequireAtMost(int smaller, int larger) =>
        model.Model.Constraints.Add(new ConstraintProto { BoolOr = new() { Literals = { -smaller - 1, larger } } });

    public void RequireCount(int count, int least, int most) =>
        model.Model.Constraints.Add(
            new ConstraintProto
            {
                Linear = new()
                {
                    Vars = { Enumerable.Range(0, count) },
                    Coeffs = { Enumerable.Repeat(1L, count) },
                    Domain = { least, most },
                },
            }
        );

    public SolverAnswer Solve(int wanted, int threads, TimeSpan? timeLimit)
    {
        var limit = timeLimit is { } time
            ? string.Create(CultureInfo.InvariantCulture, $" max_time_in_seconds:{time.TotalSeconds:F3}")
            : "";
        limit += mostWork is { } work
            ? string.Create(CultureInfo.InvariantCulture, $" max_deterministic_time:{work} {SmallModelTuning}")
            : "";

        // One worker runs with exactly these settings. A portfolio of other strategies is worth having only on many cores.
        solver.StringParameters = $"{Tuning} num_workers:{(threads < 8 ? 1 : threads)}{limit}";
        var status = solver.Solve(model);
        return (status, solver.Response) switch
        {
            (CpSolverStatus.Optimal or CpSolverStatus.Feasible, { } response) => new(
                status == CpSolverStatus.Optimal,
                Ones(response, wanted),
                response.InnerObjectiveLowerBound
            ),
            (CpSolverStatus.Unknown, _) => new(),
            (CpSolverStatus.ModelInvalid, var response) => new(Refusal: WhyInvalid(response)),
            _ => new(Failure: status.ToString()),
        };
    }

    public void Interrupt() => solver.StopSearch();

    public void Dispose() => solver.Dispose();

    private static bool[] Ones(CpSolverResponse response, int count)
    {
        var ones = new bool[count];
        for (var variable = 0; variable < count; variable++)
        {
            ones[variable] = response.Solution[variable] == 1;
        }

        return ones;
    }

    /// <summary>
    /// CP-SAT adds up every coefficient, as if all lanes could be used at once, and wants the sum within half of 64 bits
    /// (PossibleIntegerOverflow in its cp_model_checker.cc). Its own messages go on, after a colon, to print the model.
    /// </summary>
    private string WhyInvalid(CpSolverResponse? response) =>
        model.Model.Objective.Coeffs.Aggregate(Int128.Zero, (sum, cost) => sum + cost) > long.MaxValue / 2
            ? "the costs of all its lanes, in their smallest unit, add up to more than 2^62"
            : response?.SolutionInfo.Split(':', '\n')[0].TrimEnd('.') ?? "it gives no reason";
}

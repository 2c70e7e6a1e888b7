using Google.OrTools.LinearSolver;

namespace Uwlp.Mip.Methods.OrTools;

/// <summary>SCIP or HiGHS, through OR-Tools' linear solver wrapper.</summary>
internal sealed class LinearSolver(Engine engine) : IIntegerSolver
{
    // SCIP would otherwise take Ctrl-C for itself.
    private const string ScipTuning = "misc/catchctrlc = FALSE\nlimits/gap = 0\nlimits/absgap = 0\n";

    // The wrapper does not pass its own gap parameter on to HiGHS.
    private const string HighsTuning = "mip_rel_gap=0\nmip_abs_gap=0\noutput_flag=false";

    private readonly Solver solver = Solver.CreateSolver(engine == Engine.Scip ? "SCIP" : "HIGHS");
    private readonly List<Variable> variables = [];
    private readonly List<double> hint = [];

    public int AddVariable(long cost, bool binary, bool? start)
    {
        var variable = solver.MakeVar(0, 1, binary, "");
        solver.Objective().SetCoefficient(variable, cost);
        variables.Add(variable);
        if (start is { } value)
        {
            hint.Add(value ? 1 : 0);
        }

        return variables.Count - 1;
    }

    public void RequireSumOfOne(ReadOnlySpan<int> variables)
    {
        using var row = solver.MakeConstraint(1, 1);
        foreach (var variable in variables)
        {
            row.SetCoefficient(this.variables[variable], 1);
        }
    }

    public void RequireAtMost(int smaller, int larger)
    {
        using var row = solver.MakeConstraint(double.NegativeInfinity, 0);
        row.SetCoefficient(variables[smaller], 1);
        row.SetCoefficient(variables[larger], -1);
    }

    public void RequireCount(int count, int least, int most)
    {
        using var row = solver.MakeConstraint(least, most);
        foreach (var variable in variables.Take(count))
        {
            row.SetCoefficient(variable, 1);
        }
    }

    public SolverAnswer Solve(int wanted, int threads, TimeSpan? timeLimit)
    {
        solver.Objective().SetMinimization();
        solver.SuppressOutput();
        solver.SetSolverSpecificParametersAsString(engine == Engine.Scip ? ScipTuning : HighsTuning);
        if (timeLimit is { } limit)
        {
            // A limit of 0 would mean none.
            solver.SetTimeLimit(Math.Max(1, (long)limit.TotalMilliseconds));
        }

        // The wrapper writes a hint for HiGHS into an empty array, which ends the process.
        if (hint.Count > 0 && engine == Engine.Scip)
        {
            solver.SetHint([.. variables], [.. hint]);
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        var status = solver.Solve(parameters);

        // Reading a value without a solution crashes.
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return status switch
            {
                Solver.ResultStatus.INFEASIBLE or Solver.ResultStatus.UNBOUNDED => new(Failure: status.ToString()),
                Solver.ResultStatus.MODEL_INVALID => new(Refusal: "it calls the model invalid"),
                _ => new(),
            };
        }

        // For HiGHS the wrapper reports the solution's own cost as the bound. SCIP's is taken less its tolerance.
        var bound = engine == Engine.Scip ? (long)Math.Max(0, solver.Objective().BestBound() * (1 - 1e-6)) : 0;
        return new(
            status == Solver.ResultStatus.OPTIMAL,
            [.. variables.Take(wanted).Select(variable => variable.SolutionValue() > 0.5)],
            bound
        );
    }

    public void Interrupt() => solver.InterruptSolve();

    public void Dispose() => solver.Dispose();
}

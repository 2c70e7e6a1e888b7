using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Methods.OrTools;

/// <summary>
/// Gives a model to one of OR-Tools' solvers, holds it to the deadline, and believes no more of its answer than it must.
/// With a limit on its work, CP-SAT gets one thread.
/// </summary>
internal sealed class OrToolsMethod(ProofContext context, Engine engine, ReducedModel reduced, double? mostWork = null) : IMethod
{
    /// <summary>A solver takes some kilobytes for each lane, so more would exhaust the memory of an ordinary machine.</summary>
    private const long MostLanes = 5_000_000;

    private const string UseBranchAndBound = "Leave out --engine, --no-presolve and --cross-check.";

    /// <summary>How long a solver has to return after the deadline, before it is left behind.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <summary>Null until it is built, and if the deadline passes first.</summary>
    private BalinskiModel? model;

    public string Name => engine.ToString().ToLowerInvariant();

    /// <exception cref="InputException">The solver cannot take the model.</exception>
    public Outcome Run()
    {
        var root = context.Root;
        var answer = context.Deadline.HasPassed ? new() : SolveInTime(context.Deadline);
        if (answer.Refusal is { } reason)
        {
            throw new InputException(reduced.Instance.Name, $"{engine} will not take the model: {reason}", UseBranchAndBound);
        }

        if (answer.Failure is { } failure)
        {
            throw new ContradictionException($"{engine} answered {failure} for a model that has a solution. Use another engine.");
        }

        var (best, bound, trust) = (root.Incumbent.Solution, root.BoundUnits, engine == Engine.CpSat ? Trust.Exact : Trust.Tolerance);
        if (model is not null && answer.Values is { } values)
        {
            var found = root.Problem.TryPlan(model.OpenWarehouses(values))
                ?? throw new ContradictionException($"{engine} returned a set of warehouses that is no feasible plan. Use another engine.");
            best = found.Units <= best.Units ? found : best;
            bound = Math.Max(bound, answer.IsOptimal ? found.Units : model.Constant + answer.Bound);
        }

        return new(bound >= best.Units, bound, 0)
        {
            Plan = best,
            Engine = engine,
            Trust = trust,
        };
    }

    private SolverAnswer SolveInTime(Deadline deadline)
    {
        if (reduced.LaneCount > MostLanes)
        {
            throw new InputException(
                reduced.Instance.Name,
                $"the model has {Numbers.Grouped(reduced.LaneCount)} lanes, and the OR-Tools engines take at most {Numbers.Grouped(MostLanes)}",
                UseBranchAndBound
            );
        }

        IIntegerSolver solver = engine == Engine.CpSat ? new CpSatSolver(mostWork) : new LinearSolver(engine);
        var solving = Task.Factory.StartNew(Solve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        // An interrupt that arrives before the solver has started is lost, so it is repeated.
        TimeSpan? overdueSince = null;
        while (Task.WaitAny([solving], 20) < 0 && !(deadline.Elapsed - overdueSince > Grace))
        {
            if (deadline.HasPassed)
            {
                overdueSince ??= deadline.Elapsed;
                solver.Interrupt();
            }
        }

        // Freeing a large model takes seconds, and a solver that was left behind still uses it.
        solving.ContinueWith(_ => solver.Dispose(), TaskScheduler.Default);
        return solving.IsCompleted ? solving.GetAwaiter().GetResult() : new();

        SolverAnswer Solve()
        {
            model = BalinskiModel.Build(reduced, solver, deadline);
            TimeSpan? timeLimit = deadline.Remaining is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) : null;
            return model is null
                ? new()
                : solver.Solve(model.WarehouseVariables, mostWork is null ? context.Options.Threads : 1, timeLimit);
        }
    }
}

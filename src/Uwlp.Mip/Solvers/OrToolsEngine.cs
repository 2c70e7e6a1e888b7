using Uwlp.Mip.Presolve;

namespace Uwlp.Mip.Solvers;

/// <summary>
/// Gives a subproblem to one of OR-Tools' solvers, holds it to the deadline, and believes no more of its answer than it must.
/// </summary>
internal static class OrToolsEngine
{
    /// <summary>A solver takes some kilobytes for each lane, so more would exhaust the memory of an ordinary machine.</summary>
    private const long MostLanes = 5_000_000;

    private const string UseBranchAndBound = "Leave out --engine, --no-presolve and --cross-check.";

    /// <summary>How long a solver has to return after the deadline, before it is left behind.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <exception cref="InputException">The solver cannot take the model.</exception>
    public static Proof Prove(Engine engine, Root root, Subproblem problem, int threads, Deadline deadline, double? mostWork = null)
    {
        var (model, answer) = deadline.HasPassed ? (null, new()) : SolveInTime(engine, problem, threads, deadline, mostWork);
        if (answer.Refusal is { } reason)
        {
            throw new InputException(problem.Instance.Name, $"{engine} will not take the model: {reason}", UseBranchAndBound);
        }

        if (answer.Failure is { } failure)
        {
            throw new ContradictionException($"{engine} answered {failure} for a model that has a solution. Use another engine.");
        }

        var (best, bound, trust) = (root.Incumbent.Solution, root.BoundUnits, engine == Engine.CpSat ? Trust.Exact : Trust.Tolerance);
        if (model is not null && answer.Values is { } values)
        {
            var found =
                Solution.TryOf(root.Instance, model.OpenWarehouses(values), out _)
                ?? throw new ContradictionException(
                    $"{engine} returned a set of warehouses that leaves a customer unserved. Use another engine."
                );
            if (!root.Problem.Allows(found))
            {
                throw new ContradictionException($"{engine} returned a plan that does not have {root.Problem.Sites}. Use another engine.");
            }

            best = found.Units <= best.Units ? found : best;
            bound = Math.Max(bound, answer.IsOptimal ? found.Units : model.Constant + answer.Bound);
        }

        return new Proof(best, bound, engine, trust);
    }

    private static (BalinskiModel? Model, SolverAnswer Answer) SolveInTime(
        Engine engine,
        Subproblem problem,
        int threads,
        Deadline deadline,
        double? mostWork
    )
    {
        if (problem.LaneCount > MostLanes)
        {
            throw new InputException(
                problem.Instance.Name,
                $"the model has {Numbers.Grouped(problem.LaneCount)} lanes, and the OR-Tools engines take at most {Numbers.Grouped(MostLanes)}",
                UseBranchAndBound
            );
        }

        IIntegerSolver solver = engine == Engine.CpSat ? new CpSatSolver(mostWork) : new LinearSolver(engine);
        (BalinskiModel?, SolverAnswer) outcome = (null, new());
        var solving = Task.Factory.StartNew(
            () =>
            {
                outcome = Solve();
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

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
        if (!solving.IsCompleted)
        {
            return (null, new());
        }

        solving.GetAwaiter().GetResult();
        return outcome;

        (BalinskiModel?, SolverAnswer) Solve() =>
            BalinskiModel.Build(problem, solver, deadline) is { } model
                ? (
                    model,
                    solver.Solve(
                        model.WarehouseVariables,
                        threads,
                        deadline.Remaining is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) : null
                    )
                )
                : (null, new());
    }
}

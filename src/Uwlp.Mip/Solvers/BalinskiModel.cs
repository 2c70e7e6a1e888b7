using Uwlp.Mip.Bounding;
using Uwlp.Mip.Presolve;

namespace Uwlp.Mip.Solvers;

/// <summary>Balinski's model, (2.1) to (2.5) in the paper, over the warehouses and lanes of a subproblem.</summary>
internal sealed class BalinskiModel
{
    private readonly Subproblem problem;
    private readonly List<int> free = [];

    private BalinskiModel(Subproblem problem) => this.problem = problem;

    /// <summary>The part of (2.1) that no variable changes: warehouses fixed open, and each customer's cheapest lane.</summary>
    public long Constant { get; private set; }

    /// <summary>The X variables, which are the solver's first.</summary>
    public int WarehouseVariables => free.Count;

    /// <returns>Null if the deadline passed first.</returns>
    public static BalinskiModel? Build(Subproblem problem, IIntegerSolver solver, Deadline deadline)
    {
        var (instance, choices, start) = (problem.Instance, problem.Choices, problem.Start?.Open.ToHashSet());
        var model = new BalinskiModel(problem);

        // (2.4) X_j is binary, and (2.1) charges it f_j.
        var x = new int[instance.WarehouseCount];
        for (var j = 0; j < x.Length; j++)
        {
            if (choices[j] == Choice.Free)
            {
                x[j] = solver.AddVariable(instance.FixedUnits[j], binary: true, start?.Contains(j));
                model.free.Add(j);
            }

            model.Constant += choices[j] == Choice.Open ? instance.FixedUnits[j] : 0;
        }

        if (instance.Sites is { } sites && Quota.Of(sites, choices) is { Free: > 0 } quota)
        {
            solver.RequireCount(quota.Free, quota.Least, quota.Most);
        }

        for (var i = 0; i < instance.CustomerCount && !deadline.HasPassed; i++)
        {
            var lanes = problem.WarehousesOf(i);
            var cheapest = lanes.Min(j => instance.Units(j, i));
            model.Constant += cheapest;
            if (lanes is [var only] && choices[only] == Choice.Open)
            {
                continue;
            }

            var y = new int[lanes.Length];
            var used = start is null ? -1 : Array.FindIndex(lanes, start.Contains);
            foreach (var (k, j) in lanes.Index())
            {
                // (2.5) Y_ij is not negative, and (2.1) charges it h_i · c_ij.
                y[k] = solver.AddVariable(instance.Units(j, i) - cheapest, binary: false, start is null ? null : k == used);

                // (2.3) Y_ij ≤ X_j, for each pair: summing these over i would give a far weaker bound.
                if (choices[j] == Choice.Free)
                {
                    solver.RequireAtMost(y[k], x[j]);
                }
            }

            // (2.2) Σ_j Y_ij = 1.
            solver.RequireSumOfOne(y);
        }

        return deadline.HasPassed ? null : model;
    }

    public IEnumerable<int> OpenWarehouses(bool[] values) =>
        free.Where((_, variable) => values[variable])
            .Concat(Enumerable.Range(0, problem.Choices.Length).Where(j => problem.Choices[j] == Choice.Open));
}

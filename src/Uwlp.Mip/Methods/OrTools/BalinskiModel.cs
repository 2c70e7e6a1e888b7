namespace Uwlp.Mip.Methods.OrTools;

/// <summary>Balinski's model, (2.1) to (2.5) in the paper, over the warehouses and lanes that presolve leaves.</summary>
internal sealed class BalinskiModel
{
    private readonly ReducedModel reduced;
    private readonly List<int> free = [];

    private BalinskiModel(ReducedModel reduced) => this.reduced = reduced;

    /// <summary>The part of (2.1) that no variable changes: warehouses fixed open, and each customer's cheapest lane.</summary>
    public long Constant { get; private set; }

    /// <summary>The X variables, which are the solver's first.</summary>
    public int WarehouseVariables => free.Count;

    /// <returns>Null if the deadline passed first.</returns>
    public static BalinskiModel? Build(ReducedModel reduced, IIntegerSolver solver, Deadline deadline)
    {
        var (instance, choices) = (reduced.Instance, reduced.Choices);
        var start = reduced.Start is null ? null : Choices.OpenFlags(reduced.Start, choices.Length);
        var model = new BalinskiModel(reduced);

        // (2.4) X_j is binary, and (2.1) charges it f_j.
        var x = new int[instance.WarehouseCount];
        for (var j = 0; j < x.Length; j++)
        {
            if (choices[j] == Choice.Free)
            {
                x[j] = solver.AddVariable(instance.FixedUnits[j], binary: true, start?[j]);
                model.free.Add(j);
            }

            model.Constant += choices[j] == Choice.Open ? instance.FixedUnits[j] : 0;
        }

        if (reduced.Problem.Sites is { } sites && CardinalityConstraint.Of(sites, choices) is { Free: > 0 } constraint)
        {
            solver.RequireCount(constraint.Free, constraint.Least, constraint.Most);
        }

        foreach (var (lanes, costs) in reduced.Customers())
        {
            if (deadline.HasPassed)
            {
                return null;
            }

            var cheapest = long.MaxValue;
            foreach (var cost in costs)
            {
                cheapest = Math.Min(cheapest, cost);
            }

            model.Constant += cheapest;
            if (lanes is [var only] && choices[only] == Choice.Open)
            {
                continue;
            }

            var y = new int[lanes.Length];
            var used = start is null ? -1 : Array.FindIndex(lanes, j => start[j]);
            for (var k = 0; k < lanes.Length; k++)
            {
                var j = lanes[k];

                // (2.5) Y_ij is not negative, and (2.1) charges it h_i · c_ij.
                y[k] = solver.AddVariable(costs[k] - cheapest, binary: false, start is null ? null : k == used);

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

    public List<int> OpenWarehouses(bool[] values)
    {
        List<int> open = [.. Choices.Open(reduced.Choices)];
        for (var variable = 0; variable < free.Count; variable++)
        {
            if (values[variable])
            {
                open.Add(free[variable]);
            }
        }

        return open;
    }
}

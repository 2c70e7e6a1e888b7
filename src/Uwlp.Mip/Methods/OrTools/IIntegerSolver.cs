namespace Uwlp.Mip.Methods.OrTools;

/// <summary>A general solver, as far as the Balinski model needs one. Variables lie between 0 and 1, and are known by number.</summary>
internal interface IIntegerSolver : IDisposable
{
    /// <summary>Adds a variable with its term in the objective and its value in the starting solution, if there is one.</summary>
    int AddVariable(long cost, bool binary, bool? start);

    void RequireSumOfOne(ReadOnlySpan<int> variables);

    void RequireAtMost(int smaller, int larger);

    /// <summary>Bounds the sum of the first <paramref name="count"/> variables.</summary>
    void RequireCount(int count, int least, int most);

    /// <summary>Minimises with a gap of 0, and reads back the first <paramref name="wanted"/> variables.</summary>
    SolverAnswer Solve(int wanted, int threads, TimeSpan? timeLimit);

    /// <summary>Asks <see cref="Solve"/>, from another thread, to return soon. It may not.</summary>
    void Interrupt();
}

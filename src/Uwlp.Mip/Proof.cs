using Uwlp.Mip.Splitting;

namespace Uwlp.Mip;

/// <summary>The best solution found, and a lower bound on every solution. Where they meet, the solution is optimal.</summary>
public sealed record Proof
{
    private readonly long boundUnits;

    internal Proof(Solution solution, long boundUnits, Engine engine, Trust trust)
    {
        (Solution, this.boundUnits, Engine, Trust) = (solution, boundUnits, engine, trust);
        if (boundUnits > solution.Units)
        {
            throw new ContradictionException($"{engine} claims the lower bound {LowerBound}, but a solution costs {solution.Cost}.");
        }
    }

    /// <summary>The best solution found.</summary>
    public Solution Solution { get; private init; }

    /// <summary>No solution costs less.</summary>
    public Cost LowerBound => Solution.Instance.ToCost(boundUnits);

    /// <summary>Whether <see cref="Solution"/> is proven optimal.</summary>
    public bool IsOptimal => boundUnits == Solution.Units;

    /// <summary>Whether the solution is optimal, or proven to be within <see cref="ProofOptions.GapPercent"/> of that.</summary>
    public bool IsWithinGap
    {
        get => field || IsOptimal;
        internal init;
    }

    /// <summary>The engine that ran; never <see cref="Engine.Auto"/>.</summary>
    public Engine Engine { get; }

    /// <summary>How the lower bound was shown.</summary>
    public Trust Trust { get; }

    /// <summary>The Lagrangian bound before any branching, rounded up to a whole unit. It approaches the LP bound from below.</summary>
    public Cost RootBound { get; internal init; }

    /// <summary>Nodes that branch and bound looked at; 0 for the other engines.</summary>
    public long Nodes { get; internal init; }

    /// <summary>
    /// The methods that ran after the root, in order: <c>root-bound</c>, <c>cpsat</c>, <c>scip</c>, <c>highs</c>, <c>trial-tree</c>, <c>tree</c>,
    /// <c>decomposition</c>, <c>cardinality</c> or <c>split</c>. Later releases may add others.
    /// </summary>
    public IReadOnlyList<string> Route { get; internal init; } = [];

    /// <summary>For a split proof whose tree has been cut, how many of its parts are done.</summary>
    public PartCount? Parts { get; internal init; }

    /// <summary>Wall time.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>The second engine's result on the plain model, if a cross-check was asked for. It never contradicts this one.</summary>
    public Proof? CrossCheck { get; internal init; }

    /// <summary>A proof for the instance that a question posed, as the answer to that question.</summary>
    internal Proof For(Question question) => this with { Solution = question.Answer(Solution), CrossCheck = CrossCheck?.For(question) };
}

using System.Diagnostics;
using Uwlp.Mip;
using Uwlp.Model;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;

namespace Uwlp.Compare;

/// <summary>Proves optima as the commands do: from a starting solution by tabu search.</summary>
public static class Referee
{
    /// <summary>Enough for a good start. The engines find the rest themselves, so more only adds time.</summary>
    private const int TabuSteps = 150;

    /// <inheritdoc cref="Prover.Prove"/>
    public static Proof Prove(Instance instance, ProofOptions? options = null, IProgress<ProofProgress>? progress = null, CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        options = WithStart(instance, options ?? new(), cancellation);
        var left = options.TimeLimit - clock.Elapsed;
        var proof = Prover.Prove(instance, options with { TimeLimit = left < TimeSpan.Zero ? TimeSpan.Zero : left }, progress, cancellation);
        return proof with { Elapsed = clock.Elapsed };
    }

    /// <summary>The options with the better of their own starting solution and one by tabu search.</summary>
    internal static ProofOptions WithStart(Instance instance, ProofOptions options, CancellationToken cancellation)
    {
        var limits = new SearchLimits { MaxEvaluations = (long)TabuSteps * instance.WarehouseCount, RunTime = (options.TimeLimit / 4) + TimeSpan.FromTicks(1) };
        var found = new TabuSearch().Solve(instance, 1, limits, cancellation).Solution;
        return options.Start?.Cost <= found.Cost ? options : options with { Start = found };
    }
}

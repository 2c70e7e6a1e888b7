using Uwlp.Vns;

namespace Uwlp.Compare.Studies;

/// <summary>One run of one algorithm on one instance.</summary>
/// <param name="Algorithm">The algorithm's name.</param>
/// <param name="Number">The run's number, from 1.</param>
/// <param name="Seed">The seed that repeats it.</param>
/// <param name="Cost">The cost of its solution.</param>
/// <param name="Open">Its open warehouses, counted from 0.</param>
/// <param name="Evaluations">The number of sets that it priced.</param>
/// <param name="Seconds">Wall time.</param>
/// <param name="Improvements">Each new best cost, in order.</param>
public sealed record Run(
    string Algorithm, int Number, long Seed, decimal Cost, IReadOnlyList<int> Open, long Evaluations, double Seconds, IReadOnlyList<Improvement> Improvements);

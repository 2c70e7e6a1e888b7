namespace Uwlp.Benchmarks.Fitting;

/// <summary>
/// The state of a (3/3, 12) evolution strategy on the logarithms of positive numbers. The next state depends only on this one, so a
/// search that is stored and resumed ends as one that was never stopped.
/// </summary>
/// <param name="Seed">With the generation, it decides the mutations.</param>
/// <param name="Generation">How many have been scored.</param>
/// <param name="Mean">What the next generation is drawn around.</param>
/// <param name="Best">The numbers with the lowest score so far.</param>
/// <param name="BestScore">That score.</param>
internal sealed record Evolution(int Seed, int Generation, double[] Mean, double[] Best, double BestScore)
{
    private const int Offspring = 12;
    private const int Parents = 3;

    /// <summary>The most that a mutation adds to a logarithm. It shrinks with each generation, to half in 35.</summary>
    private double Step => 0.3 * Math.Pow(0.98, Generation);

    /// <param name="score">Lower is better. It is called on several threads.</param>
    public Evolution Next(Func<double[], double> score)
    {
        var random = new SeededRandom(((long)Seed << 32) + Generation);
        var offspring = new List<double[]>();
        while (offspring.Count < Offspring)
        {
            // Mirrored pairs cancel the drift that a small sample would add.
            var factors = Array.ConvertAll(Mean, _ => Math.Exp(Step * ((2 * random.NextFraction()) - 1)));
            offspring.Add([.. Mean.Zip(factors, (number, factor) => number * factor)]);
            offspring.Add([.. Mean.Zip(factors, (number, factor) => number / factor)]);
        }

        var scored = offspring.AsParallel().AsOrdered().Select(numbers => (Numbers: numbers, Score: score(numbers))).ToList();
        var parents = scored.OrderBy(child => child.Score).Take(Parents).ToList();
        var next = this with
        {
            Generation = Generation + 1,
            Mean = [.. Mean.Select((_, k) => Scorecard.GeometricMean(parents.Select(parent => parent.Numbers[k])))],
        };
        return parents[0].Score < BestScore ? next with { Best = parents[0].Numbers, BestScore = parents[0].Score } : next;
    }
}

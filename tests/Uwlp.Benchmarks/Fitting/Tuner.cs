using System.Text.Json;
using Uwlp.Mip.Branching.Dense;
using Uwlp.Model.Files;

namespace Uwlp.Benchmarks.Fitting;

/// <summary>
/// Fits the constants of <see cref="Tuning"/> on training.txt, starting from the shipped ones, and scores the result on held-out.txt.
/// A score is the work over that of the shipped constants, in geometric mean.
/// </summary>
internal static class Tuner
{
    /// <param name="folder">Holds the search after each generation. Another call goes on from there.</param>
    /// <param name="generations">How many there are to be in all.</param>
    /// <param name="seed">Each seed has a search of its own in the folder.</param>
    public static void Run(string folder, int generations, int seed)
    {
        Directory.CreateDirectory(folder);
        var training = Trial.Read("training.txt").ToLookup(trial => trial.Shipped);
        var heldOut = Trial.Read("held-out.txt").ToLookup(trial => trial.Shipped);
        (string, Tuning)[] kinds = [(nameof(Tuning.Covering), Tuning.Covering), (nameof(Tuning.Graded), Tuning.Graded)];
        foreach (var (name, shipped) in kinds)
        {
            Console.WriteLine($"## {name}");
            var fitted = Fit(shipped, [.. training[shipped]], Path.Combine(folder, $"{name}-{seed}.json"), generations, seed);
            Console.WriteLine(TuningNumbers.ToSource(name, fitted));
            Judge(fitted, [.. heldOut[shipped]]);
        }
    }

    private static Tuning Fit(Tuning shipped, List<Trial> trials, string path, int generations, int seed)
    {
        var start = TuningNumbers.Of(shipped);
        var baseline = trials.ConvertAll(trial => trial.ShippedWork);
        var stored = File.Exists(path) ? JsonSerializer.Deserialize<Stored>(File.ReadAllText(path)) : null;
        if (stored is not null && !stored.Baseline.SequenceEqual(baseline))
        {
            throw new InputException(path, "this search was scored on other instances, code or vectors", "Use another folder.");
        }

        var search = stored?.Search ?? new(seed, 0, start, start, 1);
        while (search.Generation < generations)
        {
            search = search.Next(numbers => Scorecard.GeometricMean(trials.Select(trial => trial.Score(TuningNumbers.ToTuning(numbers)))));
            WholeFile.Write(path, stream => JsonSerializer.Serialize(stream, new Stored(baseline, search)));
            Console.WriteLine($"generation {search.Generation}: the best training score is {search.BestScore:0.0000}");
        }

        return TuningNumbers.ToTuning(search.Best);
    }

    private static void Judge(Tuning fitted, List<Trial> trials)
    {
        var scores = new List<double>();
        var times = new List<double>();
        foreach (var trial in trials)
        {
            times.Add(Measured.Time(() => scores.Add(trial.Score(fitted))) / Measured.Time(() => trial.Score(trial.Shipped)));
            Console.WriteLine($"{trial.Name}: work {scores[^1] * trial.ShippedWork:N0}, shipped {trial.ShippedWork:N0}");
        }

        Console.WriteLine(
            $"Held-out score: {Scorecard.GeometricMean(scores):0.000}, shipped 1.000. By the clock: {Scorecard.GeometricMean(times):0.00}."
        );
    }

    /// <param name="Baseline">The shipped constants' work on each training instance. Scores compare only while it stays the same.</param>
    /// <param name="Search">Where the search stands.</param>
    private sealed record Stored(List<long> Baseline, Evolution Search);
}

using System.Globalization;
using Uwlp.Benchmarks;
using Uwlp.Benchmarks.Fitting;

if (args is ["tune", var folder, .. var numbers] && numbers.Length <= 2 && numbers.All(number => int.TryParse(number, out _)))
{
    var given = Array.ConvertAll(numbers, number => int.Parse(number, CultureInfo.InvariantCulture));
    try
    {
        Tuner.Run(folder, generations: given.Length > 0 ? given[0] : 60, seed: given.Length > 1 ? given[1] : 1);
        return 0;
    }
    catch (InputException refusal)
    {
        Console.Error.WriteLine(refusal.Message);
        return 2;
    }
}

// Paths follow the names: instances for "headline", and published files for the networks.
var paths = new List<string>();
using var networks = new Networks(paths);
var benchmarks = new Dictionary<string, Action<Scorecard>>
{
    ["headline"] = scorecard => Headline.Run(scorecard, paths),
    ["start-up"] = UsersClock.StartUp,
    ["study"] = UsersClock.Study,
    ["heuristics"] = FastAgainstPlain.Run,
    ["tabu"] = TabuQuality.Run,
    ["tabu-networks"] = scorecard => TabuOnNetworks.Run(scorecard, networks),
    ["proofs"] = Proofs.All,
    ["threads"] = Proofs.Threads,
    ["rising"] = RisingBound.Run,
    ["sparse"] = scorecard => SparseNetworks.Checked(scorecard, networks),
    ["dense"] = Proofs.AgainstRelease,
    ["planes"] = scorecard => Planes.Proven(scorecard, networks),
    ["hard-planes"] = scorecard => Planes.Unproven(scorecard, networks),
    ["growth"] = Planes.Growth,
    ["p-median"] = scorecard => Planning.Medians(scorecard, networks),
    ["curve"] = scorecard => Planning.Curve(scorecard, networks),
    ["reading"] = ReadingSpeed.Run,
    ["store"] = Storing.Run,
    ["network"] = NationalNetwork.Run,
    ["validate"] = Validating.Run,
    ["split"] = SplitProofs.Overhead,
    ["speed-up"] = SplitProofs.SpeedUp,
    ["tree-size"] = TreeSize.Run,
};

var names = args.TakeWhile(benchmarks.ContainsKey).ToList();
paths.AddRange(args[names.Count..]);
if (names.Count == 0 || !paths.All(Path.Exists))
{
    Console.Error.WriteLine($"Name one or more of: {string.Join(' ', benchmarks.Keys)}");
    Console.Error.WriteLine("Files or folders that exist may follow: instances for headline, or what the networks are made from.");
    Console.Error.WriteLine("Or: tune FOLDER [GENERATIONS [SEED]]");
    return 2;
}

var scorecard = new Scorecard();
foreach (var name in names)
{
    Console.WriteLine($"## {name}");
    benchmarks[name](scorecard);
}

return scorecard.Misses == 0 ? 0 : 1;

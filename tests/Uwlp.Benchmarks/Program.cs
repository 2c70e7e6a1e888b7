using Uwlp.Benchmarks;

// What follows "headline" is paths.
var paths = args is ["headline", .. var rest] ? rest : [];
var names = args[..^paths.Length];
var benchmarks = new Dictionary<string, Action<Scorecard>>
{
    ["headline"] = scorecard => Headline.Run(scorecard, paths),
    ["start-up"] = UsersClock.StartUp,
    ["study"] = UsersClock.Study,
    ["heuristics"] = FastAgainstPlain.Run,
    ["tabu"] = TabuQuality.Run,
    ["tabu-networks"] = TabuOnNetworks.Run,
    ["proofs"] = Proofs.All,
    ["threads"] = Proofs.Threads,
    ["rising"] = RisingBound.Run,
    ["sparse"] = SparseNetworks.Checked,
    ["dense"] = Proofs.AgainstRelease,
    ["planes"] = Planes.Proven,
    ["hard-planes"] = Planes.Unproven,
    ["growth"] = Planes.Growth,
    ["p-median"] = Planning.Medians,
    ["curve"] = Planning.Curve,
    ["reading"] = ReadingSpeed.Run,
    ["store"] = Storing.Run,
    ["network"] = NationalNetwork.Run,
    ["validate"] = Validating.Run,
    ["split"] = SplitProofs.Overhead,
    ["speed-up"] = SplitProofs.SpeedUp,
    ["tree-size"] = TreeSize.Run,
};

if (names.Length == 0 || !names.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Name one or more of: {string.Join(' ', benchmarks.Keys)}");
    Console.Error.WriteLine("Or: headline [INSTANCE or FOLDER]...");
    return 2;
}

var scorecard = new Scorecard();
foreach (var name in names)
{
    Console.WriteLine($"## {name}");
    benchmarks[name](scorecard);
}

return scorecard.Misses == 0 ? 0 : 1;

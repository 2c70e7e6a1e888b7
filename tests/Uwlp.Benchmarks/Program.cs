using Uwlp.Benchmarks;

var benchmarks = new Dictionary<string, Action<Scorecard>>
{
    ["main-job"] = MainJob.Run,
    ["heuristics"] = FastAgainstPlain.Run,
    ["tabu"] = TabuQuality.Run,
    ["tabu-networks"] = TabuOnNetworks.Run,
    ["proofs"] = Proofs.All,
    ["baseline"] = Proofs.AgainstBaseline,
    ["general"] = Proofs.AgainstGeneralSolvers,
    ["rising"] = RisingBound.Run,
    ["sparse"] = SparseNetworks.AgainstGeneralSolvers,
    ["sparse-checked"] = SparseNetworks.Checked,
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

if (args.Length == 0 || !args.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Name one or more of: {string.Join(' ', benchmarks.Keys)}");
    return 2;
}

var scorecard = new Scorecard();
foreach (var name in args)
{
    Console.WriteLine($"## {name}");
    benchmarks[name](scorecard);
}

return scorecard.Misses == 0 ? 0 : 1;

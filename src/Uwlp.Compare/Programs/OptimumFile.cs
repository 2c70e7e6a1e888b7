namespace Uwlp.Compare.Programs;

/// <summary>UflLib's <c>.opt</c> file: each customer's warehouse, counted from 0, and then the cost.</summary>
internal static class OptimumFile
{
    /// <summary>The one that the user keeps beside the instance; or else the best that a minute's proof finds.</summary>
    public static string Of(Instance instance, CancellationToken cancellation)
    {
        if (
            instance.Account.Original is { IsAltered: false } original
            && ProgramRunner.OptimumPaths(original.Path).FirstOrDefault(File.Exists) is { } kept
        )
        {
            return File.ReadAllText(kept);
        }

        var options = new ProofOptions
        {
            Engine = Engine.Bnb,
            Threads = 1,
            TimeLimit = TimeSpan.FromMinutes(1),
        };
        var best = Prover.Prove(instance, options, null, cancellation).Solution;
        return Text(Enumerable.Range(0, instance.CustomerCount).Select(best.WarehouseOf), best.Cost);
    }

    public static string Text(IEnumerable<int> assignment, Cost cost) =>
        FormattableString.Invariant($"{string.Join(' ', assignment)} {cost}\n");
}

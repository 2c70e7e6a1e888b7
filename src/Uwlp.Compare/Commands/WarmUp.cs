using Uwlp.Mip;
using Uwlp.Model;
using Uwlp.Model.Generation;

namespace Uwlp.Compare.Commands;

/// <summary>
/// Compiling the engine takes longer than most proofs. Solving toys on another thread, while the command line is parsed and
/// the instance is read, hides that time, and keeps it out of the seconds that a proof reports.
/// </summary>
internal static class WarmUp
{
    /// <returns>What waits until the engine that an instance is likely to need is compiled.</returns>
    public static Action<Instance> Start(string[] args)
    {
        if (args is not ["solve" or "verify" or "validate" or "compare" or "reproduce", ..])
        {
            return _ => { };
        }

        var options = new ProofOptions
        {
            Engine = Engine.Bnb,
            Threads = 2,
            Checked = args.Any(word => word is "--checked" or "--certificate") || (args[0] == "solve" && args.Contains("--out")),
        };
        var progress = new Relay<ProofProgress>(_ => { });
        var dense = Begin(() =>
        {
            Referee.Prove(Generator.Sparse(52, 40, 1, lanes: 8), options, progress);
            Referee.Prove(Generator.KoerkelGhosh(50, 50, 1), options with { Engine = Engine.Auto, Checked = false }, progress);
        });

        // Networks come as tables, and benchmark files do not.
        var networks =
            args[0] != "solve"
            || !args.Any(word => Path.GetExtension(word) is ".csv" or ".xlsx" or ".json" or ".tsp" || Directory.Exists(word))
                ? dense
                : Begin(() =>
                {
                    dense.Wait();
                    Referee.Prove(Generator.Regions(144, 240, 1, borders: 2), options, progress);
                });
        return instance => (instance.WarehouseCount > 100 ? networks : dense).Wait();

        static Task Begin(Action work) =>
            Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }
}

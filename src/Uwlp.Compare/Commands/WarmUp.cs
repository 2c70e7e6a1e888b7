using Uwlp.Mip;
using Uwlp.Model;
using Uwlp.Model.Generation;

namespace Uwlp.Compare.Commands;

/// <summary>
/// Compiling the engine takes longer than most proofs. Solving two toys on another thread, while the command line is parsed and
/// the instance is read, hides that time, and keeps it out of the seconds that a proof reports.
/// </summary>
internal static class WarmUp
{
    /// <returns>A task that ends when branch and bound is compiled.</returns>
    public static Task Start(string[] args)
    {
        if (args is not ["solve" or "verify" or "validate" or "compare" or "reproduce", ..])
        {
            return Task.CompletedTask;
        }

        var options = new ProofOptions
        {
            Engine = Engine.Bnb,
            Threads = 2,
            Checked = args.Any(word => word is "--checked" or "--certificate") || (args[0] == "solve" && args.Contains("--out")),
        };
        return Task.Factory.StartNew(
            () =>
            {
                var progress = new Relay<ProofProgress>(_ => { });
                Referee.Prove(Generator.Sparse(40, 40, 1, lanes: 6), options, progress);
                Referee.Prove(Generator.KoerkelGhosh(50, 50, 1), options with { Engine = Engine.Auto, Checked = false }, progress);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }
}

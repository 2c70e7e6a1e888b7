using Uwlp.Mip;
using Uwlp.Model.Generation;

namespace Uwlp.Compare.Commands;

/// <summary>
/// Compiling the engine takes longer than most proofs. Solving a toy on another core, while the command line is parsed and the
/// instance is read, hides that time.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount > 1 && args is ["solve" or "verify" or "compare" or "reproduce", ..])
        {
            var options = new ProofOptions { Engine = Engine.Bnb, Threads = 1, Checked = args.Contains("--checked") || args.Contains("--certificate") };
            new Thread(() => Referee.Prove(Generator.Sparse(24, 40, 1, lanes: 5), options)) { IsBackground = true }.Start();
        }
    }
}

using System.CommandLine;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options of every command that proves optima.</summary>
internal sealed class ProvingOptions
{
    private readonly Setting<Engine?> engine = Define.Choice<Engine>("--engine", "Who proves the optimum. Default: auto.", Words.Word);

    private readonly Option<bool> noPresolve = Define.Flag("--no-presolve", "Give the OR-Tools solver the plain Balinski model.");
    private readonly Setting<TimeSpan?> timeLimit = Define.Seconds(
        "--time-limit",
        "Stop a proof after this many seconds, with the best solution and a lower bound."
    );
    private readonly Option<bool> crossCheck = Define.Flag(
        "--cross-check",
        "Also solve the plain model with a second engine, and fail if they differ."
    );
    private readonly Option<bool> check = Define.Flag(
        "--checked",
        "Pass the proof through the independent checker as it is made. Uses bnb."
    );

    private readonly HashSet<string> noted = [];

    public IEnumerable<Option> All => [engine, noPresolve, timeLimit, crossCheck, check];

    public ProofOptions Get(Invocation call, string? certificate = null)
    {
        var options = new ProofOptions
        {
            Engine = call.Get(engine) ?? Engine.Auto,
            Presolve = !call.Get(noPresolve),
            TimeLimit = call.Get(timeLimit),
            CrossCheck = call.Get(crossCheck),
            Checked = call.Get(check) || certificate is not null,
            CertificatePath = certificate,
            Threads = call.Threads,
            Note = note => NoteOnce(call, note),
        };
        return options is { Checked: true, Engine: not (Engine.Auto or Engine.Bnb) }
            ? throw call.Misuse($"--checked and --certificate need --engine bnb, since {options.Engine.Word()} gives no proof to check")
            : options;
    }

    private void NoteOnce(Invocation call, string note)
    {
        if (noted.Add(note))
        {
            call.Terminal.Note($"note: {note}");
        }
    }
}

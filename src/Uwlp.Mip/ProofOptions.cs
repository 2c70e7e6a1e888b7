using Uwlp.Mip.Splitting;

namespace Uwlp.Mip;

/// <summary>How to prove an optimum.</summary>
public sealed record ProofOptions
{
    /// <summary>The engine.</summary>
    public Engine Engine { get; init; }

    /// <summary>Whether to reduce the model first. Without it an OR-Tools engine gets the plain model and no starting solution.</summary>
    public bool Presolve { get; init; } = true;

    /// <summary>Whether a second engine also solves the plain model, within the same time limit.</summary>
    public bool CrossCheck { get; init; }

    /// <summary>Whether the proof passes through the independent checker as it is made. This selects <see cref="Engine.Bnb"/>.</summary>
    public bool Checked { get; init; }

    /// <summary>Where to write a certificate, if the proof is completed. This implies <see cref="Checked"/>.</summary>
    public string? CertificatePath { get; init; }

    /// <summary>
    /// Where and how to store the proof in parts. This implies <see cref="Checked"/>, and rules out <see cref="CrossCheck"/>.
    /// </summary>
    public SplitOptions? Split { get; init; }

    /// <summary>Wall time after which the best solution and bound are returned.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value is null || value >= TimeSpan.Zero ? value : throw new ArgumentOutOfRangeException(nameof(TimeLimit));
    }

    /// <summary>
    /// Stop once the best solution is proven to cost at most this many percent more than the optimum. An OR-Tools engine that has
    /// been started goes on to the optimum. It cannot go with <see cref="Split"/>.
    /// </summary>
    public decimal GapPercent
    {
        get;
        init => field = value is >= 0 and <= 100 ? value : throw new ArgumentOutOfRangeException(nameof(GapPercent));
    }

    /// <summary>The most threads to use; by default one for each core.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>A solution of the same instance to start from. It changes how long a proof takes, never the optimum. One that
    /// breaks a limit on sites is only a hint.</summary>
    public Solution? Start { get; init; }

    /// <summary>Where the proof asks for solutions besides those that it finds itself.</summary>
    public ISolutionSource? Solutions { get; init; }

    /// <summary>Whether <see cref="Solutions"/> is asked for a start too.</summary>
    internal bool SeeksStart { get; init; } = true;

    internal Cutoff Cutoff { get; init; } = Cutoff.None;

    internal bool WantsBranching => WantsCheck || Engine == Engine.Bnb;

    internal bool WantsCheck => Checked || CertificatePath is not null || Split is not null;

    /// <summary>Is told, in whole sentences, when the proof is not made in the usual way.</summary>
    internal Action<string>? Note { get; init; }
}

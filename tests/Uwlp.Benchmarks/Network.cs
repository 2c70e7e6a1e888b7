namespace Uwlp.Benchmarks;

/// <summary>A network's file, and its optimum where that is published or was proven and checked by a release.</summary>
internal sealed record Network(string Name, string Path, decimal? Optimum)
{
    /// <summary>Whether a run ended with a checked proof, and with the optimum if that is known.</summary>
    public bool IsProvenBy(Measured run) =>
        ((string)run.Json["status"], (string)run.Json["proof"]) == ("optimal", "checked")
        && (Optimum is null || Optimum == (decimal)run.Json["cost"]);
}

namespace Uwlp.Model;

/// <summary>Another way to read an input, which has been tried and gives an instance.</summary>
public sealed class Suggestion
{
    internal Suggestion(ReadOptions options, IReadOnlyList<Amendment> amendments) => (Options, Amendments) = (options, amendments);

    /// <summary>The options to read with.</summary>
    public ReadOptions Options { get; }

    /// <summary>What to add to a command line.</summary>
    public IReadOnlyList<string> Arguments => [.. Amendments.SelectMany(one => (string[])[one.Option, one.Value])];

    internal IReadOnlyList<Amendment> Amendments { get; }
}

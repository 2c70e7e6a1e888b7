using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Mip.Tests;

/// <summary>Passes a proof on, and lists its steps. Given a generator, it also changes some of them, mostly so as to raise a bound.</summary>
internal sealed class TamperingSink(IProofSink next, List<string> seen, SeededRandom random = null) : IProofSink
{
    public void Multipliers(int exponent, ReadOnlySpan<long> steps) => next.Multipliers(exponent, Changed(steps));

    public void Cuts(ReadOnlySpan<CutRecipe> added, ReadOnlySpan<(int Cut, long Weight)> weights)
    {
        seen.Add(added.ToArray().Any(cut => cut.Earlier.Length > 0) ? "cut of cuts" : "cut");
        next.Cuts(
            [
                .. added
                    .ToArray()
                    .Select(cut => cut with { Rows = [.. cut.Rows.Where(_ => !Now()).Select(row => (row.Customer, Changed(row.Radius)))] }),
            ],
            [.. weights.ToArray().Select(term => (Now() ? random.Below(term.Cut + 2) : term.Cut, Changed(term.Weight)))]
        );
    }

    public IProofSink Group(ReadOnlySpan<int> customers, ReadOnlySpan<long> caps, ReadOnlySpan<long> prices)
    {
        seen.Add("group");
        return new TamperingSink(next.Group(customers, Changed(caps), Changed(prices)), seen, random);
    }

    public void Branch(int warehouse)
    {
        seen.Add("branch");
        next.Branch(warehouse);
    }

    public void Fix(int warehouse, bool open) => next.Fix(warehouse, open ^ Now());

    public void Dominated(int warehouse, int by) => next.Dominated(warehouse, by);

    public void Leaf() => next.Leaf();

    public IProofSink Split() => throw new NotSupportedException();

    private bool Now() => random?.Below(60) == 0;

    private long[] Changed(ReadOnlySpan<long> values) => [.. values.ToArray().Select(Changed)];

    private long Changed(long value) =>
        !Now()
            ? value
            : random.Below(4) switch
            {
                0 => value + 1,
                1 => Math.Max(0, value - 1),
                2 => value + (value / 8),
                _ => (2 * value) + 1,
            };
}

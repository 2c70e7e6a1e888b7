using static Uwlp.Model.Certificates.Rules.InvalidProofException;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// Σ α_j X_j + Σ β_iρ z_iρ ≥ b. No coefficient exceeds b, and Σ w · b is at most 2^62, so each w · coefficient fits 64 bits. There
/// are fewer than 2^31 variables and warehouses, so every sum fits 128.
/// </summary>
internal sealed record Inequality((int Warehouse, int Times)[] X, (int Customer, long Radius, int Times)[] Z, int RightSide);

/// <summary>"Cuts": those on the path to the current node, each rebuilt from its recipe, and the weights that wait.</summary>
/// <param name="kernel">Finds the lanes.</param>
/// <param name="room">The most that the cuts' sizes may add up to, which keeps a small file from filling the memory.</param>
internal sealed class CutStack(CheckerKernel kernel, long room)
{
    public const long MostRoom = 1L << 26;
    public const int MostRightSide = 1 << 30;

    private const int SizeOfEmptyCut = 8;

    private readonly List<(Inequality Cut, long RoomLeft)> cuts = [];
    private readonly List<(Inequality Cut, long Weight)> weighted = [];

    public int Count => cuts.Count;

    public long RoomLeft => cuts.Count == 0 ? room : cuts[^1].RoomLeft;

    /// <summary>The weights that no multipliers have used yet.</summary>
    public ReadOnlySpan<(Inequality Cut, long Weight)> Weights => CollectionsMarshal.AsSpan(weighted);

    /// <summary>Adds up the rows and the earlier cuts; then halves each coefficient and the right side, rounding up.</summary>
    public void Add(CutRecipe recipe)
    {
        Require(recipe.Rows.Length > 0 || recipe.Earlier.Length > 0, "a cut is made of nothing");
        var (x, z) = (new Dictionary<int, long>(), new Dictionary<(int Customer, long Radius), long>());
        long rightSide = recipe.Rows.Length;
        foreach (var (customer, radius) in recipe.Rows)
        {
            // z_iρ + Σ_{j: c_ij ≤ ρ} X_j ≥ 1
            Require((uint)customer < (uint)kernel.Instance.CustomerCount, "it names a customer that does not exist");
            Require(radius >= 0, "a radius is out of range");
            Increase(z, (customer, radius), 1);
            var lanes = kernel.LanesBelow(customer);
            for (var k = 0; k < lanes.Length && lanes[k].Cost <= radius; k++)
            {
                Increase(x, lanes[k].Warehouse, 1);
            }
        }

        foreach (var earlier in recipe.Earlier.Select(InForce))
        {
            rightSide += earlier.RightSide;
            Array.ForEach(earlier.X, term => Increase(x, term.Warehouse, term.Times));
            Array.ForEach(earlier.Z, term => Increase(z, (term.Customer, term.Radius), term.Times));
        }

        var roomLeft = RoomLeft - SizeOfEmptyCut - x.Count - z.Count;
        Require(rightSide <= 2L * MostRightSide, "a cut's right side is above 2^30");
        Require(roomLeft >= 0, "the cuts in force have more than 2^26 coefficients");
        var cut = new Inequality(
            [.. x.Select(term => (term.Key, Half(term.Value)))],
            [.. z.Select(term => (term.Key.Customer, term.Key.Radius, Half(term.Value)))],
            Half(rightSide)
        );
        cuts.Add((cut, roomLeft));
    }

    /// <summary>Replaces the weights.</summary>
    public void Weigh(ReadOnlySpan<(int Cut, long Weight)> weights)
    {
        DropWeights();
        long total = 0;
        foreach (var (number, weight) in weights)
        {
            var cut = InForce(number);
            Require(
                weight >= 0 && weight <= (CostGrid.MostSteps - total) / cut.RightSide,
                "a weight is negative, or the weighted right sides add up to more than 2^62"
            );
            total += weight * cut.RightSide;
            weighted.Add((cut, weight));
        }
    }

    public void DropWeights() => weighted.Clear();

    /// <summary>Drops the weights, and all cuts but the first few.</summary>
    public void Keep(int count)
    {
        cuts.RemoveRange(count, cuts.Count - count);
        DropWeights();
    }

    /// <summary>A stack of the first few cuts, for another thread.</summary>
    public CutStack Copy(int count)
    {
        var copy = new CutStack(kernel, room);
        copy.cuts.AddRange(cuts[..count]);
        return copy;
    }

    private static int Half(long sum) => (int)((sum + 1) / 2);

    private static void Increase<TVariable>(Dictionary<TVariable, long> sums, TVariable variable, long by)
        where TVariable : notnull => CollectionsMarshal.GetValueRefOrAddDefault(sums, variable, out _) += by;

    private Inequality InForce(int number) =>
        (uint)number < (uint)cuts.Count ? cuts[number].Cut : throw new InvalidProofException("it names a cut that is not in force");
}

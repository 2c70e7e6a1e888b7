using System.Runtime.InteropServices;
using static Uwlp.Model.Certificates.Rules.InvalidProofException;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// The cuts on the path to the current node, each rebuilt from its recipe, and what their weights take off the reduced costs.
/// No coefficient of a cut exceeds its right side, and Σ w · right side is at most 2^62, so each w · coefficient fits 64 bits.
/// There are fewer than 2^31 variables and warehouses, so every sum fits 128.
/// </summary>
/// <param name="kernel">The instance.</param>
/// <param name="room">The most that the cuts' sizes may add up to, which keeps a small file from filling the memory.</param>
internal sealed class CutStack(CheckerKernel kernel, long room)
{
    public const long MostRoom = 1L << 26;
    public const int MostRightSide = 1 << 30;

    private const int SizeOfEmptyCut = 8;

    private readonly List<Cut> cuts = [];
    private readonly List<(Cut Cut, long Weight)> weighted = [];
    private readonly List<int> discounted = [];
    private long weightedRightSides;

    // For each customer, by its lanes from the cheapest up: how much more comes off this lane than off the one before it.
    private Int128[]?[] discounts = [];
    private bool[] isDiscounted = [];
    private Int128[] drops = [];

    public int Count => cuts.Count;

    public long RoomLeft => cuts.Count == 0 ? room : cuts[^1].RoomLeft;

    /// <summary>Whether there are weights that no multipliers have used yet.</summary>
    public bool HasWeights => weighted.Count > 0;

    public void Add(CutRecipe recipe)
    {
        Require(recipe.Rows.Length > 0 || recipe.Earlier.Length > 0, "a cut is made of nothing");
        var (x, z) = (new Dictionary<int, long>(), new Dictionary<(int Customer, long Radius), long>());
        long rightSide = recipe.Rows.Length;
        foreach (var (customer, radius) in recipe.Rows)
        {
            Require((uint)customer < (uint)kernel.Instance.CustomerCount, "it names a customer that does not exist");
            Require(radius >= 0, "a radius is out of range");
            Increase(z, (customer, radius), 1);
            foreach (var lane in kernel.LanesBelow(customer)[..LanesWithin(customer, radius)])
            {
                Increase(x, lane.Warehouse, 1);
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
        cuts.Add(
            new(
                [.. x.Select(term => (term.Key, Half(term.Value)))],
                [
                    .. z.Select(term =>
                        (term.Key.Customer, term.Key.Radius, LanesWithin(term.Key.Customer, term.Key.Radius), Half(term.Value))
                    ),
                ],
                Half(rightSide),
                roomLeft
            )
        );
    }

    /// <summary>Replaces the weights.</summary>
    public void Weigh(ReadOnlySpan<(int Cut, long Weight)> weights)
    {
        weighted.Clear();
        weightedRightSides = 0;
        foreach (var (number, weight) in weights)
        {
            var cut = InForce(number);
            Require(
                weight >= 0 && weight <= (ReducedCosts.MostTotal - weightedRightSides) / cut.RightSide,
                "a weight is negative, or the weighted right sides add up to more than 2^62"
            );
            weightedRightSides += weight * cut.RightSide;
            weighted.Add((cut, weight));
        }
    }

    /// <summary>Uses up the weights, with multipliers that are already known to be in range.</summary>
    /// <returns>Σ w · right side, and how far each r_j falls below what it is without cuts.</returns>
    public (long RightSides, Int128[] Drops) Spend(int exponent, ReadOnlySpan<long> steps)
    {
        if (drops.Length == 0)
        {
            (drops, discounts, isDiscounted) = (
                new Int128[kernel.Instance.WarehouseCount],
                new Int128[steps.Length][],
                new bool[steps.Length]
            );
        }

        Array.Clear(drops);
        foreach (var (cut, weight) in weighted)
        {
            foreach (var (warehouse, times) in cut.X)
            {
                drops[warehouse] += weight * times;
            }

            foreach (var (customer, _, lanesWithin, times) in cut.Z)
            {
                DiscountsOf(customer)[lanesWithin] += weight * times;
            }
        }

        foreach (var customer in discounted)
        {
            SpendDiscounts(customer, exponent, steps[customer]);
        }

        discounted.Clear();
        weighted.Clear();
        return (weightedRightSides, drops);
    }

    /// <summary>Drops the weights, and all cuts but the first few.</summary>
    public void Keep(int count)
    {
        cuts.RemoveRange(count, cuts.Count - count);
        weighted.Clear();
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

    private Cut InForce(int number) =>
        (uint)number < (uint)cuts.Count ? cuts[number] : throw new InvalidProofException("it names a cut that is not in force");

    /// <summary>How many of a customer's lanes cost at most the radius. The search is for a warehouse after all that exist.</summary>
    private int LanesWithin(int customer, long radius) => ~kernel.LanesBelow(customer).BinarySearch((radius, int.MaxValue));

    private Int128[] DiscountsOf(int customer)
    {
        if (!isDiscounted[customer])
        {
            isDiscounted[customer] = true;
            discounted.Add(customer);
        }

        return discounts[customer] ??= new Int128[kernel.LanesBelow(customer).Length + 1];
    }

    /// <summary>A lane's term in r_j grows from max(0, s_i − C_ij) to max(0, s_i − C_ij + discount).</summary>
    private void SpendDiscounts(int customer, int exponent, long multiplier)
    {
        var lanes = kernel.LanesBelow(customer);
        var (rises, discount) = (DiscountsOf(customer), Int128.Zero);
        for (var k = 0; k < lanes.Length; k++)
        {
            discount += rises[k];
            var surplus = multiplier - CheckerKernel.ToSteps(lanes[k].Cost - lanes[0].Cost, exponent);
            drops[lanes[k].Warehouse] += Int128.Max(0, discount + Math.Min(0, surplus));
        }

        Array.Clear(rises);
        isDiscounted[customer] = false;
    }

    private sealed record Cut(
        (int Warehouse, int Times)[] X,
        (int Customer, long Radius, int LanesWithin, int Times)[] Z,
        int RightSide,
        long RoomLeft
    );
}

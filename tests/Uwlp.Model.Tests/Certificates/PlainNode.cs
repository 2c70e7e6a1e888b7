using System.Numerics;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Tests.Certificates;

/// <summary>A node of a proof tree, with the formulas of docs/certificates.md as they stand, in numbers of any size.</summary>
/// <param name="Fixed">By warehouse.</param>
/// <param name="Lanes">By customer and then warehouse; null where absent.</param>
/// <param name="Open">By warehouse; null where free.</param>
/// <param name="Cuts">Those in force.</param>
internal sealed record PlainNode(long[] Fixed, long?[][] Lanes, bool?[] Open, PlainNode.Cut[] Cuts)
{
    public IEnumerable<int> Warehouses => Enumerable.Range(0, Fixed.Length);

    public static PlainNode Root(long[] fixedCosts, long?[][] lanes) => new(fixedCosts, lanes, new bool?[fixedCosts.Length], []);

    public Instance AsMatrix()
    {
        var builder = new InstanceBuilder("x", Fixed.Length, Lanes.Length, new(), Storage.Matrix);
        builder.Fill(j => Fixed[j], (j, i) => Lanes[i][j]);
        return builder.Build("x", InstanceBuilder.NumberedWarehouses(Fixed.Length), InstanceBuilder.NumberedCustomers(Lanes.Length));
    }

    public Instance AsSparse()
    {
        var lanes = Lanes.SelectMany(own => own.Index()).Where(lane => lane.Item is not null).ToArray();
        int[] starts = [.. Enumerable.Range(0, Lanes.Length + 1).Select(i => Lanes[..i].Sum(own => own.Count(cost => cost is not null)))];
        return Instance.OfUnits(
            Fixed,
            Lanes.Length,
            new(starts, [.. lanes.Select(lane => lane.Index)], [.. lanes.Select(lane => lane.Item.Value)])
        );
    }

    public PlainNode With(int warehouse, bool open) => this with { Open = [.. Open.Select((old, j) => j == warehouse ? open : old)] };

    public PlainNode With(CutRecipe recipe)
    {
        Cut[] parts =
        [
            .. recipe.Rows.Select(row => new Cut([.. Lanes[row.Customer].Select(cost => cost <= row.Radius ? 1L : 0)], [(row, 1)], 1)),
            .. recipe.Earlier.Select(number => Cuts[number]),
        ];
        var cut = new Cut(
            [.. Warehouses.Select(j => Half(parts.Sum(part => part.X[j])))],
            [.. parts.SelectMany(part => part.Z).GroupBy(term => term.Of, (of, terms) => (of, Half(terms.Sum(term => term.Times))))],
            Half(parts.Sum(part => part.RightSide))
        );
        return this with { Cuts = [.. Cuts, cut] };

        static long Half(long sum) => (sum / 2) + (sum % 2);
    }

    /// <param name="e">The exponent.</param>
    /// <param name="s">The multipliers.</param>
    /// <param name="w">The weights of the first few cuts.</param>
    public BigInteger Lagrangian(int e, long[] s, long[] w)
    {
        var total = Sum(s.Select(step => (BigInteger)step)) + Weighted(cut => cut.RightSide);
        foreach (var j in Warehouses.Where(j => Open[j] != false))
        {
            var r = OnGrid(Fixed[j]) - Weighted(cut => cut.X[j]);
            foreach (var i in Enumerable.Range(0, s.Length).Where(i => Lanes[i][j] is not null))
            {
                var discount = Weighted(cut => cut.Z.Sum(term => term.Of.Customer == i && term.Of.Radius < Lanes[i][j] ? term.Times : 0));
                r -= BigInteger.Max(0, s[i] - (OnGrid(Lanes[i][j].Value - Lanes[i].Min().Value) - discount));
            }

            total += Open[j] == true ? r : BigInteger.Min(0, r);
        }

        return total;

        BigInteger OnGrid(long cost) => BigInteger.Min((BigInteger)cost >> e, 1L << 62);

        BigInteger Weighted(Func<Cut, long> number) =>
            Sum(w.Zip(Cuts, (weight, cut) => weight == 0 ? 0 : (BigInteger)weight * number(cut)));
    }

    // A shift to the right rounds down, so shifting the negative rounds up.
    public BigInteger Bound(int e, long[] s, long[] w) =>
        Lanes.Sum(own => own.Min().Value) - (-BigInteger.Max(0, Lagrangian(e, s, w)) << e);

    private static BigInteger Sum(IEnumerable<BigInteger> terms) => terms.Aggregate(BigInteger.Zero, BigInteger.Add);

    public sealed record Cut(long[] X, ((int Customer, long Radius) Of, long Times)[] Z, long RightSide);
}

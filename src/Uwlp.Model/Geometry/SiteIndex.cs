namespace Uwlp.Model.Geometry;

/// <summary>Finds a customer's cheapest and dearest lanes under a tariff, before rounding. The checker never uses it.</summary>
internal sealed class SiteIndex(Tariff tariff)
{
    /// <summary>Sees the lanes that cost less than its limit, which may fall on the way.</summary>
    internal interface IVisitor
    {
        double Limit { get; }

        void Visit(int warehouse, double cost);
    }

    public PointTree Tree { get; } = new(tariff.Sites);

    /// <summary>Some of the warehouses, as searches take them: with their handling charges.</summary>
    public Minima Subset(Func<int, bool> has) => new(Tree, warehouse => Mark(warehouse, has(warehouse)));

    public double Mark(int warehouse, bool isIn) => isIn ? tariff.Charges[warehouse] : double.PositiveInfinity;

    public void Search<T>(int customer, Minima among, ref T visitor)
        where T : IVisitor, allows ref struct => Search(1, customer, among, ref visitor);

    /// <summary>Each customer's dearest lane. Neighbours mostly have the same one, which makes a good first guess.</summary>
    public double[] Dearest()
    {
        var (dearest, negated, warehouse) = (new double[tariff.Buyers.Length], new Minima(Tree, site => -tariff.Charges[site]), 0);
        for (var k = 0; k < dearest.Length; k++)
        {
            var customer = tariff.Buyers == tariff.Sites ? Tree.Order[k] : k;
            dearest[customer] = tariff.Cost(warehouse, customer);
            Raise(1, customer);
        }

        return dearest;

        void Raise(int node, int customer)
        {
            if (node >= Tree.FirstLeaf)
            {
                foreach (var site in Tree.PointsOf(node))
                {
                    if (tariff.Cost(site, customer) is var cost && cost > dearest[customer])
                    {
                        (dearest[customer], warehouse) = (cost, site);
                    }
                }

                return;
            }

            var (left, right) = (AtMost(2 * node, customer), AtMost((2 * node) + 1, customer));
            if (Math.Max(left, right) > dearest[customer])
            {
                Raise((2 * node) + (right > left ? 1 : 0), customer);
            }

            if (Math.Min(left, right) > dearest[customer])
            {
                Raise((2 * node) + (right > left ? 0 : 1), customer);
            }
        }

        double AtMost(int node, int customer) => tariff.Cost(Tree.Farthest(node, tariff.Buyers[customer]), -negated.OfNode(node), customer);
    }

    private void Search<T>(int node, int customer, Minima among, ref T visitor)
        where T : IVisitor, allows ref struct
    {
        if (node >= Tree.FirstLeaf)
        {
            foreach (var site in Tree.PointsOf(node))
            {
                if (
                    among.OfPoint(site) is var charge and < double.PositiveInfinity
                    && (!tariff.IsCurved || tariff.AtLeast(tariff.Sites[site], charge, customer) < visitor.Limit)
                    && tariff.Cost(site, customer) is var cost
                    && cost < visitor.Limit
                )
                {
                    visitor.Visit(site, cost);
                }
            }

            return;
        }

        var (left, right) = (AtLeast(2 * node, customer, among), AtLeast((2 * node) + 1, customer, among));
        if (double.MinNative(left, right) < visitor.Limit)
        {
            Search((2 * node) + (right < left ? 1 : 0), customer, among, ref visitor);
        }

        if (double.MaxNative(left, right) < visitor.Limit)
        {
            Search((2 * node) + (right < left ? 0 : 1), customer, among, ref visitor);
        }
    }

    private double AtLeast(int node, int customer, Minima among) =>
        among.OfNode(node) is var charge and < double.PositiveInfinity
            ? tariff.AtLeast(Tree.Nearest(node, tariff.Buyers[customer]), charge, customer)
            : double.PositiveInfinity;
}

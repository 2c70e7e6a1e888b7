using Uwlp.Model.Formats.Layouts;

namespace Uwlp.Model.Formats;

/// <summary>Writes instances as a sample file is written: in its layout, with its line breaks, separators and style of numbers.</summary>
internal sealed class LayoutWriter
{
    private readonly Layout layout;
    private readonly Slot[] slots;
    private readonly string ending;
    private readonly string samplePairs;
    private readonly bool perUnit;

    /// <param name="layout">The sample's layout, which has costs.</param>
    /// <param name="sample">The instance that it holds.</param>
    /// <param name="text">Its text.</param>
    /// <param name="numbers">The same with spaces for any commas and brackets.</param>
    /// <param name="perUnit">Whether its costs are for one unit of demand.</param>
    public LayoutWriter(Layout layout, Instance sample, string text, SourceFile numbers, bool perUnit)
    {
        (this.layout, this.perUnit, slots) = (layout, perUnit, Array.ConvertAll(layout.Items, item => new Slot(item)));
        samplePairs = sample.PairCount.ToString(CultureInfo.InvariantCulture);
        using var tokens = new TokenReader(numbers);
        var (end, line, onLine) = (0, 1L, 0);
        Walk(
            sample,
            (slot, place) =>
            {
                tokens.MoveNext();
                var from = end;
                for (; line < tokens.Line; line++)
                {
                    from += text.AsSpan(from).IndexOfAny('\r', '\n');
                    from += text.AsSpan(from).StartsWith("\r\n") ? 2 : 1;
                }

                // The label in "Depot 1: 1" may hold the same digits.
                var rest = text.AsSpan(from).TrimStart();
                from = text.Length - rest.Length + (tokens.Remark is [.., ':' or '='] label && rest.StartsWith(label) ? label.Length : 0);
                var token = tokens.Text;
                var start = text.IndexOf(token, from, StringComparison.Ordinal);
                var before = text[end..start];
                slot.Learn(place, before, token, onLine);
                (end, onLine) = (start + token.Length, Slot.Breaks(before) ? 1 : onLine + 1);
            }
        );
        ending = text[end..];
    }

    private bool SharesFixedCost => layout.Header.Contains(Field.Fixed);

    /// <returns>Why the layout cannot hold an instance, as a clause; null if it can.</returns>
    public string? Obstacle(Instance instance) =>
        !layout.Has(Field.N) && instance.WarehouseCount != instance.CustomerCount ? "it has as many warehouses as customers"
        : SharesFixedCost && instance.FixedUnits.ContainsAnyExcept(instance.FixedUnits[0]) ? "it has one fixed cost for all warehouses"
        : null;

    /// <summary>
    /// The nearest to a small instance that the layout holds. Where the sample has whole costs, so has this: they are scaled.
    /// </summary>
    public Instance Fit(Instance instance)
    {
        var isFractional =
            (
                IsWhole(Field.Fixed)
                && Enumerable.Range(0, instance.WarehouseCount).Any(warehouse => instance.FixedCost(warehouse).Value.Scale > 0)
            ) || (HasWholeCosts && instance.Lanes().Any(lane => lane.Cost.Scale > 0));
        if (!isFractional && Obstacle(instance) is null)
        {
            return instance;
        }

        var scale = isFractional ? Numbers.PowersOfTen[instance.Decimals] : 1;
        var most = layout.Has(Field.N) ? int.MaxValue : Math.Min(instance.WarehouseCount, instance.CustomerCount);
        return Instance.Create(
            instance.Name,
            [.. instance.Warehouses.Take(most)],
            [.. instance.Customers.Take(most)],
            warehouse => instance.FixedCost(SharesFixedCost ? 0 : warehouse).Value * scale,
            (warehouse, customer) => instance.ServiceCost(warehouse, customer)?.Value * scale
        );
    }

    /// <summary>Writes an instance that has no <see cref="Obstacle"/>.</summary>
    public void Write(Instance instance, TextWriter writer)
    {
        var (forbidden, wholeCosts, wholeDemands) = (BenchmarkWriter.ForbiddenLaneCost(instance), HasWholeCosts, IsWhole(Field.Demand));
        var demands = Enumerable.Range(0, instance.CustomerCount).Select(DemandOf).ToArray();

        // As in Beasley's files, any one warehouse could serve everybody.
        var capacity = decimal.Ceiling(demands.Sum());
        var onLine = 0;
        Walk(
            instance,
            (slot, place) =>
            {
                var (warehouse, customer) = (place.Warehouse, place.Customer);
                var before = slot.Before(place, onLine);
                onLine = Slot.Breaks(before) ? 1 : onLine + 1;
                writer.Write(before);
                writer.Write(
                    slot.Field switch
                    {
                        Field.M => slot.Spell(instance.WarehouseCount),
                        Field.N => slot.Spell(instance.CustomerCount),
                        Field.Fixed => slot.Spell(instance.FixedCost(Math.Max(0, warehouse)).Value),
                        Field.Capacity => slot.IsBlank ? slot.First : slot.Spell(capacity),
                        Field.Demand => slot.Spell(demands[Math.Max(0, Math.Max(warehouse, customer))]),
                        Field.Cost or Field.UnitCost => slot.Spell(Lane(warehouse, customer) / (perUnit ? demands[customer] : 1)),
                        Field.X or Field.Y => slot.Spell(0),
                        _ when warehouse < 0 && customer < 0 && slot.First == samplePairs => slot.Spell(instance.PairCount),
                        _ => slot.Filler(place),
                    }
                );
            }
        );
        writer.Write(ending);

        decimal Lane(int warehouse, int customer) => (instance.ServiceCost(warehouse, customer) ?? forbidden).Value;

        // A demand is for reports only. One that the sample's style cannot hold, or that does not divide its costs, gives way.
        decimal DemandOf(int customer)
        {
            var demand = wholeDemands ? decimal.Ceiling(instance.Customers[customer].Demand) : instance.Customers[customer].Demand;
            var stands =
                layout.Has(Field.Demand)
                && !layout.Header.Contains(Field.Demand)
                && (!perUnit || (demand > 0 && Enumerable.Range(0, instance.WarehouseCount).All(Divides)));
            return stands ? demand : 1;

            bool Divides(int warehouse) => Numbers.Trim(Lane(warehouse, customer) / demand).Scale <= (wholeCosts ? 0 : 6);
        }
    }

    private bool HasWholeCosts => IsWhole(Field.Cost) || IsWhole(Field.UnitCost);

    private bool IsWhole(Field field) => Leaves(slots).Any(slot => slot.Field == field && slot.IsWhole);

    private static IEnumerable<Slot> Leaves(Slot[] some) => some.SelectMany(slot => slot.Inner is null ? [slot] : Leaves(slot.Inner));

    /// <summary>Visits the numbers of an instance in the layout's order.</summary>
    private void Walk(Instance instance, Action<Slot, Slot.Place> visit)
    {
        var turn = 0;
        Sequence(slots, -1, -1, 1);

        void Sequence(Slot[] some, int warehouse, int customer, int depth)
        {
            foreach (var slot in some)
            {
                if (slot.Inner is null)
                {
                    visit(slot, new(warehouse, customer, turn));
                    turn = 0;
                    continue;
                }

                var overWarehouses = slot.Field == Field.M;
                for (var k = 0; k < (overWarehouses ? instance.WarehouseCount : instance.CustomerCount); k++)
                {
                    turn = k > 0 ? depth : turn;
                    Sequence(slot.Inner, overWarehouses ? k : warehouse, overWarehouses ? customer : k, depth + 1);
                }
            }
        }
    }
}

using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Layouts;

/// <summary>Reads a plain file by a layout. The layout has cast every number already, so costs stream straight into the instance.</summary>
internal sealed class LayoutReader
{
    private readonly TokenReader tokens;
    private readonly BenchmarkReader reader;
    private readonly InstanceBuilder builder;
    private readonly bool placesServeBoth;
    private readonly decimal[] fixedCosts;
    private readonly decimal?[] capacities;
    private readonly decimal[] demands;
    private readonly double[][] coordinates;
    private decimal[]? factors;
    private bool skipsOther;

    private LayoutReader(SourceFile file, TokenReader tokens, Layout layout, ReadOptions options)
    {
        (this.tokens, reader, placesServeBoth) = (
            tokens,
            new(file, tokens, layout == Layout.OrLibrary ? "OR-Library" : InputException.Quote(layout.Name)),
            !layout.Has(Field.N)
        );
        var header = new decimal?[(int)Field.Skip + 1];
        foreach (var field in layout.Header)
        {
            reader.Advance();
            header[(int)field] = field switch
            {
                Field.M => reader.Size("warehouses"),
                Field.N => reader.Size("customers"),
                Field.Skip => 0,
                _ => reader.Current("the header's number", Array.IndexOf(layout.Header, field)),
            };
        }

        builder = reader.Begin(
            (long)(header[(int)Field.M] ?? 0),
            (long)(header[(int)Field.N] ?? header[(int)Field.M] ?? 0),
            layout.Length,
            options,
            layout.HasCosts ? Storage.Matrix : Storage.ByTariff
        );
        var (m, n) = (reader.WarehouseCount, reader.CustomerCount);
        (fixedCosts, capacities, demands) = (new decimal[m], new decimal?[m], new decimal[n]);
        Set(fixedCosts, -1, header[(int)Field.Fixed] ?? 0);
        Set(capacities, -1, header[(int)Field.Capacity]);
        Set(demands, -1, header[(int)Field.Demand] ?? 1);
        coordinates = [new double[m], new double[m], new double[n], new double[n]];
    }

    public static Instance Read(SourceFile file, Layout layout, string name, ReadOptions options)
    {
        var told = options.Tables;
        if (!layout.Has(Field.Fixed) && told.FixedCost is null && !options.FixedCostsMayBeAbsent)
        {
            throw new InputException(
                "--layout",
                "it has no fixed costs",
                "Add them to it, or give one for all with --fixed-cost F. If there are none, say how many warehouses to open with 'uwlp solve --sites N'."
            );
        }

        var (perUnit, rate) = (told.CostsAreTotal is { } total ? !total : layout.Has(Field.UnitCost), TableOptions.Checked(told.Rate));

        // Demands may follow the costs that they multiply, and coordinates the lanes that they measure, so those take a second pass.
        var (isScaled, isMeasured) = (perUnit || rate != 1, options.MaxDistance is not null && layout.Has(Field.X));
        var first = isScaled || isMeasured ? Pass(file, layout, options) : null;
        var factors = isScaled && first is not null ? Array.ConvertAll(first.demands, demand => perUnit ? demand * rate : rate) : null;
        var reach =
            isMeasured && first?.Nodes(layout) is var (warehouses, customers) ? new Reach(file.Path, options, warehouses, customers) : null;
        var pass = Pass(file, layout, options, factors, reach);
        var skips = layout.Has(Field.Skip)
            ? new Skipped(Path.GetFileName(file.Path), "skip", "numbers that the layout skips") { IsHarmless = true }
            : null;
        return BenchmarkReader.Reporting(pass.Build(layout, name, told.FixedCost, perUnit, rate), file, pass.tokens, skips);
    }

    /// <summary>Whether the numbers that a layout skips only number the rows.</summary>
    public static bool SkipsOnlyNumbering(SourceFile file, Layout layout, ReadOptions options)
    {
        try
        {
            return !Pass(file, layout, options).skipsOther;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static LayoutReader Pass(SourceFile file, Layout layout, ReadOptions options, decimal[]? factors = null, Reach? reach = null)
    {
        using var tokens = new TokenReader(file);
        var pass = new LayoutReader(file, tokens, layout, options) { factors = factors };
        pass.builder.Reach = reach;
        foreach (var item in layout.Items.Skip(layout.Header.Length))
        {
            pass.Read(item, -1, -1);
        }

        pass.reader.RequireEnd();
        return pass;
    }

    private void Read(Item item, int warehouse, int customer)
    {
        if (item.Inner is not { } inner)
        {
            ReadOne(item.Field, warehouse, customer);
            return;
        }

        var (overWarehouses, isCosts) = (item.Field == Field.M, inner is [{ Field: Field.Cost or Field.UnitCost }]);
        for (var k = 0; k < (overWarehouses ? fixedCosts.Length : demands.Length); k++)
        {
            var (j, i) = overWarehouses ? (k, customer) : (warehouse, k);
            if (isCosts)
            {
                ReadCost(j, i);
            }
            else
            {
                foreach (var one in inner)
                {
                    Read(one, j, i);
                }
            }
        }
    }

    private void ReadCost(int warehouse, int customer)
    {
        reader.Advance();
        if (
            factors is null
            && tokens.TryShort(out var digits, out var decimals)
            && builder.TrySetServiceCost(warehouse, customer, digits, decimals)
        )
        {
            return;
        }

        builder.SetServiceCost(
            warehouse,
            customer,
            builder.Times(reader.Current("a service cost of customer", customer), factors?[customer] ?? 1)
        );
    }

    private void ReadOne(Field field, int warehouse, int customer)
    {
        if (field is Field.Cost or Field.UnitCost)
        {
            ReadCost(warehouse, customer);
            return;
        }

        reader.Advance();
        switch (field)
        {
            case Field.Fixed:
                Set(fixedCosts, warehouse, reader.Current("the fixed cost of warehouse", warehouse));
                break;
            case Field.Capacity when !Ascii.EqualsIgnoreCase(tokens.Token, "capacity"u8):
                // Any size of capacity is allowed, since it is never added up.
                Set(
                    capacities,
                    warehouse,
                    tokens.TryNumber(out var capacity) && capacity >= 0 ? capacity : reader.Current("the capacity of warehouse", warehouse)
                );
                break;
            case Field.Demand:
                var owner =
                    warehouse < 0 ? customer
                    : placesServeBoth ? warehouse
                    : throw new InputException("--layout", "it gives the warehouses demands", "Repeat demand over n.");
                Set(demands, owner, Numbers.Trim(reader.Current("the demand of customer", owner)));
                break;
            case Field.Skip:
                skipsOther |=
                    !tokens.TryNumber(out var skipped)
                    || (skipped != warehouse && skipped != warehouse + 1 && skipped != customer && skipped != customer + 1);
                break;
            case Field.X or Field.Y:
                coordinates[(warehouse < 0 ? 2 : 0) + (field - Field.X)][Math.Max(warehouse, customer)] =
                    tokens.TryNumber(out var value) && Math.Abs(value) <= 1e15m
                        ? (double)value
                        : throw tokens.Error(
                            $"a coordinate should be a number within ±10^15, not {InputException.Quote(tokens.Text)}",
                            "Correct it."
                        );
                break;
        }
    }

    /// <summary>Sets one value, or all for an index of -1.</summary>
    private static void Set<T>(T[] values, int index, T value)
    {
        for (var k = Math.Max(0, index); k < (index < 0 ? values.Length : index + 1); k++)
        {
            values[k] = value;
        }
    }

    private Instance Build(Layout layout, string name, decimal? fixedCost, bool perUnit, decimal rate)
    {
        var (warehouses, customers) = Nodes(layout);
        builder.Fill(warehouse => fixedCost ?? fixedCosts[warehouse]);
        if (!layout.HasCosts)
        {
            builder.SetTariff(
                new(
                    Array.ConvertAll(warehouses, site => site.Location),
                    Array.ConvertAll(customers, buyer => buyer.Location),
                    Metric.Plain,
                    factors ?? Array.ConvertAll(demands, _ => 1m),
                    null,
                    demands
                )
            );
        }

        if (layout != Layout.OrLibrary)
        {
            var cost = layout.HasCosts ? "the cost in the file" : "its straight-line length";
            builder.Notes.Add(
                $"Read by the layout {layout.Name}. A lane costs {cost}{(rate == 1 ? "" : $" × {Numbers.Text(rate)}")}{(perUnit ? " × the demand" : layout.Has(Field.Demand) ? ", which is not multiplied by the demand" : "")}."
            );
        }

        // OR-Library files of this problem have 0 or a word where a capacity would be.
        var hasCapacities = false;
        foreach (var capacity in capacities)
        {
            hasCapacities |= capacity > 0;
        }

        builder.SetCapacities(hasCapacities ? capacities : []);
        builder.Notes.AddRange(layout.Has(Field.Fixed) || fixedCost is not null ? [] : [ReadingNote.NoFixedCosts]);
        var instance = builder.Build(name, warehouses, customers);
        return instance.With(instance.Account with { LayoutName = layout.Name });
    }

    private (Warehouse[] Warehouses, Customer[] Customers) Nodes(Layout layout)
    {
        var (warehouses, customers, hasPlaces) = (new Warehouse[fixedCosts.Length], new Customer[demands.Length], layout.Has(Field.X));
        for (var j = 0; j < warehouses.Length; j++)
        {
            warehouses[j] = new(InstanceBuilder.Number(j), At(0, j));
        }

        for (var i = 0; i < customers.Length; i++)
        {
            customers[i] = new(InstanceBuilder.Number(i), demands[i], At(placesServeBoth ? 0 : 2, i));
        }

        return (warehouses, customers);

        Location? At(int side, int k) => hasPlaces ? Location.OnPlane(coordinates[side][k], coordinates[side + 1][k]) : null;
    }
}

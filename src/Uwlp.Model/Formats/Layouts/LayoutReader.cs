using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Layouts;

/// <summary>Reads a plain file by a layout. The layout has cast every number already, so costs stream straight into the instance.</summary>
internal sealed class LayoutReader
{
    /// <summary>Below this many pairs a short file is read to its end, so that the error can name the line where it stops.</summary>
    private const long CheapToAllocate = 100_000;

    private readonly TokenReader tokens;
    private readonly Layout layout;
    private readonly InstanceBuilder builder;
    private readonly string promise = "a header";
    private readonly decimal[] fixedCosts;
    private readonly decimal?[] capacities;
    private readonly decimal[] demands;
    private readonly double[][] coordinates;
    private decimal[]? factors;
    private bool skipsOther;
    private int firstRowNumber = 1;

    /// <summary>Reads the header, and refuses sizes that are past the limit or that the file cannot hold.</summary>
    private LayoutReader(SourceFile file, TokenReader tokens, Layout layout, ReadOptions options)
    {
        (this.tokens, this.layout) = (tokens, layout);
        var header = new decimal?[(int)Field.Skip + 1];
        foreach (var field in layout.Header)
        {
            Advance();
            header[(int)field] = field switch
            {
                Field.M => Size("warehouses"),
                Field.N => Size("customers"),
                Field.Skip => 0,
                _ => Amount("the header's number", Array.IndexOf(layout.Header, field)),
            };
        }

        var (m, n) = ((long)(header[(int)Field.M] ?? 0), (long)(header[(int)Field.N] ?? header[(int)Field.M] ?? 0));
        if (layout.HasCosts || Math.Min(m, n) < 1 || Math.Max(m, n) > Math.Max(options.MaxPairs, file.Length))
        {
            InstanceBuilder.CheckSize(tokens.Place, m, n, options);
        }

        // Each number takes a digit and a separator at least.
        promise = $"the {Numbers.Count(m, "warehouse")} and {Numbers.Count(n, "customer")} that its {Format} header promises";
        if (file.Length + 1 < 2 * layout.Length((int)m, (int)n) && m * n > CheapToAllocate)
        {
            throw CutShort($"its {Numbers.Count(file.Length, "byte")} cannot hold {promise}");
        }

        builder = new(file.Path, (int)m, (int)n, options, layout.HasCosts ? Storage.Matrix : Storage.ByTariff);
        (fixedCosts, capacities, demands) = (new decimal[m], new decimal?[m], new decimal[n]);
        Set(fixedCosts, -1, header[(int)Field.Fixed] ?? 0);
        Set(capacities, -1, header[(int)Field.Capacity]);
        Set(demands, -1, header[(int)Field.Demand] ?? 1);
        coordinates = [new double[m], new double[m], new double[n], new double[n]];
    }

    private static string CheckCounts =>
        "Check the sizes in the header and that the file is whole, or give the order of its numbers with --layout. "
        + Remedies.SupportedFormats;

    private string Format =>
        layout == Layout.OrLibrary ? "OR-Library" : layout == Layout.UflLib ? layout.Name : InputException.Quote(layout.Name);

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
            isMeasured && first?.Nodes() is var (warehouses, customers) ? new Reach(file.Path, options, warehouses, customers) : null;
        var pass = Pass(file, layout, options, factors, reach);
        var skips = layout.Has(Field.Skip)
            ? new Skipped(Path.GetFileName(file.Path), "skip", "numbers that the layout skips") { IsHarmless = true }
            : null;
        return pass.tokens.Reporting(pass.Build(name, told.FixedCost, perUnit, rate), skips);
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

        if (tokens.MoveNext())
        {
            var (kind, first) = (tokens.TryNumber(out _) ? "numbers are" : "text is", InputException.Quote(tokens.Text));
            throw tokens.Error($"{kind} left over after {pass.promise}, starting with {first}", CheckCounts);
        }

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
        Advance();
        if (
            factors is not null
            || !tokens.TryShort(out var digits, out var decimals)
            || !builder.TrySetServiceCost(warehouse, customer, digits, decimals)
        )
        {
            var cost = layout == Layout.UflLib
                ? Amount("a service cost of warehouse", warehouse)
                : Amount("a service cost of customer", customer);
            builder.SetServiceCost(warehouse, customer, builder.Times(cost, factors?[customer] ?? 1));
        }
    }

    private void ReadOne(Field field, int warehouse, int customer)
    {
        if (field is Field.Cost or Field.UnitCost)
        {
            ReadCost(warehouse, customer);
            return;
        }

        Advance();
        switch (field)
        {
            case Field.Fixed:
                Set(fixedCosts, warehouse, Amount("the fixed cost of warehouse", warehouse));
                break;
            case Field.Capacity when !Ascii.EqualsIgnoreCase(tokens.Token, "capacity"u8):
                // Any size of capacity is allowed, since it is never added up.
                var capacity = tokens.TryNumber(out var size) && size >= 0 ? size : Amount("the capacity of warehouse", warehouse);
                Set(capacities, warehouse, capacity);
                break;
            case Field.Demand:
                var owner =
                    warehouse < 0 ? customer
                    : !layout.Has(Field.N) ? warehouse
                    : throw new InputException("--layout", "it gives the warehouses demands", "Repeat demand over n.");
                Set(demands, owner, Numbers.Trim(Amount("the demand of customer", owner)));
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
                        : throw Unexpected("a coordinate should be a number within ±10^15", "Correct it.");
                break;
            case Field.Sites:
                if (!tokens.TryNumber(out var p) || p < 0 || p > fixedCosts.Length || !decimal.IsInteger(p))
                {
                    var rule = $"the header should end in 0, or for a p-median instance in a number of sites up to {fixedCosts.Length}";
                    throw Unexpected(rule, "Correct it.");
                }

                var limit = builder.Sites = p == 0 ? null : SiteLimit.Exactly((int)p);
                builder.Notes.AddRange(p == 0 ? [] : [$"The third number of the header asks for {limit}, as in a p-median instance."]);
                break;
            case Field.RowNumber:
                var number = Amount("the number of warehouse", warehouse);
                firstRowNumber = warehouse == 0 && number == 0 ? 0 : firstRowNumber;
                if (number != firstRowNumber + warehouse)
                {
                    var remedy = $"Check that the row before has a fixed cost and {Numbers.Count(demands.Length, "service cost")}.";
                    throw Unexpected($"the row of warehouse {warehouse + 1} should start with its number", remedy);
                }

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

    private Instance Build(string name, decimal? fixedCost, bool perUnit, decimal rate)
    {
        var (warehouses, customers) = Nodes();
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

        if (layout != Layout.OrLibrary && layout != Layout.UflLib)
        {
            var cost = layout.HasCosts ? "the cost in the file" : "its straight-line length";
            builder.Notes.Add(
                $"Read by the layout {layout.Name}. A lane costs {cost}{(rate == 1 ? "" : $" × {Numbers.Text(rate)}")}{(perUnit ? " × the demand" : layout.Has(Field.Demand) ? ", which is not multiplied by the demand" : "")}."
            );
        }

        // OR-Library files of this problem have 0 or a word where a capacity would be.
        builder.SetCapacities(Array.Exists(capacities, capacity => capacity > 0) ? capacities : []);
        builder.Notes.AddRange(layout.Has(Field.Fixed) || fixedCost is not null ? [] : [ReadingNote.NoFixedCosts]);
        var instance = builder.Build(name, warehouses, customers);
        return layout == Layout.UflLib ? instance : instance.With(instance.Account with { LayoutName = layout.Name });
    }

    private (Warehouse[] Warehouses, Customer[] Customers) Nodes()
    {
        var (warehouses, customers, hasPlaces) = (new Warehouse[fixedCosts.Length], new Customer[demands.Length], layout.Has(Field.X));
        for (var j = 0; j < warehouses.Length; j++)
        {
            warehouses[j] = new(InstanceBuilder.Number(j), At(0, j));
        }

        // Without an n, each place is a warehouse and a customer.
        for (int i = 0, side = layout.Has(Field.N) ? 2 : 0; i < customers.Length; i++)
        {
            customers[i] = new(InstanceBuilder.Number(i), demands[i], At(side, i));
        }

        return (warehouses, customers);

        Location? At(int side, int k) => hasPlaces ? Location.OnPlane(coordinates[side][k], coordinates[side + 1][k]) : null;
    }

    private void Advance()
    {
        if (!tokens.MoveNext())
        {
            throw CutShort($"it ends before the end of {promise}");
        }
    }

    private long Size(string of) =>
        tokens.TryNumber(out var size) && size >= 0 && decimal.IsInteger(size)
            ? (long)Math.Min(size, long.MaxValue)
            : throw Unexpected($"the number of {of} should be a whole number", Remedies.SupportedFormats);

    /// <summary>The token as a non-negative number. The owner, counted from 0, is named in errors.</summary>
    private decimal Amount(string what, int owner) =>
        tokens.TryNumber(out var value)
        && (!decimal.IsNegative(value) || value == 0)
        && (tokens.Token.Length < 4 || value <= InstanceBuilder.MostCost)
            ? value
            : throw NotACost($"{what} {InstanceBuilder.Number(owner)}");

    private InputException NotACost(string what)
    {
        var text = tokens.Text;
        var isFloat = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        var (fault, remedy) = text switch
        {
            _ when isFloat && double.IsNaN(value) => ("is NaN (not a number)", "Put the missing number in its place."),
            _ when isFloat && value < 0 => ($"is negative ({text})", "Costs and demands must be zero or more."),
            _ when isFloat || text.Equals("inf", StringComparison.OrdinalIgnoreCase) => (
                $"is too large ({text}): totals are exact up to 2^53",
                $"The {Format} format marks a forbidden lane by a large finite cost, such as 1000000000."
            ),
            _ when text.Any(char.IsControl) => ("is binary data", "The file is damaged: copy or download it again."),
            _ when text.Contains(',', StringComparison.Ordinal) => (
                $"should be a number, not {InputException.Quote(text)}",
                "Write numbers with a decimal point and no commas, and put spaces between them."
            ),
            _ => ($"should be a number, not {InputException.Quote(text)}", $"Correct or remove it. {Remedies.SupportedFormats}"),
        };
        return tokens.Error($"{what} {fault}", remedy);
    }

    private InputException CutShort(string evidence) =>
        new(tokens.Place, $"the file is cut short: {evidence}", CheckCounts) { Kind = InputErrorKind.CutShort };

    private InputException Unexpected(string rule, string remedy) =>
        tokens.Error($"{rule}, not {InputException.Quote(tokens.Text)}", remedy);
}

namespace Uwlp.Model.Claims;

/// <summary>Reads a solution from bare values. It tries every layout, and refuses to choose between two that differ.</summary>
internal static class PlainSolution
{
    private static readonly char[] Separators = " \t\r\n,;[](){}\"'\u00A0\u001A".ToCharArray();

    public static string[] Values(string text) => text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A whole number, also as programs print one from a float: 3.0.</summary>
    public static int? Whole(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && decimal.IsInteger(value)
        && Math.Abs(value) < 2e9m
            ? (int)value
            : null;

    public static bool? Truth(string text) =>
        bool.TryParse(text, out var truth)
            ? truth
            : Whole(text) switch
            {
                0 => false,
                1 => true,
                _ => null,
            };

    public static (Claim Claim, string Reading) Read(string path, string text, Instance instance, SolutionLayout? layout, int? indexBase)
    {
        var values = Values(text);
        (SolutionLayout Layout, Func<(Claim, string)> Read)[] layouts =
        [
            (SolutionLayout.Opt, () => AsOpt(values, instance, indexBase ?? 0)),
            (SolutionLayout.Vector, () => AsVector(values, instance)),
            (SolutionLayout.List, () => AsList(text, values, instance, indexBase)),
        ];
        var (readings, failures) = (new List<(Claim Claim, string Reading, SolutionLayout Layout)>(), new List<string>());
        foreach (var (tried, read) in layouts.Where(entry => layout is null || entry.Layout == layout))
        {
            try
            {
                var (claim, reading) = read();
                readings.Add((claim, reading, tried));
            }
            catch (FormatException misfit)
            {
                failures.Add(misfit.Message);
            }
        }

        if (readings.Count == 0)
        {
            throw new InputException(
                path,
                $"this is not a solution of {instance.Name}: {string.Join("; ", failures)}",
                "Check that it belongs to this instance, and --solution-format and --index-base."
            );
        }

        return readings.DistinctBy(reading => $"{string.Join(' ', reading.Claim.Open ?? [])} {reading.Claim.Cost}").Count() == 1
            ? (readings[0].Claim, readings[0].Reading)
            : throw new InputException(
                path,
                $"it could be {string.Join(", or ", readings.Select(reading => reading.Reading))}",
                $"Say which with {string.Join(" or ", readings.Select(reading => $"--solution-format {reading.Layout.ToString().ToLowerInvariant()}"))}."
            );
    }

    private static (Claim, string) AsOpt(string[] values, Instance instance, int first)
    {
        if (values.Length != instance.CustomerCount + 1 || StatedCost.Parse(values[^1]) is not { } cost)
        {
            throw new FormatException(
                $"a .opt file has a warehouse for each of the {instance.CustomerCount} customers and then a cost, and this has {Numbers.Count(values.Length, "value")}"
            );
        }

        return (
            Claim.OfAssignment([.. values[..^1].Select(value => Numbered(value, first, instance))], cost),
            $"each customer's warehouse, counted from {first}, and then the cost"
        );
    }

    private static (Claim, string) AsVector(string[] values, Instance instance)
    {
        // Genetic algorithms print their chromosomes without spaces.
        var bits = values is [var joined] && instance.WarehouseCount > 1 ? [.. joined.Select(digit => digit.ToString())] : values;
        return bits.Length == instance.WarehouseCount && bits.All(bit => Truth(bit) is not null)
            ? (
                new Claim { Open = [.. Enumerable.Range(0, bits.Length).Where(warehouse => Truth(bits[warehouse]) == true)] },
                "a 0/1 vector"
            )
            : throw new FormatException($"a vector has 0 or 1 for each of the {instance.WarehouseCount} warehouses");
    }

    private static (Claim, string) AsList(string text, string[] values, Instance instance, int? indexBase)
    {
        var names = new NameIndex(instance.Warehouses.Select(warehouse => warehouse.Name));

        // Names may hold spaces and commas, so the coarser ways of splitting come first.
        string[][] splits = [Split('\r', '\n'), Split('\r', '\n', ',', ';', '\t'), values];
        var named = indexBase is null
            ? splits.Select(split => split.Select(names.Find).ToList()).FirstOrDefault(found => found.Count > 0 && !found.Contains(-1))
            : null;
        var first = indexBase ?? (values.Any(value => Whole(value) == 0) ? 0 : 1);
        var open = named ?? [.. values.Select(value => Numbered(value, first, instance))];
        var numbered = instance.Warehouses.Index().All(warehouse => warehouse.Item.Name == InstanceBuilder.Number(warehouse.Index));
        return open.Count > 0 && open.Distinct().Count() == open.Count
            ? (
                new Claim { Open = [.. open.Order()] },
                named is null || numbered
                    ? $"a list of open warehouses, counted from {first} (--index-base)"
                    : "a list of open warehouses, by name"
            )
            : throw new FormatException("a list names one or more open warehouses, each once");

        string[] Split(params char[] separators) =>
            text.Split(separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    private static int Numbered(string value, int first, Instance instance) =>
        Whole(value) - first is { } warehouse && (uint)warehouse < (uint)instance.WarehouseCount
            ? warehouse
            : throw new FormatException(
                $"{InputException.Quote(value)} is not one of the warehouses, numbered {first} to {instance.WarehouseCount - 1 + first}"
            );
}

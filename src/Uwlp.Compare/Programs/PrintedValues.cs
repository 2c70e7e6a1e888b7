namespace Uwlp.Compare.Programs;

/// <summary>Reads lists and numbers as programming languages print them.</summary>
internal static partial class PrintedValues
{
    /// <summary>Warehouses counted from 0. A number that is out of range is kept, since it tells of a mistake.</summary>
    /// <exception cref="FormatException">The text is no such list.</exception>
    public static int[] Warehouses(string text, int indexBase, Instance instance) =>
        TryWarehouses(text, indexBase, instance)
        ?? throw new FormatException($"{InputException.Quote(text.Trim())} is not a list of warehouses");

    public static int[]? TryWarehouses(string text, int indexBase, Instance instance)
    {
        var values = Values(text);
        return values.All(value => PlainSolution.Whole(value) is not null)
            ? Array.ConvertAll(values, value => PlainSolution.Whole(value).GetValueOrDefault() - indexBase)
            : Names(text, instance)
                ?? (
                    values.All(Tagged().IsMatch)
                        ? TryWarehouses(
                            string.Join(' ', values.Select(value => Tagged().Match(value).Groups[1].Value)),
                            indexBase,
                            instance
                        )
                        : null
                );
    }

    /// <returns>Null unless every value is a warehouse's name.</returns>
    public static int[]? Names(string text, Instance instance)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        var names = new NameIndex(instance.Warehouses.Select(warehouse => warehouse.Name));

        // Names may hold spaces and commas, so the coarser ways of splitting come first.
        string[][] splits = [text.Split([';', '|'], Tidy), text.Split([',', '[', ']', '"', '\''], Tidy), Values(text)];
        return splits.Select(split => Array.ConvertAll(split, names.Find)).FirstOrDefault(found => !found.Contains(-1));
    }

    /// <summary>The warehouses that a vector opens.</summary>
    /// <exception cref="FormatException">The text is no vector for this instance.</exception>
    public static int[] Vector(string text, Instance instance) =>
        TryVector(text, instance)
        ?? throw new FormatException(
            Truths(text) is var truths && truths.Contains(null)
                ? $"{InputException.Quote(text.Trim())} is not a vector of 0 and 1, or of true and false"
                : $"its vector has {Numbers.Count(truths.Length, "value")}, for {Numbers.Count(instance.WarehouseCount, "warehouse")}"
        );

    public static int[]? TryVector(string text, Instance instance) =>
        Truths(text) is var truths && truths.Length == instance.WarehouseCount && !truths.Contains(null)
            ? [.. Enumerable.Range(0, truths.Length).Where(warehouse => truths[warehouse] == true)]
            : null;

    /// <returns>Null if the text holds no number, as with NaN.</returns>
    public static StatedCost? Cost(string text)
    {
        text = Wrappers().Replace(text, " ");
        if (GroupedByPoints().Match(text) is { Success: true } european && european.Index == Number().Match(text).Index)
        {
            text = european.Value.Replace(".", "", StringComparison.Ordinal).Replace(',', '.');
        }

        var number = Number().Match(text).Value.Replace('D', 'E');
        return StatedCost.Parse(Grouped().IsMatch(number) ? number.Replace(",", "", StringComparison.Ordinal) : number.Replace(',', '.'));
    }

    private static bool?[] Truths(string text)
    {
        var values = Values(text);
        var bits = values is [var joined] && joined.All(char.IsAsciiDigit) ? [.. joined.Select(digit => $"{digit}")] : values;
        return Array.ConvertAll(
            bits,
            bit =>
                bit switch
                {
                    "T" => true,
                    "F" => false,
                    _ => PlainSolution.Truth(bit),
                }
        );
    }

    private static string[] Values(string text) =>
        [.. PlainSolution.Values(RemarkAfterList().Replace(Wrappers().Replace(text, " "), "")).Where(value => value is not ("." or "|"))];

    /// <summary>What NumPy, PyTorch, Python's sets and Julia print around values.</summary>
    [GeneratedRegex(@"\b(np\.\w+|array|tensor|(frozen)?set|Decimal)\(|\bnp\.|(?<=True|False)_|dtype=[\w.]+|\b(Bool|Int\d*|Any)\[")]
    private static partial Regex Wrappers();

    [GeneratedRegex(@"(?<=[\])}])[,;]?\s+[A-Za-z#][^\n]*\z")]
    private static partial Regex RemarkAfterList();

    [GeneratedRegex(@"[-+]?(\d+(,\d+)*(\.\d*)?|\.\d+)([eED][-+]?\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\A[-+]?[1-9]\d{0,2}(,\d{3})+(\.|\z)")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"[-+]?[1-9]\d{0,2}(\.\d{3})+,\d+(?![\d.])")]
    private static partial Regex GroupedByPoints();

    /// <summary>F3, or site_3.</summary>
    [GeneratedRegex(@"\A[\p{L}_#]+(\d+)\z")]
    private static partial Regex Tagged();
}

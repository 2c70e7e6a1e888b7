namespace Uwlp.Model.Formats.Layouts;

/// <summary>What the readers of plain files share: sizes, non-negative numbers, and the errors for both.</summary>
internal sealed class BenchmarkReader(SourceFile file, TokenReader tokens, string format)
{
    /// <summary>Below this many pairs a short file is read to its end, so that the error can name the line where it stops.</summary>
    private const long CheapToAllocate = 100_000;

    private string promise = "a header";

    public int WarehouseCount { get; private set; }

    public int CustomerCount { get; private set; }

    /// <summary>Takes the sizes that a header gives, for a file that then has <paramref name="length"/> numbers.</summary>
    public InstanceBuilder Begin(
        long warehouses,
        long customers,
        Func<int, int, long> length,
        ReadOptions options,
        Storage storage = Storage.Matrix
    )
    {
        if (
            storage == Storage.Matrix
            || Math.Min(warehouses, customers) < 1
            || Math.Max(warehouses, customers) > Math.Max(options.MaxPairs, file.Length)
        )
        {
            InstanceBuilder.CheckSize(tokens.Place, warehouses, customers, options);
        }

        (WarehouseCount, CustomerCount) = ((int)warehouses, (int)customers);
        promise =
            $"the {Numbers.Count(warehouses, "warehouse")} and {Numbers.Count(customers, "customer")} that its {format} header promises";

        // Each number takes a digit and a separator at least.
        if (file.Length + 1 < 2 * length(WarehouseCount, CustomerCount) && warehouses * customers > CheapToAllocate)
        {
            throw CutShort($"its {Numbers.Count(file.Length, "byte")} cannot hold {promise}");
        }

        return new InstanceBuilder(file.Path, WarehouseCount, CustomerCount, options, storage);
    }

    public void Advance()
    {
        if (!tokens.MoveNext())
        {
            throw CutShort($"it ends before the end of {promise}");
        }
    }

    /// <summary>The next token as a non-negative number. The owner, counted from 0, is named in errors.</summary>
    public decimal Next(string what, int owner)
    {
        Advance();
        return Current(what, owner);
    }

    public decimal Current(string what, int owner) =>
        tokens.TryNumber(out var value)
        && (!decimal.IsNegative(value) || value == 0)
        && (tokens.Token.Length < 4 || value <= InstanceBuilder.MostCost)
            ? value
            : throw NotACost($"{what} {InstanceBuilder.Number(owner)}");

    public void RequireEnd()
    {
        if (tokens.MoveNext())
        {
            var kind = tokens.TryNumber(out _) ? "numbers are" : "text is";
            throw tokens.Error($"{kind} left over after {promise}, starting with {InputException.Quote(tokens.Text)}", CheckCounts);
        }
    }

    /// <summary>The instance, with an account of the numbers in its comments and titles, and of any others passed over.</summary>
    public static Instance Reporting(Instance instance, SourceFile file, TokenReader tokens, params Skipped?[] others)
    {
        var skipped = tokens.NumberedRemarks.ConvertAll(remark => remark.Report(Path.GetFileName(file.Path), instance));
        skipped.AddRange(others.OfType<Skipped>());
        return skipped.Count == 0 ? instance : instance.With(instance.Account with { Skipped = skipped });
    }

    private static string CheckCounts =>
        $"Check the sizes in the header and that the file is whole, or give the order of its numbers with --layout. {Remedies.SupportedFormats}";

    public long Size(string of) =>
        tokens.TryNumber(out var size) && size >= 0 && decimal.IsInteger(size)
            ? (long)Math.Min(size, long.MaxValue)
            : throw tokens.Error(
                $"the number of {of} should be a whole number, not {InputException.Quote(tokens.Text)}",
                Remedies.SupportedFormats
            );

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
                $"The {format} format marks a forbidden lane by a large finite cost, such as 1000000000."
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
}

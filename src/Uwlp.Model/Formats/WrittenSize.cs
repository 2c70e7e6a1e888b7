namespace Uwlp.Model.Formats;

/// <summary>How large an instance is in a format that needs more than the instance stores.</summary>
internal static class WrittenSize
{
    /// <summary>Whether JSON holds the coordinates' formula, since the matrix would be more than can be read back.</summary>
    public static bool NeedsFormula(Instance instance) =>
        instance.Computed is { IsPlain: true }
        && (instance.PairCount > instance.Account.MaxPairs || Bytes(instance, InstanceFormat.Json) > 10 * instance.Account.MaxPairs);

    /// <returns>Null unless the format spells out pairs that are not stored.</returns>
    public static string? Of(Instance instance, InstanceFormat format) =>
        (
            instance.IsSparse
                ? format is InstanceFormat.OrLibrary or InstanceFormat.UflLib
                : !instance.HasMatrix && !(format == InstanceFormat.Json && NeedsFormula(instance))
        )
            ? $"{Numbers.Grouped(instance.PairCount)} costs, about {Numbers.Grouped((long)((Bytes(instance, format) + 999_999) / 1_000_000))} MB"
            : null;

    /// <summary>Refuses a matrix past the limit.</summary>
    public static void Check(Instance instance, InstanceFormat format)
    {
        if (format == InstanceFormat.Csv)
        {
            CsvFormat.RequireNames(instance);
        }

        if (instance.PairCount > instance.Account.MaxPairs && Of(instance, format) is { } size)
        {
            var files = format is InstanceFormat.OrLibrary or InstanceFormat.UflLib
                ? "OR-Library and UflLib"
                : format.ToString().ToUpperInvariant();
            var other = instance.IsSparse
                ? $"json or csv, which lists its {Numbers.Count(instance.LaneCount, "lane")}"
                : "json, which holds the coordinates instead";
            throw new InputException(
                instance.Name,
                $"{files} files hold the whole matrix: {size}, which is more than the limit of {Numbers.Grouped(instance.Account.MaxPairs)} pairs",
                $"Use the format {other}{(instance.PairCount > ReadOptions.MostPairs ? "" : "; or raise the limit with --max-pairs")}."
            );
        }
    }

    /// <summary>Most of a sparse instance's matrix is the cost of an absent lane.</summary>
    private static Int128 Bytes(Instance instance, InstanceFormat format)
    {
        var typical = instance.IsSparse
            ? BenchmarkWriter.ForbiddenLaneCost(instance)
            : instance.ToCost((instance.DearestUnits / instance.CustomerCount / 3) | 1);
        var around = format switch
        {
            InstanceFormat.Json => 2,
            InstanceFormat.Csv => 24,
            InstanceFormat.Mps => 150,
            InstanceFormat.Lp => 80,
            _ => 1,
        };
        return (Int128)instance.PairCount * (typical.ToString().Length + around);
    }
}

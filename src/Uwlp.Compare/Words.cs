namespace Uwlp.Compare;

/// <summary>The words that options, JSON, stored studies and messages use for the library's values.</summary>
internal static class Words
{
    public static string Word(this Engine engine) => engine.ToString().ToLowerInvariant();

    public static string Word(this Trust trust) => trust.ToString().ToLowerInvariant();

    public static string Word(this Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Word(this InstanceFormat format) =>
        format == InstanceFormat.OrLibrary ? "orlib" : format.ToString().ToLowerInvariant();

    public static string Extension(this InstanceFormat format) =>
        format is InstanceFormat.OrLibrary or InstanceFormat.UflLib ? ".txt" : $".{format.Word()}";

    public static string Status(bool isOptimal) => isOptimal ? "optimal" : "feasible";

    public static string Size(Instance instance) =>
        $"{Numbers.Count(instance.WarehouseCount, "warehouse")}, {Numbers.Count(instance.CustomerCount, "customer")}";

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string List(IEnumerable<string> items, string conjunction) => InputException.List(items, conjunction, most: int.MaxValue);

    /// <summary>The start of a list that may be very long.</summary>
    public static string Some(IEnumerable<string> items, int most = 20) =>
        string.Join(", ", items.Take(most)) + (items.Skip(most).Any() ? " and so on" : "");
}

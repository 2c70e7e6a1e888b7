namespace Uwlp.Model.Instances;

/// <summary>Advice that several input errors end with.</summary>
internal static class Remedies
{
    public const string SupportedFormats =
        "The supported formats are CSV and LaTeX tables, .xlsx workbooks, JSON, GeoJSON, OR-Library and other plain numbers, UflLib, TSPLIB, "
        + "and data files of AMPL, GMPL, OPL and MiniZinc.";

    public static InputException WholeInstance(string path) =>
        new(
            path,
            "this is a whole instance, and options such as --rate and --fixed-cost apply only to tables",
            "Leave them out; or, for a bare matrix, give it as --costs FILE."
        )
        {
            Kind = InputErrorKind.TableOptionsOnWholeInstance,
        };

    /// <summary>Refuses an instance with a limit on sites, for work that would ignore the limit.</summary>
    public static void RequireNoLimit(Instance instance, string? name = null)
    {
        if (instance.Sites is { } limit)
        {
            throw Limited(name ?? instance.Name, limit);
        }
    }

    /// <summary>The refusal of one instance with its limit, or without one of several.</summary>
    public static InputException Limited(string names, SiteLimit? limit) =>
        new(
            names,
            $"{(limit is null ? "these are p-median instances, which limit the number of sites" : $"this is a p-median instance, which asks for {limit}")}, and the paper's heuristics know no such limit",
            "Use 'uwlp solve' or 'uwlp verify', which keep to it; or drop the limit with 'uwlp convert --format orlib'."
        );

    /// <summary>Ends a warning about parts of an input that were not used.</summary>
    public static string Ignoring(IReadOnlyList<string> names) =>
        $"If that is right, add {string.Join(' ', names.Take(8).Select(name => TypedCommand.Option("--ignore", name)))}"
        + (names.Count > 8 ? " and so on." : ".");

    public static InputException NothingToIgnore(string name) =>
        new(
            TypedCommand.Option("--ignore", name),
            "the input has no column, row, range, block, sheet or file of that name",
            "Check the spelling. With --json, 'account' lists the names."
        );
}

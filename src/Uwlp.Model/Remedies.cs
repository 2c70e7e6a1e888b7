namespace Uwlp.Model;

/// <summary>Advice that several input errors end with.</summary>
internal static class Remedies
{
    public const string SupportedFormats =
        "The supported formats are CSV tables, .xlsx workbooks, JSON, GeoJSON, OR-Library and other plain numbers, UflLib, TSPLIB, "
        + "and data files of AMPL, GMPL, OPL and MiniZinc.";

    public static InputException WholeInstance(string path) =>
        new(
            path,
            "this is a whole instance, and options such as --rate and --fixed-cost apply only to tables",
            "Leave them out; or, for a bare matrix, give it as --costs FILE."
        );
}

namespace Uwlp.Model;

/// <summary>Advice that several input errors end with.</summary>
internal static class Remedies
{
    public const string SupportedFormats =
        "The supported formats are OR-Library, UflLib, Uwlp JSON and CSV tables, plain or gzipped, and .xlsx workbooks.";
}

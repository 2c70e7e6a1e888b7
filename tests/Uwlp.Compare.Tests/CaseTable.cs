using System.Globalization;
using CsvHelper;

namespace Uwlp.Compare.Tests;

/// <summary>The cases.csv of a folder in tests/inputs.</summary>
internal static class CaseTable
{
    /// <summary>The rows below the header.</summary>
    public static IEnumerable<string[]> Rows(string folder)
    {
        using var csv = new CsvParser(new StreamReader(Repository.File($"tests/inputs/{folder}/cases.csv")), CultureInfo.InvariantCulture);
        for (csv.Read(); csv.Read();)
        {
            yield return csv.Record;
        }
    }
}

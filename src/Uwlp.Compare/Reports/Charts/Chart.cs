namespace Uwlp.Compare.Reports.Charts;

/// <summary>A finished chart.</summary>
/// <param name="FileName">Its name as a file.</param>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Svg">The drawing.</param>
internal sealed record Chart(string FileName, string Title, string Caption, string Svg);

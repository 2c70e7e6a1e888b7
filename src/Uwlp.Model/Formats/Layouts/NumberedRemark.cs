using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Layouts;

/// <summary>A comment or a title that holds a digit.</summary>
internal sealed partial record NumberedRemark(long Line, string Text)
{
    /// <summary>A comment is no data, by its mark. A title may be, if it names a quantity beside a number that is no size.</summary>
    public Skipped Report(string file, Instance read)
    {
        var isData =
            char.IsLetter(Text[0])
            && Number().Matches(Text).Any(number => number.Value != $"{read.WarehouseCount}" && number.Value != $"{read.CustomerCount}")
            && (Text.AsSpan().Contains('=') || Header.Of(Text).Meaning is Meaning.FixedCost or Meaning.Demand or Meaning.Cost);
        var why = $"Line {Line} of {file}, {InputException.Quote(Text)}, was taken as a title, and its numbers were not used.";
        return new(file, $"line {Line}", isData ? why : "a comment") { IsHarmless = !isData };
    }

    [GeneratedRegex(@"(?<![\w.-])\d+(\.\d+)?\b")]
    private static partial Regex Number();
}

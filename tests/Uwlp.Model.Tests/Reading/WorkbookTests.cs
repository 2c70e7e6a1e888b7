using Uwlp.Model.Formats;
using static Uwlp.Model.Tests.Reading.SpecificationTests;

namespace Uwlp.Model.Tests.Reading;

/// <summary>What a workbook says of its own cells, and its limits. A alone is best: it opens for 10, and serves B, 5 away, twice.</summary>
public class WorkbookTests
{
    private const string Sheet = "xl/s1.xml";

    private static readonly object[] Header = ["name", "fixed cost", "demand", "x", "y"];
    private static readonly object[] A = ["A", 10, 3, 0, 0];
    private static readonly object[] B = ["B", 50, 2, 3, 4];
    private static readonly byte[] Plain = Xlsx.Of(("Places", [Header, A, B]));

    [Fact]
    public void A_totals_row_is_left_out_whatever_its_label()
    {
        var most = ("", "<f>SUBTOTAL(104,[x])</f><v>1</v>");
        var book = Xlsx.Of(("Places", [Header, A, B, ["Suurin", most, most, most, most]]));
        AssertRead(20, "", Read(Xlsx.WithTables(book, ("ref='A1:E4' totalsRowCount='1'", ""))));
    }

    [Fact]
    public void A_totals_row_that_was_typed_over_is_kept_and_told_of() =>
        AssertRead(20, "Row 3", Read(Xlsx.WithTables(Plain, ("ref='A1:E3' totalsRowCount='1'", ""))));

    [Fact]
    public void A_header_row_that_is_switched_off_still_names_the_columns()
    {
        var columns = $"<tableColumns>{string.Concat(Header.Select(name => $"<tableColumn name='{name}'/>"))}</tableColumns>";
        AssertRead(20, "", Read(Xlsx.WithTables(Xlsx.Of(("Places", [[], A, B])), ("ref='A2:E3' headerRowCount='0'", columns))));
    }

    [Fact]
    public void Tables_that_touch_are_separate()
    {
        object[] sites = ["warehouse", "fixed cost", "x", "y"];
        object[] buyers = ["customer", "demand", "x", "y"];
        var stacked = Xlsx.Of(("Data", [sites, ["A", 10, 0, 0], ["B", 50, 3, 4], buyers, ["P", 3, 0, 0], ["Q", 2, 3, 4]]));
        AssertRead(20, "", Read(Xlsx.WithTables(stacked, ("ref='A1:D3'", ""), ("ref='A4:D6'", ""))));
        var beside = Xlsx.Of(("Data", [[.. sites, .. buyers], ["A", 10, 0, 0, "P", 3, 0, 0], ["B", 50, 3, 4, "Q", 2, 3, 4]]));
        AssertRead(20, "", Read(Xlsx.WithTables(beside, ("ref='A1:D3'", ""), ("ref='E1:H3'", ""))));
    }

    [Theory]
    [InlineData("</row><row>", "</row><row hidden='1'>", "row 2, row 3")]
    [InlineData("</row><row>", "</row><row hidden='1' outlineLevel='1'>", "")]
    [InlineData("</sheetData>", "<row hidden='1'/></sheetData>", "")]
    [InlineData("<sheetData>", "<cols><col min='3' max='3' hidden='true'/></cols><sheetData>", "column C")]
    [InlineData("<sheetData>", "<cols><col min='6' max='16384' hidden='1'/></cols><sheetData>", "")]
    public void What_is_hidden_is_read_and_told_of(string old, string xml, string warning) =>
        AssertRead(20, warning, Read(Xlsx.Edited(Plain, Sheet, sheet => sheet.Replace(old, xml))));

    [Theory]
    [InlineData(Sheet, "</sheetData>")]
    [InlineData("xl/workbook.xml", "</workbook>")]
    public void Deep_XML_is_refused_in_any_part(string part, string before) =>
        AssertRefused("64 levels", part, before, Times(100_000, "<row>") + Times(100_000, "</row>"));

    [Theory]
    [InlineData(1000, "<row><c r='XFD9'><v>1</v></c></row>", "empty cells")]
    [InlineData(1_000_000, "<row/>", "XML elements")]
    [InlineData(21_000_000, " ", "20 MB")]
    public void A_small_file_that_stands_for_very_much_is_refused(int times, string xml, string cause) =>
        AssertRefused(cause, Sheet, "</sheetData>", Times(times, xml));

    [Fact]
    public void Merged_ranges_count_the_empty_cells_that_they_bring()
    {
        var rows = "<row><c r='XFD4'><v>1</v></c></row>" + Times(100, "<row><c><v>1</v></c></row>");
        var end = $"{rows}</sheetData><mergeCells><mergeCell ref='XFD4:XFD999'/></mergeCells>";
        var book = Xlsx.Edited(Plain, Sheet, sheet => sheet.Replace("</sheetData>", end));
        Assert.Contains("merged cells", Assert.Throws<InputException>(() => Read(book)).Message);
    }

    private static void AssertRefused(string cause, string part, string before, string xml)
    {
        var book = Xlsx.Edited(Plain, part, text => text.Replace(before, xml + before));
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(book)).Message);
    }

    private static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));

    private static Instance Read(byte[] book) => InstanceFile.Parse("a.xlsx", book);
}

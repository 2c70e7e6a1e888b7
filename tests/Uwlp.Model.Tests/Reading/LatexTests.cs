using System.Text;
using Uwlp.Model.Files;
using Uwlp.Model.Formats;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Tests.Reading;

public sealed class LatexTests
{
    [Theory]
    [InlineData(@"\textbf{932\,615.75}", "932615.75")]
    [InlineData(@"$\mathbf{932{,}615.75}^{*}$", "932,615.75")]
    [InlineData(@"\cellcolor[gray]{0.9}{\bf 12.5}\tnote{a}", "12.5")]
    [InlineData(@"\textcolor{red}{\num[round-mode=none]{1234,5}}\footnote{See 3 \& 4.}", "1234.5")]
    [InlineData(@"$9.3 \times 10^{5}$", "9.3e5")]
    [InlineData(@"12.5$^{1}$", "12.5")]
    [InlineData(@"$10^6$", "10^6")]
    [InlineData(@"$z^*$", "z*")]
    [InlineData(@"cap\_71$^\dagger$", "cap_71")]
    [InlineData(@"R\&D 5\% % a comment & more", "R&D 5%")]
    [InlineData(@"\makecell[l]{Best\\known}", "Best known")]
    [InlineData(@"\begin{tabular}[c]{@{}c@{}}Gap\\ (\%)\end{tabular}", "Gap (%)")]
    [InlineData(@"Z\""urich", "Zürich")]
    [InlineData(@"\best{7}", "7")]
    [InlineData(@"\sout{12}", @"\sout{12}")]
    [InlineData(@"\loop", @"\loop")]
    public void A_cell_is_what_its_reader_sees(string cell, string seen) =>
        Assert.Equal(
            [$"a|{seen}|b"],
            Rows($"\\newcommand{{\\best}}[1]{{\\textbf{{#1}}}}\\def\\loop{{\\loop}}\n\\begin{{tabular}}{{lll}}a & {cell}\n& b\\end{{tabular}}")
        );

    [Fact]
    public void Each_table_of_a_paper_is_a_sheet_under_its_caption()
    {
        const string Paper = """
            \documentclass{article}
            \begin{document}
            % \begin{tabular}{l} old \end{tabular}
            \begin{table}\caption{First.}\label{one}
            \begin{tabular*}{\textwidth}{@{}l*{2}{r@{.}l}@{}} \toprule
            \multirow{2}{*}{Name} & \multicolumn{4}{c}{GA} \\ \cmidrule(lr){2-5}
             & \multicolumn{2}{c}{Best} & \multicolumn{2}{c}{Mean} \\[2pt] \midrule
            a & 1 & 50 & \multicolumn{2}{c}{3} \\ \bottomrule
            \end{tabular*}\end{table}
            \begin{table}\begin{tabularx}{5cm}{lX} b & 2 \end{tabularx}\caption{Second}\end{table}
            \begin{longtable}{lr}\caption{Third}\\ Name & Cost \\ \endfirsthead
            \caption{Continued}\\ Name & Cost \\ \endhead \multicolumn{2}{r}{Next page} \\ \endfoot
            c & 3 \\
            \end{longtable}
            \end{document}
            """;
        Assert.Equal(["First.", "Name|GA|", "Name|Best|Mean", "a|1.50|3", "Second", "b|2", "Third", "Name|Cost", "c|3"], Rows(Paper));
        Assert.Equal(["First", "Second", "Third"], Sheets(Paper).Select(sheet => sheet.Name));
        Assert.Equal("paper.tex, line 13, column 2", Sheets(Paper)[2].PlaceOf(2, 1));
    }

    [Fact]
    public void Rows_need_no_table_around_them() => Assert.Equal(["a|1", "b|2"], Rows("a & 1 \\\\\nb & 2 \\\\ \\hline\n"));

    [Fact]
    public void A_table_that_is_cut_short_is_refused() =>
        Assert.Contains("never closed", Assert.Throws<InputException>(() => Sheets("\\begin{tabular}{ll}\na & 1 \\\\")).Message);

    [Fact]
    public void An_instance_is_read_from_a_papers_tables()
    {
        const string Paper = """
            \begin{table}\caption{Candidate sites}\begin{tabular}{lr}\hline
            Warehouse & Fixed cost \\ \hline North & 1\,000 \\ South & \textbf{20} \\ \hline
            \end{tabular}\end{table}
            \begin{table}\caption{Service costs}\begin{tabular}{lrrr}
            Warehouse & Ash & Elm & Oak \\ North & 1 & 2 & 3 \\ South & $40$ & 50 & 60 \\
            \end{tabular}\end{table}
            """;
        var instance = InstanceFile.Parse("paper.tex", Encoding.UTF8.GetBytes(Paper));
        Assert.Equal(1006, Solution.Of(instance, [0]).Cost.Value);
        Assert.Equal(170, Solution.Of(instance, [1]).Cost.Value);
    }

    private static List<Sheet> Sheets(string text) =>
        SheetLoader.Load([SourceFile.Of("paper.tex", Encoding.UTF8.GetBytes(text), new())], new());

    private static List<string> Rows(string text) =>
        [
            .. from sheet in Sheets(text)
            from row in Enumerable.Range(0, sheet.RowCount)
            select string.Join('|', Enumerable.Range(0, sheet.Width(row)).Select(column => sheet[row, column])),
        ];
}

using Uwlp.Model.Formats;
using Uwlp.Model.Formats.Layouts;

namespace Uwlp.Model.Tests;

public sealed class SampleFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("cap71.txt")]
    [InlineData("cap101.txt")]
    [InlineData("cap134.txt")]
    public void Beasleys_files_are_written_again_to_the_byte(string name)
    {
        var path = Repository.SharedInstance($"orlib/{name}");
        Assert.Equal(File.ReadAllText(path), Text(SampleFile.Beasley(), InstanceFile.Read(path)));
    }

    [Theory]
    [InlineData("orlib/capa.txt")]
    [InlineData("bilde-krarup/B1.1")]
    [InlineData("euclid/1011EuclS.txt")]
    public void A_published_file_is_written_like_itself(string name)
    {
        var path = Repository.SharedInstance(name);
        Assert.Equal(File.ReadAllText(path), Text(SampleFile.Like(path, new()), InstanceFile.Read(path)));
    }

    [Theory]
    [InlineData("", "FILE: a\r\n2 2 0\r\n1 5 1 2\r\n2 6 3 4\r\n", "FILE: a\r\n3 1 0\r\n1 10 7\r\n2 20 8\r\n3 30 9\r\n")]
    [InlineData("n m m*fixed n*(m*cost)", "2,2\n5.0,6.0\n1.50,2.00\n3.00,4.25", "1,3\n10.0,20.0,30.0\n7.00,8.00,9.00")]
    [InlineData(
        "m n m*(skip fixed) m*(n*cost)",
        "Sites: 2\nShops: 2\n# fixed\n0\t5\n1\t6\n# costs\n1 2\n3 4\n",
        "Sites: 3\nShops: 1\n# fixed\n0\t10\n1\t20\n2\t30\n# costs\n7\n8\n9\n"
    )]
    [InlineData("m n m*fixed n*(demand m*cost)", "4 1\n5 6\n7 8\n2\n1 2\n3 4\n", "3 1\n10 20\n30\n1\n7 8\n9\n")]
    [InlineData(
        "m n skip m*fixed m*(n*(skip skip cost))",
        "2 2 4\n5 6\n1 1 3\n1 2 4\n2 1 5\n2 2 6\n",
        "3 1 3\n10 20 30\n1 1 7\n2 1 8\n3 1 9\n"
    )]
    public void Lines_separators_comments_numbering_and_decimals_follow_the_sample(string layout, string sample, string expected) =>
        Assert.Equal(
            expected,
            Text(
                SampleFile.Like(scratch.Write("a.txt", sample), new() { Layout = layout.Length > 0 ? layout : null }),
                Instance.Create("", [10, 20, 30], 1, (j, _) => 7 + j)
            )
        );

    [Fact]
    public void What_fits_any_layout_reads_back_as_itself_and_in_whole_numbers()
    {
        var random = new SeededRandom(5);
        var layouts = LayoutFamily.All.Where(layout => layout.HasCosts).ToList();
        for (var round = 0; round < 300; round++)
        {
            var name = layouts[random.Below(layouts.Count)].Name;
            var layout = LayoutParser.Parse(round % 3 == 0 ? name.Replace("cost", "unit-cost") : name);
            var options = new ReadOptions { Layout = layout.Name };
            var size = 1 + (round % 3);
            var writer = SampleFile.Like(
                scratch.Write("a.txt", string.Join(' ', Enumerable.Repeat(size, (int)layout.Length(size, size)))),
                options
            );
            var (m, n) = (random.Between(1, 6), random.Between(1, 6));
            var instance = writer.Fit(
                Instance.Create(
                    "",
                    InstanceBuilder.NumberedWarehouses(m),
                    [.. Enumerable.Range(0, n).Select(i => new Customer($"{i}", i))],
                    _ => random.Between(0, 50) / 2m,
                    (_, _) => random.Between(0, 99) * 1.5m
                )
            );
            var text = Text(writer, instance);
            Assert.DoesNotContain('.', text);
            Assert.Equal(instance.ContentHash, InstanceFile.Read(scratch.Write("b.txt", text), options).ContentHash);
        }
    }

    [Theory]
    [InlineData("a.txt", "2 3\n5 9 0 0\n6 9 1 1\n1 0 1\n1 1 0\n1 2 2\n", "coordinates")]
    [InlineData("a.csv", "warehouse,customer,total_cost,fixed_cost\nA,x,1,5\nB,x,2,6\n", "--instance-format")]
    public void A_file_that_cannot_be_imitated_is_refused_with_a_remedy(string name, string text, string said) =>
        Assert.Contains(said, Assert.Throws<InputException>(() => SampleFile.Like(scratch.Write(name, text), new())).Message);

    private static string Text(LayoutWriter layout, Instance instance)
    {
        using var text = new StringWriter();
        layout.Write(instance, text);
        return text.ToString();
    }
}

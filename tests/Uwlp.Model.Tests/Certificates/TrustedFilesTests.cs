using System.Text.RegularExpressions;

namespace Uwlp.Model.Tests.Certificates;

public sealed class TrustedFilesTests
{
    private static readonly string Folder = Repository.File("src/Uwlp.Model/Certificates");

    [Fact]
    public void The_page_lists_every_file_of_the_checker_and_none_that_is_missing()
    {
        var section = File.ReadAllText(Repository.File("docs/certificates.md")).Split("## What a checked optimum rests on")[1];
        var listed = Regex.Matches(section, @"\]\(\.\./(src/[^)]+)\)").Select(link => Repository.File(link.Groups[1].Value)).ToList();

        Assert.Empty(Directory.GetFiles(Folder, "*.cs", SearchOption.AllDirectories).Except(listed));
        Assert.All(listed, file => Assert.True(File.Exists(file), $"{file} does not exist."));
    }

    [Fact]
    public void The_rules_use_no_vectors_and_no_kind_of_storage() =>
        Assert.All(
            Directory.GetFiles(Path.Combine(Folder, "Rules")),
            file => Assert.DoesNotMatch(@"Vector|Intrinsics|HasMatrix|Computed|MatrixLanes|ListedLanes", File.ReadAllText(file))
        );
}

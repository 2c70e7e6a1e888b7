using System.Text.Json.Nodes;

namespace Uwlp.Compare.Tests;

/// <summary>Each row of tests/inputs/programs/cases.csv says what must happen to one kind of program.</summary>
public sealed class ProgramCaseTests
{
    public static TheoryData<string, string, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, string, string>();
            foreach (var row in CaseTable.Rows("programs"))
            {
                cases.Add(row[0], row[1], row[2]);
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_kind_of_program_ends_as_it_must(string command, string options, string must)
    {
        using var scratch = new Scratch();
        scratch.CopyFrom(Repository.File("tests/inputs/programs"));
        command = command.Replace("python3", ShellWords.Join([Repository.Python, "-S"]), StringComparison.Ordinal);
        using var child = Child.UwlpIn(scratch.Folder, ["validate", "--json", "--command", command, .. ShellWords.Split(options)]);
        var outcome = child.Finish();
        Assert.True(outcome.Code == (must is "pass" or "warning" ? 0 : 1), outcome.ToString());
        Assert.Equal(must == "warning", outcome.Error.Contains("warning:", StringComparison.Ordinal));
        Assert.Equal(
            must is "pass" or "warning" or "no cause" ? [] : [must],
            JsonNode.Parse(outcome.Out)["findings"].AsArray().Select(finding => (string)finding["cause"]).OfType<string>().Distinct()
        );
    }
}

using System.Text.Json.Nodes;

namespace Uwlp.Compare.Tests;

/// <summary>Each row of tests/inputs/logs/cases.csv says what must happen to one program in C.</summary>
public sealed class LogCaseTests
{
    public static TheoryData<string, string, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, string, string>();
            foreach (var row in CaseTable.Rows("logs"))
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
        scratch.CopyFrom(Repository.File("tests/inputs/logs"));
        var name = Path.GetFileName(ShellWords.Split(command)[0]);
        Assert.Equal(0, Child.Run(Repository.Program("gcc"), scratch[$"{name}.c"], "-o", scratch[name]).Code);

        var result = Run(must == "pass" ? 0 : 1, ["validate", "--json", "--command", command, .. ShellWords.Split(options)]);
        if (must != "fail")
        {
            Assert.Equal(
                must is "pass" or "try" ? [] : [must],
                result["findings"].AsArray().Select(finding => (string)finding["cause"]).OfType<string>().Distinct()
            );
        }

        if (must is "try" or "other-layout")
        {
            Assert.InRange((int)result["runs"], 1, must == "try" ? 10 : 100);
            Run(0, [.. ShellWords.Split((string)Assert.Single(result["try"].AsArray())).Skip(1)]);
        }

        JsonNode Run(int code, string[] arguments)
        {
            using var child = Child.UwlpIn(scratch.Folder, arguments);
            var outcome = child.Finish();
            Assert.True(outcome.Code == code, outcome.ToString());
            return JsonNode.Parse(outcome.Out);
        }
    }
}

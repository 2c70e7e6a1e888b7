using System.Xml.Linq;
using Uwlp.Compare.Validation;

namespace Uwlp.Compare.Reports;

/// <summary>A validation as JUnit XML, with a test case for each check.</summary>
internal static class JUnitReport
{
    public static string Of(ValidationResult result)
    {
        var cases = result
            .Checks.Keys.Select(check => new XElement(
                "testcase",
                new XAttribute("classname", "uwlp.validate"),
                new XAttribute("name", check.Word()),
                Outcome(result, check)
            ))
            .ToList();
        XAttribute[] Counts() =>
            [
                new("name", "uwlp validate"),
                new("tests", cases.Count),
                new("errors", 0),
                new("failures", cases.Elements("failure").Count()),
                new("skipped", cases.Elements("skipped").Count()),
            ];
        var properties = result
            .Extents.Where(extent => extent.Value > 0)
            .Select(extent => Property("checked", $"{extent.Key.Word()} on {Numbers.Count(extent.Value, "instance")}"))
            .Concat(result.NotChecked.Select(gap => Property("not-checked", gap)))
            .Append(result.ToleranceSummary is { } summary ? Property("tolerance", summary) : null);
        var suite = new XElement("testsuite", Counts(), new XElement("properties", properties), cases);
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement("testsuites", Counts(), suite)}\n";
    }

    private static XElement Property(string name, string value) =>
        new("property", new XAttribute("name", name), new XAttribute("value", value));

    private static XElement? Outcome(ValidationResult result, Check check)
    {
        var own = result.Findings.Concat(result.Warnings).Where(finding => finding.Check == check).ToList();
        var text = string.Join(
            "\n\n",
            own.Select(finding => finding.ToString()).Append(check == Check.Cost ? result.CostOnly?.Summary : null).OfType<string>()
        );
        own.RemoveAll(finding => finding.IsWarning);
        return result.Checks[check] switch
        {
            null => new("skipped", new XAttribute("message", result.WhyNot(check))),
            0 when check == Check.Ends && result.NotTried > 0 && result.Findings.Count == 0 => Failure("the validation was interrupted"),
            0 => text.Length == 0 ? null : new("system-out", text),
            _ when check == Check.Nearest => new("system-out", text),
            var count => Failure(
                own.Count > 0
                    ? string.Join("; ", own.Select(finding => finding.Title))
                    : $"failed on {count}, from a cause given under another check"
            ),
        };

        XElement Failure(string message) => new("failure", new XAttribute("message", message), new XAttribute("type", check.Word()), text);
    }
}

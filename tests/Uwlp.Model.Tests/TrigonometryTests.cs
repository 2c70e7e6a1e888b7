using System.Globalization;
using System.Text.RegularExpressions;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests;

/// <summary>The expected values are mpmath's, by mpmath_values.py.</summary>
public sealed partial class TrigonometryTests
{
    [Theory]
    [InlineData("sin")]
    [InlineData("cos")]
    [InlineData("asin")]
    public void Each_value_is_the_nearest_double(string function)
    {
        var rows = File.ReadLines(Repository.File("tests/Uwlp.Model.Tests/mpmath_values.csv"))
            .Select(line => line.Split(','))
            .Where(cells => cells[0] == function)
            .Select(cells => Array.ConvertAll(cells[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToList();
        Assert.True(rows.Count > 200);
        Assert.All(rows, row => Assert.Equal(row[1], Ours(row[0])));

        double Ours(double x) =>
            function switch
            {
                "sin" => Trigonometry.SinCos(x).Sin,
                "cos" => Trigonometry.SinCos(x).Cos,
                _ => Trigonometry.Asin(x),
            };
    }

    [Fact]
    public void Two_million_great_circle_costs_are_those_of_correctly_rounded_functions() =>
        Assert.Equal(
            "a3e0316984053182a4461ba10b4a1f94ffdd3bbd559a3c3f14d34f71a7c2f08d",
            InstanceFile.Read(Repository.File("tests/fixtures/1/earth")).ContentHash
        );

    [Fact]
    public void Only_the_twin_of_an_instance_uses_the_mathematics_library_of_the_platform() =>
        Assert.Equal(
            ["PlatformDistances.cs"],
            ((string[])["Model", "Mip", "Vns"])
                .SelectMany(project => Directory.GetFiles(Repository.File($"src/Uwlp.{project}"), "*.cs", SearchOption.AllDirectories))
                .Where(file => PlatformFunction().IsMatch(File.ReadAllText(file)))
                .Select(Path.GetFileName)
        );

    [GeneratedRegex(@"\b(MathF?|double|float|Vector\d*)\.(A?([Ss]in|[Cc]os|[Tt]an)|Pow|Exp|Log|Cbrt|Hypot|RootN|\w+Estimate)\w*\(")]
    private static partial Regex PlatformFunction();
}

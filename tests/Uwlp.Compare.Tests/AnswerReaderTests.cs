using Uwlp.Compare.Programs;

namespace Uwlp.Compare.Tests;

public sealed class AnswerReaderTests
{
    private static readonly Instance Three = Instance.Create("three", [10, 20, 30], 2, (j, i) => 1 + j + (4 * i));

    [Theory]
    [InlineData("open: 1 3")]
    [InlineData("open: 2\nlog\r\n  OPEN : [3, 1]\r\nreopen: 2")]
    [InlineData("open: (1, 3) after 40 steps")]
    [InlineData("open: {1,3}.")]
    [InlineData("open: [np.int64(1), np.int64(3)]")]
    [InlineData("open: array([1, 3], dtype=int32)")]
    [InlineData("open: [1.\n 3.]\nbye")]
    [InlineData("50%\r\e[1mopen: 1 3\e[0m")]
    [InlineData("open: 2\nvector: [True, False, True]")]
    [InlineData("vector: [np.True_, np.False_, np.True_]")]
    [InlineData("vector: 101")]
    [InlineData("vector: 1.0 -0.0 1.0")]
    [InlineData("vector: T F T")]
    [InlineData("vector: 0 1 0\nassignment: 3 1")]
    [InlineData("open: 1 3\nassignment: 1 1\ncost: 46")]
    public void The_last_solution_is_read_as_languages_print_it(string output) => Assert.Equal([0, 2], Read(output).Claim.Open);

    [Theory]
    [InlineData("Open facilities are (0, 2)", @"Open facilities are \((.*)\)")]
    [InlineData("Open facilities are (0, 2).\nopen: 2", "Open facilities are (.*)")]
    [InlineData("Open facilities are (0, 2)", "Open facilities are")]
    [InlineData("best (0, 2) of 3", @"\(\d+(?:, \d+)*\)")]
    [InlineData("y = 0;2", "^y = (?P<sites>.+)$")]
    public void A_pattern_may_or_may_not_have_a_group(string output, string pattern) =>
        Assert.Equal([0, 2], Read(output, new() { Open = pattern, IndexBase = 0 }).Claim.Open);

    [Theory]
    [InlineData("932615.75", "932615.75")]
    [InlineData("$932,615.75 (best)", "932615.75")]
    [InlineData("932615,750", "932615.750")]
    [InlineData("4,004,141,978", "4004141978")]
    [InlineData("np.float64(12.5)", "12.5")]
    [InlineData("0.93D+06", "0.93E+06")]
    [InlineData("Infinity", null)]
    public void A_cost_keeps_its_digits(string printed, string? read) =>
        Assert.Equal(read, Read($"cost: 1\nopen: 1\ncost: {printed}").Claim.Cost?.ToString());

    [Theory]
    [InlineData("", "nothing")]
    [InlineData("Best: 1 3", "'Best: 1 3'")]
    [InlineData("open: many", "not a list")]
    [InlineData("vector: 1 0", "2 values, for 3 warehouses")]
    [InlineData("vector: 1 0.5 0", "not a vector")]
    public void What_cannot_be_read_is_a_failure_with_its_reason(string output, string said) => Assert.Contains(said, Read(output).Failure);

    private static Answer Read(string output, OutputPatterns patterns = null) =>
        new AnswerReader(patterns ?? new()).Read(output, Three, 0);
}

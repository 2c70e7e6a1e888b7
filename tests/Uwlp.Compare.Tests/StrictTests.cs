namespace Uwlp.Compare.Tests;

public sealed class StrictTests
{
    [Theory]
    [InlineData("solve")]
    [InlineData("search", "--algorithm", "vnd")]
    [InlineData("verify", "--value", "2409")]
    [InlineData("convert", "--format", "json")]
    [InlineData("compare", "--runs", "1")]
    public void A_warning_stops_each_command_until_its_cause_is_ignored(params string[] command)
    {
        string[] call = [.. command, Repository.File("tests/inputs/files/handling-cost"), "--strict"];
        var refused = Cli.Run(call);
        Assert.Equal((2, ""), (refused.Code, refused.Out));
        Assert.Contains("'variable cost per unit'", refused.Error);
        Assert.Equal(0, Cli.Run([.. call, "--ignore", "variable cost per unit"]).Code);
    }
}

namespace Uwlp.Vns.Tests;

public class VectorWidthTests
{
    public static TheoryData<string> Settings => [.. VectorWidth.Settings];

    [Theory]
    [MemberData(nameof(Settings))]
    public void The_fast_path_is_right_at_every_vector_width(string setting) =>
        Assert.Matches(@"Total: [1-9]\d*, Errors: 0, Failed: 0, Skipped: 0", VectorWidth.Run(typeof(FastPathTests), setting).Out);
}

namespace Uwlp.Testing;

/// <summary>Runs a test class again in a process whose runtime has other vector instructions.</summary>
public static class VectorWidth
{
    /// <summary>Runtime settings for no vector instructions, and for at most 128, 256 and 512 bits.</summary>
    public static IReadOnlyList<string> Settings { get; } =
    ["EnableHWIntrinsic=0", "EnableAVX2=0", "EnableAVX512=0", "MaxVectorTBitWidth=512"];

    public static Outcome Run(Type testClass, string setting)
    {
        var parts = setting.Split('=');
        using var child = new Child(
            Child.Dotnet,
            [testClass.Assembly.Location, "-class", testClass.FullName, "-noColor"],
            ($"DOTNET_{parts[0]}", parts[1])
        );
        return child.Finish();
    }
}

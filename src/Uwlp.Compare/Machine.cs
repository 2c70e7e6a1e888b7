using System.Runtime.InteropServices;

namespace Uwlp.Compare;

/// <summary>What stored results say about where they were made.</summary>
internal static class Machine
{
    public static string ToolVersion => typeof(Machine).Assembly.GetName().Version?.ToString(3) ?? "";

    public static string Description =>
        $"{Processor()}, {Model.Numbers.Count(Environment.ProcessorCount, "core")}, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";

    private static string Processor() =>
        (
            File.Exists("/proc/cpuinfo")
                ? File.ReadLines("/proc/cpuinfo")
                    .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
                    ?.Split(':', 2)[^1]
                    .Trim()
                : null
        )
        ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
        ?? RuntimeInformation.ProcessArchitecture.ToString();
}

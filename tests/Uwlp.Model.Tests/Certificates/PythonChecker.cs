namespace Uwlp.Model.Tests.Certificates;

/// <summary>Runs examples/python/check_certificate.py.</summary>
internal static class PythonChecker
{
    private const string EachFile = """
        import sys
        sys.path.insert(0, sys.argv[1])
        from check_certificate import read_certificate
        for stem in sys.argv[2:]:
            try:
                print(read_certificate(stem + '.json', stem + '.cert')[0])
            except SystemExit:
                print('invalid')
        """;

    public static Outcome Run(string instance, string certificate) =>
        Child.Run(Repository.Python, "-S", Repository.File("examples/python/check_certificate.py"), instance, certificate);

    /// <summary>The bound that each STEM.cert proves for STEM.json, or "invalid".</summary>
    public static string[] Bounds(IEnumerable<string> stems)
    {
        var outcome = Child.Run(Repository.Python, ["-S", "-B", "-c", EachFile, Repository.File("examples/python"), .. stems]);
        Assert.True(outcome.Code == 0, outcome.Error);
        return outcome.Out.ReplaceLineEndings("\n").TrimEnd().Split('\n');
    }
}

namespace Uwlp.Compare.Paper;

/// <summary>An instance that can be downloaded.</summary>
/// <param name="Name">Its name; its file is that with <c>.txt</c>.</param>
/// <param name="ContentHash">The hash of its costs, which line endings and spacing do not change.</param>
internal sealed record PublishedFile(string Name, string ContentHash)
{
    /// <summary>Where J. E. Beasley keeps OR-Library.</summary>
    public static Uri OrLibraryAddress { get; } = new("https://people.brunel.ac.uk/~mastjjb/jeb/orlib/files/");

    /// <summary>The paper's 15 instances.</summary>
    public static IReadOnlyList<PublishedFile> OrLibrary { get; } =
    [
        new("cap71", "3842c9ae1eb2ad189ddaf1e67eff21432c34671d326e0503bc82cc6a9fecf1fc"),
        new("cap72", "b882049a9505e14eb4208c483303a45e199fc2dac36b49b7681811a11ed8849d"),
        new("cap73", "e0cbcb63f26771fee67e09a60d52c888884609635d0a36f3408ba6d477ab0ef1"),
        new("cap74", "54efe3b28f29263c071b17301e5b5c32047cdde13e9e8934b30a393556af8dbb"),
        new("cap101", "60a916a2fb8d346d9cecd15dde704698ee9f2be8a82e17aa5298d71b6733fa27"),
        new("cap102", "17bf39e51a3b25ba9b1523a3793c66a4a354ab9e9141e1a8f2bc0d2446742fb0"),
        new("cap103", "6ff77c6f842c31fa83f0f005ae0e5e75b98a9e6ccb7a2836d736da2219fb79f3"),
        new("cap104", "a99805399e52c035aa8b3282e763206877072f761f28ac920a71247e76bfb58d"),
        new("cap131", "2ca37c89008b5c78707c5f698d20acd31e1dcf6a691d0661b3fc184325eac299"),
        new("cap132", "99416e1f169f782d53ad8a08a43078de42b4871d211c9fe03495f4e19bdd9813"),
        new("cap133", "61764375123100df7a95ef58dac0428ed1dfef9d15a00a954c8eacf6b4f99745"),
        new("cap134", "80c621a3442d3e2cb620332b393b970a55ebde77ce19ee4b371f5d6e6a859686"),
        new("capa", "0217dbabcfc08e5c2bcd2b8e22f7e779a9eacb678c1b3e7e9bb7f014d3310b01"),
        new("capb", "ff9c73ee32240e0703e950787dad7adf52f17cc04e2bf86bf15602e1e8c76c7a"),
        new("capc", "2102bcd0ff627169691aedc823375db43bfcbde5efe9e5b1d2cdafc7c213c148"),
    ];

    public string FileName => $"{Name}.txt";
}

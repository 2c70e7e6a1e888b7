using Uwlp.Model.Formats.Layouts;

namespace Uwlp.Model.Formats;

/// <summary>Makes a writer from a file that shows how to write.</summary>
internal static class SampleFile
{
    /// <summary>Writes as Beasley did: a space around each line, the demand alone, and seven costs to a line.</summary>
    public static LayoutWriter Beasley()
    {
        var customer = $" 1 \n{string.Concat(Enumerable.Repeat(" 1.00000", 7))} \n .00000 \n";
        var bytes = Encoding.ASCII.GetBytes($" 8 2 \n{string.Concat(Enumerable.Repeat(" 2 7500. \n", 8))}{customer}{customer}");
        var options = new ReadOptions { Layout = Layout.OrLibrary.Name };
        return Learn("sample", InstanceFile.Parse("sample", bytes, options), new MemoryStream(bytes), options);
    }

    /// <exception cref="InputException">The file cannot be read, is not a plain file, or has no costs.</exception>
    public static LayoutWriter Like(string path, ReadOptions options)
    {
        var sample = InstanceFile.Read(path, options);
        Remedies.RequireNoLimit(sample, path);
        using var content = sample.Account.Original?.OpenContent?.Invoke() ?? throw NotPlain(path);
        return Learn(path, sample, content, options);
    }

    private static LayoutWriter Learn(string path, Instance sample, Stream content, ReadOptions options)
    {
        using var bytes = new MemoryStream();
        content.CopyTo(bytes);
        using var reader = SourceFile.Of(path, bytes.ToArray(), options).OpenText();
        var text = TokenReader.Plain(reader.ReadToEnd());
        var file = SourceFile.Of(path, Encoding.UTF8.GetBytes(text), options);
        var layout = sample.Account.LayoutName is { } name ? LayoutParser.Parse(name)
            : PlainFile.IsUflLib(file) ? Layout.UflLib
            : throw NotPlain(path);
        if (!layout.HasCosts)
        {
            throw new InputException(
                path,
                "it has coordinates and no costs, and coordinates cannot stand for the costs of other instances",
                "Leave out --instance-like, and name such files to 'uwlp compare --external', which hands them over as they are and checks each answer."
            );
        }

        var perUnit = options.Tables.CostsAreTotal is { } total ? !total : layout.Has(Field.UnitCost);
        return new(layout, sample, text, PlainFile.Unpunctuated(file, options) ?? file, perUnit);
    }

    private static InputException NotPlain(string path) =>
        new(
            path,
            "it is not a plain file of numbers, so it has no layout to copy",
            "Give a file such as OR-Library's or UflLib's; or use --instance-format json or csv."
        );
}

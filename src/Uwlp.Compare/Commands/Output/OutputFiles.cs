namespace Uwlp.Compare.Commands.Output;

/// <summary>Makes sure, before any work is done, that results can be written and will overwrite no input.</summary>
internal static class OutputFiles
{
    public static void Check(IEnumerable<string?> outputs, IEnumerable<string> inputs)
    {
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var (read, written) = (inputs.Select(input => Links.Follow(input)).ToHashSet(comparer), new HashSet<string>(comparer));
        foreach (var path in outputs.OfType<string>())
        {
            var place = Links.Follow(path);
            if (read.Contains(place) || !written.Add(place))
            {
                throw new InputException(
                    path,
                    read.Contains(place) ? "this is an input, and inputs are never overwritten" : "two results would be written here",
                    "Choose another name."
                );
            }

            WholeFile.Probe(path);
        }
    }
}

using Uwlp.Model;
using Uwlp.Model.Files;

namespace Uwlp.Compare.Commands.Output;

/// <summary>Makes sure, before any work is done, that results can be written and will overwrite no input.</summary>
internal static class OutputFiles
{
    public static void Check(IEnumerable<string?> outputs, IEnumerable<string> inputs)
    {
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var (read, written) = (inputs.Select(Resolve).ToHashSet(comparer), new HashSet<string>(comparer));
        foreach (var path in outputs.OfType<string>())
        {
            if (read.Contains(Resolve(path)) || !written.Add(Resolve(path)))
            {
                throw new InputException(
                    path,
                    read.Contains(Resolve(path))
                        ? "this is an input, and inputs are never overwritten"
                        : "two results would be written here",
                    "Choose another name."
                );
            }

            WholeFile.Probe(path);
        }
    }

    /// <summary>The full path, with every link along it followed.</summary>
    private static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var file = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(full)));
        return file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is { } target
            ? Resolve(target.FullName)
            : file.FullName;
    }
}

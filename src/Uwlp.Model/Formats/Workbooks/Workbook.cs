using System.IO.Compression;
using System.IO.Packaging;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Workbooks;

/// <summary>
/// Opens an .xlsx file. It uses the Open XML SDK because simpler readers return an error cell,
/// or a formula that was never calculated, as an empty one, and an empty cell means an absent lane.
/// </summary>
internal static class Workbook
{
    private const int MostParts = 2000;
    private const int DeepestNesting = 64;

    public static bool IsZip(SourceFile file) => file.Head.StartsWith("PK\u0003\u0004", StringComparison.Ordinal);

    public static List<Sheet> Read(SourceFile file, ReadOptions options) =>
        file.Guard(() =>
        {
            try
            {
                using var stream = file.OpenSeekable();
                RequireWithinLimit(file.Path, stream, options.MaxUnpackedBytes);
                try
                {
                    return Open(stream);
                }
                catch (InvalidOperationException)
                {
                    using var mended = WithoutDanglingLinks(stream);
                    return Open(mended);
                }
            }
            catch (Exception error) when (IsDamage(error))
            {
                throw new InputException(
                    file.Path,
                    "this binary file is not an .xlsx workbook, or is damaged",
                    $"Open it and save it as .xlsx. {Remedies.SupportedFormats}"
                );
            }

            List<Sheet> Open(Stream stream)
            {
                using var document = SpreadsheetDocument.Open(stream, isEditable: false);
                return new Worksheets(file.Path, document.WorkbookPart ?? throw new FormatException(), options.MaxUnpackedBytes).Read();
            }
        });

    /// <summary>The SDK has no one exception for a file that it cannot read.</summary>
    private static bool IsDamage(Exception error) =>
        error is OpenXmlPackageException or XmlException or FormatException or InvalidDataException or InvalidOperationException
            or ArgumentException or OverflowException or NotSupportedException or InvalidCastException;

    /// <summary>The sizes in the directory can be trusted, since .NET unpacks no entry past its stated size.</summary>
    private static void RequireWithinLimit(string path, Stream stream, long limit)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var unpacked = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpacked > limit)
        {
            throw SourceFile.TooLarge(path, limit);
        }

        // Real sheets shrink some twentyfold, to a byte or two for each element.
        Require(unpacked <= Math.Max(20e6, 200.0 * stream.Length), "it unpacks to more than 20 MB and 200 times its size");
        Require(zip.Entries.Count <= MostParts, "it has more than 2,000 parts");
        var (nodes, mostNodes) = (0L, Math.Max(300_000, 20 * stream.Length));
        foreach (var entry in zip.Entries)
        {
            // The SDK recurses as deep as a part nests, and a stack that overflows cannot be caught.
            try
            {
                using var reader = XmlReader.Create(entry.Open(), new() { CloseInput = true, IgnoreWhitespace = true });
                while (reader.Read())
                {
                    Require(reader.Depth <= DeepestNesting, "its XML nests deeper than 64 levels");
                    nodes += reader.NodeType is XmlNodeType.Text or XmlNodeType.EndElement ? 0 : 1;
                    Require(nodes <= mostNodes, "it has more than 300,000 XML elements, and 20 for each of its bytes");
                }
            }
            catch (XmlException)
            {
                // A picture; or a damaged part, in which the SDK stops at the same place.
            }
        }

        void Require(bool isWithin, string cause)
        {
            if (!isWithin)
            {
                throw new InputException(path, $"{cause}, which is past the limit for a workbook", "Save its sheets as CSV files.");
            }
        }
    }

    /// <summary>
    /// Programs that edit workbooks drop parts, such as the calculation chain, and leave the links to them. The SDK refuses those.
    /// </summary>
    private static MemoryStream WithoutDanglingLinks(Stream stream)
    {
        var copy = new MemoryStream();
        stream.Position = 0;
        stream.CopyTo(copy);
        using var package = Package.Open(copy, FileMode.Open, FileAccess.ReadWrite);
        var dangling =
            from part in package.GetParts().Where(part => !PackUriHelper.IsRelationshipPartUri(part.Uri)).ToList()
            from link in part.GetRelationships()
            where link.TargetMode == TargetMode.Internal && !link.TargetUri.OriginalString.StartsWith('#')
            where !package.PartExists(PackUriHelper.ResolvePartUri(part.Uri, link.TargetUri))
            select (Part: part, link.Id);
        dangling.ToList().ForEach(link => link.Part.DeleteRelationship(link.Id));
        return copy;
    }
}

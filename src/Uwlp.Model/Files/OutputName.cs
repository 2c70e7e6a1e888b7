namespace Uwlp.Model.Files;

/// <summary>Keeps a file's name from promising a format that its content does not have.</summary>
internal static class OutputName
{
    /// <summary>Extensions by which people and programs expect one format. Others, such as .txt, .dat and .sol, promise none.</summary>
    private const string Known =
        ".xlsx .xlsm .xlsb .xls .ods .numbers .pdf .doc .docx .odt .rtf .ppt .pptx .tex .md .html .htm .xhtml "
        + ".svg .png .jpg .jpeg .gif .bmp .tif .tiff .webp .eps .ps .json .geojson .jsonl .geojsonl .xml .yaml .yml .toml .csv .tsv "
        + ".parquet .feather .arrow .sqlite .db .sql .h5 .hdf5 .npy .npz .mat .pkl .pickle .rds .rdata .shp .gpkg .kml .kmz .gpx "
        + ".zip .gz .tgz .tar .bz2 .xz .zst .7z .opt .bub .cert .mps .lp .dzn .mzn .mod .gms .gdx .tsp .vrp ";

    /// <param name="path">Where to write; null if nowhere.</param>
    /// <param name="what">What would be written, such as "a map".</param>
    /// <param name="offered">The extensions to offer, with spaces between.</param>
    /// <param name="alsoTrue">Others that describe the content as well.</param>
    public static void Require(string? path, string what, string offered, string alsoTrue = "")
    {
        var extension = Path.GetExtension(path)?.ToLowerInvariant();
        if (path is not null && Known.Split(' ').Contains(extension) && !$"{offered} {alsoTrue} ".Split(' ').Contains(extension))
        {
            throw new InputException(
                path,
                $"{what} cannot be written as {extension}",
                $"End the name in {InputException.List(offered.Split(' '), "or", most: 8)}."
            );
        }
    }
}

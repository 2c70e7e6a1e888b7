namespace Uwlp.Model.Formats.Data;

/// <summary>The <c>crs</c> member of GeoJSON's 2008 specification, which GDAL, QGIS and PostGIS still write.</summary>
/// <param name="Name">As the file spells it.</param>
/// <param name="Code">Its EPSG or Esri code, or 0.</param>
internal sealed partial record CoordinateSystem(string Name, int Code)
{
    public const string Remedy = "Save the points as degrees, for example with 'ogr2ogr -t_srs EPSG:4326'.";

    /// <summary>Ranges of codes that hold every system in degrees and no projection, by EPSG 10.076; and Esri's.</summary>
    private const string Geographic = """
        3819-3824 3888-3889 3906 4001-4025 4027-4036 4040-4047 4052-4055 4074-4081 4120-4216 4218-4388 4463-4466 4469-4470 4472
        4475-4483 4490 4555-4558 4600-4646 4657-4765 4801-4806 4808-4809 4813-4815 4817-4818 4820 4823-4824 4883-4900 4903-5013 5132
        5228-5233 5245-5246 5251-5252 5263-5264 5323-5324 5340-5342 5353-5354 5359-5360 5364-5365 5370-5381 5392-5393 5451 5464 5467
        5488-5489 5524-5527 5545-5546 5560-5561 5592-5593 5681 5830 5885-5886 6134-6135 6207 6310-6311 6318-6325 6364-6365 6667-6668
        6705-6706 6782-6783 6881-6883 6892-6894 6979-6983 6986-6990 7034-7042 7072-7073 7084-7088 7133-7139 7372-7373 7657-7686
        7797-7798 7816 7843-7844 7880-7881 7885-7886 7900-7931 8042-8043 8085-8086 8231-8255 8351 8399-8431 8449 8542-8545 8684-8685
        8694-8818 8860-8902 8906-8907 8916-8949 8972-9019 9053-9140 9147-9148 9152-9153 9183-9184 9248 9251 9253 9267 9293-9294 9299
        9308-9309 9332-9333 9364 9372 9379-9384 9403 9453 9469-9470 9474-9475 9546-9547 9695-9696 9701-9702 9739 9754-9758 9763
        9776-9784 9866 9871 9893 9939 9964 9969 9974 9989-9990 20033-20041 104000-104999
        """;

    /// <summary>UTM zones on the usual datums.</summary>
    private const string Utm =
        "6328-6348 7846-7859 23028-23038 25828-25838 26701-26722 26901-26923 28348-28358 31965-31985 32601-32660 32701-32760";

    /// <summary>The Swiss, French, Irish, Polish, New Zealand, Swedish, Finnish, British, Dutch and Belgian grids.</summary>
    private const string NationalGrids = "2056 2154 2157 2180 2193 3006 3067 27700 28992 31370";

    private const string WebMercator = "3785 3857 102100 102113 900913";

    private static readonly CoordinateSystem Default = new("CRS84", 0);

    public bool IsDegrees { get; } = Code > 0 ? IsIn(Geographic, Code) : NameOfDegrees().IsMatch(Name);

    public static CoordinateSystem Of(Datum? member)
    {
        var properties = (member as Fields)?["properties"] as Fields;
        var name = ((properties?["name"] ?? properties?["code"] ?? properties?["href"] ?? member) as Atom)?.Text ?? "unnamed";
        return member is null || name.Length == 0
            ? Default
            : new(name, int.TryParse(CodeInName().Match(name).Groups[1].Value, CultureInfo.InvariantCulture, out var code) ? code : 0);
    }

    public bool Matches(CoordinateSystem other) => (IsDegrees && other.IsDegrees) || Name == other.Name;

    /// <summary>Whether lengths are known to be true to 1%. UTM's are, up to 900 km from the meridian at an easting of 500 km.</summary>
    public bool KeepsLengths(Datum? easting) =>
        IsDegrees
        || IsIn(NationalGrids, Code)
        || (IsIn(Utm, Code) && double.TryParse((easting as Atom)?.Text, CultureInfo.InvariantCulture, out var x) && x is > -4e5 and < 14e5);

    public Skipped Doubt(string file)
    {
        var fault = IsIn(WebMercator, Code) ? "is Web Mercator, which doubles lengths at 60 degrees of latitude" : "may not keep lengths";
        return new(file, "crs", $"{file} was read as points on a plane, but its crs {InputException.Quote(Name)} {fault}. {Remedy}");
    }

    private static bool IsIn(string ranges, int code) =>
        ranges
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(range => Array.ConvertAll(range.Split('-'), end => int.Parse(end, CultureInfo.InvariantCulture)))
            .Any(ends => ends[0] <= code && code <= ends[^1]);

    /// <summary>4326, EPSG:4326, urn:ogc:def:crs:EPSG:6.6:4326 or .../def/crs/EPSG/0/4326.</summary>
    [GeneratedRegex(@"(?:\A|(?:EPSG|ESRI)(?:[:/][0-9.]*)?[:/])([0-9]{4,6})\b", RegexOptions.IgnoreCase)]
    private static partial Regex CodeInName();

    [GeneratedRegex(@"CRS:?(84|83|27)|proj=longlat|\A(WGS ?84\z|GEOGC)", RegexOptions.IgnoreCase)]
    private static partial Regex NameOfDegrees();
}

namespace Uwlp.Compare.Archiving;

/// <summary>What a manifest says of one instance.</summary>
/// <param name="Name">The instance's name, unique in the archive.</param>
/// <param name="Stem">The name of its files, without folders and extensions.</param>
internal sealed record ManifestRow(string Name, string Stem)
{
    /// <summary>Null until a proof has ended. Its open warehouses are stored in the solution's file, not in the manifest.</summary>
    public Reference? Result { get; init; }

    public string? ContentHash { get; init; }

    public SiteLimit? Limit { get; init; }

    /// <summary>The size of a certificate that was left out as too large.</summary>
    public long? OmittedBytes { get; init; }

    public bool HasCertificate => Result?.IsOptimal == true && OmittedBytes is null;

    public string InstancePath => $"instances/{Stem}.json";

    public string SolutionPath => $"solutions/{Stem}.solution.json";

    public string CertificatePath => $"certificates/{Stem}.cert";

    /// <summary>The files that the row rests on.</summary>
    public string[] Paths =>
        Result is null ? []
        : HasCertificate ? [InstancePath, SolutionPath, CertificatePath]
        : [InstancePath, SolutionPath];

    public static ManifestRow Read(JsonElement json)
    {
        var (row, status) = (new ManifestRow(json.Text("name"), json.Text("file")), json.Text("status"));
        if (!ArchiveFolder.IsStemOf(row.Name, row.Stem))
        {
            throw new FieldException($"{InputException.Quote(row.Stem)} is not the file name of {InputException.Quote(row.Name)}");
        }

        if (status == "pending")
        {
            return row;
        }

        var (isOptimal, cost) = (status == "optimal", json.Required(status == "optimal" ? "optimum" : "cost").GetDecimal());
        var result = new Reference(
            json.Required("warehouses").GetInt32(),
            json.Required("customers").GetInt32(),
            cost,
            isOptimal ? cost : json.Required("lowerBound").GetDecimal(),
            json.Required("rootBound").GetDecimal(),
            (isOptimal ? Trust.Checked : Trust.Exact).Word(),
            Engine.Bnb.Word(),
            [],
            json.Required("seconds").GetDouble(),
            json.Required("nodes").GetInt64()
        );
        row = row with
        {
            Result = result,
            ContentHash = json.Text("contentHash"),
            Limit = (json.Optional("sites")?.GetInt32(), json.Optional("maxSites")?.GetInt32()) switch
            {
                (null, null) => null,
                ( > 0 and var sites, null) => SiteLimit.Exactly(sites),
                (null, > 0 and var most) => SiteLimit.AtMost(most),
                _ => throw new FieldException("only one of 'sites' and 'maxSites' may be given, and it must be 1 or more"),
            },
            OmittedBytes = json.Optional("omittedBytes")?.GetInt64(),
        };
        var agrees =
            status == Words.Status(result.IsOptimal)
            && result.RootBound >= 0
            && Math.Max(result.RootBound, result.LowerBound) <= cost
            && json.Required("rootGapPercent").GetDecimal() == RootGap(result)
            && json.Text("certificate") == row.CertificateWord();
        return agrees
            ? row
            : throw new FieldException($"the status, bounds, root gap and certificate of {InputException.Quote(row.Name)} disagree");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("name", Name);
        json.WriteString("file", Stem);
        json.WriteString("status", Result is null ? "pending" : Words.Status(Result.IsOptimal));
        if (Result is { } result)
        {
            json.WriteNumber("warehouses", result.Warehouses);
            json.WriteNumber("customers", result.Customers);
            json.WriteOptional(Limit?.Least == Limit?.Most ? "sites" : "maxSites", Limit?.Most);
            json.WriteString("contentHash", ContentHash);
            json.WriteNumber(result.IsOptimal ? "optimum" : "cost", result.Cost);
            json.WriteOptional("lowerBound", result.IsOptimal ? null : result.LowerBound);
            json.WriteNumber("rootBound", result.RootBound);
            json.WriteNumber("rootGapPercent", RootGap(result));
            json.WriteNumber("nodes", result.Nodes);
            json.WriteNumber("seconds", Math.Round(result.Seconds, 3));
            json.WriteString("certificate", CertificateWord());
            json.WriteOptional("omittedBytes", OmittedBytes);
        }

        json.WriteEndObject();
    }

    public string CertificateWord() =>
        HasCertificate ? "included"
        : OmittedBytes is null ? "none"
        : "too-large";

    private static decimal RootGap(Reference result) =>
        result.Cost == 0 ? 0 : Math.Round((result.Cost - result.RootBound) / result.Cost * 100, 4, MidpointRounding.AwayFromZero);
}

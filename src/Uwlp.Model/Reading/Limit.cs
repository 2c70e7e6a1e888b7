using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>What a scalar seems to limit, and the options that would set that limit, if its value could be one.</summary>
internal sealed record Limit(string What, Func<ReadOptions, bool> IsSetBy, List<Amendment[]> Proposals)
{
    public static Limit? Of(Scalar scalar, int warehouses) =>
        OnSites(scalar, warehouses)
        ?? OnLanes(scalar)
        ?? (Header.Says(scalar.Name, "budget") ? new("spending", _ => false, []) : null);

    public static Limit? OnSites(Scalar scalar, int warehouses)
    {
        var sites = scalar.Value is >= 1 and var value && value <= warehouses && decimal.IsInteger(value) ? value : (decimal?)null;
        List<Amendment[]> proposals = sites is { } count ? [[new LimitSites(count, Header.SaysMost(scalar.Name))]] : [];

        // "Number of sites" counts the candidates, unless there are more of those.
        var counts = Header.CountsSide(scalar.Name) == Meaning.Warehouse && Header.Says(scalar.Name, "n nb num number");
        return Header.LimitsSites(scalar.Name) || (counts && sites < warehouses)
            ? new("the number of open warehouses", asked => asked.FixedCostsMayBeAbsent, proposals)
            : null;
    }

    private static Limit? OnLanes(Scalar scalar)
    {
        List<Amendment[]> proposals = scalar.Value is >= 0 and { } most ? [[new LimitDistance(most)]] : [];
        return Header.LimitsLanes(scalar.Name) ? new("the length of a lane", asked => asked.MaxDistance is not null, proposals) : null;
    }
}

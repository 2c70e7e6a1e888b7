namespace Uwlp.Model.Formats.Layouts;

/// <summary>The layouts that people make up, commonest first.</summary>
internal static class LayoutFamily
{
    private static readonly string[] Sites =
    [
        "fixed",
        "capacity fixed",
        "fixed capacity",
        "skip fixed",
        "skip capacity fixed",
        "skip fixed capacity",
    ];

    private static readonly Lazy<List<Layout>> Parsed = new(() => [.. Enumerate()]);

    public static IReadOnlyList<Layout> All => Parsed.Value;

    private static IEnumerable<Layout> Enumerate() =>
        from header in (string[])
            ["m n", "n m", "m n skip", "n m skip", "m", "m n fixed", "n m fixed", "m n capacity", "m n skip skip", "m fixed"]
        from body in Bodies(
            hasFixed: header.Contains("fixed", StringComparison.Ordinal),
            isSquare: !header.Contains('n', StringComparison.Ordinal)
        )
        where !(header.Contains("capacity", StringComparison.Ordinal) && body.Contains("capacity", StringComparison.Ordinal))
        select LayoutParser.Parse($"{header} {body}");

    /// <summary>Those of p-median files, whose header may end in p.</summary>
    public static IEnumerable<Layout> WithoutFixedCosts =>
        from header in (string[])["m", "m skip", "m n", "n m", "m n skip", "n m skip"]
        let isSquare = !header.Contains('n', StringComparison.Ordinal)
        from body in (string[])
            [
                .. from matrix in (string[])["m*(n*cost)", "n*(m*cost)"]
                from order in (string[])[matrix, $"n*demand {matrix}", $"{matrix} n*demand"]
                select order,
                .. from id in (string[])["", "skip "]
                from demand in (string[])["", " demand"]
                select isSquare ? $"m*({id}x y{demand})" : $"m*({id}x y) n*({id}x y{demand})",
            ]
        select LayoutParser.Parse($"{header} {body}");

    /// <summary>Those that hold as many numbers as OR-Library's and start as it does.</summary>
    public static IEnumerable<Layout> Lookalikes =>
        ((string[])["n*demand n*(m*cost)", "m*(n*cost) n*demand", "n*(m*cost demand)"]).Select(body =>
            LayoutParser.Parse($"m n m*(capacity fixed) {body}")
        );

    private static IEnumerable<string> Bodies(bool hasFixed, bool isSquare)
    {
        string[] sites = hasFixed ? [""] : [.. Sites.Select(fields => Repeat("m", fields)), "m*capacity m*fixed", "m*fixed m*capacity"];
        string[] matrices =
        [
            "n*(m*cost)",
            "m*(n*cost)",
            "n*(skip m*cost)",
            "m*(skip n*cost)",
            "m*(n*(skip skip cost))",
            "n*(m*(skip skip cost))",
        ];
        string[] rows = hasFixed ? [] : [.. Sites.Select(fields => $"m*({fields} n*cost)"), "m*(n*cost fixed)"];
        string[] orders = ["{0} {2}", "{2} {0}", "{0} {1} {2}", "{0} {2} {1}", "{1} {0} {2}", "{2} {0} {1}", "{2} {1} {0}", "{1} {2} {0}"];
        IEnumerable<string> listed =
        [
            .. from site in sites
            from customers in (string[])["n*(demand m*cost)", "n*(m*cost demand)", "n*(skip demand m*cost)"]
            select $"{site} {customers}",
            .. from order in orders
            from site in sites
            from matrix in matrices
            from demand in (string[])["n*demand", "n*(skip demand)"]
            select string.Format(System.Globalization.CultureInfo.InvariantCulture, order, site, demand, matrix),
            .. from row in rows from order in (string[])[row, $"{row} n*demand", $"n*demand {row}"] select order,
            .. hasFixed
                ? []
                : matrices
                    .Take(2)
                    .SelectMany(matrix =>
                        (string[])
                            [
                                $"n*demand m*capacity m*fixed {matrix}",
                                $"m*capacity n*demand m*fixed {matrix}",
                                $"m*fixed n*demand m*capacity {matrix}",
                                $"{matrix} n*demand m*fixed m*capacity",
                            ]
                    ),
        ];
        var placed =
            from id in (string[])["", "skip "]
            from site in hasFixed
                ? ["x y"]
                : (string[])
                    ["x y fixed", "fixed x y", "x y fixed capacity", "x y capacity fixed", "fixed capacity x y", "capacity fixed x y"]
            from customer in (string[])["x y demand", "demand x y", "x y"]
            from body in isSquare
                ? (string[])[$"m*({id}{site})", $"m*({id}{site} demand)", $"m*({id}x y demand{(hasFixed ? "" : " fixed")})"]
                : [$"m*({id}{site}) n*({id}{customer})"]
            select body;
        return listed.Select(body => body.Trim().Replace("  ", " ", StringComparison.Ordinal)).Concat(placed).Distinct();
    }

    private static string Repeat(string count, string fields) =>
        fields.Contains(' ', StringComparison.Ordinal) ? $"{count}*({fields})" : $"{count}*{fields}";
}

namespace Uwlp.Model.Formats.Layouts;

/// <summary>What one number of a plain file is.</summary>
internal enum Field
{
    M,
    N,
    Fixed,
    Capacity,
    Demand,
    Cost,
    UnitCost,
    X,
    Y,
    Skip,

    // These two are UflLib's own, and no words of --layout.
    Sites,
    RowNumber,
}

/// <summary>One number; or, with <paramref name="Inner"/> items, those for each warehouse (M) or each customer (N).</summary>
internal sealed record Item(Field Field, Item[]? Inner = null)
{
    public IEnumerable<Field> Fields => Inner?.SelectMany(item => item.Fields) ?? [Field];

    public bool Has(Field wanted) => Inner is null ? Field == wanted : Array.Exists(Inner, item => item.Has(wanted));

    public long Length(int m, int n) => Inner is null ? 1 : (Field == Field.M ? m : n) * Length(Inner, m, n);

    public static long Length(Item[] items, int m, int n)
    {
        long length = 0;
        foreach (var item in items)
        {
            length = checked(length + item.Length(m, n));
        }

        return length;
    }
}

/// <summary>The order of the numbers in a plain file, such as <c>m n m*(capacity fixed) n*(demand m*cost)</c>.</summary>
/// <param name="name">What <c>--layout</c> calls it.</param>
/// <param name="items">The numbers, in order.</param>
internal sealed class Layout(string name, Item[] items)
{
    private static readonly Item Capacities = new(Field.M, [new(Field.Capacity), new(Field.Fixed)]);
    private static readonly Item CostRow = new(Field.N, [new(Field.Cost)]);

    public static Layout OrLibrary { get; } =
        new("orlib", [new(Field.M), new(Field.N), Capacities, new(Field.N, [new(Field.Demand), new(Field.M, [new(Field.Cost)])])]);

    public static Layout Holmberg { get; } =
        new("holmberg", [new(Field.M), new(Field.N), Capacities, new(Field.N, [new(Field.Demand)]), new(Field.M, [CostRow])]);

    /// <summary>What follows the title line of UflLib's simple format.</summary>
    public static Layout UflLib { get; } =
        new("UflLib", [new(Field.M), new(Field.N), new(Field.Sites), new(Field.M, [new(Field.RowNumber), new(Field.Fixed), CostRow])]);

    public static Layout Course { get; } =
        new(
            "course",
            [
                new(Field.M),
                new(Field.N),
                new(Field.M, [new(Field.Fixed), new(Field.Capacity), new(Field.X), new(Field.Y)]),
                new(Field.N, [new(Field.Demand), new(Field.X), new(Field.Y)]),
            ]
        );

    public string Name => name;

    public Item[] Items => items;

    /// <summary>The numbers before the first repeat; or before a number of sites, which must fit the sizes.</summary>
    public Field[] Header { get; } = Array.ConvertAll(items[..Math.Max(0, Array.FindIndex(items, EndsHeader))], item => item.Field);

    public bool IsKnown => this == OrLibrary || this == Holmberg || this == Course;

    public bool HasCosts => Has(Field.Cost) || Has(Field.UnitCost);

    public bool Has(Field field) => Array.Exists(items, item => item.Has(field));

    /// <summary>The sizes that the first numbers of a file give. Without an n, each place is a warehouse and a customer.</summary>
    public (int M, int N)? Sizes(List<int> first)
    {
        var (m, n) = (0, -1);
        for (var k = 0; k < Header.Length && first.Count >= Header.Length; k++)
        {
            (m, n) = (Header[k] == Field.M ? first[k] : m, Header[k] == Field.N ? first[k] : n);
        }

        n = n < 0 ? m : n;
        return m > 0 && n > 0 && (long)m * n < 1L << 50 ? (m, n) : null;
    }

    public long Length(int m, int n) => Item.Length(items, m, n);

    private static bool EndsHeader(Item item) => item.Inner is not null || item.Field == Field.Sites;
}

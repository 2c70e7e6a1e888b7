using System.Text.RegularExpressions;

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
}

/// <summary>One number; or, with <paramref name="Inner"/> items, those for each warehouse (M) or each customer (N).</summary>
internal sealed record Item(Field Field, Item[]? Inner = null)
{
    public IEnumerable<Field> Fields => Inner?.SelectMany(item => item.Fields) ?? [Field];

    public long Length(int m, int n) => Inner is null ? 1 : (Field == Field.M ? m : n) * Inner.Sum(item => item.Length(m, n));
}

/// <summary>The order of the numbers in a plain file, such as <c>m n m*(capacity fixed) n*(demand m*cost)</c>.</summary>
internal sealed partial class Layout
{
    private const int LongestText = 1000;

    private readonly Queue<string> words;

    private Layout(string name, string text)
    {
        (Name, words) = (name, new(Word().Matches(text.Length <= LongestText ? text : "").Select(match => match.Value.ToLowerInvariant())));
        Items = Sequence([]);
        Header = [.. Items.TakeWhile(item => item.Inner is null).Select(item => item.Field)];
        var fields = Items.SelectMany(item => item.Fields).ToList();
        if (words.Count > 0)
        {
            throw Error("a bracket is closed and never opened");
        }

        if (
            !Header.Contains(Field.M)
            || fields.Count(field => field is Field.M or Field.N) != Header.Distinct().Count(field => field is Field.M or Field.N)
        )
        {
            throw Error("it must give m, and any n, once each before anything is repeated");
        }

        if (
            fields.Count(field => field is Field.Cost or Field.UnitCost) > 1
            || ((Field[])[Field.Fixed, Field.Capacity, Field.Demand]).Any(one => fields.Count(field => field == one) > 1)
        )
        {
            throw Error("it gives something twice");
        }

        Has = fields.ToHashSet().Contains;
        if (
            !HasCosts
            && !((Field[])[Field.M, Header.Contains(Field.N) ? Field.N : Field.M]).All(side =>
                ((Field[])[Field.X, Field.Y]).All(axis => Items.Any(item => item.Field == side && item.Fields.Contains(axis)))
            )
        )
        {
            throw Error("it has neither costs nor an x and a y for each warehouse and customer");
        }
    }

    public static Layout OrLibrary { get; } = new("orlib", "m n m*(capacity fixed) n*(demand m*cost)");

    public static Layout Holmberg { get; } = new("holmberg", "m n m*(capacity fixed) n*demand m*(n*cost)");

    public static Layout Course { get; } = new("course", "m n m*(fixed capacity x y) n*(demand x y)");

    /// <summary>What <c>--layout</c> calls it.</summary>
    public string Name { get; }

    public Item[] Items { get; }

    /// <summary>The numbers before the first repeat.</summary>
    public Field[] Header { get; }

    public Func<Field, bool> Has { get; }

    public bool IsKnown => this == OrLibrary || this == Holmberg || this == Course;

    public bool HasCosts => Has(Field.Cost) || Has(Field.UnitCost);

    public static Layout Parse(string text) =>
        ((Layout[])[OrLibrary, Holmberg, Course]).FirstOrDefault(known =>
            known.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)
        ) ?? new(text, text);

    /// <summary>The sizes that the first numbers of a file give. Without an n, each place is a warehouse and a customer.</summary>
    public (int M, int N)? Sizes(IReadOnlyList<int> first)
    {
        if (first.Count < Header.Length)
        {
            return null;
        }

        var m = first[Array.IndexOf(Header, Field.M)];
        var n = Header.Contains(Field.N) ? first[Array.IndexOf(Header, Field.N)] : m;
        return m > 0 && n > 0 && (long)m * n < 1L << 50 ? (m, n) : null;
    }

    public long Length(int m, int n) => Items.Sum(item => item.Length(m, n));

    private Item[] Sequence(Field[] within, int depth = 0)
    {
        var items = new List<Item>();
        while (words.TryPeek(out var word) && word != ")")
        {
            items.AddRange(Next(within, depth));
        }

        return [.. items];
    }

    private Item[] Next(Field[] within, int depth)
    {
        var word = words.TryDequeue(out var next) && depth < 10 ? next : throw Error("it ends too soon, or nests too deeply");
        if (word == "(")
        {
            var inner = Sequence(within, depth + 1);
            return words.TryDequeue(out _) && inner.Length > 0 ? inner : throw Error("a bracket is empty or never closed");
        }

        var field =
            char.IsLetter(word[0]) && Enum.TryParse<Field>(word.Replace("-", "", StringComparison.Ordinal), ignoreCase: true, out var known)
                ? known
                : throw Error($"{InputException.Quote(word)} means nothing here");
        if (words.TryPeek(out var star) && star == "*")
        {
            words.Dequeue();
            return field is Field.M or Field.N && !within.Contains(field)
                ? [new(field, Next([.. within, field], depth + 1))]
                : throw Error("only m and n repeat, and neither inside itself");
        }

        var fits = field switch
        {
            Field.Cost or Field.UnitCost => within.Length == 2,
            Field.Fixed or Field.Capacity => !within.Contains(Field.N),
            Field.Demand => within.Length < 2,
            Field.X or Field.Y => within.Length == 1,
            _ => field == Field.Skip || within.Length == 0,
        };
        return fits ? [new(field)] : throw Error($"{InputException.Quote(word)} is repeated over the wrong thing");
    }

    private InputException Error(string cause) =>
        new(
            $"--layout {InputException.Quote(Name)}",
            cause,
            "Give orlib, holmberg or course; or a sequence of m, n, fixed, capacity, demand, cost, unit-cost, x, y and skip, such as \"m n m*fixed n*(m*cost)\"."
        );

    [GeneratedRegex(@"[A-Za-z-]+|[^\s,]")]
    private static partial Regex Word();
}

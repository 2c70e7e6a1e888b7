namespace Uwlp.Model.Formats.Layouts;

/// <summary>Reads the text of <c>--layout</c>.</summary>
internal sealed partial class LayoutParser(string text)
{
    private const int LongestText = 1000;

    private readonly Queue<string> words = new(
        Word().Matches(text.Length <= LongestText ? text : "").Select(match => match.Value.ToLowerInvariant())
    );

    public static Layout Parse(string text) =>
        ((Layout[])[Layout.OrLibrary, Layout.Holmberg, Layout.Course]).FirstOrDefault(known =>
            known.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)
        ) ?? new LayoutParser(text).Whole();

    private Layout Whole()
    {
        var layout = new Layout(text, Sequence([]));
        var fields = layout.Items.SelectMany(item => item.Fields).ToList();
        if (words.Count > 0)
        {
            throw Error("a bracket is closed and never opened");
        }

        if (
            !layout.Header.Contains(Field.M)
            || fields.Count(field => field is Field.M or Field.N) != layout.Header.Distinct().Count(field => field is Field.M or Field.N)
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

        if (
            !layout.HasCosts
            && !((Field[])[Field.M, layout.Header.Contains(Field.N) ? Field.N : Field.M]).All(side =>
                ((Field[])[Field.X, Field.Y]).All(axis => layout.Items.Any(item => item.Field == side && item.Fields.Contains(axis)))
            )
        )
        {
            throw Error("it has neither costs nor an x and a y for each warehouse and customer");
        }

        return layout;
    }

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

        var name = word.Replace("-", "", StringComparison.Ordinal);
        var field = char.IsLetter(word[0]) && Enum.TryParse<Field>(name, ignoreCase: true, out var known) && known <= Field.Skip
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
            Field.M or Field.N => within.Length == 0,
            _ => true,
        };
        return fits ? [new(field)] : throw Error($"{InputException.Quote(word)} is repeated over the wrong thing");
    }

    private InputException Error(string cause) =>
        new(
            $"--layout {InputException.Quote(text)}",
            cause,
            "Give orlib, holmberg or course; or a sequence of m, n, fixed, capacity, demand, cost, unit-cost, x, y and skip, such as \"m n m*fixed n*(m*cost)\"."
        );

    [GeneratedRegex(@"[A-Za-z-]+|[^\s,]")]
    private static partial Regex Word();
}

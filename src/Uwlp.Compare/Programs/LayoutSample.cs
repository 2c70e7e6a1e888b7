using Uwlp.Model.Formats.Layouts;

namespace Uwlp.Compare.Programs;

/// <summary>Makes up a file in a given layout, for a <see cref="LayoutWriter"/> to imitate.</summary>
internal static class LayoutSample
{
    private const int Size = 3;

    /// <exception cref="InputException">The layout is malformed, or lacks costs or fixed costs.</exception>
    public static LayoutWriter Writer(string name, LineBreaks breaks)
    {
        var layout = LayoutParser.Parse(name);
        if (!layout.HasCosts || !layout.Has(Field.Fixed))
        {
            throw new InputException(
                $"--instance-layout {InputException.Quote(name)}",
                "it has no place for the service costs or for the fixed costs",
                "Give one with both, such as \"m n m*fixed n*(m*cost)\"."
            );
        }

        var (sample, startsLine) = (new StringBuilder(), false);
        Write(layout.Items, []);
        var text = sample.Append('\n').ToString(1, sample.Length - 1);
        var numbers = SourceFile.Of("sample", Encoding.ASCII.GetBytes(text), new());
        return new(layout, Instance.Create("sample", new decimal[Size], Size, (_, _) => 0), text, numbers, layout.Has(Field.UnitCost));

        // The turns are those of the repeats around the items, the outer one first.
        void Write(Item[] items, int[] turns)
        {
            var skipped = 0;
            foreach (var item in items)
            {
                if (item.Inner is not { } inner)
                {
                    sample.Append(breaks == LineBreaks.Numbers || (startsLine && breaks != LineBreaks.None) ? '\n' : ' ');
                    sample.Append(Value(item.Field, turns, item.Field == Field.Skip ? skipped++ : 0));
                    startsLine = false;
                    continue;
                }

                var isList = inner is [{ Inner: null }];
                var standsAlone = turns.Length == 0 || breaks == LineBreaks.Rows;
                for (var turn = 0; turn < Size; turn++)
                {
                    startsLine |= (turn == 0 && standsAlone) || !isList || (turns.Length == 0 && breaks == LineBreaks.Records);
                    Write(inner, [.. turns, turn]);
                }

                startsLine |= standsAlone;
            }
        }
    }

    /// <summary>Costs show that decimals are written only where they are needed, and skipped numbers count the rows.</summary>
    private static string Value(Field field, int[] turns, int skipped) =>
        field switch
        {
            Field.Fixed or Field.Cost or Field.UnitCost => turns is [.., 1] ? "2" : "1.5",
            Field.Skip => skipped < turns.Length ? InstanceBuilder.Number(turns[skipped]) : "0",
            _ => Numbers.Text(Size),
        };
}

using Uwlp.Model.Reading.Blocks;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Sides;

/// <summary>The warehouses or the customers, as they are gathered from their own table and from the table of costs.</summary>
internal sealed class Side(bool isWarehouses)
{
    private string[]? names;

    public string Noun => isWarehouses ? "warehouse" : "customer";

    public Meaning NameMeaning => isWarehouses ? Meaning.Warehouse : Meaning.Customer;

    /// <summary>The one number that each has.</summary>
    public Meaning AmountMeaning => isWarehouses ? Meaning.FixedCost : Meaning.Demand;

    public ColumnRole AmountRole => isWarehouses ? ColumnRole.FixedCost : ColumnRole.Demand;

    public string AmountNoun => isWarehouses ? "fixed cost" : "demand";

    /// <summary>Its own table, if it has one.</summary>
    public NodeTable? Nodes { get; set; }

    /// <summary>Whether an option gives the amounts, so that those in the tables are not read.</summary>
    public bool IgnoresAmounts { get; init; }

    public IReadOnlyList<string> Names =>
        names ??= Nodes?.Names() is { } own ? Distinct(own) : [.. Enumerable.Range(0, Count).Select(InstanceBuilder.Number)];

    public int Count { get; private set; }

    public decimal?[] Amounts { get; private set; } = [];

    /// <summary>Where the names and amounts came from, for the note.</summary>
    public List<string> Sources { get; } = [];

    /// <summary>
    /// How well the labels on an edge of a matrix, or only their count, fit this side: higher is better, and below 1 is a misfit.
    /// </summary>
    public int Fit(IReadOnlyList<string>? labels, int count) =>
        (Nodes, labels is null ? 0 : Nodes?.Matches(labels)) switch
        {
            (null, _) => 1,
            (_, 0) => count == Nodes.Count ? 1 : -9,
            (_, var matches) => matches < count ? 0
            : count == Nodes.Count ? 3
            : 2,
        };

    /// <summary>Takes the side as its own table has it.</summary>
    public void Settle() => Settle(Nodes?.Count ?? 0);

    /// <summary>
    /// Matches the distinct labels of a cost table, or only their count, to this side. Without a table of its own, they become the
    /// side.
    /// </summary>
    /// <returns>The place of each label.</returns>
    public int[] Match(IReadOnlyList<(string Text, string Place)>? labels, int count, string costsPlace)
    {
        Settle(Nodes?.Count ?? count);
        if (Nodes is null || !Nodes.ChooseNames(labels?.Select(label => label.Text).ToList() ?? []))
        {
            if (count != Count)
            {
                throw labels is null
                    ? new InputException(
                        costsPlace,
                        $"there are costs for {Numbers.Count(count, Noun)}, and {Nodes?.Table.Name} has {Count}",
                        "Make the counts agree, or label the matrix."
                    )
                    : Unknown(labels[0]);
            }

            // Labels are checked for repeats even where they name nothing.
            var own = labels is null ? null : Distinct(labels);
            names = Nodes?.Names() is null ? own : null;
            Sources.AddRange(
                Nodes is null
                    ? []
                    : [$"matched to the costs by position, since {(labels is null ? "they have no labels" : "no label matches")}"]
            );
            return [.. Enumerable.Range(0, count)];
        }

        var index = new NameIndex(Names);
        return
        [
            .. (labels ?? []).Select(label =>
                index.Find(label.Text) is var found and >= 0 ? found
                : index.Find(label.Text.Trim()) is var trimmed and >= 0 ? trimmed
                : throw Unknown(label)
            ),
        ];
    }

    /// <summary>Records a fixed cost or a demand, which may be given again but not differently.</summary>
    public void SetAmount(int place, decimal amount, Func<string> cell) =>
        Amounts[place] =
            Amounts[place] is { } earlier && earlier != amount
                ? throw new InputException(
                    cell(),
                    $"the {AmountNoun} of {InputException.Quote(Names[place])} is {Numbers.Text(amount)} here and {Numbers.Text(earlier)} elsewhere",
                    $"Give each {Noun} one {AmountNoun}."
                )
                : amount;

    public InputException Repeated((string Text, string Place) label) =>
        new(
            label.Place,
            $"the {Noun} {InputException.Quote(label.Text.Trim())} is a duplicate",
            $"Give each {Noun} its own name, or remove the repeat."
        );

    private void Settle(int count) => (Count, Amounts) = (count, new decimal?[count]);

    /// <summary>Names without their outer spaces, unless only those tell two apart.</summary>
    private string[] Distinct(IReadOnlyList<(string Text, string Place)> labels)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var label in labels.Where(label => !seen.Add(label.Text)))
        {
            throw Repeated(label);
        }

        var trimmed = labels.CountBy(label => label.Text.Trim()).ToDictionary();
        return [.. labels.Select(label => trimmed[label.Text.Trim()] == 1 ? label.Text.Trim() : label.Text)];
    }

    private InputException Unknown((string Text, string Place) label) =>
        new(
            label.Place,
            $"the {Noun} {InputException.Quote(label.Text.Trim())} is unknown: it is not in {Nodes?.Table.Name}",
            $"Correct the spelling, or add it to {Nodes?.Table.Name}."
        );
}

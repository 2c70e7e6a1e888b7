using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Sides;

/// <summary>The warehouses or the customers, as they are gathered from their own table and from the table of costs.</summary>
internal sealed class Side(bool isWarehouses)
{
    private readonly Dictionary<ColumnRole, decimal?[]> values = [];
    private string[]? names;
    private bool isSettled;

    public bool IsWarehouses => isWarehouses;

    public string Noun => isWarehouses ? "warehouse" : "customer";

    public TableRole Role => IsWarehouses ? TableRole.Warehouses : TableRole.Customers;

    public Meaning NameMeaning => isWarehouses ? Meaning.Warehouse : Meaning.Customer;

    /// <summary>The one number that each has.</summary>
    public ColumnRole AmountRole => isWarehouses ? ColumnRole.FixedCost : ColumnRole.Demand;

    public Meaning AmountMeaning => Table.MeaningOf(AmountRole);

    public string AmountNoun => NounOf(AmountRole);

    /// <summary>Every number that each may have, less those that an option gives for all.</summary>
    public IEnumerable<ColumnRole> Roles =>
        (isWarehouses ? (ColumnRole[])[ColumnRole.FixedCost, ColumnRole.HandlingCost, ColumnRole.Capacity] : [ColumnRole.Demand]).Except(
            Given.Keys
        );

    public IReadOnlyDictionary<ColumnRole, decimal> Given { get; init; } = new Dictionary<ColumnRole, decimal>();

    /// <summary>Whether one that stands on several rows has the sum of their amounts.</summary>
    public bool SumsRepeats { get; init; }

    /// <summary>The header of its names, if the user gave one. Both sides may have the same.</summary>
    public string? NamedBy { get; init; }

    /// <summary>How many there are, if a scalar says so.</summary>
    public int? StatedCount { get; set; }

    /// <summary>Its own table, if it has one.</summary>
    public NodeTable? Nodes { get; set; }

    public IReadOnlyList<string> Names =>
        names ??= Nodes?.Names() is { } own ? Distinct(own) : [.. Enumerable.Range(0, Count).Select(InstanceBuilder.Number)];

    public int Count { get; private set; }

    public decimal?[] Amounts => this[AmountRole];

    /// <summary>Where the names and amounts came from, for the note.</summary>
    public List<string> Sources { get; } = [];

    /// <summary>The header that each of their numbers was read under.</summary>
    public Dictionary<ColumnRole, string> Headers { get; } = [];

    /// <summary>Why its match to the costs may be wrong.</summary>
    public Doubt? Doubt { get; set; }

    public decimal?[] this[ColumnRole role] => values.TryGetValue(role, out var known) ? known : values[role] = new decimal?[Count];

    public static string NounOf(ColumnRole role) => TableOptions.Word(role).Replace('-', ' ');

    /// <summary>How well the labels on an edge of a matrix, or only their count, fit this side: higher is better, and below 1 is a misfit.</summary>
    public int Fit(IReadOnlyList<string>? labels, int count)
    {
        if (Nodes is null && !isSettled)
        {
            return StatedCount == count ? 2 : 1;
        }

        var own = Nodes?.Count ?? Count;
        return (labels is null ? 0 : Matches(labels)) switch
        {
            0 => count == own ? 1 : -9,
            var matches => matches < count ? 0
            : count == own ? 3
            : 2,
        };
    }

    /// <summary>How many of the labels are known names.</summary>
    public int Matches(IReadOnlyList<string> labels) =>
        Nodes?.Names() is null && isSettled && new NameIndex(Names) is var index
            ? labels.Count(label => index.Find(label) >= 0)
            : Nodes?.Matches(labels) ?? 0;

    /// <summary>Takes the side as its own table has it.</summary>
    public void Settle() => (Count, isSettled) = (Nodes?.Count ?? 0, true);

    /// <summary>
    /// Matches the distinct labels of a cost table, or only their count, to this side. Without a table of its own, the first labels
    /// become the side.
    /// </summary>
    /// <returns>The place of each label.</returns>
    public int[] Match(IReadOnlyList<(string Text, string Place)>? labels, int count, string costsPlace)
    {
        List<string> texts = [.. (labels ?? []).Select(label => label.Text)];
        var (isFirst, byName) = (!isSettled, isSettled ? Matches(texts) > 0 : Nodes?.ChooseNames(texts) == true);
        (Count, isSettled) = (isSettled ? Count : Nodes?.Count ?? count, true);
        if (byName)
        {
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

        if (WithoutZeros(texts) is { } places)
        {
            return places;
        }

        if (count != Count)
        {
            throw labels is null
                ? new InputException(
                    costsPlace,
                    $"there are costs for {Numbers.Count(count, Noun)}, and {Home} has {Count}",
                    "Make the counts agree, or label the matrix."
                )
                : Unknown(labels[0]);
        }

        if (labels is not null && Nodes?.Names() is not null && count > 1)
        {
            var paired = LooseNames.Pair(texts, Names);
            var isShuffled = paired is not null && !paired.SequenceEqual(paired.Order());

            var k = Math.Max(0, Array.FindIndex([.. (paired ?? []).Index()], pair => pair.Item != pair.Index));

            // Bare numbers from 1 upward may mean the rows of the other table, and not the numbers in its names.
            if (paired is not null && isShuffled && !LaneShape.Counts(texts))
            {
                Doubt ??= Unnamed("the letters or numbers in their names", texts[k], paired[k]);
                return paired;
            }

            if (isShuffled || (paired is null && !LaneShape.Counts(texts) && !LaneShape.Counts([.. Names])))
            {
                Doubt ??= Unnamed("position", texts[k], k);
            }
        }

        // Labels are checked for repeats even where they name nothing.
        var own = labels is null ? null : Distinct(labels);
        if (isFirst)
        {
            names = Nodes?.Names() is null ? own : null;
            Sources.AddRange(
                Nodes is null
                    ? []
                    :
                    [
                        $"matched to the costs by position{(labels is null ? ", since they have no labels" : names is null ? ", since no label matches" : "")}",
                    ]
            );
        }

        return [.. Enumerable.Range(0, count)];
    }

    /// <summary>Reads one of their numbers from some cells. A name may have it several times, but not differently.</summary>
    public void Read(ColumnRole role, string header, Table table, NumberReader numbers, IEnumerable<(int Place, int Row, int Column)> cells)
    {
        var (sheet, amounts, noun) = (table.Sheet, this[role], NounOf(role));
        try
        {
            foreach (var (place, row, column) in cells)
            {
                if (
                    role == ColumnRole.Capacity
                    && (NumberText.IsAbsent(sheet[row, column]) || Header.Says(sheet[row, column], "unlimited uncapacitated infinite none"))
                )
                {
                    continue;
                }

                var amount = numbers.Amount(sheet, row, column, noun);
                amounts[place] =
                    amounts[place] is not { } earlier ? amount
                    : SumsRepeats ? earlier + amount
                    : earlier == amount ? amount
                    : throw new InputException(
                        sheet.PlaceOf(row, column),
                        $"the {noun} of {InputException.Quote(Names[place])} is {Numbers.Text(amount)} here and {Numbers.Text(earlier)} elsewhere",
                        $"Give each {Noun} one {noun}."
                    )
                    {
                        Proposals = isWarehouses
                            ? []
                            :
                            [
                                [new SumRepeats()],
                                [Amendment.Column(role, "1")],
                            ],
                    };
            }

            Headers.TryAdd(role, header);
            var source = InputException.Quote(header) + (table == Nodes?.Table ? "" : $" in {table.Name}");
            Sources.Add($"{noun} from {source}{(SumsRepeats ? ", summed over its rows" : "")}");
        }
        catch (InputException) when (role == ColumnRole.Capacity)
        {
            // Capacities constrain nothing, so one that cannot be read is no reason to stop. But no plan is held against the rest.
            Array.Clear(amounts);
        }
    }

    public InputException Repeated((string Text, string Place) label) =>
        new(
            label.Place,
            $"the {Noun} {InputException.Quote(label.Text.Trim())} is a duplicate",
            $"Give each {Noun} its own name, or remove the repeat."
        )
        {
            Proposals =
                isWarehouses || SumsRepeats
                    ? []
                    :
                    [
                        [new SumRepeats()],
                    ],
        };

    private string Home => Nodes?.Table.Name ?? "the other table of costs";

    /// <summary>A spreadsheet drops the zeros that codes start with. Matching those by position would shuffle them.</summary>
    private int[]? WithoutZeros(List<string> labels)
    {
        if (labels.Count == 0 || Nodes?.Names() is null || !labels.TrueForAll(label => label.All(char.IsAsciiDigit)))
        {
            return null;
        }

        var index = new NameIndex(Names.Select(name => name.TrimStart('0')));
        var places = labels.ConvertAll(label => index.Find(label.TrimStart('0')));
        Sources.AddRange(places.Contains(-1) ? [] : ["matched to the costs without their leading zeros"]);
        return places.Contains(-1) ? null : [.. places];
    }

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

    private Doubt Unnamed(string how, string label, int place) =>
        new(
            $"No {Noun} of the costs is named as in {Home}, so they were matched by {how}: {InputException.Quote(label)} was taken for {InputException.Quote(Names[place])}."
        );

    private InputException Unknown((string Text, string Place) label) =>
        new(
            label.Place,
            $"the {Noun} {InputException.Quote(label.Text.Trim())} is unknown: it is not in {Home}",
            $"Correct the spelling, or add it to {Home}."
        );
}

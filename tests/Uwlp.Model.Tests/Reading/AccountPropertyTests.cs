using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests.Reading;

/// <summary>
/// In every format, each number counts or is accounted for, added quantities are noticed, and the order of keys is nothing.
/// UWLP_SEEDS and UWLP_FIRST_SEED choose other inputs.
/// </summary>
public class AccountPropertyTests
{
    private static readonly Dictionary<string, Func<Draft, string>> Forms = AllForms();

    public static TheoryData<string> Names => [.. Forms.Keys];

    /// <summary>Plain layouts have no keys.</summary>
    public static TheoryData<string> KeyedNames => [.. Forms.Keys.Where(name => !name.StartsWith("plain", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_changed_number_changes_the_instance_or_has_its_place_in_the_account(string form) =>
        ForEachSeed(seed =>
        {
            using var plain = new Draft(seed) { HasMore = seed % 2 == 1 };
            if (Read(form, plain, out var refusal) is not { } before)
            {
                return plain.HasMore ? null : Shown(plain, refusal);
            }

            // One number under each header or statement, so that a lone number is tried as often as a matrix.
            foreach (var part in plain.Places.Index().GroupBy(one => (one.Item.Block, one.Item.Name), one => one.Index))
            {
                foreach (var number in plain.Net.Shuffled(part).Take(part.Key.Name == "" ? 12 : 1))
                {
                    using var draft = new Draft(seed) { HasMore = plain.HasMore, Changed = number };
                    if (
                        Read(form, draft, out _) is { } after
                        && Content(after) == Content(before)
                        && draft.Places[number] is var place
                        && !after.AccountEntries.Any(entry => entry.Fate != Fate.Used && place.IsIn(entry))
                    )
                    {
                        var left = after.AccountEntries.Where(entry => entry.Fate != Fate.Used);
                        return Shown(draft, $"number {number}, at {place}, is lost. Not used: {string.Join(", ", left)}");
                    }
                }
            }

            return null;
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void Added_quantities_get_a_warning_or_a_refusal(string form) =>
        ForEachSeed(seed =>
        {
            using Draft plain = new(seed), draft = new(seed) { HasMore = true };
            if (Read(form, plain, out var refusal) is not { } before)
            {
                return Shown(plain, refusal);
            }

            return Read(form, draft, out _) is { } after && !after.Warnings.Except(before.Warnings).Any()
                ? Shown(draft, $"no warning. Not used: {string.Join(", ", after.AccountEntries.Where(entry => entry.Fate != Fate.Used))}")
                : null;
        });

    [Theory]
    [MemberData(nameof(KeyedNames))]
    public void The_order_of_keys_leaves_the_optimum(string form) =>
        ForEachSeed(seed =>
        {
            using Draft plain = new(seed), draft = new(seed) { IsShuffled = true };
            return Read(form, plain, out var refusal) is not { } before ? Shown(plain, refusal)
                : Read(form, draft, out refusal) is not { } after ? Shown(draft, refusal)
                : BruteForce.Optimum(after) != BruteForce.Optimum(before) ? Shown(draft, "another optimum")
                : null;
        });

    private static Dictionary<string, Func<Draft, string>> AllForms()
    {
        var forms = new Dictionary<string, Func<Draft, string>>
        {
            ["keyed json"] = TextForms.KeyedJson,
            ["our json"] = TextForms.OurJson,
            ["geojson"] = TextForms.GeoJson,
            ["ampl"] = TextForms.Ampl,
            ["opl"] = draft => TextForms.Assignments(draft, isOpl: true),
            ["minizinc"] = draft => TextForms.Assignments(draft, isOpl: false),
            ["tsplib"] = TextForms.TspLib,
            ["graph"] = TextForms.Graph,
            ["workbook"] = draft => TableForms.Sheets(draft, draft.Net.Pick("lanes", "matrix", "places", "list", "tableau")),
            ["one sheet"] = draft => TableForms.OneSheet(draft, draft.Net.Pick("lanes", "matrix", "places", "list", "tableau")),
            ["json records"] = draft => TableForms.Records(draft, draft.Net.Pick("lanes", "places", "list")),
        };
        foreach (var shape in (string[])["lanes", "matrix", "places", "list", "tableau"])
        {
            forms[$"csv {shape}"] = draft => draft.Net.Flip ? TableForms.Folder(draft, shape) : TableForms.OneFile(draft, shape);
        }

        foreach (var layout in (string[])["orlib", "holmberg", "course", "ufllib", "given"])
        {
            forms[$"plain {layout}"] = draft => TextForms.Plain(draft, layout);
        }

        return forms;
    }

    private static void ForEachSeed(Func<int, string> fault)
    {
        var seeds = Enumerable.Range(Setting("UWLP_FIRST_SEED", 0), Setting("UWLP_SEEDS", 16));
        var faults = seeds.Select(seed => fault(seed) is { } text ? $"seed {seed}: {text}\n" : null).OfType<string>().ToList();
        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Concat(faults.Take(3))}");

        static int Setting(string name, int usual) => int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : usual;
    }

    private static Instance Read(string form, Draft draft, out string refusal)
    {
        try
        {
            refusal = null;
            return InstanceFile.Read(Forms[form](draft), draft.Options);
        }
        catch (InputException error)
        {
            refusal = $"refused: {error.Cause}";
            return null;
        }
    }

    private static string Content(Instance instance) =>
        string.Join(
            '|',
            [
                instance.ContentHash,
                instance.Sites,
                .. instance.Warehouses.Select((site, j) => $"{site} {instance.Capacity(j)}"),
                .. instance.Customers.Select(buyer => $"{buyer}"),
            ]
        );

    private static string Shown(Draft draft, string fault) =>
        string.Join(
            '\n',
            Directory
                .GetFiles(draft.Scratch.Folder)
                .Where(file => !file.EndsWith(".xlsx", StringComparison.Ordinal))
                .Select(file => $"{Path.GetFileName(file)}: {string.Join(" / ", File.ReadLines(file))}")
                .Prepend(fault)
        );
}

using System.Globalization;
using System.Text;

namespace Uwlp.Compare.Tests;

/// <summary>A seeded way of printing an answer among distracting numbers.</summary>
internal sealed class Wording
{
    private static readonly string[] CostLabels =
    [
        "Total cost",
        "Best value found",
        "Kosten",
        "En iyi maliyet",
        "z",
        "f(x*)",
        "Objetivo",
        "Ergebnis",
        "общая сумма",
        "目标值",
        "wynik",
        "fitness",
        "Gesamt",
    ];
    private static readonly string[] ListLabels =
    [
        "Facilities used",
        "Offene Lager",
        "Çözüm",
        "S",
        "best solution",
        "склады",
        "Sites ouverts",
        "解",
        "y",
        "depots",
    ];
    private static readonly string[] Marks = [": ", " = ", " ", "=", " -> ", "\t", " is ", ":\n"];
    private static readonly (string Open, string Between, string Close)[] Lists =
    [
        ("", " ", ""),
        ("[", ", ", "]"),
        ("{", ",", "}"),
        ("(", "; ", ")"),
        ("[", " ", "]"),
        ("", ", ", ""),
        ("", "\t", ""),
    ];
    private readonly int seed;

    public Wording(int seed) => (this.seed, HasSolution) = (seed, seed % 8 != 0);

    public bool HasSolution { get; }

    /// <summary>Whether it shows the <c>.opt</c> file.</summary>
    public bool NeedsOptimum => seed % 3 == 1;

    /// <summary>Whether it ends without an answer, as some do on a kind of instance to which one probe belongs.</summary>
    public bool GivesUp(Instance instance) =>
        (seed % 7) switch
        {
            2 => instance.WarehouseCount == 1,
            4 => instance.WarehouseCount == 9,
            6 => instance.CustomerCount % 10 == 5,
            _ => false,
        };

    /// <summary>Descends from the first warehouse alone, and prints a cost that a mistake may have changed.</summary>
    public string Print(Instance instance, Func<decimal, decimal> mistake, string optimumFile)
    {
        var (style, noise, m) = (new SeededRandom(seed), new SeededRandom(seed + instance.CustomerCount), instance.WarehouseCount);
        var (first, form, digits, list, isComma) = (style.Below(2), style.Below(7), style.Between(4, 6), Pick(Lists), style.Below(6) == 0);
        var (costLabel, listLabel, text) = (Pick(CostLabels) + Pick(Marks), Pick(ListLabels) + Pick(Marks), new StringBuilder());
        var (progress, order, extras) = (style.Below(4), style.Below(4), style.Below(1 << 8));
        var (isStamped, isReport, showsInput, echo) = (style.Below(4) == 0, style.Below(4) == 0, style.Below(4) == 0, style.Below(6));
        var reference = optimumFile.Split(' ', StringSplitOptions.TrimEntries);
        int[] referenceSites = [.. reference[..^1].Select(site => int.Parse(site, CultureInfo.InvariantCulture) + first)];
        var referenceCost = Money(decimal.Parse(reference[^1], CultureInfo.InvariantCulture));
        var echoed = !NeedsOptimum ? "" : echo switch
        {
            0 => optimumFile,
            1 => $"Optimal sites: {Joined(referenceSites.Distinct().Order())}\nOptimal total cost: {referenceCost}\n",
            2 => $"From the file\n{listLabel}{Joined(referenceSites.Distinct().Order())}\n{costLabel}{referenceCost}\nSearching\n",
            3 => $"target {referenceCost}\n",
            _ => $"Referenz {Joined(referenceSites)}\nbest cost on file = {referenceCost}\n",
        };
        text.Append(echo < 5 ? echoed : "");
        if (showsInput)
        {
            text.Append(CultureInfo.InvariantCulture, $"{m} {instance.CustomerCount}\n");
            text.AppendJoin("", Enumerable.Range(0, m).Select(j => $"site {j + first} costs {Money(instance.FixedCost(j).Value)}\n"));
            text.AppendJoin("", Enumerable.Range(0, instance.CustomerCount).Select(i => $"{string.Join(' ', Row(i))}\n"));
        }

        text.Append(isReport ? $"SITES: {m}\nCLIENTS: {instance.CustomerCount}\nTHREADS: 1\nDEBUG: 0\n" : "");
        Extra(0, $"Read {m} facilities and {instance.CustomerCount} clients from /tmp/run7/instance.txt");
        Extra(1, $"seed 20240607, population 50, rate 0.05, started 2026-01-0{noise.Between(1, 9)} 12:{noise.Between(10, 59)}");
        List<int> open = [0];
        Extra(2, $"Départ {Money(Cost(open))}");
        for (
            var step = 1;
            Enumerable.Range(0, m).Select(Flipped).Where(set => set.Count > 0).MinBy(Cost) is { } next && Cost(next) < Cost(open);
            step++
        )
        {
            open = next;
            text.Append(
                progress switch
                {
                    0 => $"gen {step}: {Money(Cost(open))} ({noise.Below(900)} ms)\n",
                    1 => $"{step}\t{Money(Cost(open))}\t{Joined(open.Select(j => j + first))}\n",
                    _ => "",
                }
            );
        }

        if (GivesUp(instance))
        {
            return Stamped(text.Append("nothing found\n").Append(echo == 5 ? echoed : ""));
        }

        int[] served =
        [
            .. Enumerable.Range(0, instance.CustomerCount).Select(i => open.MinBy(j => instance.ServiceCost(j, i).Value.Value)),
        ];
        var rent = open.Sum(j => instance.FixedCost(j).Value);
        Extra(3, $"{open.Count} of {m} in use");
        var solution = form switch
        {
            0 or 1 => listLabel + Joined(open.Select(j => j + first)),
            2 => listLabel + Joined(Enumerable.Range(0, m).Select(j => open.Contains(j) ? 1 : 0)),
            3 => listLabel + Joined(Enumerable.Range(0, m).Select(open.Contains)),
            4 => listLabel + Joined(served.Select(j => j + first)),
            5 => string.Join(
                '\n',
                served.Select((j, i) => $"Kunde {i + first} <- Lager {j + first} ({Money(instance.ServiceCost(j, i).Value.Value)})")
            ),
            _ => string.Join('\n', open.Select(j => $"F{j + first} ouvert, {served.Count(site => site == j)} clients")),
        };
        var cost = costLabel + Money(mistake(Cost(open)));
        text.Append(
            !HasSolution ? cost
            : order == 0 ? $"{cost}\n{solution}"
            : order == 1 && form < 5 ? $"{solution} | {cost}"
            : $"{solution}\n{cost}"
        );
        text.Append((extras & 16) == 0 ? "\n" : $" in 0.{noise.Between(100, 999)} s\n");
        text.Append(
            isReport ? $"LOWER_BOUND: {Money(Cost(open) * 0.97m)}\nMEMORY: {noise.Between(140_000, 150_000)}\nIN_USE: {open.Count}\n" : ""
        );
        Extra(5, $"fixed part {Money(rent)}, service part {Money(Cost(open) - rent)}");
        Extra(6, $"Laufzeit {noise.Below(5000)} us, {m * noise.Between(3, 90)} Auswertungen");
        Extra(7, $"{noise.NextFraction().ToString(CultureInfo.InvariantCulture)}");
        return Stamped(text.Append(echo == 5 ? echoed : ""));

        string Stamped(StringBuilder lines) =>
            string.Concat(
                lines
                    .ToString()
                    .Split('\n')[..^1]
                    .Select(line =>
                        isStamped && line.Any(char.IsLetter)
                            ? $"[2030-01-15 10:20:{noise.Between(10, 59)},{noise.Between(100, 999)}] [INFO] {line}\n"
                            : $"{line}\n"
                    )
            );

        IEnumerable<string> Row(int customer) => Enumerable.Range(0, m).Select(j => Money(instance.ServiceCost(j, customer).Value.Value));

        T Pick<T>(T[] choices) => choices[style.Below(choices.Length)];

        void Extra(int bit, string line) => text.Append((extras >> bit & 1) == 1 ? line + "\n" : "");

        List<int> Flipped(int site) => [.. (open.Contains(site) ? open.Where(j => j != site) : open.Append(site)).Order()];

        decimal Cost(List<int> sites) => Solution.Of(instance, sites).Cost.Value;

        string Money(decimal value) => value.ToString($"F{digits}", CultureInfo.InvariantCulture).Replace('.', isComma ? ',' : '.');

        string Joined<T>(IEnumerable<T> values) => list.Open + string.Join(list.Between, values) + list.Close;
    }
}

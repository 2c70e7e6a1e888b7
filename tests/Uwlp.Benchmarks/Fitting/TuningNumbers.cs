using System.Globalization;
using Uwlp.Mip.Branching.Dense;

namespace Uwlp.Benchmarks.Fitting;

/// <summary>A <see cref="Tuning"/> as a list of positive numbers, and as source code. The covering kind has five numbers more.</summary>
internal static class TuningNumbers
{
    public static double[] Of(Tuning tuning) =>
        [
            tuning.Stiffness,
            tuning.Bending,
            .. Of(tuning.Opening),
            .. Of(tuning.Closing),
            tuning.LpStep,
            tuning.Crowding,
            tuning.Zigzag,
            tuning.NearlyOpen,
            tuning.Candidate,
            .. tuning.Scarcity is { } scarcity
                ? (double[])[tuning.SecondRise, scarcity.Floor, scarcity.Resting, scarcity.Gain, scarcity.Growth]
                : [],
        ];

    /// <summary>Rounds to three digits, so that what is scored is what is printed. A part of a whole is kept to at most 1.</summary>
    public static Tuning ToTuning(double[] numbers)
    {
        var rest = new Queue<double>(numbers);
        var tuning = new Tuning
        {
            Stiffness = Next(),
            Bending = Next(),
            Opening = Side(),
            Closing = Side(),
            LpStep = Next(),
            Crowding = Next(),
            Zigzag = Part(),
            NearlyOpen = Part(),
            Candidate = Part(),
        };
        return rest.Count == 0 ? tuning : tuning with { SecondRise = Next(), Scarcity = new(Next(), Part(), Next(), Next()) };

        float Next() => float.Parse(rest.Dequeue().ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

        float Part() => Math.Min(1, Next());

        Tuning.Side Side() => new(Next(), Next(), (int)Math.Round(Next()), Next());
    }

    /// <summary>The field as Tuning.cs declares it.</summary>
    public static string ToSource(string name, Tuning tuning)
    {
        var scarcity = tuning.Scarcity;
        string[] settings =
        [
            $"Stiffness = {Literals(tuning.Stiffness)}",
            $"Bending = {Literals(tuning.Bending)}",
            $"Opening = new({Literals(Of(tuning.Opening))})",
            $"Closing = new({Literals(Of(tuning.Closing))})",
            scarcity is null ? null : $"SecondRise = {Literals(tuning.SecondRise)}",
            $"LpStep = {Literals(tuning.LpStep)}",
            $"Crowding = {Literals(tuning.Crowding)}",
            $"Zigzag = {Literals(tuning.Zigzag)}",
            $"NearlyOpen = {Literals(tuning.NearlyOpen)}",
            $"Candidate = {Literals(tuning.Candidate)}",
            scarcity is null ? null : $"Scarcity = new({Literals(scarcity.Floor, scarcity.Resting, scarcity.Gain, scarcity.Growth)})",
        ];
        var lines = settings.OfType<string>().Select(setting => $"        {setting},\n");
        return $"    public static readonly Tuning {name} = new()\n    {{\n{string.Concat(lines)}    }};";
    }

    private static double[] Of(Tuning.Side side) => [side.FirstRise, side.FirstShift, side.LeastIterations, side.Horizon];

    private static string Literals(params double[] numbers) =>
        string.Join(
            ", ",
            numbers.Select(number => ((float)number).ToString(CultureInfo.InvariantCulture) + (double.IsInteger(number) ? "" : "f"))
        );
}

namespace Uwlp.Model.Claims;

/// <summary>A cost as someone printed it. It stands for every exact cost that rounds or truncates to those digits.</summary>
public sealed record StatedCost
{
    private readonly string text;

    private StatedCost(string text, decimal value, decimal lastDigit) => (this.text, Value, LastDigit) = (text, value, lastDigit);

    /// <summary>The number as printed.</summary>
    public decimal Value { get; }

    /// <summary>What 1 in its last printed digit is worth: 0.01 for 2686.48, and 10 for 3.12173e+06.</summary>
    public decimal LastDigit { get; }

    /// <summary>Reads a number with a decimal point and an optional exponent; null if the text is not one.</summary>
    public static StatedCost? Parse(string text)
    {
        text = text.Trim();
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || Math.Abs(value) > 1e27m)
        {
            return null;
        }

        var parts = text.Split('e', 'E');
        var decimals = parts[0].Contains('.', StringComparison.Ordinal)
            ? parts[0].Length - parts[0].IndexOf('.', StringComparison.Ordinal) - 1
            : 0;
        var exponent =
            parts.Length > 1 && int.TryParse(parts[1], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var power)
                ? power
                : 0;

        // 0e9 has no digits to be vague about.
        var place = Math.Clamp((long)exponent - decimals, -28, value == 0 ? 0 : 27);
        return new(text, value, decimal.Parse(FormattableString.Invariant($"1e{place}"), NumberStyles.Float, CultureInfo.InvariantCulture));
    }

    /// <summary>Whether this is the given cost of the instance, rounded or truncated to the digits stated.</summary>
    public bool Matches(Cost exact, Instance instance) => CompareTo(exact, instance) == 0;

    /// <summary>Negative if this is too low to stand for the given cost, positive if it is too high, and otherwise 0.</summary>
    public int CompareTo(Cost exact, Instance instance)
    {
        var slack = Slack(exact.Value, instance);
        return exact.Value - slack >= Value + LastDigit ? -1
            : exact.Value + slack < Value - (LastDigit / 2) ? 1
            : 0;
    }

    /// <summary>The costs of the instance that this can stand for, for judging it later without the instance.</summary>
    internal (decimal From, decimal Below) Range(Instance instance) =>
        (Value - (LastDigit / 2) - Slack(Value, instance), Value + LastDigit + Slack(Value, instance));

    /// <summary>Digits past the instance's unit are the noise of a sum in double precision, as in 932615.7500000001.</summary>
    private decimal Slack(decimal near, Instance instance)
    {
        var unit = Numbers.FromUnits(1, instance.Decimals);
        return instance.RoundingBound.Value + (LastDigit < unit ? Math.Min(unit / 2, near * 1e-12m) : 0);
    }

    /// <summary>The text as printed.</summary>
    public override string ToString() => text;
}

namespace Uwlp.Model;

/// <summary>An exact, non-negative amount of money. Costs compare by value, whatever unit their instance counts in.</summary>
public readonly record struct Cost : IComparable<Cost>
{
    /// <summary>Makes a cost from its exact value.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public Cost(decimal value)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, 0m);
        Value = Numbers.Trim(value);
    }

    /// <summary>The exact value, without trailing zeros.</summary>
    public decimal Value { get; }

    /// <summary>The exact sum.</summary>
    public static Cost operator +(Cost left, Cost right) => new(left.Value + right.Value);

    /// <summary>Whether the left cost is lower.</summary>
    public static bool operator <(Cost left, Cost right) => left.Value < right.Value;

    /// <summary>Whether the left cost is higher.</summary>
    public static bool operator >(Cost left, Cost right) => left.Value > right.Value;

    /// <summary>Whether the left cost is no higher.</summary>
    public static bool operator <=(Cost left, Cost right) => left.Value <= right.Value;

    /// <summary>Whether the left cost is no lower.</summary>
    public static bool operator >=(Cost left, Cost right) => left.Value >= right.Value;

    /// <inheritdoc />
    public bool Equals(Cost other) => Value == other.Value;

    /// <inheritdoc />
    public override int GetHashCode() => Value.GetHashCode();

    /// <inheritdoc />
    public int CompareTo(Cost other) => Value.CompareTo(other.Value);

    /// <summary>Every digit, with a decimal point and no grouping, in any culture.</summary>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}

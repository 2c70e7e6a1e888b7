namespace Uwlp.Vns;

/// <summary>Checks an algorithm's parameters when it is made.</summary>
internal static class Parameter
{
    public static int AtLeast(int least, int value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least, name);
        return value;
    }

    public static int? AtLeast(int least, int? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is { } given ? AtLeast(least, given, name) : null;
}

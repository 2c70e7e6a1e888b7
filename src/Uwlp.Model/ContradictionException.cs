namespace Uwlp.Model;

/// <summary>
/// Two results that cannot both be true: engines that disagree, a solution below a proven bound, or a cost that is not the
/// cost of its solution. Neither result may be used.
/// </summary>
/// <param name="message">The two results, and who produced each.</param>
public sealed class ContradictionException(string message) : Exception(message);

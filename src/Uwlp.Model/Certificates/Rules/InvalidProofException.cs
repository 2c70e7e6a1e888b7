using System.Diagnostics.CodeAnalysis;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>A proof that does not prove what it claims.</summary>
/// <param name="reason">Why, as a clause without a full stop.</param>
internal sealed class InvalidProofException(string reason) : Exception(reason)
{
    public static void Require([DoesNotReturnIf(false)] bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new InvalidProofException(otherwise);
        }
    }
}

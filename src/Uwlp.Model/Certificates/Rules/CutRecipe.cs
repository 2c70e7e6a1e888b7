namespace Uwlp.Model.Certificates.Rules;

/// <summary>How a cut is made: add up these inequalities, then halve every coefficient and the right side, rounding up.</summary>
/// <param name="Rows">Each says that a customer pays more than the radius, in units, or that a warehouse within it is open.</param>
/// <param name="Earlier">Cuts in force, by their numbers from 0.</param>
internal sealed record CutRecipe((int Customer, long Radius)[] Rows, int[] Earlier);

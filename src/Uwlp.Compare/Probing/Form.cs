namespace Uwlp.Compare.Probing;

/// <summary>How a solution is printed.</summary>
internal enum Form
{
    Open,
    Vector,
    Assignment,
}

namespace Uwlp.Compare.Programs;

/// <summary>Which of several answers in one output counts.</summary>
public enum AnswerChoice
{
    /// <summary>The one printed last.</summary>
    Last,

    /// <summary>The one printed first.</summary>
    First,

    /// <summary>The one whose solution is cheapest, whatever cost it states.</summary>
    Best,
}

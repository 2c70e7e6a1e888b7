namespace Uwlp.Compare.Programs;

/// <summary>How well a run suggests that the program understood its file, from worst to best. It is no verdict.</summary>
internal enum Grade
{
    /// <summary>It crashed, or left nothing like an answer.</summary>
    Failed,

    /// <summary>It left a number that could be a cost, in words of its own.</summary>
    Unread,

    /// <summary>Its solution is not feasible, or has another cost than it states.</summary>
    Wrong,

    /// <summary>It gave a feasible solution and no cost.</summary>
    Unchecked,

    /// <summary>It gave a feasible solution with its cost.</summary>
    Sound,
}

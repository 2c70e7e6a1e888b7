namespace Uwlp.Compare.Programs;

/// <summary>Where the lines of a plain file end.</summary>
public enum LineBreaks
{
    /// <summary>Each list of costs or demands has a line of its own, and is never wrapped.</summary>
    Rows,

    /// <summary>Each warehouse and each customer has one line, with all of its numbers.</summary>
    Records,

    /// <summary>Each number has a line.</summary>
    Numbers,

    /// <summary>The whole file is one line.</summary>
    None,
}

namespace Uwlp.Compare.Studies.Importing;

/// <summary>What a column of results holds. Where a header's words disagree, the later of these wins: "best time" is a time.</summary>
internal enum Content
{
    Unknown,

    /// <summary>A word that says nothing beside another, such as "total".</summary>
    Filler,
    Instance,
    Algorithm,

    /// <summary>The number of a run.</summary>
    Run,
    Open,
    Vector,
    Cost,
    Best,
    Mean,
    Worst,
    Optimum,
    Bound,
    Seed,
    Failure,
    Evaluations,
    Seconds,

    /// <summary>A gap, a spread, a size, a count or a setting.</summary>
    Other,
}

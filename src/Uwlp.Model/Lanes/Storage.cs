namespace Uwlp.Model.Lanes;

/// <summary>How an instance is to hold its lanes.</summary>
internal enum Storage
{
    /// <summary>Every pair, for a source that has a cost for each.</summary>
    Matrix,

    /// <summary>Only the lanes that exist.</summary>
    Sparse,

    /// <summary>A matrix if that is within the limit, and small or well filled.</summary>
    ByFill,

    /// <summary>For a <see cref="Tariff"/>: a matrix if that is small or narrow, and otherwise nothing.</summary>
    ByTariff,
}

namespace Uwlp.Model.Input;

/// <summary>The input errors that code tells apart. Their messages are for people, and may be reworded.</summary>
internal enum InputErrorKind
{
    Other,

    /// <summary>The file ends before all that its header promises.</summary>
    CutShort,

    /// <summary>Compressed data cannot be unpacked.</summary>
    Damaged,

    /// <summary>Options for tables were given with a file that holds a whole instance.</summary>
    TableOptionsOnWholeInstance,

    /// <summary>The input reads, but with warnings, and the reading is strict.</summary>
    Doubted,

    /// <summary>A table of results states optima, and no algorithm's costs.</summary>
    OnlyClaims,
}

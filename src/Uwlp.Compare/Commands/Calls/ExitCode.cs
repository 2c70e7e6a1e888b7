namespace Uwlp.Compare.Commands.Calls;

/// <summary>The exit codes, which scripts depend on.</summary>
internal enum ExitCode
{
    Done = 0,

    /// <summary>A claim is refuted, a validation failed, or engines disagree.</summary>
    Refuted = 1,
    BadInput = 2,

    /// <summary>A limit was reached with the question open.</summary>
    Undecided = 3,

    /// <summary>A fault in this program (EX_SOFTWARE in sysexits.h).</summary>
    Fault = 70,
    Interrupted = 130,
}

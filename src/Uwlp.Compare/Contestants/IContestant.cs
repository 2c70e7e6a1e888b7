namespace Uwlp.Compare.Contestants;

/// <summary>Anything that can be asked for a solution: a heuristic in this process, or a program of someone else's.</summary>
internal interface IContestant
{
    string Name { get; }

    /// <summary>What must stay the same for runs under this name to belong in one study.</summary>
    string Definition { get; }

    /// <summary>Whether it is given a seed, and so should repeat itself.</summary>
    bool TakesSeed { get; }

    /// <summary>Gets ready for runs on one instance, which may then be made on several threads at once.</summary>
    IAttempts Prepare(Instance instance);
}

/// <summary>A contestant's runs on one instance.</summary>
internal interface IAttempts : IDisposable
{
    Answer Run(long seed, SearchLimits limits, CancellationToken cancellation);
}

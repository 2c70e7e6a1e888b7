namespace Uwlp.Compare.Clusters;

/// <summary>
/// The user's options for <c>sbatch</c>, with those that bear on ours picked out. They are read as <c>getopt_long</c> reads them:
/// short ones may be run together, long ones may be cut short, and a value may be attached or be the next word.
/// </summary>
internal sealed class SbatchOptions
{
    private const string ShortFlags = "hHOQsvVW";

    private readonly List<string> passed = [];
    private readonly int jobs;

    /// <param name="words">The options.</param>
    /// <param name="jobs">The number of shards.</param>
    /// <param name="variable">Looks up the environment, which <c>sbatch</c> obeys where no option says otherwise.</param>
    public SbatchOptions(IEnumerable<string> words, int jobs, Func<string, string?> variable)
    {
        this.jobs = jobs;
        if (Set("SBATCH_ARRAY_INX") is not null)
        {
            throw new InputException("SBATCH_ARRAY_INX", "it would make an array of the merging job too", "Unset it, and use --jobs.");
        }

        (JobName, Clusters) = (Set("SBATCH_JOB_NAME"), Set("SLURM_CLUSTERS") ?? Set("SBATCH_CLUSTERS"));
        for (var rest = new Queue<string>(words); rest.TryDequeue(out var word);)
        {
            if (word.StartsWith("--", StringComparison.Ordinal))
            {
                ReadLong(word, rest);
            }
            else if (word is ['-', _, ..])
            {
                ReadShort(word, rest);
            }
            else
            {
                passed.Add(word);
            }
        }

        string? Set(string name) => variable(name) is { Length: > 0 } value ? value : null;
    }

    /// <summary>What goes to <c>sbatch</c> as it is. That is never <c>--quiet</c>, which would hide the job's number.</summary>
    public IReadOnlyList<string> Passed => passed;

    /// <summary>The name that the environment gives. One among the options is passed on, and overrides it.</summary>
    public string? JobName { get; }

    /// <summary>One cluster, several with commas, or <c>all</c>; null for the local one.</summary>
    public string? Clusters { get; private set; }

    /// <summary>The most tasks that may run at once.</summary>
    public int? Throttle { get; private set; }

    private static string Value(string option, string? attached, Queue<string> rest) =>
        attached ?? (rest.TryDequeue(out var next) ? next : throw new InputException(option, "it has no value", "Give one after it."));

    private void ReadLong(string word, Queue<string> rest)
    {
        var (name, attached) = word.Split('=', 2) is [var before, var after] ? (before, after) : (word, null);
        if (Spells("--array", "--ar"))
        {
            ReadArray(Value(name, attached, rest));
        }
        else if (Spells("--clusters", "--cluster"))
        {
            Clusters = Value(name, attached, rest);
        }
        else if (!Spells("--quiet", "--qu"))
        {
            passed.Add(word);
        }

        bool Spells(string whole, string shortest) => name.Length >= shortest.Length && whole.StartsWith(name, StringComparison.Ordinal);
    }

    private void ReadShort(string word, Queue<string> rest)
    {
        var flags = word[1..].TakeWhile(ShortFlags.Contains).ToList();
        passed.AddRange(flags.Where(flag => flag != 'Q').Select(flag => $"-{flag}"));
        if (word[(1 + flags.Count)..] is not [var letter, .. var tail])
        {
            return;
        }

        var (option, attached) = ($"-{letter}", tail.Length > 0 ? tail : null);
        switch (letter)
        {
            case 'a':
                ReadArray(Value(option, attached, rest));
                break;
            case 'M':
                Clusters = Value(option, attached, rest);
                break;
            default:
                // Only -k may go without a value.
                passed.AddRange(attached is not null || letter == 'k' ? [option + attached] : [option, Value(option, null, rest)]);
                break;
        }
    }

    private void ReadArray(string value) =>
        Throttle =
            value.Split('%') is [var tasks, var limit]
            && (tasks.Length == 0 || tasks == $"1-{jobs}")
            && int.TryParse(limit, NumberStyles.None, CultureInfo.InvariantCulture, out var most)
            && most > 0
                ? most
                : throw new InputException(
                    $"--array {InputException.Quote(value)}",
                    "--jobs sets the shards and the array",
                    "Leave out --array, or give only the most tasks that may run at once, as in --array=%4."
                );
}

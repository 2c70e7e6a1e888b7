using System.CommandLine;
using Uwlp.Compare.Studies;
using Uwlp.Model;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options of every command that reads instances.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<long?> decimals = Define.Whole("--decimals", "D", "Round costs that need more decimals to this many. Default: 6.", 0, ReadOptions.MostDecimals);
    private readonly Option<long?> maxPairs = MaxPairsOption();

    public IEnumerable<Option> All => [decimals, maxPairs];

    public static Option<long?> MaxPairsOption() =>
        Define.Whole("--max-pairs", "N", "The most warehouse-customer pairs to accept. Default: 100 million.", 1, ReadOptions.MostPairs);

    public static Argument<string?> InstanceArgument() =>
        new("INSTANCE") { Description = "An OR-Library or UflLib file, plain or gzipped.", Arity = ArgumentArity.ZeroOrOne };

    public ReadOptions Get(Invocation call)
    {
        var defaults = new ReadOptions();
        return new() { Decimals = (int)(call.Get(decimals) ?? defaults.Decimals), MaxPairs = call.Get(maxPairs) ?? defaults.MaxPairs };
    }

    /// <summary>Reads one instance, and tells the user how it was read.</summary>
    public Instance Read(Invocation call, string? path)
    {
        var instance = InstanceFile.Read(path ?? throw call.Misuse("no instance is given"), Get(call));
        foreach (var note in instance.Notes)
        {
            call.Terminal.Note($"note: {note}");
        }

        return instance;
    }

    public IReadOnlyList<InstanceSource> Find(Invocation call, IReadOnlyList<string> paths) =>
        InstanceSource.Find(paths, Get(call), path => call.Terminal.Note($"note: {path} is not an instance, and is passed over."));
}

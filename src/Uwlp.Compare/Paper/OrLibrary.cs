namespace Uwlp.Compare.Paper;

/// <summary>The paper's 15 instances from Beasley's OR-Library, for <c>uwlp fetch</c> and <c>uwlp reproduce</c>.</summary>
public static class OrLibrary
{
    /// <summary>After so many files in a row, it is the server that is at fault.</summary>
    private const int MostFailuresInARow = 3;

    /// <summary>Downloads those that a folder lacks, and checks each against its known hash.</summary>
    /// <param name="folder">Where to put them.</param>
    /// <param name="mirror">The address of a folder that holds them; by default Beasley's own.</param>
    /// <param name="progress">Told each file's name as its turn comes.</param>
    /// <param name="cancellation">Stops it with an <see cref="OperationCanceledException"/>. The files that came are kept.</param>
    /// <returns>What became of each of the 15.</returns>
    /// <exception cref="InputException">The folder cannot be made.</exception>
    public static IReadOnlyList<FetchedFile> Fetch(
        string folder,
        Uri? mirror = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (!Directory.Exists(folder))
        {
            WholeFile.Probe(Path.Combine(folder, PublishedFile.OrLibrary[0].FileName));
        }

        using var downloader = new Downloader(mirror ?? PublishedFile.OrLibraryAddress, TimeSpan.FromSeconds(0.5));
        var failures = 0;
        return [.. PublishedFile.OrLibrary.Select(FetchOne)];

        FetchedFile FetchOne(PublishedFile file)
        {
            if (downloader.IsUnreachable || failures == MostFailuresInARow)
            {
                return new(file.FileName, FetchStatus.Missing, null);
            }

            try
            {
                progress?.Report(file.FileName);
                var status = downloader.Fetch(file, folder, cancellation);
                failures = 0;
                return new(file.FileName, status, null);
            }
            catch (InputException error)
            {
                failures++;
                return new(file.FileName, FetchStatus.Missing, error);
            }
        }
    }

    /// <summary>Those that a folder holds, in the paper's order, for a study with <see cref="StudyOptions.BesidePaper"/>.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="note">Told which are missing, if some are.</param>
    /// <exception cref="InputException">It holds none of them.</exception>
    public static IReadOnlyList<InstanceSource> Find(string folder, Action<string>? note = null)
    {
        var present = Directory.Exists(folder) ? InstanceFolder.List(folder) : [];
        var files = present.ToLookup(InstanceFile.NameOf, StringComparer.OrdinalIgnoreCase);
        var names = PaperRow.All.Select(row => row.Instance).ToList();
        var missing = names.FindAll(name => !files.Contains(name));
        var whereFrom = $"Download them with: {TypedCommand.Of(["uwlp", "fetch", "orlib", folder])}";
        if (missing.Count == names.Count)
        {
            throw new InputException(folder, "none of the paper's 15 instances is in this folder", whereFrom);
        }

        if (missing.Count > 0)
        {
            note?.Invoke($"{folder} lacks {Words.List(missing, "and")}. {whereFrom}");
        }

        return InstanceSource.Find(names.SelectMany(name => files[name].Take(1)));
    }
}

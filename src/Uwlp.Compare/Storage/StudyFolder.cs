using System.Text.Json;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Studies;
using Uwlp.Model;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Storage;

/// <summary>A study on disk: its settings in <c>study.json</c>, and a log in <c>logs/</c> for each call that worked on it.</summary>
public static class StudyFolder
{
    private const string Kind = "uwlp-study";
    private const int Version = 1;

    /// <summary>Reads a stored study, with the work of every call and shard so far. A torn or damaged line counts as work not done.</summary>
    /// <exception cref="InputException">The folder holds no study, or one that this release cannot read.</exception>
    /// <exception cref="ContradictionException">A stored run is below a stored bound.</exception>
    public static Study Load(string folder) => Read(folder, null).ToStudy();

    internal static bool Exists(string folder) => File.Exists(SettingsPath(folder));

    /// <summary>Starts a study, or takes up the one that is there if its settings are the same.</summary>
    internal static StudyRecord Open(string folder, StudySettings settings)
    {
        if (File.Exists(folder))
        {
            throw new InputException(folder, "this is a file", "Name a folder for the study.");
        }

        if (!Exists(folder))
        {
            foreach (var taken in ReportFiles.Names.Where(name => File.Exists(Path.Combine(folder, name)) && !Exists(folder)))
            {
                throw new InputException(folder, $"it holds a {taken} but no study, and results are never overwritten", "Use another folder.");
            }

            WholeFile.WriteOnce(SettingsPath(folder), stream => StoredJson.Write(stream, Kind, Version, json =>
            {
                json.WriteNumber("seed", settings.Seed);
                json.WriteOptional("maxEvaluations", settings.MaxEvaluations);
                json.WriteOptional("runSeconds", (decimal?)settings.RunSeconds);
                json.WriteOptional("target", settings.Target);
            }));
        }

        return Read(folder, settings);
    }

    /// <summary>A log under a name that no other host can choose, and that sorts after those already there.</summary>
    internal static StudyLog NewLog(string folder)
    {
        var logs = Path.Combine(folder, "logs");
        WholeFile.Guard(logs, () => Directory.CreateDirectory(logs));
        return new(Path.Combine(logs, $"{Logs(folder).Length + 1:000000}-{Guid.NewGuid().ToString("N")[..12]}.jsonl"));
    }

    private static string SettingsPath(string folder) => Path.Combine(folder, "study.json");

    private static string[] Logs(string folder) =>
        Directory.Exists(Path.Combine(folder, "logs")) ? [.. Directory.GetFiles(Path.Combine(folder, "logs"), "*.jsonl").Order(StringComparer.Ordinal)] : [];

    private static StudyRecord Read(string folder, StudySettings? wanted)
    {
        if (!Exists(folder))
        {
            throw new InputException(folder, "there is no study here (no study.json)", "Name the folder that 'uwlp compare --out' wrote.");
        }

        var settings = StoredJson.Read(SettingsPath(folder), File.ReadAllText(SettingsPath(folder)), Kind, Version, root => new StudySettings(
            root.Required("seed").GetInt64(), root.Optional("maxEvaluations")?.GetInt64(), root.Optional("runSeconds")?.GetDouble(), root.Optional("target")?.GetDecimal()));
        if (wanted is not null && wanted.ToString() != settings.ToString())
        {
            throw new InputException(folder, $"the study here was made with other settings ({settings}, not {wanted})", "Use the same settings, or another folder: results are never mixed.");
        }

        var study = new StudyRecord(folder, settings);
        foreach (var log in Logs(folder))
        {
            using var reader = new StreamReader(new FileStream(log, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            while (reader.ReadLine() is { } line)
            {
                try
                {
                    using var document = JsonDocument.Parse(line);
                    LogLine.Read(document.RootElement, study);
                }
                catch (Exception damage) when (damage is JsonException or FormatException or InvalidOperationException or OverflowException)
                {
                    // The study lists what the line held as missing, and the next call does it again.
                }
            }
        }

        return study;
    }
}

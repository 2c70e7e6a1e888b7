using Uwlp.Compare.Studies.Storage;
using Uwlp.Mip.Splitting;

namespace Uwlp.Compare.Storage;

/// <summary>A study on disk: its settings in <c>study.json</c>, and a log in <c>logs/</c> for each call that worked on it.</summary>
public static class StudyFolder
{
    private const string Kind = "uwlp-study";
    private const int Version = 1;

    /// <summary>The files that are drawn into a study's folder, whose names are therefore taken.</summary>
    internal static IReadOnlyList<string> Reports { get; } = ["summary.csv", "runs.csv", "summary.tex", "report.md", "report.html"];

    /// <summary>
    /// Reads a stored study, with the work of every call and shard so far. A torn or damaged line counts as work not done.
    /// Nothing is costed again, since the instances are not at hand: <c>StudyAudit</c> does that.
    /// </summary>
    /// <exception cref="InputException">The folder holds no study, or one that this release cannot read.</exception>
    /// <exception cref="ContradictionException">A stored run is below a stored bound.</exception>
    public static Study Load(string folder) => Read(folder, null).WithoutConflicts().ToStudy();

    internal static bool Exists(string folder) => File.Exists(SettingsPath(folder));

    /// <summary>Starts a study, or takes up the one that is there if its settings are the same.</summary>
    internal static StudyRecord Open(string folder, StudySettings settings)
    {
        if (File.Exists(folder) || SplitProof.IsIn(folder))
        {
            throw new InputException(
                folder,
                File.Exists(folder) ? "this is a file" : "it holds a split proof",
                "Name another folder for the study."
            );
        }

        if (!Exists(folder))
        {
            foreach (var taken in Reports.Where(name => File.Exists(Path.Combine(folder, name)) && !Exists(folder)))
            {
                throw new InputException(
                    folder,
                    $"it holds a {taken} but no study, and results are never overwritten",
                    "Use another folder."
                );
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

    internal static JsonLog NewLog(string folder) => JsonLog.New(Path.Combine(folder, "logs"));

    /// <summary>Reads a study, which must have the wanted settings if any are given. The caller sees to its conflicts.</summary>
    internal static StudyRecord Read(string folder, StudySettings? wanted)
    {
        if (!Exists(folder))
        {
            throw new InputException(
                folder,
                "there is no study or proof here (no study.json or top.cert)",
                "Name the folder that --out wrote."
            );
        }

        var settings = StoredJson.Read(
            SettingsPath(folder),
            File.ReadAllText(SettingsPath(folder)),
            Kind,
            Version,
            root => new StudySettings(
                root.Required("seed").GetInt64(),
                root.Optional("maxEvaluations")?.GetInt64(),
                root.Optional("runSeconds")?.GetDouble(),
                root.Optional("target")?.GetDecimal()
            )
        );
        if (wanted is not null && wanted != settings)
        {
            throw new InputException(
                folder,
                $"the study here was made with other settings ({settings}, not {wanted})",
                "Use the same settings, or another folder: results are never mixed."
            );
        }

        var study = new StudyRecord(folder, settings);
        JsonLog.ReadAll(Path.Combine(folder, "logs"), Add, study.Damaged.Add);
        return study;

        void Add(JsonElement line, JsonLog.Place place)
        {
            try
            {
                LogLine.Read(line, place, study);
            }
            catch (Exception conflict) when (conflict is ContradictionException or InputException)
            {
                study.Conflicts.Add(new(conflict, place));
            }
        }
    }

    private static string SettingsPath(string folder) => Path.Combine(folder, "study.json");
}

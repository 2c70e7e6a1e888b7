using Uwlp.Compare.Contestants;

namespace Uwlp.Compare.Validation;

/// <summary>Saves each finding's instance, and words the command that repeats the failure on it.</summary>
internal sealed class Counterexamples(IContestant contestant, SearchLimits limits, string? folder)
{
    /// <summary>
    /// The file's name holds a hash of the instance, so that no earlier failure, which may now be an input, is replaced by another.
    /// </summary>
    public Finding Save(Finding finding)
    {
        if (folder is null)
        {
            return finding;
        }

        var launcher = (contestant as ProgramContestant)?.Launcher;
        var format = launcher?.Format ?? InstanceFormat.Json;
        var path = Path.Combine(folder, $"{finding.Cause ?? finding.Check.Word()}-{finding.Smallest.ContentHash[..6]}{format.Extension()}");
        try
        {
            Write();
        }
        catch (InputException)
        {
            // A folder that cannot be written must not cost the user the findings.
            path = Path.Combine(Directory.CreateTempSubdirectory("uwlp-failing-").FullName, Path.GetFileName(path));
            Write();
        }

        return finding with
        {
            Path = path,
            Command = launcher?.CommandFor(path, finding.Seed, limits),
        };

        void Write()
        {
            if (launcher is null)
            {
                InstanceFile.Write(finding.Smallest, format, path);
            }
            else
            {
                launcher.Save(finding.Smallest, path);
            }
        }
    }
}

namespace Uwlp.Compare.Programs;

/// <summary>A temporary folder. Removing it follows no link.</summary>
internal sealed class RunFolder : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("uwlp-run-").FullName;

    public string this[string name] => Path.Combine(folder, name);

    public void Dispose()
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The program removed the folder, or left something there that we may not remove.
        }
    }
}

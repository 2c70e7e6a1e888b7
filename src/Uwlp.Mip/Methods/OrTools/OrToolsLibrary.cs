using Google.OrTools.Init;

namespace Uwlp.Mip.Methods.OrTools;

/// <summary>OR-Tools' native library, which a machine may be unable to load. Nothing loads it before the first question.</summary>
internal static class OrToolsLibrary
{
    public const string Trouble = "OR-Tools' native library cannot be loaded";

    private static readonly Lazy<bool> Loaded = new(TryLoad);

    public static bool IsAvailable => Loaded.Value;

    /// <summary>What to install, as a sentence.</summary>
    public static string Remedy =>
        OperatingSystem.IsWindows()
            ? "Install the Microsoft Visual C++ Redistributable for x64 (https://aka.ms/vs/17/release/vc_redist.x64.exe), "
                + "and if that is not enough, install Uwlp again."
            : $"Install Uwlp again for this platform ({RuntimeInformation.RuntimeIdentifier})"
                + (OperatingSystem.IsLinux() ? ", and the system's C++ library (libstdc++6); OR-Tools also needs glibc." : ".");

    /// <param name="option">The option that needs the library.</param>
    /// <exception cref="InputException">It cannot be loaded.</exception>
    public static void Require(string option)
    {
        if (!IsAvailable)
        {
            throw new InputException(option, Trouble, $"{Remedy} Or leave out {option}: bnb needs no such library.");
        }
    }

    private static bool TryLoad()
    {
        try
        {
            return Answers();
        }
        catch (Exception error)
            when (error.GetBaseException() is TypeLoadException or BadImageFormatException or FileNotFoundException or FileLoadException)
        {
            // A damaged installation. A missing entry point is a kind of TypeLoadException.
            return false;
        }
    }

    /// <summary>
    /// Loading comes before any call, since under Wine a call into a missing library ends the process. Not inlined, since without
    /// the managed wrapper it is compiling this method that fails.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Answers() =>
        NativeLibrary.TryLoad("google-ortools-native", typeof(OrToolsVersion).Assembly, null, out _)
        && OrToolsVersion.VersionString().Length > 0;
}

namespace Uwlp.Model.Formats;

/// <summary>The formats in which an instance can be written.</summary>
public enum InstanceFormat
{
    /// <summary>OR-Library. Names and coordinates are lost, and an absent lane becomes a cost that no optimum pays.</summary>
    OrLibrary,

    /// <summary>UflLib's simple format. As <see cref="OrLibrary"/>, and demands are lost too.</summary>
    UflLib,
}

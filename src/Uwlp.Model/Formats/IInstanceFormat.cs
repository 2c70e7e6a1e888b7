using Uwlp.Model.Files;

namespace Uwlp.Model.Formats;

/// <summary>A format that holds a whole instance in one file, and is recognised by its content.</summary>
internal interface IInstanceFormat
{
    /// <summary>Whether the file starts as this format does. It may still be damaged further on.</summary>
    bool Recognises(SourceFile file);

    Instance Read(SourceFile file, string name, ReadOptions options);
}

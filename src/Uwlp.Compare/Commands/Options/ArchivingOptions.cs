using System.CommandLine;
using Uwlp.Compare.Archiving;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options of the commands that write an archive.</summary>
internal sealed class ArchivingOptions
{
    private readonly Setting<string?> folder = Define.Text(
        "--archive",
        "DIR",
        "Store instances, solutions, certificates and a manifest here, for 'uwlp verify DIR'. Running again does only what is missing."
    );
    private readonly Setting<long?> maxCertificate = Define.Whole(
        "--max-certificate",
        "MB",
        "With --archive: leave out a larger certificate, so that verify proves that instance again. Default: 100.",
        0,
        1_000_000_000
    );

    public IEnumerable<Option> All => [folder, maxCertificate];

    public string? Folder(Invocation call) =>
        call.Get(folder) is { } place ? place.Length > 0 ? place : throw call.Misuse("--archive needs a folder's name")
        : call.Has(maxCertificate) ? throw call.Misuse($"{maxCertificate.Name} needs --archive")
        : null;

    public ArchiveOptions Get(Invocation call, ProofOptions proving) =>
        new() { Proving = proving, MaxCertificateBytes = call.Get(maxCertificate) * 1_000_000 ?? new ArchiveOptions().MaxCertificateBytes };
}

namespace Uwlp.Model.Certificates.Format;

/// <summary>The marks of a certificate file, which docs/certificates.md describes.</summary>
internal static class CertificateFormat
{
    public const int Version = 3;

    /// <summary>What is written where there is no limit on sites, so that checkers of that version can read it.</summary>
    public const int UnlimitedVersion = 2;

    public const byte Multipliers = (byte)'M';
    public const byte Changes = (byte)'D';
    public const byte Branch = (byte)'B';
    public const byte FixOpen = (byte)'O';
    public const byte FixClosed = (byte)'C';
    public const byte Dominated = (byte)'X';
    public const byte Leaf = (byte)'L';
    public const byte Cuts = (byte)'K';
    public const byte Group = (byte)'G';

    /// <summary>Only the top of a split proof may hold this.</summary>
    public const byte Part = (byte)'P';

    public static ReadOnlySpan<byte> Magic => "UWLPCERT"u8;
}

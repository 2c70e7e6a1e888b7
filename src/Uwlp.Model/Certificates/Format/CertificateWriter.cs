using System.IO.Compression;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Format;

/// <summary>
/// Writes a proof, or one thread's subtree, as a gzip member in a temporary file. A subtree that is split off is the last
/// thing left in its giver's depth-first order, so joining the members in that order gives one plain tree.
/// </summary>
internal sealed class CertificateWriter(string path) : IProofSink, IDisposable
{
    private readonly List<CertificateWriter> splitOff = [];
    private bool isGroup;
    private string? draft;
    private BinaryWriter? writer;
    private long[]? previous;
    private int unfinished;

    private BinaryWriter Writer => writer ??= Compressing(File.Create(draft = WholeFile.DraftBeside(path)), leaveOpen: false);

    public void Multipliers(int exponent, ReadOnlySpan<long> steps)
    {
        var output = Writer;
        output.Write((byte)(previous is null ? 'M' : 'D'));
        WriteSigned(output, exponent);
        previous ??= new long[steps.Length];
        for (var customer = 0; customer < steps.Length; customer++)
        {
            WriteSigned(output, steps[customer] - previous[customer]);
        }

        steps.CopyTo(previous);
    }

    public void Cuts(ReadOnlySpan<CutRecipe> added, ReadOnlySpan<(int Cut, long Weight)> weights)
    {
        Write('K', added.Length);
        foreach (var (rows, earlier) in added)
        {
            WritePairs(rows);
            WriteList(Writer, earlier);
        }

        WritePairs(weights);
    }

    public IProofSink Group(ReadOnlySpan<int> customers, ReadOnlySpan<long> caps, ReadOnlySpan<long> prices)
    {
        Write('G', customers.Length);
        for (var k = 0; k < customers.Length; k++)
        {
            Writer.Write7BitEncodedInt64(customers[k]);
            Writer.Write7BitEncodedInt64(caps[k]);
        }

        WriteList(Writer, prices);
        return new CertificateWriter(path) { isGroup = true, writer = Writer };
    }

    public void Branch(int warehouse)
    {
        unfinished++;
        Write('B', warehouse);
    }

    public void Fix(int warehouse, bool open) => Write(open ? 'O' : 'C', warehouse);

    public void Dominated(int warehouse, int by)
    {
        Write('X', warehouse);
        Writer.Write7BitEncodedInt64(by);
    }

    public void Leaf() => EndNode("L"u8);

    /// <summary>Ends the node by leaving it to a part.</summary>
    /// <param name="lpValues">How far each warehouse is open in its relaxation: a start for whoever proves it, which no check reads.</param>
    public void LeaveOpen(double[] lpValues) =>
        EndNode([(byte)'P', .. lpValues.Select(value => byte.CreateSaturating(Math.Ceiling(value * byte.MaxValue)))]);

    public IProofSink Split()
    {
        if (isGroup)
        {
            throw new NotSupportedException("A group is never shared between threads.");
        }

        unfinished--;
        splitOff.Insert(0, new CertificateWriter(path));
        return splitOff[0];
    }

    /// <summary>Writes the certificate, whole or not at all, once every subtree has ended.</summary>
    public void Commit(Problem problem, Solution solution) => WholeFile.Write(path, stream => WriteTo(stream, problem, solution));

    /// <summary>As <see cref="Commit"/>, unless another host was first.</summary>
    public void CommitOnce(Problem problem, Solution solution) => WholeFile.WriteOnce(path, stream => WriteTo(stream, problem, solution));

    public void Dispose()
    {
        splitOff.ForEach(subtree => subtree.Dispose());
        try
        {
            writer?.Dispose();
        }
        catch (IOException)
        {
            // The disk is full, which has already been reported; the draft must still go.
        }

        if (draft is not null)
        {
            File.Delete(draft);
        }
    }

    private static BinaryWriter Compressing(Stream stream, bool leaveOpen) =>
        new(
            new BufferedStream(
                new GZipStream(
                    stream,
                    new ZLibCompressionOptions { CompressionLevel = 2, CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding },
                    leaveOpen
                ),
                1 << 16
            )
        );

    private static void WriteSigned(BinaryWriter output, long value) => output.Write7BitEncodedInt64((value << 1) ^ (value >> 63));

    private static void WriteList<T>(BinaryWriter output, ReadOnlySpan<T> numbers)
        where T : IBinaryInteger<T>
    {
        output.Write7BitEncodedInt64(numbers.Length);
        foreach (var number in numbers)
        {
            output.Write7BitEncodedInt64(long.CreateChecked(number));
        }
    }

    private void Write(char letter, int number)
    {
        Writer.Write((byte)letter);
        Writer.Write7BitEncodedInt64(number);
    }

    private void WritePairs(ReadOnlySpan<(int, long)> pairs)
    {
        var output = Writer;
        output.Write7BitEncodedInt64(pairs.Length);
        foreach (var (first, second) in pairs)
        {
            output.Write7BitEncodedInt64(first);
            output.Write7BitEncodedInt64(second);
        }
    }

    private void EndNode(ReadOnlySpan<byte> step)
    {
        Writer.Write(step);
        if (unfinished-- == 0 && !isGroup)
        {
            Writer.Dispose();
            (writer, previous) = (null, null);
        }
    }

    private void WriteTo(Stream stream, Problem problem, Solution solution)
    {
        using (var header = Compressing(stream, leaveOpen: true))
        {
            CertificateHeader.Write(header, problem);
            WriteList(header, solution.Open.AsSpan());
        }

        AppendTo(stream);
    }

    private void AppendTo(Stream stream)
    {
        using (var member = File.OpenRead(draft ?? throw new InvalidOperationException("A subtree of the proof was never written.")))
        {
            member.CopyTo(stream);
        }

        splitOff.ForEach(subtree => subtree.AppendTo(stream));
    }
}

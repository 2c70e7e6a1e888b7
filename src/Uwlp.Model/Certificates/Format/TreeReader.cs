using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Format;

/// <summary>Reads the steps of one tree: a certificate's, or a group's. The letters are those of docs/certificates.md.</summary>
internal sealed class TreeReader(BinaryReader reader, long version, int warehouses, int customers, int otherMultipliers = 0)
{
    /// <summary>The longest list in a step of cuts.</summary>
    private const int MostItems = 1 << 24;

    private readonly long[] steps = new long[customers + otherMultipliers];
    private int exponent;
    private int unfinished = 1;

    /// <summary>What the sink calls the cut that this tree calls 0.</summary>
    public int FirstCut { get; set; }

    /// <summary>The latest multipliers, in units.</summary>
    public double[] Multipliers() => Array.ConvertAll(steps[..customers], step => Math.ScaleB(step, exponent));

    /// <summary>A count, and that many warehouses.</summary>
    public List<int> Warehouses() => ListOf(Warehouse, warehouses);

    /// <summary>Feeds a sink the steps up to the next P.</summary>
    /// <returns>False once the tree has ended.</returns>
    public bool ReadToPart(IProofSink sink, Action afterStep)
    {
        while (unfinished > 0)
        {
            var letter = (char)reader.ReadByte();
            unfinished += letter switch
            {
                'B' => 1,
                'L' or 'P' => -1,
                _ => 0,
            };
            if (letter == 'P')
            {
                return true;
            }

            ReadStep(letter, sink, afterStep);
            afterStep();
        }

        return false;
    }

    private void ReadStep(char letter, IProofSink sink, Action afterStep)
    {
        switch (letter)
        {
            case 'M':
                Array.Clear(steps);
                goto case 'D';
            case 'D':
                exponent = int.CreateSaturating(Signed());
                foreach (ref var step in steps.AsSpan())
                {
                    // A sum that wraps around is negative, which the checker refuses of a customer's multiplier. Any other is valid.
                    step = unchecked(step + Signed());
                }

                sink.Multipliers(exponent, steps);
                break;
            case 'B':
                sink.Branch(Warehouse());
                break;
            case 'O' or 'C':
                sink.Fix(Warehouse(), letter == 'O');
                break;
            case 'X':
                sink.Dominated(Warehouse(), Warehouse());
                break;
            case 'L':
                sink.Leaf();
                break;
            case 'K' or 'G' when version == 1:
                throw new InvalidProofException("it holds a step that version 1 does not have");
            case 'K':
                ReadCuts(sink, afterStep);
                break;
            case 'G':
                ReadGroup(sink, afterStep);
                break;
            default:
                throw new InvalidProofException("it holds a step of no known kind");
        }
    }

    /// <summary>The sink gets one cut at a time, so it can refuse too many before they are all in memory.</summary>
    private void ReadCuts(IProofSink sink, Action afterStep)
    {
        for (var left = Count(MostItems); left > 0; left--)
        {
            sink.Cuts([new([.. ListOf(() => (Customer(), Number()), MostItems)], [.. ListOf(Cut, MostItems)])], []);
            afterStep();
        }

        sink.Cuts([], [.. ListOf(() => (Cut(), Number()), MostItems)]);
    }

    /// <summary>The checker refuses a group that is nested too deeply, which ends this recursion.</summary>
    private void ReadGroup(IProofSink sink, Action afterStep)
    {
        var members = ListOf(() => (Customer: Customer(), Cap: Number()), customers);
        var prices = ListOf(Number, warehouses);
        var inner = sink.Group([.. members.Select(member => member.Customer)], [.. members.Select(member => member.Cap)], [.. prices]);
        var tree = new TreeReader(reader, version, prices.Count + 1, members.Count);
        InvalidProofException.Require(!tree.ReadToPart(inner, afterStep), "a group leaves a node to a part");
    }

    /// <summary>A count, and that many items. The list grows as it is read, so a false count takes no memory.</summary>
    private List<T> ListOf<T>(Func<T> read, int most)
    {
        var list = new List<T>();
        for (var left = Count(most); left > 0; left--)
        {
            list.Add(read());
        }

        return list;
    }

    /// <summary>One of 2^63 or more comes out negative, which the checker refuses.</summary>
    private long Number() => reader.Read7BitEncodedInt64();

    private long Signed()
    {
        var folded = Number();
        return (folded >>> 1) ^ -(folded & 1);
    }

    private int Count(int most) => Below(most + 1, "it holds a list that is too long");

    private int Warehouse() => Below(warehouses, "it names a warehouse that does not exist");

    private int Customer() => Below(customers, "it names a customer that does not exist");

    private int Cut() => FirstCut + Below(int.MaxValue - FirstCut, "it names a cut that is not in force");

    private int Below(int limit, string otherwise) =>
        Number() is var number && (ulong)number < (ulong)limit ? (int)number : throw new InvalidProofException(otherwise);
}

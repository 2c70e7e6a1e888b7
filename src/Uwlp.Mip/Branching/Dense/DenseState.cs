using System.Numerics;
using Uwlp.Mip.Bounding;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>A node as the dense bound sees it. The free rows are kept together, so the work shrinks as the tree deepens.</summary>
internal sealed unsafe class DenseState(DenseTable table)
{
    /// <summary>Room for a whole vector past the last free row.</summary>
    public static int Capacity(DenseTable table) => table.WarehouseOfRow.Length + 32;

    /// <summary>v, in steps.</summary>
    public AlignedArray<float> Multipliers { get; } = new(table.Stride);

    /// <summary>The most that each multiplier may be: its cheapest open lane. An open warehouse then adds just f_j to the bound.</summary>
    public AlignedArray<ushort> Caps { get; } = new(table.Stride);

    /// <summary>Each free row's offset in the table.</summary>
    public AlignedArray<int> Rows { get; } = new(Capacity(table));

    /// <summary>x for each free row.</summary>
    public AlignedArray<float> Shares { get; } = new(Capacity(table));

    public int Count { get; set; }

    /// <summary>The fixed costs of the open warehouses, in steps.</summary>
    public long Paid { get; set; }

    public int Opened { get; set; }

    /// <summary>Null unless there is a limit on sites.</summary>
    public Quota? Quota => table.Sites is { } sites ? Bounding.Quota.Of(sites, Opened, Count) : null;

    /// <summary>Whether the node is a single plan.</summary>
    public bool IsDecided => Count == 0 || Quota is { IsDecided: true };

    public void CopyFrom(DenseState other)
    {
        other.Multipliers.Span.CopyTo(Multipliers.Span);
        other.Caps.Span.CopyTo(Caps.Span);
        other.Rows.Span[..other.Count].CopyTo(Rows.Span);
        other.Shares.Span[..other.Count].CopyTo(Shares.Span);
        (Count, Paid, Opened) = (other.Count, other.Paid, other.Opened);
    }

    /// <summary>Takes a free row out, and puts the last in its place.</summary>
    public void Remove(int place)
    {
        Count--;
        (Rows.Pointer[place], Shares.Pointer[place]) = (Rows.Pointer[Count], Shares.Pointer[Count]);
    }

    public void Open(int rowOffset)
    {
        Opened++;
        Paid += table.FixedCosts[table.RowAt(rowOffset)];
        for (var i = 0; i < table.Stride; i += Vector<ushort>.Count)
        {
            Vector.Min(Vector.Load(Caps.Pointer + i), Vector.Load(table.Costs.Pointer + rowOffset + i)).Store(Caps.Pointer + i);
        }
    }
}

using System.Runtime.Intrinsics;

namespace Uwlp.Mip.Cuts;

/// <summary>
/// The part of a basis inverse that the problem's structure does not give for nothing: how each of some variables (rows) moves
/// with each of as many constraints (columns). It is stored whole, and its zeros are skipped.
/// </summary>
internal sealed class Inverse
{
    public const double Tiny = 1e-11;

    private double[][] rows = [];

    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    /// <summary>The length that a vector over the rows or the columns must have. Past the last column it is zero.</summary>
    public int Capacity => rows.Length;

    public double[] this[int row] => rows[row];

    /// <summary>target += factor · source, over the columns.</summary>
    public void AddTo(double[] target, double factor, double[] source)
    {
        var width = (ColumnCount + 7) & ~7;
        if (Vector512.IsHardwareAccelerated)
        {
            var wide = MemoryMarshal.Cast<double, Vector512<double>>(target.AsSpan(0, width));
            var added = MemoryMarshal.Cast<double, Vector512<double>>(source.AsSpan(0, width))[..wide.Length];
            for (var k = 0; k < wide.Length; k++)
            {
                wide[k] += factor * added[k];
            }

            return;
        }

        var to = MemoryMarshal.Cast<double, Vector<double>>(target.AsSpan(0, width));
        var from = MemoryMarshal.Cast<double, Vector<double>>(source.AsSpan(0, width));
        for (var k = 0; k < to.Length; k++)
        {
            to[k] += factor * from[k];
        }
    }

    public double Dot(double[] left, double[] right)
    {
        var width = (ColumnCount + 7) & ~7;
        var one = MemoryMarshal.Cast<double, Vector<double>>(left.AsSpan(0, width));
        var other = MemoryMarshal.Cast<double, Vector<double>>(right.AsSpan(0, width));
        var sum = Vector<double>.Zero;
        for (var k = 0; k < one.Length; k++)
        {
            sum += one[k] * other[k];
        }

        return Vector.Sum(sum);
    }

    /// <summary>Makes it a square of zeros.</summary>
    public void Reset(int size)
    {
        for (var row = 0; row < RowCount; row++)
        {
            Array.Clear(rows[row], 0, ColumnCount);
        }

        (RowCount, ColumnCount) = (0, 0);
        Reserve(size);
        (RowCount, ColumnCount) = (size, size);
    }

    /// <summary>Leaves room for one more row and column than the given size.</summary>
    public void Reserve(int size)
    {
        if (size < rows.Length)
        {
            return;
        }

        var grown = new double[(size + (size / 4) + 16) & ~7][];
        for (var row = 0; row < grown.Length; row++)
        {
            grown[row] = new double[grown.Length];
            if (row < RowCount)
            {
                Array.Copy(rows[row], grown[row], ColumnCount);
            }
        }

        rows = grown;
    }

    public int AddRow() => RowCount++;

    public int AddColumn() => ColumnCount++;

    /// <summary>The last row takes its place.</summary>
    public void RemoveRow(int row)
    {
        Array.Clear(rows[row], 0, ColumnCount);
        RowCount--;
        (rows[row], rows[RowCount]) = (rows[RowCount], rows[row]);
    }

    /// <summary>The last column takes its place.</summary>
    public void RemoveColumn(int column)
    {
        var last = --ColumnCount;
        foreach (var row in rows.AsSpan(0, RowCount))
        {
            (row[column], row[last]) = (row[last], 0);
        }
    }

    public void CopyFrom(Inverse other)
    {
        if (rows.Length != other.rows.Length)
        {
            (rows, RowCount, ColumnCount) = (new double[other.rows.Length][], 0, 0);
            for (var row = 0; row < rows.Length; row++)
            {
                rows[row] = new double[rows.Length];
            }
        }

        for (var row = 0; row < Math.Max(RowCount, other.RowCount); row++)
        {
            Array.Copy(other.rows[row], rows[row], Math.Max(ColumnCount, other.ColumnCount));
        }

        (RowCount, ColumnCount) = (other.RowCount, other.ColumnCount);
    }

    /// <summary>Inverts a square in place by Gauss and Jordan's exchanges, taking the rows in their order.</summary>
    /// <returns>The column with which each row changed places; null if the square is singular.</returns>
    public int[]? Invert()
    {
        var (partners, taken, counts) = (new int[RowCount], new bool[RowCount], new int[RowCount]);
        foreach (var row in rows.AsSpan(0, RowCount))
        {
            for (var column = 0; column < counts.Length; column++)
            {
                counts[column] += row[column] != 0 ? 1 : 0;
            }
        }

        for (var step = 0; step < partners.Length; step++)
        {
            var (row, best, most) = (rows[step], -1, 0.0);
            for (var column = 0; column < taken.Length; column++)
            {
                var size = Math.Abs(row[column]);
                if (size > 1e-8 && !taken[column] && size * size / counts[column] > most)
                {
                    (best, most) = (column, size * size / counts[column]);
                }
            }

            if (best < 0)
            {
                return null;
            }

            (partners[step], taken[best]) = (best, true);
            var pivot = row[best];
            row[best] = -1;
            foreach (ref var entry in row.AsSpan(0, ColumnCount))
            {
                entry = Math.Abs(entry) > Tiny ? entry / -pivot : 0;
            }

            foreach (var other in rows.AsSpan(0, RowCount))
            {
                if (other != row && Math.Abs(other[best]) > Tiny)
                {
                    (var factor, other[best]) = (other[best], 0);
                    AddTo(other, factor, row);
                }
            }
        }

        return partners;
    }
}

namespace Uwlp.Mip.Branching.Dense;

/// <summary>
/// A pinned array that starts on a cache line, so that no vector load straddles two. The pointer lives as long as this does.
/// </summary>
internal readonly unsafe struct AlignedArray<T>
    where T : unmanaged
{
    private readonly T[] array;
    private readonly int first;
    private readonly int length;

    public AlignedArray(int length)
    {
        // The slack at both ends also keeps other threads' data out of these cache lines.
        (array, this.length) = (GC.AllocateArray<T>(length + (192 / sizeof(T)), pinned: true), length);
        var address = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array));
        first = (int)((-address & 63) / sizeof(T));
        Pointer = (T*)address + first;
    }

    public T* Pointer { get; }

    public Span<T> Span => array.AsSpan(first, length);
}

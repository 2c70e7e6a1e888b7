namespace Uwlp.Vns.Local;

/// <summary>A set of numbers below a limit, in which every step takes constant time.</summary>
internal sealed class IndexSet(int limit)
{
    private readonly int[] items = new int[limit];

    // Counted from 1, so that 0 means absent.
    private readonly int[] places = new int[limit];

    public int Count { get; private set; }

    public int this[int place] => items[place];

    public ReadOnlySpan<int> Items => items.AsSpan(0, Count);

    public bool Contains(int item) => places[item] != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int item)
    {
        if (places[item] != 0)
        {
            return false;
        }

        items[Count] = item;
        places[item] = ++Count;
        return true;
    }

    public bool Remove(int item)
    {
        var place = places[item];
        if (place == 0)
        {
            return false;
        }

        var last = items[--Count];
        (items[place - 1], places[last]) = (last, place);
        places[item] = 0;
        return true;
    }

    public void Toggle(int item) => _ = Add(item) || Remove(item);

    public void Clear()
    {
        foreach (var item in Items)
        {
            places[item] = 0;
        }

        Count = 0;
    }
}

namespace Uwlp.Vns.Evaluation;

/// <summary>
/// A set of open warehouses with each customer's two cheapest lanes into it. Only the two costs are kept: a warehouse is
/// among a customer's nearest two exactly when its lane costs no more than the second, and where lanes tie it does not matter
/// which is which.
/// </summary>
internal abstract class OpenSet(Instance instance)
{
    private readonly bool[] isOpen = new bool[instance.WarehouseCount];
    private readonly int[] members = new int[instance.WarehouseCount];
    private int count;
    private long fixedUnits;

    /// <summary>Each customer's cheapest open lane, padded with zeros.</summary>
    public long[] Nearest { get; protected set; } = new long[MatrixLanes.Padded(instance.CustomerCount)];

    /// <summary>Each customer's second-cheapest open lane.</summary>
    public long[] Second { get; protected set; } = new long[MatrixLanes.Padded(instance.CustomerCount)];

    public ReadOnlySpan<int> Members => members.AsSpan(0, count);

    public Score Score => Service.Plus(new(0, fixedUnits));

    protected Instance Instance { get; } = instance;

    /// <summary>The score without the fixed costs.</summary>
    protected Score Service { get; private set; }

    public static OpenSet For(Instance instance) =>
        instance.Costs.Lanes switch
        {
            MatrixLanes matrix => new MatrixOpenSet(instance, matrix),
            ComputedLanes lanes => new ComputedOpenSet(instance, lanes),
            _ => new SparseOpenSet(instance),
        };

    public bool Contains(int warehouse) => isOpen[warehouse];

    public void Reset(ReadOnlySpan<bool> open)
    {
        (count, fixedUnits) = (0, 0);
        open.CopyTo(isOpen);
        for (var warehouse = 0; warehouse < open.Length; warehouse++)
        {
            if (open[warehouse])
            {
                members[count++] = warehouse;
                fixedUnits += Instance.FixedUnits[warehouse];
            }
        }

        FindNearestAgain();
        Service = Vectors.Total(Vectors.Of(Nearest));
    }

    public virtual void CopyFrom(OpenSet other)
    {
        other.isOpen.CopyTo(isOpen.AsSpan());
        other.Members.CopyTo(members);
        other.Nearest.CopyTo(Nearest.AsSpan());
        other.Second.CopyTo(Second.AsSpan());
        (count, fixedUnits, Service) = (other.count, other.fixedUnits, other.Service);
    }

    public void Flip(int warehouse)
    {
        if (isOpen[warehouse])
        {
            var place = Members.IndexOf(warehouse);
            members[place] = members[--count];
        }
        else
        {
            members[count++] = warehouse;
        }

        fixedUnits += FixedChange(warehouse);
        isOpen[warehouse] = !isOpen[warehouse];
        Service = Follow(warehouse);
    }

    /// <summary>The score after flipping distinct warehouses, of which at least one must stay open.</summary>
    public Score Price(ReadOnlySpan<int> flips)
    {
        var fixedAfter = fixedUnits;
        foreach (var warehouse in flips)
        {
            fixedAfter += FixedChange(warehouse);
        }

        return ServiceAfter(flips).Plus(new(0, fixedAfter));
    }

    protected abstract Score ServiceAfter(ReadOnlySpan<int> flips);

    /// <summary>Brings the two cheapest lanes up to date with a flip of the members.</summary>
    /// <returns>The new <see cref="Service"/>.</returns>
    protected abstract Score Follow(int flipped);

    /// <summary>Counts a warehouse's lanes among the two cheapest.</summary>
    protected abstract void Merge(int warehouse);

    protected virtual void FindNearestAgain()
    {
        Array.Fill(Nearest, Instance.Absent, 0, Instance.CustomerCount);
        Array.Fill(Second, Instance.Absent, 0, Instance.CustomerCount);
        foreach (var member in Members)
        {
            Merge(member);
        }
    }

    private long FixedChange(int warehouse) => isOpen[warehouse] ? -Instance.FixedUnits[warehouse] : Instance.FixedUnits[warehouse];
}

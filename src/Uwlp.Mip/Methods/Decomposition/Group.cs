using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>Some customers of a <see cref="Partition"/>, with their part of the fixed cost of each warehouse that they reach.</summary>
internal sealed class Group
{
    private CutTree? tree;

    /// <param name="whole">The subproblem that is partitioned.</param>
    /// <param name="customers">The group's customers, ascending.</param>
    /// <param name="caps">For every customer of the whole, the level that is its cap.</param>
    /// <param name="numbers">Scratch: a zero for each warehouse of the whole.</param>
    public Group(Subproblem whole, int[] customers, int[] caps, int[] numbers)
    {
        var (sites, builder) = (new List<int>(), new Subproblem.Builder());
        foreach (var customer in customers)
        {
            foreach (var site in whole.SitesBefore(caps[customer]))
            {
                if (numbers[site]++ == 0)
                {
                    sites.Add(site);
                }
            }
        }

        sites.Sort();
        (Customers, Sites) = (customers, [.. sites]);
        for (var k = 0; k < Sites.Length; k++)
        {
            numbers[Sites[k]] = k;
        }

        foreach (var customer in customers)
        {
            for (var level = whole.First(customer); level < caps[customer]; level++)
            {
                foreach (var site in whole.SitesAt(level))
                {
                    builder.AddLane(whole.Costs[level], numbers[site]);
                }
            }

            builder.EndCustomer(whole.Costs[caps[customer]]);
        }

        Subproblem = builder.Build(Prices = new long[Sites.Length], Array.ConvertAll(customers, customer => whole.Names[customer]));
        foreach (var site in Sites)
        {
            numbers[site] = 0;
        }
    }

    public int[] Customers { get; }

    /// <summary>The warehouses of the whole that are the subproblem's, ascending.</summary>
    public int[] Sites { get; }

    /// <summary>The subproblem's fixed costs, to be filled in before <see cref="Begin"/>.</summary>
    public long[] Prices { get; }

    public Subproblem Subproblem { get; }

    public CutTree Tree => tree ?? throw new InvalidOperationException("The group has not begun.");

    /// <summary>The groups that were merged into this one, while their bounds add up to more than its tree's.</summary>
    public Group[] Parts { get; private set; } = [];

    /// <summary>What it adds to the partition's bound.</summary>
    public long Bound { get; private set; }

    /// <summary>Whether it is a cell that has not yet been given a margin.</summary>
    public bool IsBare { get; set; } = true;

    public bool IsMerged { get; set; }

    /// <summary>Whether it waits for a thread.</summary>
    public bool IsQueued { get; set; }

    /// <summary>Whether a thread is advancing its tree, which nothing else may then touch.</summary>
    public bool IsBusy { get; set; }

    /// <summary>The work and the nodes of its tree that the partition has counted.</summary>
    public (long Work, long Nodes) Counted { get; set; }

    /// <summary>The tight cuts of its root, as of the last <see cref="Update"/>.</summary>
    public Cut[] Cuts { get; private set; } = [];

    public long PriceOf(int site) => Array.BinarySearch(Sites, site) is var k and >= 0 ? Prices[k] : 0;

    public bool[] Restrict(bool[] open) => Array.ConvertAll(Sites, site => open[site]);

    public void Begin(
        double[] multipliers,
        bool[] open,
        IEnumerable<(Subproblem Subproblem, Cut[] Cuts)> sources,
        Group[] parts,
        CutTreeOptions options
    )
    {
        var (cuts, known) = (new List<Cut>(), new Dictionary<Cut, Cut?>());
        foreach (var (own, theirs) in sources)
        {
            cuts.AddRange(theirs.Select(cut => cut.In(Subproblem, own, known)).OfType<Cut>());
        }

        tree = new(Subproblem, Array.ConvertAll(Customers, customer => multipliers[customer]), Restrict(open), Cuts = [.. cuts], options);
        (Parts, Bound) = (options.KeepsProof ? parts : [], parts.Sum(part => part.Bound));
        Update();
    }

    /// <summary>Takes in what the tree has done.</summary>
    public void Update()
    {
        if (Tree.Bound >= Bound)
        {
            (Bound, Parts) = (Tree.Bound, []);
        }

        Cuts = Tree.RootCuts.Length > 0 ? Tree.RootCuts : Cuts;
    }

    public void Write(IProofSink sink)
    {
        for (var pending = new Stack<Group>([this]); pending.TryPop(out var group);)
        {
            Array.ForEach(group.Parts, pending.Push);
            if (group is { Parts: [], Subproblem: var subproblem })
            {
                group.Tree.Write(
                    sink.Group(
                        group.Customers,
                        [.. Enumerable.Range(0, subproblem.CustomerCount).Select(customer => subproblem.Costs[subproblem.Cap(customer)])],
                        group.Prices
                    )
                );
            }
        }
    }
}

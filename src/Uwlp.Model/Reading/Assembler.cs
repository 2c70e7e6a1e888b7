using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Puts an instance together from blocks in their roles, and says how it did.</summary>
internal static class Assembler
{
    /// <summary>A last row that adds up is a total or a coincidence. If the likelier makes no instance, it is the other.</summary>
    public static Instance Read(IReadOnlyList<Sheet> sheets, string place, string name, ReadOptions options)
    {
        var blocks = new BlockSet(sheets, place, options.Tables, carve: true, options.Ignore);
        try
        {
            return Read(blocks, sheets, name, options);
        }
        catch (InputException error) when (error.Impasse is not (Impasse.Rivals or Impasse.Settled))
        {
            TableOptions?[] others = blocks.HasDoubtfulTotal
                ? [options.Tables with { TotalEvidence = 2 }, options.Tables with { TotalEvidence = int.MaxValue }]
                : [blocks.Narrowed()];
            foreach (var other in others.OfType<TableOptions>())
            {
                if (Attempt(sheets, place, name, options with { Tables = other }, carve: true) is { } instance)
                {
                    return instance;
                }
            }

            throw;
        }
    }

    /// <summary>Takes sheets apart into their tables; but if those make no instance and the whole sheets do, the gaps were only gaps.</summary>
    private static Instance Read(BlockSet blocks, IReadOnlyList<Sheet> sheets, string name, ReadOptions options)
    {
        Instance instance;
        try
        {
            instance = Assemble(blocks, name, options);
        }
        catch (InputException error) when (blocks.IsCarved && error.Impasse is not (Impasse.Rivals or Impasse.Settled))
        {
            if (Whole() is not { } whole)
            {
                throw;
            }

            return whole;
        }

        // Fixed costs that seem to be absent may stand beyond a gap.
        return blocks.IsCarved && AbsentFixedCosts.AreOf(instance) && Whole() is { } other && !AbsentFixedCosts.AreOf(other)
            ? other
            : instance;

        Instance? Whole() => Attempt(sheets, blocks.Place, name, options, carve: false);
    }

    private static Instance? Attempt(IReadOnlyList<Sheet> sheets, string place, string name, ReadOptions options, bool carve)
    {
        try
        {
            return Assemble(new BlockSet(sheets, place, options.Tables, carve, options.Ignore), name, options);
        }
        catch (InputException error) when (error.Impasse != Impasse.Settled)
        {
            return null;
        }
    }

    private static Instance Assemble(BlockSet blocks, string name, ReadOptions options)
    {
        Casting? cast = null;
        try
        {
            return Assemble(cast = new(blocks), name, options);
        }
        catch (InputException error)
            when (error.Impasse != Impasse.Settled
                && blocks.Costs is null
                && !blocks.IsData
                && (
                    cast is null
                        ? error.Impasse == Impasse.Rivals
                        : cast.Costs is { } table && !LaneEnds.AreKnown(table) && !Casting.ClaimsCosts(table)
                )
            )
        {
            // Nothing said that this is a matrix, so it may be a list or some places, under headers that we do not know.
            var guesses = Guesses.OfCosts(blocks).FindAll(guess => guess[0] is not UseTable);
            if (guesses.Count > 0 && cast?.Costs is { HasCoordinates: false } places && Guesses.HasUnnamedCoordinates(places))
            {
                throw new InputException(
                    places.Sheet.Place,
                    "two columns look like coordinates, but their headers do not say which is which",
                    "Name them with --column latitude=HEADER and --column longitude=HEADER. If this is a matrix, name it with --costs."
                )
                {
                    Proposals = guesses,
                };
            }

            if (
                guesses.Count == 0
                || options.Tables.Columns.Count > 0
                || blocks.Tables.Exists(one =>
                    one.Columns.Length > 8
                    || one.Sheet.IsBlank(one.FirstRow, one.Columns[0])
                    || one.Columns.Any(column => one.HeaderOf(column).Meaning != Meaning.Unknown)
                )
            )
            {
                error.Proposals = error.Impasse == Impasse.Rivals && cast is null ? error.Proposals : [.. error.Proposals, .. guesses];
                throw;
            }

            throw new InputException(
                blocks.Place,
                "none of the headers is a known one, so what each column holds is not certain",
                "Say so with --column ROLE=HEADER."
            )
            {
                Proposals = [.. guesses, .. error.Proposals],
            };
        }
    }

    private static Instance Assemble(Casting cast, string name, ReadOptions options)
    {
        var (blocks, warehouses, customers) = (cast.Blocks, cast.Warehouses, cast.Customers);
        var (sites, buyers) = (
            warehouses.Nodes?.Locations(blocks.Numbers, cast.Costs is null),
            customers.Nodes?.Locations(blocks.Numbers, cast.Costs is null)
        );
        var costs = cast.CostSource();
        Metric? metric = costs is null ? Between(cast, sites ?? [], buyers ?? []) : null;
        costs?.Match(warehouses, customers);
        warehouses.Nodes?.ReadInto(warehouses, blocks.Numbers);
        customers.Nodes?.ReadInto(customers, blocks.Numbers);

        var given = Complete(blocks, warehouses, ColumnRole.FixedCost);
        var fixedCosts = given ?? AbsentFixedCosts.Zeros(cast, costs, options);
        var (stated, handling) = (Complete(blocks, customers, ColumnRole.Demand), Complete(blocks, warehouses, ColumnRole.HandlingCost));
        var demands = stated ?? Array.ConvertAll(customers.Amounts, _ => 1m);
        customers.Sources.AddRange(stated is null ? ["demand 1 each"] : []);
        var total =
            options.Tables.CostsAreTotal
            ?? costs?.Captions.Any(caption => Header.SaysTotal(caption) && Header.Of(caption).Meaning == Meaning.Cost) == true;
        var rate = TableOptions.Checked(options.Tables.Rate);

        var builder = new InstanceBuilder(
            blocks.Place,
            warehouses.Count,
            customers.Count,
            options,
            costs is null ? Storage.ByTariff : Storage.ByFill
        );
        builder.Fill(warehouse => fixedCosts[warehouse]);
        Warehouse[] allWarehouses = [.. warehouses.Names.Select((label, j) => new Warehouse(label, sites?[j]))];
        Customer[] allCustomers = [.. customers.Names.Select((label, i) => new Customer(label, Numbers.Trim(demands[i]), buyers?[i]))];
        var distances = new Distances(cast, costs, options);
        builder.Reach = options.MaxDistance is null
            ? null
            : distances.ReachOf(options, allWarehouses, allCustomers, metric ?? Metric.Plain);
        var factors = Array.ConvertAll(demands, demand => total ? rate : demand * rate);
        var tariff = metric is null ? null : new Tariff(sites ?? [], buyers ?? [], metric.Value, factors, handling, demands);
        if (tariff is not null)
        {
            builder.SetTariff(tariff);
        }

        var growth = new Growth(demands);
        foreach (var (warehouse, customer, cost) in costs?.Lanes() ?? [])
        {
            growth.Add(customer, cost);
            builder.SetServiceCost(
                warehouse,
                customer,
                builder.Times(cost, factors[customer]) + (handling is null ? 0 : builder.Times(handling[warehouse], demands[customer]))
            );
        }

        var capacities = Capacities(blocks, warehouses);
        var formula =
            $"{(total ? "" : "demand × ")}{costs?.Description ?? tariff?.Description}{(rate == 1 ? "" : $" × {Numbers.Text(rate)}")}{(total ? ", taken as a total" : "")}{(handling is null ? "" : " + demand × handling cost")}";
        builder.Notes.Add($"Read {Describe(warehouses, cast)} and {Describe(customers, cast)}.");
        ReadingNote costNote = $"Service cost = {formula}; {Numbers.Count(builder.AbsentLanes, "lane")} absent.";
        builder.Notes.Add(costNote);
        builder.SetCapacities(capacities);
        var origins = blocks.Tables.Where(table => table.IsUsed).Select(table => table.Sheet.Origin.Note).OfType<string>().Distinct();
        builder.Notes.AddRange(origins.Select(text => new ReadingNote(text)));
        builder.Notes.AddRange(given is null ? [ReadingNote.NoFixedCosts] : []);
        builder.Lengths = distances.Listed;
        var instance = builder.Build(name, allWarehouses, allCustomers);
        Obedience.Require(cast, costs);
        var unusedBlocks = blocks.Tables.Count(table => !table.IsUsed);
        var offers = new Offers(cast, costs, lacksFixedCosts: given is null, lacksDemands: stated is null && !total);
        var ledger = new Ledger(cast, costs, instance, options, offers).Fill();
        Doubt[] doubts = [.. ledger.Doubts, .. new Doubts(cast, costs, instance).All(hasDemands: stated is not null, total, growth)];
        var hasTwin = tariff is { IsGeographic: true } && handling is null && builder.Reach is null && instance.PairCount <= options.MaxPairs;
        return instance.With(
            instance.Account with
            {
                Notes = [.. instance.Account.Notes.Select(note => note == costNote ? note.Text + ledger.Note() : note)],
                Entries = ledger.Entries,
                UnusedBlocks = unusedBlocks,
                Raised = doubts,
                Skipped = blocks.Skipped,
                Twin = hasTwin ? PlatformDistances.Twin(instance, fixedCosts, factors, options) : null,
            }
        );
    }

    private static Metric Between(Casting cast, Location?[] sites, Location?[] buyers)
    {
        if (sites[0]?.IsGeographic != buyers[0]?.IsGeographic)
        {
            throw new InputException(
                cast.Blocks.Place,
                "one table has latitude and longitude, and the other x and y",
                "Use the same kind of coordinates in both."
            );
        }

        cast.Warehouses.Settle();
        cast.Customers.Settle();
        return cast.Customers.Nodes?.Table.Sheet.Origin.Metric ?? Metric.Plain;
    }

    /// <summary>From the tables, or else one for all from an option or a scalar.</summary>
    private static decimal?[] Capacities(BlockSet blocks, Side warehouses)
    {
        var own = warehouses[ColumnRole.Capacity];
        var each =
            warehouses.Given.TryGetValue(ColumnRole.Capacity, out var given) ? given
            : Array.TrueForAll(own, capacity => capacity is null)
            && blocks.Scalars.FindAll(scalar =>
                Header.Of(scalar.Name).Meaning == Meaning.Capacity && !Header.Says(scalar.Name, "total vehicle truck lane")
            )
                is [{ IsAmbiguous: false, Value: > 0 and var value }]
                ? value
            : (decimal?)null;
        return each is null ? own : Array.ConvertAll(own, _ => each);
    }

    /// <summary>Every amount from the tables, or else one for all from an option or a scalar; null if there is neither.</summary>
    private static decimal[]? Complete(BlockSet blocks, Side side, ColumnRole role)
    {
        var (amounts, noun) = (side[role], Side.NounOf(role));
        if (amounts.Any(amount => amount is not null))
        {
            return Array.IndexOf(amounts, null) is var missing and >= 0
                ? throw new InputException(
                    blocks.Place,
                    $"the {noun} of {InputException.Quote(side.Names[missing])} is missing",
                    $"Give every {side.Noun} one."
                )
                : Array.ConvertAll(amounts, amount => amount ?? 0);
        }

        var scalars = blocks.Scalars.FindAll(scalar =>
            Header.OfBlock(scalar.Name, Shape.Scalar) == new Header(Table.MeaningOf(role)) && !Header.SaysTotal(scalar.Name)
        );
        var each =
            side.Given.TryGetValue(role, out var given) ? given
            : scalars is [var one] ? blocks.ValueOf(one)
            : (decimal?)null;
        side.Sources.AddRange(each is null ? [] : [$"{noun} {Numbers.Text(each.Value)} each"]);
        return each is null ? null : Array.ConvertAll(amounts, _ => each.Value);
    }

    private static string Describe(Side side, Casting cast) =>
        $"{Numbers.Count(side.Count, side.Noun)} from {(side.Nodes?.Table ?? cast.Costs)?.Name} ({string.Join(", ", side.Sources)})";
}

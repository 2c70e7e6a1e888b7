using System.Diagnostics;
using Uwlp.Vns.Evaluation;

namespace Uwlp.Vns;

/// <summary>
/// One run as a heuristic sees it: a current set of open warehouses that is never empty, fast prices for moves, a budget, and
/// a record of the best set visited. A move is a span of distinct warehouses to flip, counted from 0. No move allocates.
/// </summary>
public sealed class Search
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly SearchLimits limits;
    private readonly long maxEvaluations;
    private readonly long targetUnits;
    private readonly CancellationToken cancellation;

    private readonly BestSeen best;
    private readonly int[] shuffled;
    private readonly bool[] scratch;
    private OpenSet current;
    private bool hasPriced;
    private OpenSet? remembered;
    private FlipPrices? prices;
    private FlipBounds? bounds;
    private bool hasFewOpen;
    private bool isRemembered;

    internal Search(Instance instance, long seed, SearchLimits limits, CancellationToken cancellation)
    {
        (Instance, Random, this.limits, this.cancellation) = (instance, new SeededRandom(seed), limits, cancellation);
        maxEvaluations = limits.MaxEvaluations ?? long.MaxValue;
        targetUnits = limits.Target is { } target ? instance.ToUnits(target) : -1;
        (current, best) = (OpenSet.For(instance), new BestSeen(instance));
        shuffled = new int[instance.WarehouseCount];
        for (var warehouse = 0; warehouse < shuffled.Length; warehouse++)
        {
            shuffled[warehouse] = warehouse;
        }

        scratch = new bool[instance.WarehouseCount];
        Restart();
    }

    /// <summary>The instance being searched.</summary>
    public Instance Instance { get; }

    /// <summary>The run's source of chance.</summary>
    public SeededRandom Random { get; }

    /// <summary>The paper's m.</summary>
    public int WarehouseCount => scratch.Length;

    /// <summary>The open warehouses, in no particular order. Valid until the next move.</summary>
    public ReadOnlySpan<int> Open => current.Members;

    /// <summary>The score of the current set.</summary>
    public Score Current => current.Score;

    /// <summary>The score of the best set visited.</summary>
    public Score Best => best.Score;

    /// <summary>The number of sets priced so far, with the start.</summary>
    public long Evaluations { get; private set; }

    /// <summary>
    /// Whether a budget of evaluations or time was given, which a heuristic should use up in place of its own stopping rule.
    /// </summary>
    public bool IsBudgeted => limits.MaxEvaluations is not null || limits.RunTime is not null;

    /// <summary>False once a limit or the target is reached, or the run is cancelled.</summary>
    public bool HasBudget =>
        Evaluations < maxEvaluations
        && !(Best.Unserved == 0 && Best.Units <= targetUnits)
        && !cancellation.IsCancellationRequested
        && !(limits.RunTime is { } runTime && Stopwatch.GetElapsedTime(started) >= runTime);

    internal long EvaluationsLeft => maxEvaluations - Evaluations;

    /// <summary>Called after each move, so that a run can be followed step by step.</summary>
    internal Action? Moved { get; set; }

    /// <summary>Made on first use, since keeping every flip's price slows down each move.</summary>
    internal FlipPrices Prices => prices ??= new FlipPrices(Instance, ForPricing());

    /// <summary>Null where they do not apply.</summary>
    private FlipBounds? Bounds =>
        (hasPriced ? current : ForPricing()) is MatrixOpenSet { Score.Unserved: 0 } matrix ? bounds ??= new(Instance, matrix) : null;

    /// <summary>Whether a warehouse is open in the current set.</summary>
    public bool IsOpen(int warehouse) => current.Contains(warehouse);

    /// <summary>A k-flip: distinct warehouses chosen uniformly, or all where there are fewer. Valid until the next call.</summary>
    public ReadOnlySpan<int> RandomFlips(int count)
    {
        count = Math.Min(count, shuffled.Length);
        for (var k = 0; k < count; k++)
        {
            var other = Random.Between(k, shuffled.Length - 1);
            (shuffled[k], shuffled[other]) = (shuffled[other], shuffled[k]);
        }

        return shuffled.AsSpan(0, count);
    }

    /// <summary>
    /// The score that a move would lead to; one evaluation. A move that closes everything scores worse than any other, and so
    /// does every move once the evaluations are spent.
    /// </summary>
    /// <exception cref="ArgumentException">A warehouse does not exist or is named twice.</exception>
    public Score Price(ReadOnlySpan<int> flips) =>
        Spend(1) == 1 && LeavesOneOpen(flips) ? (hasPriced ? current : ForPricing()).Price(flips) : Score.Worst;

    /// <summary>
    /// Makes a move, better or worse; one evaluation. It is skipped if it closes everything or the evaluations are spent.
    /// </summary>
    /// <exception cref="ArgumentException">A warehouse does not exist or is named twice.</exception>
    public void Apply(ReadOnlySpan<int> flips)
    {
        if (Spend(1) == 1 && LeavesOneOpen(flips))
        {
            Move(flips);
        }
    }

    /// <summary>Makes a move only if it is strictly better; one evaluation.</summary>
    /// <returns>Whether the move was made.</returns>
    /// <exception cref="ArgumentException">A warehouse does not exist or is named twice.</exception>
    public bool ApplyIfBetter(ReadOnlySpan<int> flips)
    {
        var better =
            flips is [var only] && (uint)only < (uint)WarehouseCount && Bounds is { } bounded
                ? Spend(1) == 1 && bounded.Improves(only)
                : Price(flips) < Current;
        if (better)
        {
            Move(flips);
        }

        return better;
    }

    /// <summary>
    /// Makes the best single flip if it is strictly better, the lowest-numbered where several tie. One evaluation for each
    /// warehouse; with fewer left in the budget, only the first warehouses are looked at.
    /// </summary>
    /// <returns>Whether a flip was made.</returns>
    public bool ApplyBestFlip()
    {
        // With few open, each flip changes many customers, and keeping every price up to date costs more than bounding them.
        hasFewOpen = Open.Length <= (hasFewOpen ? 2 : 1) * MemberStack.Depth;
        var (bounded, count) = (hasFewOpen ? Bounds : null, (int)Spend(WarehouseCount));
        if (bounded is not null)
        {
            prices?.Invalidate();
        }

        var warehouse = bounded?.BestImproving(count) ?? Prices.BestImproving(count);
        if (warehouse >= 0)
        {
            Move([warehouse]);
        }

        return warehouse >= 0;
    }

    /// <summary>Jumps to a random set, in which each warehouse is open with probability ½; one evaluation.</summary>
    public void Restart()
    {
        do
        {
            for (var warehouse = 0; warehouse < scratch.Length; warehouse++)
            {
                scratch[warehouse] = Random.Below(2) == 1;
            }
        } while (!scratch.Contains(true));

        if (Spend(1) == 1)
        {
            JumpToScratch();
        }

        Array.Clear(scratch);
    }

    /// <summary>
    /// Jumps to the given set; one evaluation. A heuristic with data structures of its own reports its solutions this way.
    /// </summary>
    /// <exception cref="ArgumentException">The set is empty, or a warehouse does not exist.</exception>
    public void MoveTo(ReadOnlySpan<int> open)
    {
        ArgumentOutOfRangeException.ThrowIfZero(open.Length, nameof(open));
        foreach (var warehouse in open)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)warehouse, (uint)WarehouseCount, nameof(open));
        }

        if (Spend(1) == 1)
        {
            Adopt(open);
        }
    }

    /// <summary>Remembers the current set for <see cref="Restore"/>.</summary>
    public void Remember()
    {
        if (!isRemembered)
        {
            (remembered ??= current is MatrixOpenSet matrix ? new MatrixOpenSet(Instance, matrix.Matrix) : OpenSet.For(Instance)).CopyFrom(current);
            isRemembered = true;
        }

        if (Current.Unserved == 0)
        {
            bounds?.ConsiderAsBase();
        }
    }

    /// <summary>Returns to the remembered set, at no cost in evaluations.</summary>
    /// <exception cref="InvalidOperationException">Nothing was remembered.</exception>
    public void Restore()
    {
        current.CopyFrom(remembered ?? throw new InvalidOperationException("Call Remember before Restore."));
        prices?.Invalidate();
        bounds?.FollowBack();
        isRemembered = true;
    }

    /// <summary>A customer's cheapest open lane, in units.</summary>
    internal long Paid(int customer) => current.Nearest[customer];

    /// <summary>Takes evaluations from the budget.</summary>
    /// <returns>How many it had to give.</returns>
    internal long Spend(long evaluations)
    {
        var granted = Math.Min(evaluations, EvaluationsLeft);
        Evaluations += granted;
        return granted;
    }

    internal SearchResult Finish() => best.ToResult(Evaluations, Stopwatch.GetElapsedTime(started));

    /// <summary>Makes a move that has been checked and paid for.</summary>
    internal void Move(ReadOnlySpan<int> flips)
    {
        (var before, isRemembered) = (Open.Length, false);

        // Openings go first, so that the set is never empty on the way.
        foreach (var warehouse in flips)
        {
            scratch[warehouse] = IsOpen(warehouse);
            if (!scratch[warehouse])
            {
                current.Flip(warehouse);
            }
        }

        foreach (var warehouse in flips)
        {
            if (scratch[warehouse])
            {
                scratch[warehouse] = false;
                current.Flip(warehouse);
            }
        }

        foreach (var warehouse in flips)
        {
            prices?.Follow(warehouse);
        }

        bounds?.Follow(onlyClosed: Open.Length == before - flips.Length);
        best.Offer(current.Members, Current, Evaluations);
        Moved?.Invoke();
    }

    /// <summary>Jumps to a set that has been checked and paid for.</summary>
    internal void Adopt(ReadOnlySpan<int> open)
    {
        foreach (var warehouse in open)
        {
            scratch[warehouse] = true;
        }

        JumpToScratch();
        Array.Clear(scratch);
    }

    /// <summary>Moves anywhere on the map are priced many times quicker on a matrix, so the first price stores one if it is not too large.</summary>
    private OpenSet ForPricing()
    {
        if (!hasPriced && Instance.Computed?.TryMatrix(Instance.Account.MaxPairs) is { } matrix)
        {
            (current, remembered) = (OnMatrix(current, matrix), remembered is null ? null : OnMatrix(remembered, matrix));
        }

        hasPriced = true;
        return current;

        MatrixOpenSet OnMatrix(OpenSet set, MatrixLanes lanes)
        {
            var copy = new MatrixOpenSet(Instance, lanes);
            copy.CopyFrom(set);
            return copy;
        }
    }

    private void JumpToScratch()
    {
        current.Reset(scratch);
        isRemembered = false;
        prices?.Invalidate();
        bounds?.Follow(onlyClosed: false);
        best.Offer(current.Members, Current, Evaluations);
    }

    private bool LeavesOneOpen(ReadOnlySpan<int> flips)
    {
        var open = Open.Length;
        for (var k = 0; k < flips.Length; k++)
        {
            var isBad = (uint)flips[k] >= (uint)WarehouseCount;
            foreach (var earlier in flips[..k])
            {
                isBad |= earlier == flips[k];
            }

            if (isBad)
            {
                throw new ArgumentException("A move names existing warehouses, each once.", nameof(flips));
            }

            open += IsOpen(flips[k]) ? -1 : 1;
        }

        return open > 0;
    }
}

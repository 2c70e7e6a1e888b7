using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching.Dense;
using Uwlp.Mip.Incumbents;

namespace Uwlp.Mip.Branching;

/// <summary>What all the threads of one search share, and only read.</summary>
/// <param name="Lists">The lanes of the warehouses that the top of the tree left in play.</param>
/// <param name="Table">The same in 16 bits, where that serves better.</param>
/// <param name="Incumbent">The best solution.</param>
/// <param name="Deadline">When to stop.</param>
internal sealed record Tree(LaneLists Lists, DenseTable? Table, Incumbent Incumbent, Deadline Deadline);

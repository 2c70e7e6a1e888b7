using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Model.Reading;

/// <summary>All the sheets that an instance may be drawn from, the ones that options name, and the place that errors name.</summary>
internal sealed record SheetSet(List<Sheet> All, Sheet? Warehouses, Sheet? Customers, Sheet? Costs, string Place);

using Uwlp.Model.Reading.Sides;

namespace Uwlp.Model.Reading.Costs;

/// <summary>A block, or arithmetic over blocks, that gives lanes a number each.</summary>
internal interface ICostSource
{
    /// <summary>One lane's number as the note names it, such as "'cost' in lanes.csv".</summary>
    string Description { get; }

    /// <summary>The header or the titles that say what the numbers are.</summary>
    IEnumerable<string> Captions { get; }

    /// <summary>Settles who the warehouses and customers are, with any fixed costs and demands that it holds.</summary>
    void Match(Side warehouses, Side customers);

    /// <summary>Each lane that exists, once.</summary>
    IEnumerable<(int Warehouse, int Customer, decimal Value)> Lanes();
}

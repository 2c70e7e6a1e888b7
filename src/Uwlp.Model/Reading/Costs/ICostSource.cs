using Uwlp.Model.Reading.Sides;

namespace Uwlp.Model.Reading.Costs;

/// <summary>Where the cost of each lane comes from.</summary>
internal interface ICostSource
{
    /// <summary>The cost of one lane as the note names it, such as "'cost' in lanes.csv".</summary>
    string Description { get; }

    /// <summary>Whether its header says that the costs include the demand.</summary>
    bool SaysTotal { get; }

    /// <summary>Settles who the warehouses and customers are, with any fixed costs and demands that it holds.</summary>
    void Match(Side warehouses, Side customers);

    /// <summary>Sets each lane that exists to its cost times its customer's factor.</summary>
    void Fill(InstanceBuilder builder, decimal[] factors);
}

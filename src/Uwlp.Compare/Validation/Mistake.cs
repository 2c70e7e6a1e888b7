namespace Uwlp.Compare.Validation;

/// <summary>The classic ways to get a cost wrong, which may come together.</summary>
[Flags]
internal enum Mistake
{
    None = 0,
    DemandCountedTwice = 1 << 0,
    FixedCostsLeftOut = 1 << 1,
    AllFixedCostsCounted = 1 << 2,
    IndexBase = 1 << 3,
    MatrixTransposed = 1 << 4,
    CostsTruncated = 1 << 5,
    IntegerOverflow = 1 << 6,
    SinglePrecision = 1 << 7,
    SignReversed = 1 << 8,
    DemandReadAsCost = 1 << 9,
    RoundedCosts = 1 << 10,
}

/// <summary>What to tell someone who made a mistake.</summary>
internal static class Mistakes
{
    public static string Advice(this Mistake mistake) =>
        mistake switch
        {
            Mistake.DemandCountedTwice =>
                "It multiplies each service cost by the customer's demand. The costs in the file already include the demand: use them as they are.",
            Mistake.FixedCostsLeftOut => "It adds up the service costs only. Add the fixed cost of each open warehouse.",
            Mistake.AllFixedCostsCounted => "It adds the fixed cost of every warehouse. Add only those of the open ones.",
            Mistake.IndexBase =>
                "Its warehouse numbers are off by one. They are read as counted from 1, or from 0 with --index-base 0: change the one or the other.",
            Mistake.MatrixTransposed =>
                "It reads the costs with warehouses and customers exchanged. An OR-Library file has a row for each customer, and a UflLib file for each warehouse.",
            Mistake.CostsTruncated => "It drops the decimals of the costs. Read and add them as floating-point or decimal numbers.",
            Mistake.IntegerOverflow => "Its total overflows a 32-bit integer. Add in 64 bits.",
            Mistake.SinglePrecision => "Its total is right to only about seven digits, as in single precision. Use double precision.",
            Mistake.SignReversed =>
                "It prints the negative of the cost, as a program that maximises does. Reverse the sign before printing.",
            Mistake.DemandReadAsCost =>
                "It takes demands for service costs. In an OR-Library file each customer's costs follow one number, its demand: skip that.",
            Mistake.RoundedCosts => "Keep the costs as they are in the file, or allow for the error with --tolerance.",
            _ => "None of the classic mistakes accounts for it.",
        };
}

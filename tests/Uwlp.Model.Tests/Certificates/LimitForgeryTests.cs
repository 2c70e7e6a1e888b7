using System.IO.Compression;
using Uwlp.Model.Certificates;
using Uwlp.Model.Formats;
using static Uwlp.Model.Tests.Certificates.ProofBytes;

namespace Uwlp.Model.Tests.Certificates;

/// <summary>
/// Certificates under a limit on sites, written from docs/certificates.md. Each of three warehouses costs 4 and has a customer of its
/// own, who pays 10 elsewhere. So one site costs 24, two cost 18, and three 12.
/// </summary>
public sealed class LimitForgeryTests : IDisposable
{
    private static readonly Instance Towns = Instance.Create("x", [4, 4, 4], 3, (j, i) => i == j ? 0 : 10);

    // Warehouses 1 and 2 serve nobody better than 0 does, but any two cost at least 3.
    private static readonly Instance Spare = Instance.Create("x", [1, 2, 50], 1, (_, _) => 0);

    // A cardinality multiplier t of 6 makes each reduced cost 0, so L is 30 less 6 for each site.
    private static readonly byte[] Tolled = [.. M(0, 10, 10, 10, 6), L];

    private readonly Scratch scratch = new();

    public static TheoryData<string, int, int, byte[], byte[], string> Forgeries =>
        new()
        {
            { "no t", 2, 2, [0, 1], [.. M(0, 4, 4, 4, 0), L], "12 or more" },
            { "a plan with too few sites", 2, 2, [0], Tolled, "does not have exactly 2" },
            { "a plan with too many", 1, 2, [0, 1, 2], Tolled, "does not have at most 2" },
            { "a site named twice", 2, 2, [0, 0], Tolled, "does not have exactly 2" },
            { "the refund of a tighter limit", 1, 2, [0], Tolled, "18 or more" },
            { "a subsidy refunded as if all sites were open", 1, 3, [0, 1], [.. M(0, 0, 0, 0, -4), L], "4 or more" },
            { "the highest t", 2, 2, [0, 1], [.. M(0, 10, 10, 10, (1L << 62) - 1), L], "0 or more" },
            { "the lowest t", 2, 2, [0, 1], [.. M(0, 10, 10, 10, -(1L << 62)), L], "0 or more" },
            { "a group that keeps the refund", 1, 2, [0], Grouped(M(0, 0, 0, 0, 6), 10), "18 or more" },
            { "prices above the t", 2, 2, [0, 1], Grouped(M(0, 0, 0, 0, 5), 10), "more than its fixed cost" },
            { "a group's t on a coarser grid", 2, 2, [0, 1], Grouped(M(1, 0, 0, 0, 6), 10), "whole units" },
            { "a group's t that would overflow", 2, 2, [0, 1], Grouped(M(0, 0, 0, 0, (1L << 62) - 1), 10), "out of range" },
            { "a subsidy that a group leaves out", 2, 2, [0, 1], Grouped(M(0, 0, 0, 0, -20), 0), "0 or more" },
        };

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Sound_certificates_are_accepted()
    {
        Assert.Equal(18m, Check(Towns, SiteLimit.Exactly(2), Bytes(Towns, 2, 2, [0, 1], Tolled)).Optimum.Cost.Value);
        Assert.Equal(18m, Check(Towns, SiteLimit.AtMost(2), Bytes(Towns, 1, 2, [0, 1], Grouped(M(0, 0, 0, 0, 6), 10))).Optimum.Cost.Value);
        Assert.Equal(
            3m,
            Check(Spare, SiteLimit.Exactly(2), Bytes(Spare, 2, 2, [0, 1], [.. Step('X', 2), 0, .. M(0, 0, -2), L])).Optimum.Cost.Value
        );
    }

    [Theory]
    [MemberData(nameof(Forgeries))]
    public void A_misused_limit_is_refused(string forgery, int least, int most, byte[] open, byte[] tree, string fault)
    {
        var check = Check(Towns, least == most ? SiteLimit.Exactly(most) : SiteLimit.AtMost(most), Bytes(Towns, least, most, open, tree));
        Assert.True(check.Optimum is null, forgery);
        Assert.Contains(fault, check.Fault);
    }

    [Fact]
    public void A_dominated_warehouse_that_makes_up_the_number_cannot_be_closed() =>
        Assert.Contains(
            "make up the number",
            Check(Spare, SiteLimit.Exactly(2), Bytes(Spare, 2, 2, [0, 2], [.. Step('X', 1), 0, .. M(0, 0, -50), L])).Fault
        );

    [Fact]
    public void A_certificate_answers_no_other_question()
    {
        var two = Bytes(Towns, 2, 2, [0, 1], Tolled);
        Assert.All(
            (SiteLimit[])[null, SiteLimit.AtMost(2), SiteLimit.Exactly(1), SiteLimit.Exactly(3)],
            other => Assert.Contains("it is about plans with exactly 2 sites", Check(Towns, other, two).Fault)
        );
        var unlimited = File(Towns, [0, 1, 2], [.. M(0, 4, 4, 4), L], 2);
        Assert.Null(Check(Towns, null, unlimited).Fault);
        Assert.Contains("any number of sites", Check(Towns, SiteLimit.AtMost(3), unlimited).Fault);
        Assert.Contains("out of range", Check(Towns, SiteLimit.AtMost(3), Bytes(Towns, 2, 3, [0, 1], Tolled)).Fault);
    }

    [Fact]
    public void The_second_checker_agrees()
    {
        (byte[] Bytes, string Bound)[] cases =
        [
            (Bytes(Towns, 2, 2, [0, 1], Tolled), "18"),
            (Bytes(Towns, 1, 2, [0, 1], Grouped(M(0, 0, 0, 0, 6), 10)), "18"),
            .. Forgeries.Select(row =>
                (
                    Bytes(Towns, row.Data.Item2, row.Data.Item3, row.Data.Item4, row.Data.Item5),
                    row.Data.Item6.EndsWith(" or more", StringComparison.Ordinal) ? row.Data.Item6.Split(' ')[0] : "invalid"
                )
            ),
        ];
        foreach (var (index, (bytes, _)) in cases.Index())
        {
            using (var json = System.IO.File.CreateText(scratch[$"{index}.json"]))
            {
                InstanceFile.Write(Towns, InstanceFormat.Json, json);
            }

            Save(bytes, $"{index}.cert");
        }

        Assert.Equal(cases.Select(one => one.Bound), PythonChecker.Bounds(cases.Select((_, index) => scratch[$"{index}"])));
    }

    /// <summary>One group of all customers, capped at 10, whose tree proves the price of each warehouse.</summary>
    private static byte[] Grouped(byte[] multipliers, long price) =>
        [.. multipliers, .. G([(0, 10), (1, 10), (2, 10)], price, price, price), .. M(0, price, price, price), L, L];

    private static byte[] Bytes(Instance instance, int least, int most, byte[] open, byte[] tree) =>
        [.. "UWLPCERT"u8, 3, .. Convert.FromHexString(instance.ContentHash), (byte)least, (byte)most, (byte)open.Length, .. open, .. tree];

    private CertificateCheck Check(Instance instance, SiteLimit sites, byte[] bytes) =>
        Certificate.CheckAnswer(new(instance) { Sites = sites }, Save(bytes, "x.cert"));

    private string Save(byte[] bytes, string name)
    {
        using var stream = new GZipStream(System.IO.File.Create(scratch[name]), CompressionLevel.Fastest);
        stream.Write(bytes);
        return scratch[name];
    }
}

using Uwlp.Model.Formats;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Tests.Reading;

/// <summary>Keys come before positions, and an option is obeyed or refused.</summary>
public class RoleTests
{
    private const string Wards = "ward_id,name,x,y,demand,fixed cost\n7,Mill,0,0,4,90\n3,Church,3,4,5,70\n9,Church,6,8,3,80\n";

    [Fact]
    public void A_unique_id_wins_over_a_name_that_repeats() =>
        Assert.Equal(["7", "3", "9"], Read(new(), Wards).Customers.Select(customer => customer.Name));

    [Fact]
    public void Places_that_differ_are_never_merged() => Assert.Throws<InputException>(() => Read(new() { SumRepeats = true }, Wards));

    [Fact]
    public void An_option_for_a_matrix_is_refused_where_there_is_none() =>
        Assert.Contains("--rows", Assert.Throws<InputException>(() => Read(new() { RowsAreWarehouses = true }, Wards)).Message);

    [Fact]
    public void Coordinates_are_looked_up_by_postcode_in_any_order()
    {
        var instance = Read(
            new(),
            "depot,fixed cost,PLZ\nNord,50,20095\nSued,60,80331\n",
            "customer,demand,PLZ\nAbel,2,80331\nBerg,1,50667\nCohn,3,80331\n",
            "PLZ,x,y\n50667,3,4\n80331,6,8\n10115,9,9\n20095,0,0\n"
        );

        Assert.Equal([20m, 5m, 30m], instance.Lanes().Where(lane => lane.Warehouse == 0).Select(lane => lane.Cost));
    }

    [Fact]
    public void From_and_to_alone_are_a_guess_at_the_sides() =>
        Assert.Contains("which is which", Assert.Single(Read(new() { FixedCost = 5 }, "from,to,km\nA,P,1\nA,Q,5\nB,P,4\n").Warnings));

    private static Instance Read(TableOptions options, params string[] tables)
    {
        using var scratch = new Scratch();
        foreach (var (number, table) in tables.Index())
        {
            File.WriteAllText(Path.Combine(scratch.Folder, $"table{number}.csv"), table);
        }

        return InstanceFile.Read(scratch.Folder, new ReadOptions { Tables = options });
    }
}

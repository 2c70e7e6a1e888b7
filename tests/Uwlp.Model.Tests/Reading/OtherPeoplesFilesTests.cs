using System.Text;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests.Reading;

/// <summary>
/// One network, written as people write it. A costs 10 and B 12 to open; P, Q and R ask for 3, 4 and 1; and A serves them for 1, 2
/// and 3 a unit, B for 3, 2 and 1. A alone is best, at 24, or at 16 without the demands.
/// </summary>
public class OtherPeoplesFilesTests
{
    private const string Sites = "warehouse,fixed cost\nA,10\nB,12\n\n";
    private const string Buyers = "customer,demand\nP,3\nQ,4\nR,1\n\n";
    private const string Costs = "Costs\n,P,Q,R\nA,1,2,3\nB,3,2,1\n";

    [Theory]
    [InlineData("a.csv", "Plant,P,Q,R,Supply,Fixed cost\nA,1,2,3,50,10\nB,3,2,1,50,12\n", 16)]
    [InlineData(
        "a.csv",
        "Plant,P,Q,R,Fixed cost\nA,1,2,3,10\nB,3,2,1,12\nDemand,3,4,1,\n\nDecision variables\n,P,Q,R\nA,3,4,0\nB,0,0,1\n",
        24
    )]
    [InlineData(
        "a.csv",
        $"warehouse,annual fixed cost ($),active\nA,10,yes\nB,12,yes\n\ncustomer,demand per year\nP,3\nQ,4\nR,1\n\n{Costs}",
        24
    )]
    [InlineData("a.dzn", "m=2; n=3; f=[10,12]; d=[3,4,1]; c=array2d(1..m,1..n,[1,2,3,3,2,1]);", 24)]
    [InlineData("a.dzn", "% old Mac\rf=[10,12];\rd=[3,4,1];\rc=[|1,2,3|3,2,1|];\r", 24)]
    [InlineData("a.csv", "id,x,y,demand,fixed cost\nA,0,0,0,10\nP,3,4,2,0\nQ,0,1,1,0\n", 21)]
    [InlineData("a.csv", "id,x,y,demand,fixed cost\nA,0,0,,0\nP,3,4,2,\nQ,0,1,1,\n", 11)]
    [InlineData("a.csv", "id,category,x,y,demand,fixed cost\nA,depot,0,0,0,10\nP,store,3,4,2,0\nQ,store,0,1,0,0\n", 20)]
    [InlineData("a.csv", "id,geometry,demand,fixed cost\nA,POINT (0 0),1,10\nP,POINT (3 4),1,20\n", 15)]
    [InlineData("a.csv", "id,location,demand,fixed cost\nA,\"(0, 0)\",1,10\nP,\"(3, 4)\",1,20\n", 15)]
    public void It_reads_without_a_doubt(string name, string text, int optimum)
    {
        var instance = Parse(name, text);
        Assert.Equal((optimum, ""), (BruteForce.Optimum(instance), string.Concat(instance.Warnings)));
    }

    [Theory]
    [InlineData("a.csv", $"warehouse,fixed cost ($000)\nA,0.01\nB,0.012\n\n{Buyers}{Costs}", 24)]
    [InlineData("a.csv", $"warehouse,monthly fixed cost\nA,1\nB,2\n\ncustomer,annual demand\nP,3\nQ,4\nR,1\n\n{Costs}", 26)]
    [InlineData("a.csv", $"{Sites}customer,demand (kg)\nP,3000\nQ,4000\nR,1000\n\nCost per tonne\n,P,Q,R\nA,1,2,3\nB,3,2,1\n", 24)]
    [InlineData("a.csv", $"warehouse,fixed cost,opex\nA,4,6\nB,5,7\n\n{Buyers}{Costs}", 24)]
    [InlineData("a.csv", $"{Sites}customer,Jan,Feb,Mar,Apr\nP,1,2,0,0\nQ,1,1,1,1\nR,0,0,0,1\n\n{Costs}", 24)]
    [InlineData("a.csv", "from,to,cost,toll,fixed cost\nA,P,1,2,10\nA,Q,1,0,10\nB,P,4,0,12\nB,Q,1,3,12\n", 14)]
    [InlineData("a.csv", "Plant,P,Q,R,Fixed cost\nA,1,2,3,10\nB,3,2,1,12\nWanted,3,4,1,\n", 24)]
    [InlineData("a.csv", "Plant,P,Q,R,Fixed cost\nA,1,2,3,10\nB,3,2,1,12\nWanted,3,4,1,0\n", 24)]
    [InlineData("a.csv", "Plant,Docks,Fixed cost,P,Q,R\nA,7,10,1,2,3\nB,8,12,3,2,1\n", 16)]
    [InlineData("a.csv", "Plant,P,Q,R,Average,Fixed cost\nA,1,2,3,2,10\nB,3,2,1,2,12\n", 16)]
    [InlineData("a.txt", "2,3\n10,12\n1,2,3\n3,2,1\n", 16)]
    [InlineData("a.dat", "[5, 6]\n[10, 12]\n[[1, 3], [2, 2], [3, 1]]\n", 16)]
    public void A_suggestion_is_right(string name, string text, int optimum)
    {
        IReadOnlyList<Suggestion> suggestions;
        try
        {
            suggestions = Parse(name, text).Suggestions;
        }
        catch (InputException error)
        {
            suggestions = error.Suggestions;
        }

        Assert.Contains(optimum, suggestions.Select(one => BruteForce.Optimum(Parse(name, text, one.Options))));
    }

    [Theory]
    [InlineData("a.csv", $"warehouse,fixed cost,active\nA,10,no\nB,12,yes\n\n{Buyers}{Costs}", "'A' must stay closed")]
    [InlineData("a.csv", "from,to,cost,allowed,fixed cost\nA,P,1,0,10\nB,P,2,1,12\n", "rule out some lanes")]
    [InlineData("a.csv", "from,to,cost (USD),fixed cost (€)\nA,P,1,10\n", "exchange rate")]
    [InlineData("a.csv", $"{Sites}customer,demand\nC3,1\nC1,3\nC2,4\n\nCosts\n,1,2,3\nA,1,2,3\nB,3,2,1\n", "'1' was taken for 'C3'")]
    [InlineData(
        "a.csv",
        "id,x,y,demand,fixed cost\nA,2.35,48.85,1,9\nB,4.83,45.76,1,9\nC,5.37,43.3,1,9\nD,-1.55,47.2,1,9\n",
        "look like degrees"
    )]
    [InlineData("a.json", """{"f":[1,2],"profit":[[1,2,3],[4,5,6]]}""", "'profit' was taken as a cost")]
    [InlineData("a.json", """{"f":[1,2],"distance":[[1,2,3],[4,5,6]],"max_distance":4}""", "the length of a lane")]
    [InlineData("a.json", """{"f":[1,2],"c":[[1,2,3],[4,5,6]],"budget":4}""", "a limit on spending")]
    public void What_would_change_the_answer_is_a_warning(string name, string text, string expected) =>
        Assert.Contains(expected, string.Concat(Parse(name, text).Warnings));

    [Fact]
    public void Names_that_share_only_their_numbers_are_not_shuffled()
    {
        var instance = Parse(
            "a.csv",
            $"{Sites}customer,demand\nStore 03,1\nStore 01,3\nStore 02,4\n\nCosts\n,S1,S2,S3\nA,1,2,3\nB,3,2,1\n"
        );
        Assert.Equal(24, BruteForce.Optimum(instance));
        Assert.Contains("'S1' was taken for 'Store 01'", Assert.Single(instance.Warnings));
    }

    private static Instance Parse(string name, string text, ReadOptions? options = null) =>
        InstanceFile.Parse(name, Encoding.UTF8.GetBytes(text), options);
}

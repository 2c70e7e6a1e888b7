using System.Globalization;
using System.Text;

namespace Uwlp.Benchmarks;

/// <summary>Networks as the CSV tables that a user would keep.</summary>
internal static class NetworkTables
{
    private const string LaneHeader = "warehouse,customer,total cost,fixed cost\n";

    /// <summary>Every place is a site and a customer, and a lane costs its length.</summary>
    public static string Plane(Location[] places, int fixedCost) =>
        "name,fixed cost,x,y\n"
        + string.Concat(places.Select((place, k) => FormattableString.Invariant($"p{k + 1},{fixedCost},{place.X},{place.Y}\n")));

    /// <summary>What <c>generate reach</c> makes, on given places: demands of 1 to 5, and fixed costs of up to a fifth more.</summary>
    public static string Reach(Location[] places, int radius, int fixedCost)
    {
        var random = new SeededRandom(1);
        var demands = Array.ConvertAll(places, _ => random.Between(1, 5));
        var table = new StringBuilder(LaneHeader);
        for (var warehouse = 0; warehouse < places.Length; warehouse++)
        {
            var ownCost = random.Between(fixedCost, fixedCost + (fixedCost / 5));
            for (var customer = 0; customer < places.Length; customer++)
            {
                var (across, up) = (places[warehouse].X - places[customer].X, places[warehouse].Y - places[customer].Y);
                var length = Math.Sqrt((across * across) + (up * up));
                if (length <= radius)
                {
                    table.Append(Lane(warehouse, customer, demands[customer] * (int)Math.Round(length), ownCost));
                }
            }
        }

        return table.ToString();
    }

    /// <summary>
    /// A set covering file of OR-Library: the numbers of rows and columns, each column's cost, and for each row a list of the columns
    /// that cover it. A column becomes a warehouse, whose lanes cost nothing.
    /// </summary>
    public static string Covering(string path)
    {
        var words = new Queue<string>(File.ReadAllText(path).Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
        var customers = Next();
        var fixedCosts = List();
        var table = new StringBuilder(LaneHeader);
        for (var customer = 0; customer < customers; customer++)
        {
            table.AppendJoin("", List().Select(column => Lane(column - 1, customer, 0, fixedCosts[column - 1])));
        }

        return table.ToString();

        int Next() => int.Parse(words.Dequeue(), CultureInfo.InvariantCulture);

        int[] List() => [.. Enumerable.Range(0, Next()).Select(_ => Next())];
    }

    private static string Lane(int warehouse, int customer, int cost, int fixedCost) =>
        $"w{warehouse + 1},c{customer + 1},{cost},{fixedCost}\n";
}

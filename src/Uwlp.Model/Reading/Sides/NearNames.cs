using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Sides;

/// <summary>Finds two names in a lane list that are probably one, mistyped: they nearly match, and share no lane.</summary>
internal static partial class NearNames
{
    public static IEnumerable<Doubt> Of(Instance instance, bool ofWarehouses)
    {
        if (instance.AbsentLanes == 0)
        {
            return [];
        }

        List<string> names =
        [
            .. ofWarehouses ? instance.Warehouses.Select(site => site.Name) : instance.Customers.Select(buyer => buyer.Name),
        ];
        var others = ofWarehouses ? instance.CustomerCount : instance.WarehouseCount;
        var keys = names.ConvertAll(name =>
            Vocabulary.Fold(NumberText.Narrow(name)) is var key && key.All(char.IsAsciiLetterOrDigit) ? key : Clutter().Replace(key, "")
        );

        // Names that are one slip apart become the same when a letter is left out of one or both.
        var owners = new Dictionary<string, (int One, int Other, int Count)>(names.Count);
        foreach (var (index, key) in keys.Index())
        {
            foreach (var slip in Slips(key))
            {
                ref var owner = ref CollectionsMarshal.GetValueRefOrAddDefault(owners, slip, out var known);
                owner = !known ? (index, index, 1) : (owner.One, index, owner.Count + (owner.Other == index ? 0 : 1));
            }
        }

        var alike = owners.Values.Where(owner => owner.Count == 2).Distinct();
        return alike
            .Take(200)
            .Where(pair =>
                !Ends(pair.One).Intersect(Ends(pair.Other)).Any()
                && (keys[pair.One] == keys[pair.Other] || Ends(pair.One).Count() + Ends(pair.Other).Count() == others)
            )
            .Take(5)
            .Select(pair => new Doubt(
                $"{InputException.Quote(names[pair.One])} and {InputException.Quote(names[pair.Other])} were read as two {(ofWarehouses ? "warehouses" : "customers")}. If they are one, correct the spelling."
            ));

        IEnumerable<int> Ends(int named) =>
            ofWarehouses
                ? instance.LanesOfWarehouse(named).Select(lane => lane.Customer)
                : instance.LanesOfCustomer(named).Select(lane => lane.Warehouse);

        // The last letter often numbers them, as in "Depot A".
        static IEnumerable<string> Slips(string key)
        {
            yield return key;
            for (var k = 0; key.Length is > 3 and < 40 && k < key.Length - 1; k++)
            {
                if (char.IsLetter(key[k]))
                {
                    yield return key.Remove(k, 1);
                }
            }
        }
    }

    /// <summary>Tags, entities, a terminal's colours, and punctuation that is not between digits.</summary>
    [GeneratedRegex(@"</?[a-z]{1,6}>|&[a-z]{2,6};|\e\[[\d;]{0,20}m|(?<!\d)[\W_]|[\W_](?!\d)")]
    private static partial Regex Clutter();
}

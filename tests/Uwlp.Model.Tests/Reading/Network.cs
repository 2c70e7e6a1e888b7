using System.Globalization;

namespace Uwlp.Model.Tests.Reading;

/// <summary>A small random network, as the plain numbers that writers put in a file and that a reading must give back.</summary>
internal sealed class Network
{
    private static readonly string[] Towns =
    [
        "Ayr",
        "Bath",
        "Cork",
        "Derry",
        "Ely",
        "Frome",
        "Goole",
        "Hove",
        "Irvine",
        "Jarrow",
        "Kendal",
        "Leek",
        "Mold",
        "Neath",
    ];
    private static readonly string[] Yards = ["Alder", "Birch", "Cedar", "Damson", "Elder", "Fig", "Gum"];

    public Network(int seed)
    {
        Random = new(seed);
        M = Random.Between(1, 6);
        N =
            Random.Below(4) == 0 ? M
            : Random.Below(5) == 0 ? Random.Between(1, 2)
            : Random.Between(M + 1, 14);
        (Fixed, Capacity, Demand) = (Draw(M, 300, 900), Draw(M, 1000, 5000), Draw(N, 2, 60));
        Unit = [.. Fixed.Select(_ => Draw(N, 11, 29))];
        (Sites, Buyers) = (Yards[..M], Towns[..N]);
    }

    public SeededRandom Random { get; }

    public int M { get; }

    public int N { get; }

    public int[] Fixed { get; }

    public int[] Capacity { get; }

    public int[] Demand { get; set; }

    public int[][] Unit { get; }

    public string[] Sites { get; set; }

    public string[] Buyers { get; set; }

    public IEnumerable<int> Js => Enumerable.Range(0, M);

    public IEnumerable<int> Is => Enumerable.Range(0, N);

    public IEnumerable<(int J, int I)> Pairs => Js.SelectMany(_ => Is, (j, i) => (j, i));

    public bool Flip => Random.Below(2) == 0;

    public static string Text(object value) => Convert.ToString(value, CultureInfo.InvariantCulture);

    public int Total(int j, int i) => Unit[j][i] * Demand[i];

    public T Pick<T>(params T[] choices) => choices[Random.Below(choices.Length)];

    public List<T> Shuffled<T>(IEnumerable<T> items) =>
        [.. items.Select(item => (Item: item, Key: Random.NextBits())).OrderBy(one => one.Key).Select(one => one.Item)];

    /// <summary>Whether an instance has just these costs, in whatever order.</summary>
    public bool IsIn(Instance read) =>
        read.WarehouseCount == M
        && read.CustomerCount == N
        && Describe(j => Fixed[j], (j, i) => Total(j, i))
            == Describe(j => read.FixedCost(j).Value, (j, i) => read.ServiceCost(j, i)?.Value ?? -1);

    private string Describe(Func<int, decimal> fixedCost, Func<int, int, decimal> cost) =>
        string.Join('|', Js.Select(j => $"{fixedCost(j)}:{string.Join(' ', Is.Select(i => cost(j, i)).Order())}").Order());

    private int[] Draw(int count, int least, int most) => [.. Enumerable.Range(0, count).Select(_ => Random.Between(least, most))];
}

using System.Text;

namespace Uwlp.Testing;

/// <summary>Seeded damage to a file.</summary>
public static class Mutations
{
    private static readonly string[] Intruders =
    [
        "-1",
        "0",
        "2147483647",
        "99999999999",
        "9223372036854775807",
        "79228162514264337593543950335",
        "1e27",
        "1e999",
        "1e-30",
        "NaN",
        "null",
        "\"\"",
        "[]",
        "{}",
        "true",
        "\"",
        ",",
        ";",
        "\n",
        " ",
        "\0",
        ".",
        "é",
        "\\ud800",
        "[[[[",
        "<",
    ];

    public static byte[] Damage(byte[] original, SeededRandom random)
    {
        var bytes = original.ToList();
        for (var times = random.Between(1, 3); times > 0 && bytes.Count > 0; times--)
        {
            var at = random.Below(bytes.Count);
            var span = Math.Min(bytes.Count - at, random.Between(1, 30));
            switch (random.Below(8))
            {
                case 0:
                    bytes[at] ^= (byte)(1 << random.Below(8));
                    break;
                case 1:
                    bytes.RemoveRange(at, random.Below(4) == 0 ? bytes.Count - at : span);
                    break;
                case 2:
                    bytes.InsertRange(random.Below(bytes.Count), bytes[at..(at + span)]);
                    break;
                case 3:
                    bytes.InsertRange(at, Intruder());
                    break;
                default:
                    // A whole value is replaced, which keeps the syntax sound and so reaches the code behind the parser.
                    var start = bytes.FindLastIndex(at, IsBetweenValues) + 1;
                    var end = bytes.FindIndex(start, IsBetweenValues) is var next and >= 0 ? next : bytes.Count;
                    bytes.RemoveRange(start, end - start);
                    bytes.InsertRange(start, Intruder());
                    break;
            }
        }

        return [.. bytes];

        byte[] Intruder() => Encoding.UTF8.GetBytes(Intruders[random.Below(Intruders.Length)]);

        static bool IsBetweenValues(byte letter) => " \n,;:[]{}<>"u8.Contains(letter);
    }
}

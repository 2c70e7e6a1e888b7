using System.Diagnostics;
using System.Globalization;
using Uwlp.Model.Input;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.Out.NewLine = "\n";
switch (args)
{
    case ["echo", .. var words]:
        Array.ForEach(words, word => Console.WriteLine($"[{word}]"));
        return 0;
    case ["quote", var file]:
        Console.WriteLine(string.Join(' ', File.ReadLines(file).Select(WindowsWords.Quote)));
        return 0;
    case ["through-cmd", var file]:
        return RunInCmd(WindowsWords.Join([Environment.ProcessPath, "echo", .. File.ReadLines(file)]));
    case ["heuristic", var file, var overcharge]:
        OpenTheBestSingleWarehouse(file, Number(overcharge));
        return 0;
    default:
        return 2;
}

static decimal Number(string text) => decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

// With /s, cmd.exe drops the outer quotation marks and reads the rest as if it were typed.
static int RunInCmd(string line)
{
    using var shell = Process.Start("cmd.exe", $"/d /s /c \"{line}\"");
    shell.WaitForExit();
    return shell.ExitCode;
}

// An OR-Library file is m, n, m times (capacity, fixed cost), and n times (demand, m costs).
static void OpenTheBestSingleWarehouse(string file, decimal overcharge)
{
    var numbers = Array.ConvertAll(File.ReadAllText(file).Split((char[])null, StringSplitOptions.RemoveEmptyEntries), Number);
    var (m, n) = ((int)numbers[0], (int)numbers[1]);
    var (cost, warehouse) = Enumerable
        .Range(0, m)
        .Min(j => (numbers[3 + (2 * j)] + Enumerable.Range(0, n).Sum(i => numbers[3 + (2 * m) + (i * (m + 1)) + j]), j));
    Console.Write(FormattableString.Invariant($"open: {warehouse + 1}\r\ncost: {cost + overcharge}\r\n"));
}

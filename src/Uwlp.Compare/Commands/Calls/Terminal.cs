using System.Text.Encodings.Web;
using Spectre.Console;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands.Calls;

/// <summary>
/// Results go to standard output; notes and progress go to standard error. Users' text never reaches either as a control code.
/// </summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="showsProgress">Whether standard error is a screen.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool showsProgress = false)
{
    private const int MostTries = 4;

    private readonly List<string> tries = [];
    private IAnsiConsole? statusConsole;
    private JsonObject? document;
    private int triesShown;

    /// <summary>The doubts told so far about the inputs.</summary>
    public HashSet<string> Warnings { get; } = [];

    public TextWriter Out => output;

    public TextWriter Error => error;

    public static Terminal OfConsole(bool obeysEscapes)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var isScreen = obeysEscapes && !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(Console.Out, Console.Error, isScreen);
    }

    public void Line(string text = "") => output.WriteLine(PlainText.Of(text));

    public void Note(string text)
    {
        if (statusConsole is null)
        {
            error.WriteLine(PlainText.Of(text));
        }
        else
        {
            NoteAboveStatus(statusConsole, text);
        }
    }

    /// <summary>Keeps a command to suggest, for <see cref="ShowTries"/>.</summary>
    public void Try(string command) => tries.AddRange(tries.Count < MostTries && !tries.Contains(command) ? [command] : []);

    /// <summary>Suggests a command that is known to work, in place of the guesses that have not been shown yet.</summary>
    public void TryOnly(string command)
    {
        tries.RemoveRange(triesShown, tries.Count - triesShown);
        tries.Add(command);
    }

    /// <summary>Prints the suggested commands that have not been shown yet. No status is drawn meanwhile, which would wrap them.</summary>
    public void ShowTries()
    {
        for (; triesShown < tries.Count; triesShown++)
        {
            error.WriteLine($"try: {tries[triesShown]}");
        }
    }

    /// <summary>Prints labelled values, one to a line.</summary>
    public void Facts(params (string Label, string? Value)[] facts)
    {
        var width = 0;
        foreach (var (label, value) in facts)
        {
            width = value is null ? width : Math.Max(width, label.Length + 2);
        }

        foreach (var (label, value) in facts)
        {
            if (value is not null)
            {
                Line(label + Repeat(' ', width - label.Length) + value);
            }
        }
    }

    /// <summary>Keeps the command's one document for <see cref="ShowJson"/>, since an error may yet join it.</summary>
    public void Json(JsonObject result) => document = result;

    /// <summary>Adds an error to the document, or makes a document of it.</summary>
    public void JsonError(string message)
    {
        document ??= [];
        document["error"] = message;
        document["try"] = JsonDocuments.Array(tries);
    }

    public void ShowJson()
    {
        if (document is null)
        {
            return;
        }

        // The document may repeat what was told as it was read.
        var untold = (document["warnings"] as JsonArray ?? []).Where(own => own is not JsonValue || !Warnings.Contains(own.ToString()));
        document["warnings"] = new JsonArray([.. Warnings.Select(text => (JsonNode)text), .. untold.Select(own => own?.DeepClone())]);
        var text = Spell(document);
        document = null;
        output.WriteLine(text);
    }

    public static string Spell(JsonNode document)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            document.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    /// <summary>Prints a table at its natural width, since a number wrapped inside its cell would be misread.</summary>
    public void Table(TextTable content)
    {
        // Spectre's own table takes longer to lay out thousands of warehouses than the engine takes to choose them.
        IEnumerable<IReadOnlyList<string>> body = content.Footer.Count == 0 ? content.Rows : [.. content.Rows, [], .. content.Footer];
        var rows = body.Prepend(content.Header).Select(row => row.Select(PlainText.Of).ToArray()).ToList();
        var widths = new long[content.Header.Count];
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], Width(row[column]));
            }
        }

        var lines = rows.ConvertAll(row => $" {string.Join("  ", row.Select(Padded))}".TrimEnd());
        lines.Insert(1, Repeat('─', Numbers.Total(widths) + (2 * widths.Length) + 1));
        Line(content.Title);
        Line();
        output.WriteLine(string.Join(output.NewLine, lines));
        foreach (var note in content.Notes.Count == 0 ? [] : content.Notes.Prepend(""))
        {
            Line(note);
        }

        string Padded(string cell, int column) =>
            Repeat(' ', widths[column] - Width(cell)) is var gap && column < content.TextColumns ? cell + gap : gap + cell;

        static int Width(string cell) => Ascii.IsValid(cell) ? cell.Length : CellWidth(cell);
    }

    /// <summary>Does some work, showing its latest status on a screen and nothing in a pipe or a file.</summary>
    public T WithStatus<T>(Func<Action<Func<string>>, T> work) => showsProgress ? ShowStatus(work) : work(_ => { });

    /// <summary>The framework's way is not precompiled.</summary>
    private static string Repeat(char letter, long count)
    {
        var letters = new char[count];
        for (var k = 0; k < letters.Length; k++)
        {
            letters[k] = letter;
        }

        return new(letters);
    }

    /// <summary>A method of its own, so that tables in ASCII do not load Spectre.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CellWidth(string text) => text.GetCellWidth();

    private static void NoteAboveStatus(IAnsiConsole console, string text) => console.Write(new Text(PlainText.Of(text) + "\n"));

    private static IAnsiConsole ConsoleOn(TextWriter writer, AnsiSupport ansi, InteractionSupport interaction) =>
        AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi = ansi,
                Interactive = interaction,
                ColorSystem = ColorSystemSupport.NoColors,
                Out = new AnsiConsoleOutput(writer),
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );

    private T ShowStatus<T>(Func<Action<Func<string>>, T> work)
    {
        // Work that ends quickly shows nothing, and statuses are worded only as often as they are drawn.
        Func<string> latest = () => "Working";
        var task = Task.Factory.StartNew(
            () => work(status => latest = status),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (Task.WaitAny([task], 400) < 0)
        {
            statusConsole = ConsoleOn(error, AnsiSupport.Yes, InteractionSupport.Yes);
            statusConsole
                .Status()
                .Start(
                    Markup.Escape(PlainText.Of(latest())),
                    context =>
                    {
                        while (Task.WaitAny([task], 100) < 0)
                        {
                            context.Status(Markup.Escape(PlainText.Of(latest())));
                        }
                    }
                );
            statusConsole = null;
        }

        return task.GetAwaiter().GetResult();
    }
}

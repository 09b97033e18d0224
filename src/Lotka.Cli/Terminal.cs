using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using Lotka.Views;

namespace Lotka.Cli;

/// <summary>
/// Where a command prints: results to <see cref="Out"/>; progress, notes and errors to <see cref="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    public const int Width = 80;

    /// <summary>Whether a person is watching <see cref="Error"/>, so that a progress bar may be drawn.</summary>
    public bool Interactive { get; init; }

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        bool watched = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(Console.Out, Console.Error) { Interactive = watched };
    }

    /// <summary>Prints a result's notes and warnings, and then the result itself.</summary>
    /// <param name="told">The notes that were printed before the work.</param>
    public void Print(IResult result, bool asJson, params IEnumerable<string> told)
    {
        Notes(result.Notes.Except(result.Warnings).Except(told));
        Warnings(result.Warnings);
        if (asJson)
            Out.WriteLine(result.ToJson());
        else
            Show(result.View);
    }

    /// <summary>Prints the paths of the files that were written: a line each, or as JSON under their names.</summary>
    public void PrintPaths(JsonObject paths, bool asJson) => Out.WriteLine(asJson
        ? paths.ToJsonString(
            new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })
        : Printable(string.Join('\n', paths.Select(path => path.Value))));

    public void Show(View view)
    {
        foreach (var (index, block) in view.Blocks.Index())
        {
            if (index > 0)
                Line();
            block.Lines.ToList().ForEach(block.IsVerbatim ? Line : Paragraph);
            if (block.Columns.Count > 0)
                Table(block);
        }
    }

    public void Line(string text = "") => Out.WriteLine(Printable(text));

    /// <summary>Prints sentences, wrapped to the terminal's usual width.</summary>
    public void Paragraph(string text) => Hanging("", text.Split(' '));

    /// <summary>Prints words after a label, wrapped so that every line starts where the first word does.</summary>
    public void Hanging(string label, IEnumerable<string> words)
    {
        int indent = Columns.WidthOf(label);
        foreach (var (index, line) in Columns.Wrap(words, Width - indent).Index())
            Line((index == 0 ? label : new string(' ', indent)) + line);
    }

    /// <summary>Wrapped for a person. In a log it stays one line, so that it can be searched for.</summary>
    public void Note(string text) => Error.WriteLine(Printable(Interactive
        ? string.Join('\n',
            text.Split('\n').SelectMany(line => line.StartsWith(' ') ? [line] : Columns.Wrap(line.Split(' '), Width)))
        : text));

    public void Notes(IEnumerable<string> notes)
    {
        foreach (string note in notes)
            Note($"Note: {note}");
    }

    public void Warnings(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Note($"Warning: {warning}");
    }

    private void Table(ViewBlock block)
    {
        string[] headings = [.. block.Columns.Select(one => (one.AlignsRight ? ">" : "") + one.Heading)];
        var rows = block.Rows.Select(row => row.Select(cell => Printable(cell).Replace('\n', ' ')).ToArray());
        foreach (string line in Columns.Table(headings, rows, Width))
            Line(line);
    }

    // Text from a user's file must not move the cursor or recolour the terminal.
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
}

using System.Text;
using System.Text.Json.Nodes;

namespace Lotka.Cli;

/// <summary>Where a command prints: results to <see cref="Out"/>; progress, notes and errors to <see cref="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    public const int Width = 80;

    /// <summary>Whether a person is watching <see cref="Error"/>, so that a progress bar may be drawn.</summary>
    public bool Interactive { get; init; }

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Terminal(Console.Out, Console.Error) { Interactive = !Console.IsErrorRedirected };
    }

    public void Json(JsonNode result) => Out.WriteLine(JsonText.Of(result));

    public void Line(string text = "") => Out.WriteLine(Printable(text));

    /// <summary>Prints sentences, wrapped to the terminal's usual width.</summary>
    public void Paragraph(string text) => Hanging("", text.Split(' '));

    /// <summary>Prints words after a label, wrapped so that every line starts where the first word does.</summary>
    public void Hanging(string label, IEnumerable<string> words)
    {
        var line = new StringBuilder(label);
        foreach (string word in words)
        {
            if (line.Length > label.Length && line.Length + 1 + word.Length > Width)
            {
                Line(line.ToString());
                line.Clear().Append(' ', label.Length);
            }
            line.Append(line.Length > label.Length ? " " : "").Append(word);
        }
        Line(line.ToString());
    }

    public void Note(string text) => Error.WriteLine(Printable(text));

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

    /// <summary>Prints aligned columns. A heading that starts with "&gt;" aligns its column to the right.</summary>
    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        string[][] lines = [[.. headings.Select(heading => heading.TrimStart('>'))], .. rows];
        int[] widths = [.. headings.Select((_, column) => lines.Max(line => line[column].Length))];
        foreach (string[] line in lines)
        {
            var cells = line.Select((cell, column) =>
                headings[column].StartsWith('>') ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            Line(string.Join("  ", cells).TrimEnd());
        }
    }

    // Text from a user's file must not move the cursor or recolour the terminal.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
}

using System.Text.Json;

namespace Lotka.Files;

/// <summary>A table that may be too long to hold as text, and so is written as its rows are made.</summary>
/// <param name="Rows">A cell is the text of a number or a date; null when it is unknown.</param>
/// <param name="StartsWithDate">Whether the first cell of a row is a date.</param>
internal sealed record ResultRows(string[] Columns, IEnumerable<string?[]> Rows, bool StartsWithDate = false)
{
    public void WriteCsv(TextWriter writer)
    {
        // The columns have a model's names, in which only a subscript's comma needs quotes.
        string[] headings = Array.ConvertAll(Columns, name => name.Contains(',') ? $"\"{name}\"" : name);
        Write(writer, Rows.Prepend(headings).Select(row => string.Join(',', row) + "\n"));
    }

    public void WriteJson(TextWriter writer)
    {
        string Value(string? cell, int column) => StartsWithDate && column == 0 ? $"\"{cell}\"" : cell ?? "null";
        string names = string.Join(", ", Columns.Select(name => $"\"{JsonEncodedText.Encode(name)}\""));
        var lines =
            Rows.Select((row, index) => $"{(index == 0 ? "" : ",")}\n    [{string.Join(", ", row.Select(Value))}]");
        Write(writer, lines.Prepend($"{{\n  \"columns\": [{names}],\n  \"rows\": [").Append("\n  ]\n}\n"));
    }

    // Adding zero turns −0 into 0.
    public static string? Cell(double number) => double.IsFinite(number) ? Wording.Exact(number + 0.0) : null;

    // The console is flushed at each write, so lines are gathered first.
    private static void Write(TextWriter writer, IEnumerable<string> pieces)
    {
        foreach (string[] chunk in pieces.Chunk(1000))
            writer.Write(string.Concat(chunk));
    }
}

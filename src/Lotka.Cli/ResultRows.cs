using System.Text.Json;
using Lotka.Data;
using Lotka.Solvers;

namespace Lotka.Cli;

/// <summary>A table that may be too long to hold as text, and so is written as its rows are made.</summary>
/// <param name="Rows">A cell is the text of a number or a date; null when it is unknown.</param>
/// <param name="StartsWithDate">Whether the first cell of a row is a date.</param>
internal sealed record ResultRows(string[] Columns, IEnumerable<string?[]> Rows, bool StartsWithDate = false)
{
    public static ResultRows Of(CaseSeries series) => new(
        ["date", "cases"],
        series.Observations.Select(row => (string?[])[Wording.Date(row.Period.Start), Cell((double)row.Cases!)]),
        StartsWithDate: true);

    public static ResultRows Of(Trajectories result)
    {
        var (days, columns, skipped) = (result.Recorder.Days, result.Recorder.Columns, result.IsStochastic ? 0 : 1);
        string?[] Row(int run, int row)
        {
            double[] numbers = [run + 1, days[row], .. result.Runs[run].AsSpan(row * columns.Length, columns.Length)];
            return Array.ConvertAll(numbers[skipped..], Cell);
        }

        string[] headings = ["run", "day", .. columns];
        return new(headings[skipped..], result.Runs.SelectMany((_, run) => days.Select((_, row) => Row(run, row))));
    }

    public void WriteCsv(TextWriter writer) =>
        Write(writer, Rows.Prepend(Array.ConvertAll(Columns, CsvText.Cell)).Select(row => string.Join(',', row) + "\n"));

    public void WriteJson(TextWriter writer)
    {
        string Value(string? cell, int column) => StartsWithDate && column == 0 ? $"\"{cell}\"" : cell ?? "null";
        string names = string.Join(", ", Columns.Select(name => $"\"{JsonEncodedText.Encode(name)}\""));
        var lines = Rows.Select((row, index) => $"{(index == 0 ? "" : ",")}\n    [{string.Join(", ", row.Select(Value))}]");
        Write(writer, lines.Prepend($"{{\n  \"columns\": [{names}],\n  \"rows\": [").Append("\n  ]\n}\n"));
    }

    // Adding zero turns −0 into 0.
    private static string? Cell(double number) => double.IsFinite(number) ? Wording.Exact(number + 0.0) : null;

    // The console is flushed at each write, so lines are gathered first.
    private static void Write(TextWriter writer, IEnumerable<string> pieces)
    {
        foreach (string[] chunk in pieces.Chunk(1000))
            writer.Write(string.Concat(chunk));
    }
}

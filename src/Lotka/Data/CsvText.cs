namespace Lotka.Data;

/// <summary>A user's text in a CSV file that Lotka writes.</summary>
internal static class CsvText
{
    private const string FormulaStarts = "=+-@＝＋－＠";

    /// <summary>
    /// The text as a cell, quoted as needed, with an apostrophe before anything that a spreadsheet would run.
    /// </summary>
    public static string Cell(string text)
    {
        string safe = CouldRun(text) ? "'" + text : text;
        bool plain = !safe.Any(c => ",;|\"\t\r\n".Contains(c)) && safe.Trim().Length == safe.Length;
        return plain ? safe : $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>Takes off the apostrophe that <see cref="Cell"/> put on.</summary>
    public static string Unguarded(string cell) => cell.StartsWith('\'') && CouldRun(cell) ? cell[1..] : cell;

    // Text that already looks guarded is guarded again, so that taking one apostrophe off always gives the original.
    private static bool CouldRun(string text)
    {
        var bare = text.AsSpan().TrimStart('\'');
        return bare is ['\t' or '\r' or '\n', ..]
            || (bare.TrimStart() is [var first, ..] && FormulaStarts.Contains(first));
    }
}

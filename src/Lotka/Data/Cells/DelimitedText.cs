using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Lotka.Data.Words;

namespace Lotka.Data.Cells;

/// <summary>Reads CSV, with any one-character separator, into a grid.</summary>
internal static class DelimitedText
{
    public static void Read(BoundedLines text, Grid grid)
    {
        int line = 1;
        using var parser = new CsvParser(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = grid.Separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = Limits.CellLength,
            BadDataFound = bad => RefuseOpenQuote(bad.Field, grid, line),
        });
        try
        {
            for (var cells = new List<string>(); parser.Read(); line = parser.RawRow + 1)
            {
                cells.Clear();
                for (int i = 0; i < parser.Count; i++)
                    cells.Add(parser[i]);
                if (grid.Rows > 0 || !cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
                    grid.Add(cells, line);
            }
        }
        catch (CsvHelperException failure)
        {
            throw new InputException($"{grid.Name} line {line}: a cell is longer than the limit "
                + $"of {Wording.Count(Limits.CellLength)} characters. Look for a quotation mark that is never closed.",
                failure);
        }
        if (text.InLine)
            MarkIfCutOff(grid);
    }

    // A stray quote inside a cell is harmless; one that opens a cell and never closes swallows the rows below.
    private static void RefuseOpenQuote(string field, Grid grid, int line)
    {
        if (field.TrimStart().StartsWith('"')
            && (field.Count(c => c == '"') % 2 == 1 || field.AsSpan().ContainsAny('\r', '\n')))
        {
            throw new InputException($"{grid.Name} line {line}: "
                + $"the quotation mark before {Phrase.Quote(field.TrimStart()[1..])} is never closed. "
                + "Close or remove it; if the file was cut off, export it again.");
        }
    }

    private static void MarkIfCutOff(Grid grid)
    {
        int last = grid.Rows - 1;
        if (last >= 2 && grid.Width(last) < grid.Width(last - 1) && grid.Width(last - 1) == grid.Width(last - 2))
        {
            grid.Damage[last] = $"the file ends after {grid.Width(last)} of this line's {grid.Width(last - 1)} cells, "
                + "as if it was cut off. Export it again, or complete or remove the line.";
        }
    }
}

using Lotka.Data.Words;
using Lotka.Files;

namespace Lotka.Data.Cells;

/// <summary>From a file's bytes to its grids: one for a text file, one a sheet for a workbook.</summary>
internal static class GridFile
{
    private const int SampleLines = 200;

    public static List<Grid> Read(string path, ReadOptions options, Notes notes) =>
        InputFile.Read(path, Limits.FileBytes, stream => Read(stream, InputFile.NameOf(path), options, notes));

    public static List<Grid> Read(Stream stream, string file, ReadOptions options, Notes notes)
    {
        var grids = FileSignature.IsWorkbook(InputFile.Head(stream, 8))
            ? Workbook.Read(stream, file, options.Sheet, notes)
            : [ReadText(stream, file, options, notes)];
        grids.RemoveAll(grid => grid.Rows == 0);
        string what = options.Sheet is null ? "the file" : $"sheet {Phrase.Quote(options.Sheet)}";
        return grids.Count > 0 ? grids
            : throw new InputException($"{file}: {what} is empty. Check that it was saved or exported whole.");
    }

    private static Grid ReadText(Stream stream, string file, ReadOptions options, Notes notes)
    {
        var encoding = TextDecoding.Of(stream, file, options.Encoding, notes.Add);
        var sample = Sample(new BoundedLines(TextDecoding.Open(stream, encoding), file));
        RefuseMarkup(sample, file);
        bool exact = sample.Count > 0 && TidyCsv.IsExactHeader(sample[0]);
        char separator = exact ? ',' : Separator.Of(sample);
        using var text = new BoundedLines(TextDecoding.Open(stream, encoding), file);
        var grid = new Grid(file, verbatim: exact) { Separator = separator };
        if (Separator.IsSpaces(separator))
            SpacedText.Read(text, grid);
        else
            DelimitedText.Read(text, grid);
        return grid;
    }

    private static List<string> Sample(TextReader text)
    {
        var lines = new List<string>();
        for (int size = 0; lines.Count < SampleLines && size < 1 << 18 && text.ReadLine() is { } line;
            size += line.Length + 1)
        {
            if (!string.IsNullOrWhiteSpace(line))
                lines.Add(line);
        }
        return lines;
    }

    private static void RefuseMarkup(List<string> sample, string file)
    {
        string? kind = (sample.Count == 0 ? "" : sample[0].Trim()) switch
        {
            ['<', '?' or '!', ..] or ['<', 'h' or 'H' or 't' or 'T', _, _, _, ..] => "a web page or XML",
            "{" or "[" or ['{', '"', ..] or ['[', '{', ..] => "JSON",
            _ => null,
        };
        if (kind is not null)
            throw new InputException($"{file}: this is {kind}, not a table of text. "
                + "Export it, or open and save it, as CSV or .xlsx.");
    }
}

using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using Lotka.Data.Words;

namespace Lotka.Data.Cells;

/// <summary>Reads the sheets of an .xlsx or .xls workbook into grids.</summary>
internal static class Workbook
{
    private const int MostRows = 1 << 20;

    /// <summary>The sheet named <paramref name="wanted"/>, or else every visible one.</summary>
    public static List<Grid> Read(Stream stream, string file, string? wanted, Notes notes)
    {
        try
        {
            CheckSize(stream, file);
            var western = CodePages.Western; // first, since the configuration needs the code pages registered
            var configuration = new ExcelReaderConfiguration { FallbackEncoding = western, LeaveOpen = true };
            using var reader = ExcelReaderFactory.CreateReader(stream, configuration);
            return ReadSheets(reader, file, wanted is null ? null : Choose(reader, file, wanted), notes);
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // A damaged workbook can fail anywhere inside the library, with any exception.
            string cause = failure is ExcelDataReader.Exceptions.InvalidPasswordException
                ? "is protected by a password"
                : "is damaged or cut off";
            throw new InputException($"{file}: the workbook {cause}. Open it in a spreadsheet program and save it again as .xlsx or CSV.",
                failure);
        }
    }

    private static void CheckSize(Stream stream, string file)
    {
        if (stream.Length > Limits.WorkbookBytes)
            throw TooLarge(file, $"is larger than the limit of {InputFile.Megabytes(Limits.WorkbookBytes)}");
        if (!FileSignature.IsZip(InputFile.Head(stream, 8)))
            return;
        // An entry is never unpacked beyond the length that it declares.
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
            throw TooLarge(file, $"unpacks to more than the limit of {InputFile.Megabytes(Limits.UnpackedWorkbookBytes)}");
        if (!zip.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
            throw new InputException($"{file}: this is a zip archive or another document, not an Excel workbook. "
                + "Unpack it, or save it as .xlsx or CSV.");
        stream.Position = 0;
    }

    private static InputException TooLarge(string file, string how) =>
        new($"{file}: the workbook {how}. Save the sheet that is needed as CSV.");

    private static string Choose(IExcelDataReader reader, string file, string wanted)
    {
        var names = new List<string>();
        do
            names.Add(reader.Name);
        while (reader.NextResult());
        reader.Reset();
        return NameMatch.One(wanted, names, file, "sheet", "--sheet");
    }

    private static List<Grid> ReadSheets(IExcelDataReader reader, string file, string? chosen, Notes notes)
    {
        var grids = new List<Grid>();
        long cells = 0;
        do
        {
            if (chosen is null && reader.VisibleState is "hidden" or "veryhidden")
                notes.Add($"The hidden sheet {Phrase.Quote(reader.Name)} was not read. Choose it with --sheet.");
            else if (chosen is null || reader.Name == chosen)
                grids.Add(ReadSheet(reader, file, ref cells));
        }
        while (reader.NextResult());
        return grids;
    }

    private static Grid ReadSheet(IExcelDataReader reader, string file, ref long cellsSoFar)
    {
        cellsSoFar += (long)reader.RowCount * Math.Max(1, reader.FieldCount);
        if (reader.RowCount > MostRows || reader.FieldCount > Limits.Columns || cellsSoFar > Limits.WorkbookCells)
            throw TooLarge(file, $"passes the limit of {Wording.Count(Limits.WorkbookCells, "cell")} in sheet {Phrase.Quote(reader.Name)}");
        var grid = new Grid(file, reader.Name);
        var cells = new List<string>();
        for (int line = 1; reader.Read(); line++)
        {
            cells.Clear();
            for (int column = 0; column < reader.FieldCount; column++)
                cells.Add(Text(reader.GetValue(column)));
            grid.Add(cells, line);
        }
        return grid;
    }

    private static string Text(object? value) => value switch
    {
        DateTime time => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        double number => Text(number),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    // A stored 1.234 is a fraction for certain: a fourth decimal keeps it from being read as thousands.
    private static string Text(double number)
    {
        string text = number.ToString("G15", CultureInfo.InvariantCulture);
        return text is [.., '.', _, _, _] ? text + "0" : text;
    }
}

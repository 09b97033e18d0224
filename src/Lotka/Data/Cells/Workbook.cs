using System.Globalization;
using System.IO.Compression;
using ExcelDataReader.Exceptions;
using Lotka.Data.Words;
using Lotka.Files;

namespace Lotka.Data.Cells;

/// <summary>A sheet that a reader has reached. Its rows can be read until the reader goes on to the next.</summary>
internal sealed record WorkbookSheet(string Name, bool Hidden, Action<Grid, WorkbookSize> ReadInto);

/// <summary>Reads the sheets of an .xlsx, .xls or .ods workbook into grids.</summary>
internal static class Workbook
{
    /// <summary>The sheet named <paramref name="wanted"/>, or else every visible one.</summary>
    public static List<Grid> Read(Stream stream, string file, string? wanted, Notes notes)
    {
        var size = new WorkbookSize(file);
        try
        {
            size.CheckFile(stream.Length);
            using var zip = FileSignature.IsZip(InputFile.Head(stream, 8))
                ? new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true)
                : null;

            // An entry is never unpacked beyond the length that it declares.
            size.Unpack(zip?.Entries.Sum(entry => (double)entry.Length) ?? 0);
            var sheets = zip is null || ExcelSheets.AreIn(zip) ? ExcelSheets.Of(stream, zip)
                : OpenDocumentSheets.AreIn(zip) ? OpenDocumentSheets.Of(zip)
                : throw new InputException($"{file}: this is a zip archive or another document, not a workbook. "
                    + "Unpack it, or save it as .xlsx or CSV.");
            string? chosen = wanted is null
                ? null
                : NameMatch.One(wanted, [.. sheets.Select(sheet => sheet.Name)], file, "sheet", "sheet");
            return Grids(sheets, file, chosen, size, notes);
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // A damaged workbook can fail anywhere inside a library, with any exception.
            string cause = failure is InvalidPasswordException ? "is protected by a password" : "is damaged or cut off";
            throw new InputException(
                $"{file}: the workbook {cause}. Open it in a spreadsheet program and save it again as .xlsx or CSV.",
                failure);
        }
    }

    public static string Text(object? value) => value switch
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

    private static List<Grid> Grids(
        IEnumerable<WorkbookSheet> sheets, string file, string? chosen, WorkbookSize size, Notes notes)
    {
        var grids = new List<Grid>();
        foreach (var sheet in sheets)
        {
            if (chosen is null && sheet.Hidden)
            {
                notes.Add($"The hidden sheet {Phrase.Quote(sheet.Name)} was not read. "
                    + $"Choose it with {Advice.Setting("sheet")}.");
            }
            else if (chosen is null || sheet.Name == chosen)
            {
                grids.Add(new Grid(file, sheet.Name));
                sheet.ReadInto(grids[^1], size);
            }
        }
        return grids;
    }
}

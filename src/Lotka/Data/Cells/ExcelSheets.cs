using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using ExcelDataReader;
using Lotka.Files;

namespace Lotka.Data.Cells;

/// <summary>The sheets of an .xlsx or .xls workbook.</summary>
internal static class ExcelSheets
{
    private const string Properties = "workbookPr", From1904 = "date1904";

    public static bool AreIn(ZipArchive zip) =>
        zip.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase));

    /// <param name="zip">The same bytes as an archive; null for .xls.</param>
    public static IEnumerable<WorkbookSheet> Of(Stream stream, ZipArchive? zip)
    {
        using var respelled = zip?.Entries.FirstOrDefault(Says1904InWords) is { } part
            ? With1904AsDigit(stream, part)
            : null;
        (respelled ?? stream).Position = 0;
        var western = CodePages.Western; // first, since the configuration needs the code pages registered
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = western, LeaveOpen = true };
        using var reader = ExcelReaderFactory.CreateReader(respelled ?? stream, configuration);
        do
            yield return new(reader.Name, reader.VisibleState is "hidden" or "veryhidden", ReadInto);
        while (reader.NextResult());

        void ReadInto(Grid grid, WorkbookSize size)
        {
            size.Reach(grid, reader.RowCount, reader.FieldCount);
            var cells = new List<string>();
            for (int line = 1; reader.Read(); line++)
            {
                cells.Clear();
                for (int column = 0; column < reader.FieldCount; column++)
                    cells.Add(Workbook.Text(reader.GetValue(column)));
                grid.Add(cells, line);
            }
        }
    }

    // XML spells a truth value as 1 or as true. The library knows only 1, and would count the days from 1900.
    private static bool Says1904InWords(ZipArchiveEntry part)
    {
        if (!part.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase))
            return false;
        using var xml = PackagedXml.Open(part);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, Depth: 1, LocalName: Properties })
                return xml[From1904] is { } value and not "1" && value.Trim().ToUpperInvariant() is "TRUE" or "1";
        }
        return false;
    }

    // The library then shifts the dates that are stored as numbers, and leaves those that are stored as dates.
    private static MemoryStream With1904AsDigit(Stream stream, ZipArchiveEntry part)
    {
        using var xml = PackagedXml.Open(part);
        var workbook = XElement.Load(xml);
        workbook.Elements().First(element => element.Name.LocalName == Properties).SetAttributeValue(From1904, "1");
        var copy = new MemoryStream();
        stream.Position = 0;
        stream.CopyTo(copy);
        using var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true);
        zip.GetEntry(part.FullName)!.Delete();
        using var written = zip.CreateEntry(part.FullName).Open();
        workbook.Save(written, SaveOptions.DisableFormatting);
        return copy;
    }
}

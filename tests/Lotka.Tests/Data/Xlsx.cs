using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace Lotka.Tests.Data;

/// <summary>
/// Writes the smallest workbook that holds some sheets. Numbers and ISO dates are stored as numbers and dates.
/// </summary>
internal static class Xlsx
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, IEnumerable<string[]> Rows)[] sheets)
    {
        string Each(Func<string, int, string> part) =>
            string.Concat(sheets.Select((sheet, i) => part(sheet.Name, i + 1)));
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(zip, "xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>"
                + Each((name, n) => $"<sheet name='{name}' sheetId='{n}' r:id='r{n}'/>") + "</sheets></workbook>");
            Add(zip, "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + Each((_, n) =>
                        $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>")
                    + $"<Relationship Id='s' Type='{Relations}/styles' Target='styles.xml'/></Relationships>");
            Add(zip, "xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14' "
                + "applyNumberFormat='1'/></cellXfs></styleSheet>");
            for (int i = 0; i < sheets.Length; i++)
                Add(zip, $"xl/worksheets/sheet{i + 1}.xml", $"<worksheet {Main}>"
                    + $"<sheetData>{string.Concat(sheets[i].Rows.Select(Row))}</sheetData></worksheet>");
        }
        return bytes.ToArray();
    }

    /// <summary>Rows from text with commas between cells and | between rows.</summary>
    public static IEnumerable<string[]> Rows(string text) => text.Split('|').Select(row => row.Split(','));

    private static string Row(string[] cells, int index) =>
        $"<row r='{index + 1}'>{string.Concat(cells.Select(Cell))}</row>";

    private static string Cell(string text) => text.Length == 0 ? "<c/>"
        : DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? $"<c s='1'><v>{day.DayNumber - new DateOnly(1899, 12, 30).DayNumber}</v></c>"
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? $"<c><v>{text}</v></c>"
        : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    private static void Add(ZipArchive zip, string name, string xml)
    {
        using var writer = new StreamWriter(zip.CreateEntry(name).Open());
        writer.Write(xml);
    }
}

using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader.Exceptions;

namespace Lotka.Data.Cells;

/// <summary>The sheets of an OpenDocument spreadsheet (.ods), read as a stream.</summary>
internal static class OpenDocumentSheets
{
    private const string Oasis = "urn:oasis:names:tc:opendocument:xmlns:", Content = "content.xml";
    private const string Office = Oasis + "office:1.0", Table = Oasis + "table:1.0", Text = Oasis + "text:1.0";
    private const string Style = Oasis + "style:1.0", Manifest = Oasis + "manifest:1.0";
    private const string Calc = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    public static bool AreIn(ZipArchive zip)
    {
        if (zip.GetEntry("mimetype") is not { } type)
            return zip.GetEntry(Content) is { } content && Has(content, "spreadsheet", Office);
        using var text = new StreamReader(type.Open());
        return type.Length < 100
            && text.ReadToEnd().StartsWith("application/vnd.oasis.opendocument.spreadsheet", StringComparison.Ordinal);
    }

    public static IEnumerable<WorkbookSheet> Of(ZipArchive zip)
    {
        if (zip.GetEntry("META-INF/manifest.xml") is { } manifest && Has(manifest, "encryption-data", Manifest))
            throw new InvalidPasswordException("The package is encrypted.");
        using var xml =
            PackagedXml.Open(zip.GetEntry(Content) ?? throw new InvalidDataException("There is no content."));
        var hidden = HiddenStyles(xml);
        int depth = xml.Depth + 1, number = 0;
        foreach (var _ in xml.Within())
        {
            if (xml.Depth != depth || !xml.IsAt("table", Table))
                continue;
            number++;
            yield return new(
                xml["name", Table] ?? $"Sheet{number}",
                hidden.Contains(xml["style-name", Table]),
                (grid, size) => ReadRows(xml, grid, size));
        }
    }

    private static bool Has(ZipArchiveEntry part, string element, string space)
    {
        using var xml = PackagedXml.Open(part);
        return xml.ReadToFollowing(element, space);
    }

    // A sheet is hidden by its style. The styles come first, and this reads on to the spreadsheet.
    private static HashSet<string?> HiddenStyles(XmlReader xml)
    {
        HashSet<string?> hidden = [];
        for (string? style = null; xml.Read() && !xml.IsAt("spreadsheet", Office);)
        {
            if (xml.IsAt("style", Style))
                style = xml["name", Style];
            else if (xml.IsAt("table-properties", Style) && xml["display", Table] == "false" && style is not null)
                hidden.Add(style);
        }
        return hidden;
    }

    // Empty rows and cells are repeated to the sheet's edge, so they are only counted until something follows them.
    private static void ReadRows(XmlReader xml, Grid grid, WorkbookSize size)
    {
        long rows = 0;
        foreach (var _ in xml.Within())
        {
            if (xml.IsAt("shapes", Table))
                xml.PassOver();
            if (!xml.IsAt("table-row", Table))
                continue;
            long first = rows + 1;
            rows += Repeats(xml, "number-rows-repeated");
            var cells = ReadCells(xml, width => size.Reach(grid, rows, Math.Max(width, grid.Columns)));
            size.Unpack((rows - first + 1) * cells.Sum(cell => (double)cell.Length));
            for (long line = first; line <= rows && cells.Count > 0; line++)
                grid.Add(cells, (int)line);
        }
    }

    private static List<string> ReadCells(XmlReader xml, Action<long> checkWidth)
    {
        var cells = new List<string>();
        long width = 0;
        foreach (var _ in xml.Within())
        {
            // A merged cell shows its first cell alone, whatever those that it covers still hold.
            bool covered = xml.IsAt("covered-table-cell", Table);
            if (!covered && !xml.IsAt("table-cell", Table))
                continue;
            int repeats = Repeats(xml, "number-columns-repeated");
            width += repeats;
            if (Value(xml) is var value && (covered || string.IsNullOrWhiteSpace(value)))
                continue;
            checkWidth(width);
            cells.AddRange(Enumerable.Repeat("", (int)width - repeats - cells.Count));
            cells.AddRange(Enumerable.Repeat(value, repeats));
        }
        return cells;
    }

    private static int Repeats(XmlReader xml, string attribute) => xml[attribute, Table] is { } count
        ? (int)Math.Clamp(XmlConvert.ToInt64(count), 1, int.MaxValue)
        : 1;

    // The stored value counts, not its text in the author's locale. A formula's error is empty, as in .xlsx.
    private static string Value(XmlReader xml)
    {
        bool error = xml["value-type", Calc] == "error", formula = xml["formula", Table] is not null;
        string? stored = xml["value-type", Office] switch
        {
            "float" or "percentage" or "currency" when xml["value", Office] is { } number =>
                Workbook.Text(double.Parse(number, CultureInfo.InvariantCulture)),
            "date" =>
                xml["date-value", Office]?.Trim() is { Length: > 10 } time ? time[..10] : xml["date-value", Office],
            "boolean" when xml["boolean-value", Office] is { } truth => Workbook.Text(XmlConvert.ToBoolean(truth)),
            "string" => xml["string-value", Office],
            _ => null,
        };
        string shown = Shown(xml);

        // Some programs store an error as the number 0.
        return error || (formula && shown is ['#', not '#', ..] or ['E', 'r', 'r', ':', ..]) ? "" : stored ?? shown;
    }

    // The cell's paragraphs, without its comment or drawings, which have paragraphs too.
    private static string Shown(XmlReader xml)
    {
        var text = new StringBuilder();
        int paragraphs = xml.Depth + 1;
        foreach (var node in xml.Within())
        {
            if (node == XmlNodeType.Element && xml.NamespaceURI != Text)
                xml.PassOver();
            else if (node == XmlNodeType.Element && xml.LocalName is "p" or "h" or "s" or "tab" or "line-break")
                text.Append(' ');
            else if (xml.Depth > paragraphs && xml.HasValue && node != XmlNodeType.Comment)
                text.Append(xml.Value);
        }
        return text.ToString().Trim();
    }
}

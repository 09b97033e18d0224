using System.IO.Compression;

namespace Lotka.Tests.Data;

/// <summary>Writes a synthetic OpenDocument spreadsheet from pieces of its XML.</summary>
internal static class Ods
{
    private const string Oasis = "urn:oasis:names:tc:opendocument:xmlns:";

    public static byte[] Of(string tables, string doctype = "", string manifest = "", string kind = "spreadsheet") =>
        Zip(
        ("mimetype", $"application/vnd.oasis.opendocument.{kind}"),
        ("META-INF/manifest.xml", $"<m:manifest xmlns:m='{Oasis}manifest:1.0'>{manifest}</m:manifest>"),
        ("content.xml", $"""
            {doctype}<o:document-content xmlns:o='{Oasis}office:1.0' xmlns:t='{Oasis}table:1.0'
              xmlns:x='{Oasis}text:1.0' xmlns:s='{Oasis}style:1.0'>
            <o:automatic-styles><s:style s:name='unseen'><s:table-properties t:display='false'/></s:style>
            </o:automatic-styles><o:body><o:{kind}>{tables}</o:{kind}></o:body></o:document-content>
            """));

    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }
        }
        return bytes.ToArray();
    }

    public static string Sheet(string name, string rows, string style = "seen") =>
        $"<t:table t:name='{name}' t:style-name='{style}'>{rows}</t:table>";

    public static string Row(string cells, long times = 1) =>
        $"<t:table-row t:number-rows-repeated='{times}'>{cells}</t:table-row>\n";

    public static string Cell(string attributes, string shown) =>
        $"<t:table-cell {attributes}>\n <x:p>{shown}</x:p>\n</t:table-cell>";

    public static string Texts(params string[] texts) =>
        string.Concat(texts.Select(text => Cell("o:value-type='string'", text)));

    /// <summary>Shown as it would be in a column that is too narrow.</summary>
    public static string Number(long value, long times = 1) =>
        Cell($"o:value-type='float' o:value='{value}' t:number-columns-repeated='{times}'", "###");

    public static string Date(string value) => Cell($"o:value-type='date' o:date-value='{value}'", "01/02/03");

    public static string Empty(long times) => $"<t:table-cell t:number-columns-repeated='{times}'/>";
}

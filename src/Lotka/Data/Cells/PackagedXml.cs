using System.IO.Compression;
using System.Xml;

namespace Lotka.Data.Cells;

/// <summary>The XML parts of a zipped workbook.</summary>
internal static class PackagedXml
{
    /// <summary>A document type is skipped unread, so no entity is expanded and nothing is fetched.</summary>
    public static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(
        part.Open(),
        new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CloseInput = true });

    /// <summary>Stops at each node within the element that the reader is on, and ends on that element's end.</summary>
    public static IEnumerable<XmlNodeType> Within(this XmlReader xml)
    {
        int depth = xml.Depth;
        bool empty = xml.IsEmptyElement;
        while (!empty && xml.Read() && xml.Depth > depth)
            yield return xml.NodeType;
    }

    public static void PassOver(this XmlReader xml) => _ = xml.Within().Count();

    public static bool IsAt(this XmlReader xml, string name, string space) =>
        xml.NodeType == XmlNodeType.Element && xml.LocalName == name && xml.NamespaceURI == space;
}

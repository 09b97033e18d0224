using System.Net;
using System.Reflection;

namespace Lotka.Reports;

/// <summary>Builds a page. Every method takes plain text and encodes it, unless its parameter is named for markup.</summary>
internal static class Html
{
    private const string PlotlyScript = "Plotly.NET.plotly-2.28.0.min.js";

    public static string Text(string tag, string text, string? style = null) => Element(tag, WebUtility.HtmlEncode(text), style);

    public static string Element(string tag, string markup, string? style = null) =>
        $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{markup}</{tag}>\n";

    public static string List(IEnumerable<string> items) => Element("ul", string.Concat(items.Select(item => Text("li", item))));

    public static string Terms(IEnumerable<(string Term, string Meaning)> terms) =>
        Element("dl", string.Concat(terms.Select(pair => Text("dt", pair.Term) + Text("dd", pair.Meaning))));

    public static string Table(string[] headings, IEnumerable<(string[] Cells, string? Style)> rows)
    {
        static string Row(string tag, string[] cells, string? style) =>
            Element("tr", string.Concat(cells.Select(cell => Text(tag, cell).TrimEnd())), style);
        return Element("div",
            Element("table", Row("th", headings, null) + string.Concat(rows.Select(row => Row("td", row.Cells, row.Style)))), "wide");
    }

    /// <summary>One file with its style and the chart script inside, so that it works offline.</summary>
    public static string Page(string title, IEnumerable<string> markup) => $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        {Text("title", title)}<style>
        {Resource(typeof(Html).Assembly, "report.css")}</style>
        <script>{Resource(typeof(Plotly.NET.Trace).Assembly, PlotlyScript)}</script>
        </head>
        <body>
        {string.Concat(markup)}</body>
        </html>

        """;

    private static string Resource(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not embedded."));
        return reader.ReadToEnd();
    }
}

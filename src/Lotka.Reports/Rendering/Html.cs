using System.Net;
using System.Reflection;

namespace Lotka.Reports.Rendering;

/// <summary>
/// Builds a page. Every method takes plain text and encodes it, unless its parameter is named for markup.
/// </summary>
internal static class Html
{
    /// <summary>The name for a file of <see cref="Script"/> that several pages share.</summary>
    public const string ScriptFile = "plotly-2.28.0.min.js";

    /// <summary>The chart library, 3.6 MB, which is all that is used of Plotly.NET.</summary>
    public static string Script => Resource(Assembly.Load("Plotly.NET"), $"Plotly.NET.{ScriptFile}");

    public static string Encode(string text) => WebUtility.HtmlEncode(text);

    public static string Text(string tag, string text, string? style = null) => Element(tag, Encode(text), style);

    public static string Element(string tag, string markup, string? style = null) =>
        $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{markup}</{tag}>\n";

    /// <summary>A link to a file, by a relative path with "/" between its parts.</summary>
    public static string Link(string path, string text) => $"<a href=\"{Address(path)}\">{Encode(text)}</a>";

    /// <summary>The sentences that a page opens with, in a box: blue, or orange when they warn.</summary>
    public static string Box(IEnumerable<string?> sentences, bool warns = false, string? lead = null) =>
        (lead is null ? "" : Text("p", lead, "lead")) + Paragraphs(sentences) is { Length: > 0 } markup
            ? Element("div", markup, warns ? "verdict failed" : "verdict")
            : "";

    /// <summary>Small print under a table.</summary>
    public static string Footnotes(IEnumerable<string> notes) => Element("div", Paragraphs(notes), "quiet legend");

    /// <summary>A heading with a few words on what follows. In print they stay with it.</summary>
    public static string Section(string heading, string caption, params IEnumerable<string> markup) =>
        Element("section",
            Text("h2", heading) + (caption.Length > 0 ? Text("p", caption, "caption") : "") + string.Concat(markup));

    /// <summary>The main parts of a long page, after a line of links to them.</summary>
    public static string Parts(params Part[] parts) =>
        Element("nav",
            string.Concat(parts.Select((part, index) => $"<a href=\"#part-{index}\">{Encode(part.Title)}</a>\n")))
        + string.Concat(parts.Select((part, index) =>
            $"<h1 class=\"part\" id=\"part-{index}\">{Encode(part.Title)}</h1>\n{string.Concat(part.Markup)}"));

    /// <summary>
    /// Small charts side by side, as many in a row as fit: two on a desk, or with <paramref name="small"/> three.
    /// </summary>
    public static string Panels(IEnumerable<Panel> panels, bool small = false) => Element(
        "div", string.Concat(panels.Select(panel => Element("div", Text("h3", panel.Heading)
            + (panel.Caption is null ? "" : Text("p", panel.Caption, "caption")) + panel.Markup))),
        small ? "panels small" : "panels");

    /// <summary>A chart's place in the page, and the script that draws it. Empty when there is no chart.</summary>
    /// <param name="id">Unique in the page, and never a user's text.</param>
    /// <param name="height">In pixels. By default the rows decide, or else the style sheet.</param>
    public static string Chart(string id, Chart? chart, int? height = null)
    {
        if (chart is null)
            return "";
        height ??= chart.IsSideways ? 96 + 26 * chart.Places.Distinct().Count() : null;
        string size = height is null ? "" : $" style=\"height:{height}px\"";
        return $"<div class=\"chart\" id=\"{id}\" role=\"img\" aria-label=\"{Encode(chart.Description)}\"{size}>"
            + $"</div>\n<script>draw(\"{id}\", {new PlotlyRenderer(chart).Json()})</script>\n";
    }

    /// <summary>Text that is to be read, or pasted, exactly as it stands.</summary>
    public static string Command(string line) => Element("pre", Text("code", line).TrimEnd());

    public static string List(IEnumerable<string> items) =>
        Element("ul", string.Concat(items.Select(item => Text("li", item))));

    public static string Terms(IEnumerable<(string Term, string Meaning)> terms) =>
        Element("dl", string.Concat(terms.Select(pair => Text("dt", pair.Term) + Text("dd", pair.Meaning))));

    /// <summary>A table that scrolls sideways on a narrow screen.</summary>
    /// <param name="headings">
    /// A heading that starts with "&gt;" puts its column to the right; one with "~" lets its prose wrap.
    /// </param>
    /// <param name="isGrey">Whether the row with this index is greyed.</param>
    public static string Table(string[] headings, IEnumerable<string[]> rows, Func<int, bool>? isGrey = null) =>
        MarkupTable(headings, rows.Select(row => Array.ConvertAll(row, Encode)), isGrey);

    /// <summary>The tables of a view, in the page's style and without their titles.</summary>
    public static string Tables(View view) => string.Concat(
        from block in view.Blocks
        where block.Columns.Count > 0
        let headings = block.Columns.Select(column => (column.AlignsRight ? ">" : "") + column.Heading)
        select Table([.. headings], block.Rows.Select(row => row.ToArray())));

    /// <summary>As <see cref="Table"/>, for cells that hold links: the caller encodes the others.</summary>
    public static string MarkupTable(string[] headings, IEnumerable<string[]> rows, Func<int, bool>? isGrey = null)
    {
        string? Column(int index) =>
            headings.ElementAtOrDefault(index) switch { ['>', ..] => "number", ['~', ..] => "prose", _ => null };
        string Row(string tag, IEnumerable<string> cells, string? style) =>
            Element("tr",
                string.Concat(cells.Select((cell, index) => Element(tag, cell, Column(index)).TrimEnd())), style);
        string head = Row("th", headings.Select(heading => Encode(heading.TrimStart('>', '~'))), null);
        string body = string.Concat(rows.Select((row, index) =>
            Row("td", row, isGrey?.Invoke(index) == true ? "unsupported" : null)));
        return Element("div", Element("table", Element("thead", head) + Element("tbody", body)), "wide");
    }

    /// <summary>One file under its title, with its style and the chart library inside, to work offline.</summary>
    /// <param name="scriptPath">
    /// The relative path of a file of <see cref="Script"/>, to load the library from there instead.
    /// </param>
    public static string Page(string title, IEnumerable<string> markup, string? scriptPath = null) => $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        {Text("title", title)}<style>
        {Resource(typeof(Html).Assembly, "report.css")}</style>
        <script{(scriptPath is null ? $">{Script}" : $" src=\"{Address(scriptPath)}\">")}</script>
        <script>
        {Resource(typeof(Html).Assembly, "report.js")}</script>
        </head>
        <body>
        <noscript><p class="verdict failed">
        The charts need JavaScript: save this file and open it in a web browser.</p></noscript>
        {Text("h1", title)}{string.Concat(markup)}</body>
        </html>

        """;

    private static string Paragraphs(IEnumerable<string?> texts) =>
        string.Concat(texts.OfType<string>().Select(text => Text("p", text)));

    private static string Address(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    private static string Resource(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not embedded."));
        return reader.ReadToEnd();
    }
}

/// <summary>Sections under one title.</summary>
internal sealed record Part(string Title, string[] Markup);

/// <summary>One of several small charts.</summary>
internal sealed record Panel(string Heading, string Markup, string? Caption = null);

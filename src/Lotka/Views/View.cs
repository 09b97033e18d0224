using System.Globalization;
using System.Net;
using Lotka.Views;

namespace Lotka;

/// <summary>
/// Sentences and tables for people to read. A notebook shows them as HTML, and <see cref="ToString"/>
/// gives them as text.
/// </summary>
[TypeFormatterSource]
public sealed class View : IViewable
{
    private readonly Lazy<string> markup;

    /// <summary>A picture, and what stands for it in text.</summary>
    internal View(string markup, string text) => (this.markup, Blocks) = (new(markup), [new ViewBlock([text])]);

    private View(ViewBlock[] blocks, Func<string>? markup = null) =>
        (this.markup, Blocks) = (new(markup ?? (() => string.Concat(blocks.Select(MarkupOf)))), blocks);

    /// <summary>Its parts in order, for a front end that lays them out itself.</summary>
    public IReadOnlyList<ViewBlock> Blocks { get; }

    internal string Markup => markup.Value;

    View IViewable.View => this;

    /// <summary>
    /// A table with a row for each item and a column for each of its public properties. Anonymous types suit it.
    /// </summary>
    public static View Table<T>(IEnumerable<T> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var columns = Array.FindAll(typeof(T).GetProperties(), property =>
            property.GetMethod is { IsPublic: true, IsStatic: false } getter && getter.GetParameters().Length == 0);
        if (columns.Length == 0 || typeof(T) == typeof(string))
            return Table("", [""], rows.Select(row => (string[])[Cell(row)]));
        return Table("", [.. columns.Select(column => (IsNumber(column.PropertyType) ? ">" : "") + column.Name)],
            rows.Select(row => Array.ConvertAll(columns, column => Cell(row is null ? null : column.GetValue(row)))));
    }

    /// <summary>The sentences and tables as plain text, with aligned columns.</summary>
    public override string ToString() => string.Join("\n\n", Blocks.Select(block =>
        string.Join('\n', block.Lines.Concat(block.Columns.Count == 0 ? [] : Aligned(block)))));

    /// <summary>A result as a notebook shows it, with its warnings first.</summary>
    internal static View Of(IResult result) => Join(Sentences(result.Warnings), result.View);

    internal static View Join(params IEnumerable<View> parts)
    {
        View[] shown = [.. parts.Where(part => part.Blocks.Count > 0)];
        return new([.. shown.SelectMany(part => part.Blocks)],
            () => string.Join('\n', shown.Select(part => part.Markup)));
    }

    /// <summary>Each on a line of its own, with no blank line between.</summary>
    internal static View Sentences(params IEnumerable<string> sentences) =>
        new(sentences.Where(sentence => sentence.Length > 0).ToArray() is [_, ..] lines ? [new ViewBlock(lines)] : []);

    internal static View Code(string text) => new([new ViewBlock(text.Split('\n')) { IsVerbatim = true }]);

    /// <summary>
    /// A heading that starts with "&gt;" aligns its column to the right. With no rows, nothing is shown.
    /// </summary>
    internal static View Table(string title, string[] headings, IEnumerable<string[]> rows) =>
        new(rows.ToArray() is [_, ..] body ? [new ViewBlock(title.Length == 0 ? [] : [title], headings, body)] : []);

    internal static IEnumerable<string> Aligned(ViewBlock table)
    {
        IReadOnlyList<string>[] lines = [[.. table.Columns.Select(column => column.Heading)], .. table.Rows];
        int[] widths = [.. table.Columns.Select((_, column) => lines.Max(line => line[column].Length))];
        return lines.Select(line => string.Join("  ", line.Select((cell, column) =>
            table.Columns[column].AlignsRight ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])))
            .TrimEnd());
    }

    /// <summary>The first and last few of many rows.</summary>
    internal static IEnumerable<string[]> Ends(int count, Func<int, string[]> row)
    {
        const int Each = 4;
        return count <= 3 * Each
            ? Enumerable.Range(0, count).Select(row)
            : Enumerable.Range(0, Each).Select(row).Append([.. row(0).Select(_ => "…")])
                .Concat(Enumerable.Range(count - Each, Each).Select(row));
    }

    internal static string Cell(object? value) => value switch
    {
        null or double.NaN => "-",
        double.PositiveInfinity => "infinite",
        double number => double.IsInteger(number) && Math.Abs(number) < 1e12
            ? Wording.Count(number + 0.0)
            : Wording.Number(number, 4),
        long count => Wording.Count(count),
        DateOnly date => Wording.Date(date),
        IEnumerable<string> words => string.Join(", ", words),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string MarkupOf(ViewBlock block)
    {
        if (block.IsVerbatim)
            return Element("pre", string.Join('\n', block.Lines));
        if (block.Columns.Count == 0)
            return string.Concat(block.Lines.Select(line => Element("p", line)));

        // Jupyter and VS Code align cells to the right unless they are told otherwise.
        string Row(string tag, IEnumerable<string> cells) => "<tr>" + string.Concat(cells.Zip(block.Columns,
            (cell, column) => Element(tag, cell, column.AlignsRight ? "" : " style=\"text-align:left\""))) + "</tr>\n";
        return string.Concat(block.Lines.Select(title => Element("h4", title)))
            + $"<table>\n<thead>{Row("th", block.Columns.Select(column => column.Heading))}</thead>\n"
            + $"<tbody>{string.Concat(block.Rows.Select(row => Row("td", row)))}</tbody></table>";
    }

    private static bool IsNumber(Type type) => (Nullable.GetUnderlyingType(type) ?? type) is { IsEnum: false } plain
        && Type.GetTypeCode(plain) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static string Element(string tag, string text, string attributes = "") =>
        $"<{tag}{attributes}>{WebUtility.HtmlEncode(text)}</{tag}>";
}

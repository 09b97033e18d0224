using System.Globalization;
using System.Net;
using Lotka.Views;

namespace Lotka;

/// <summary>
/// Sentences and tables for people to read. A notebook shows them as HTML, and <see cref="ToString"/> gives them as text.
/// </summary>
[TypeFormatterSource]
public sealed class View : IViewable
{
    private readonly string text;

    internal View(string markup, string text) => (Markup, this.text) = (markup, text);

    internal string Markup { get; }

    View IViewable.View => this;

    /// <summary>A table with a row for each item and a column for each of its public properties. Anonymous types suit it.</summary>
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
    public override string ToString() => text;

    internal static View Join(params IEnumerable<View> parts)
    {
        View[] shown = [.. parts.Where(part => part.text.Length > 0)];
        return new(string.Join('\n', shown.Select(part => part.Markup)), string.Join("\n\n", shown.Select(part => part.text)));
    }

    internal static View Sentences(params IEnumerable<string> sentences) =>
        new(string.Concat(sentences.Select(sentence => Element("p", sentence))), string.Join('\n', sentences));

    internal static View Code(string text) => new(Element("pre", text), text);

    /// <summary>A heading that starts with "&gt;" aligns its column to the right. With no rows, nothing is shown.</summary>
    internal static View Table(string title, string[] headings, IEnumerable<string[]> rows)
    {
        string[][] body = [.. rows];
        if (body.Length == 0)
            return Join();

        // Jupyter and VS Code align cells to the right unless they are told otherwise.
        string Row(string tag, IEnumerable<string> cells) => "<tr>" + string.Concat(cells.Zip(headings, (cell, heading) =>
            Element(tag, cell, heading.StartsWith('>') ? "" : " style=\"text-align:left\""))) + "</tr>\n";
        string head = Row("th", headings.Select(heading => heading.TrimStart('>')));
        return new(
            (title.Length == 0 ? "" : Element("h4", title))
                + $"<table>\n<thead>{head}</thead>\n<tbody>{string.Concat(body.Select(row => Row("td", row)))}</tbody></table>",
            string.Join('\n', Aligned(headings, body).Prepend(title)).TrimStart('\n'));
    }

    /// <summary>A table's lines of text. A heading that starts with "&gt;" aligns its column to the right.</summary>
    internal static IEnumerable<string> Aligned(string[] headings, IEnumerable<string[]> rows)
    {
        string[][] lines = [[.. headings.Select(heading => heading.TrimStart('>'))], .. rows];
        int[] widths = [.. headings.Select((_, column) => lines.Max(line => line[column].Length))];
        return lines.Select(line => string.Join("  ", line.Select((cell, column) =>
            headings[column].StartsWith('>') ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]))).TrimEnd());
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
        double number => double.IsInteger(number) && Math.Abs(number) < 1e12 ? Wording.Count(number + 0.0) : Wording.Number(number, 4),
        long count => Wording.Count(count),
        DateOnly date => Wording.Date(date),
        IEnumerable<string> words => string.Join(", ", words),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static bool IsNumber(Type type) => (Nullable.GetUnderlyingType(type) ?? type) is { IsEnum: false } plain
        && Type.GetTypeCode(plain) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static string Element(string tag, string text, string attributes = "") =>
        $"<{tag}{attributes}>{WebUtility.HtmlEncode(text)}</{tag}>";
}

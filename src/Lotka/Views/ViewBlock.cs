namespace Lotka.Views;

/// <summary>A part of a <see cref="View"/>: a table, paragraphs, or lines that must stay as they are.</summary>
public sealed class ViewBlock
{
    /// <param name="headings">One that starts with "&gt;" aligns its column to the right.</param>
    internal ViewBlock(string[] lines, string[]? headings = null, string[][]? rows = null)
    {
        (Lines, Rows) = (lines, rows ?? []);
        Columns = Array.ConvertAll(headings ?? [], heading => (heading.TrimStart('>'), heading.StartsWith('>')));
    }

    /// <summary>Paragraphs, or a table's title if it has one.</summary>
    public IReadOnlyList<string> Lines { get; }

    /// <summary>Whether <see cref="Lines"/> must not be wrapped.</summary>
    public bool IsVerbatim { get; internal init; }

    /// <summary>Empty unless this is a table.</summary>
    public IReadOnlyList<(string Heading, bool AlignsRight)> Columns { get; }

    /// <summary>The table's cells.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; }
}

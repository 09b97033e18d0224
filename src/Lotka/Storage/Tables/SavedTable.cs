using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Lotka.Data.Words;
using Lotka.Files;

namespace Lotka.Storage;

internal sealed record SavedRow(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
}

/// <summary>
/// A CSV file of a fit's folder, as Lotka wrote it or as a spreadsheet saved it again: with any encoding, line ends,
/// separator, quotes and order of columns. Its faults are <see cref="FormatException"/>s, which name no file.
/// </summary>
internal sealed class SavedTable
{
    private const long MostBytes = 1L << 29;
    private readonly string text;
    private readonly char separator;

    public SavedTable(string text)
    {
        this.text = text;
        using var lines = new StringReader(text);
        string? first = lines.ReadLine();
        while (first is not null && (IsRemark(first.TrimStart('"')) || first.Trim('"', ',', ';', '\t', ' ') is ""))
            first = lines.ReadLine();
        separator = SeparatorOf(first ?? "");
        Heading = All().FirstOrDefault()?.Cells ?? throw new FormatException("it is empty");
    }

    public string[] Heading { get; }

    /// <summary>The rows below the heading, parsed as they are asked for.</summary>
    public IEnumerable<SavedRow> Rows => All().Skip(1).Select(row =>
        row.Cells.Skip(Heading.Length).All(cell => cell == "")
            ? row
            : throw new FormatException($"line {row.Line} has more cells than there are headings"));

    public static SavedTable Read(string path) =>
        File.Exists(path) ? new(TextFile.Read(path, MostBytes)) : throw new FormatException("it is missing");

    public bool Has(string name) => Heading.Contains(name);

    public int Column(string name) => Columns([name])[0];

    /// <summary>Where each name's column is. A name that is asked for twice must be there twice.</summary>
    public int[] Columns(IReadOnlyList<string> names)
    {
        var places = Heading.Index().ToLookup(entry => entry.Item, entry => entry.Index);
        foreach (var (name, count) in names.CountBy(name => name).Where(pair => places[pair.Key].Count() != pair.Value))
        {
            string how = places[name].Count() < count ? "no column is" : "more than one column is";
            throw new FormatException($"{how} headed {Phrase.Quote(name)}");
        }
        return [.. names.Select((name, index) =>
            places[name].ElementAt(names.Take(index).Count(other => other == name)))];
    }

    /// <summary>Null for an empty cell.</summary>
    public SavedNumber? Number(SavedRow row, int column) => row[column] is "" or "NA"
        ? null
        : SavedNumber.Parse(row[column]) ?? throw Fault(row, column, "is not a number");

    public SavedNumber Required(SavedRow row, int column) =>
        Number(row, column) ?? throw Fault(row, column, "is no number");

    public FormatException Fault(SavedRow row, int column, string what) =>
        new($"{Phrase.Quote(row[column])}, in line {row.Line} under {Phrase.Quote(Heading[column])}, {what}");

    private static bool IsRemark(string start) =>
        start.StartsWith('#') || start.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private static char SeparatorOf(string heading) =>
        heading.Split('"').Where((_, part) => part % 2 == 0).SelectMany(part => part)
            .FirstOrDefault(",;\t".Contains, ',');

    private static IEnumerable<SavedRow> Parse(string text, char separator)
    {
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        });
        while (parser.Read())
            yield return new SavedRow(parser.RawRow, parser.Record!);
    }

    // A spreadsheet that expects semicolons takes a whole line for one cell, and may save that in quotes.
    private IEnumerable<SavedRow> All() => Parse(text, separator)
        .Select(row => row.Cells is [var whole] && whole.Contains(separator, StringComparison.Ordinal)
            ? row with { Cells = Parse(whole, separator).First().Cells }
            : row)
        .Where(row => !IsRemark(row[0]) && Array.Exists(row.Cells, cell => cell != ""));
}

using System.Globalization;
using CsvHelper;
using Lotka.Data.Words;

namespace Lotka.Data;

/// <summary>The columns that a fit uses, over the same periods, and as a fit's folder holds them.</summary>
internal sealed class StoredColumns(IReadOnlyList<Measurements> all) : IColumns
{
    public static StoredColumns None { get; } = new([]);

    public IReadOnlyList<string> Names { get; } = [.. all.Select(column => column.Name)];

    /// <summary>Reads <see cref="Text"/> back word for word, guessing nothing.</summary>
    /// <exception cref="InputException">The file is missing or damaged.</exception>
    public static StoredColumns Read(string path, PeriodKind kind)
    {
        using var parser = new CsvParser(new StringReader(TextFile.Read(path)), CultureInfo.InvariantCulture);
        InputException Damage(string what) => new($"{path} line {parser.RawRow}: {what}. Restore the file, or fit the original again.");
        string[] header = parser.Read() && parser.Record is ["date", _, ..] names ? names : throw Damage("the heading is not date,NAME");
        List<Period> periods = [];
        List<double?[]> rows = [];
        while (parser.Read() && parser.Record is { } cells)
        {
            if (cells.Length != header.Length || Wording.DateOrNull(cells[0]) is not { Year: < 9000 } day
                || (periods.Count > 0 && day != periods[^1].Next))
                throw Damage($"{Phrase.Quote(parser.RawRecord.Trim())} is not the next {Phrase.Noun(kind)}'s row");
            periods.Add(Period.Of(kind, day));
            rows.Add(Array.ConvertAll(cells[1..], cell => cell.Length == 0 ? (double?)null
                : double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                    && double.IsFinite(value) ? value
                : throw Damage($"{Phrase.Quote(cell)} is not a number")));
        }
        return rows.Count == 0
            ? throw Damage("there are no rows")
            : new([.. header[1..].Select((name, i) => new Measurements(CsvText.Unguarded(name), periods, rows.ConvertAll(row => row[i])))]);
    }

    public Measurements Read(string name, bool adds) => all.First(column => column.Name == name);

    public string Text() => string.Concat(all[0].Periods
        .Select((period, row) => all.Select(column => column.Values[row] is { } value ? Wording.Exact(value) : "")
            .Prepend(Wording.Date(period.Start)))
        .Prepend(Names.Select(CsvText.Cell).Prepend("date")).Select(cells => string.Join(',', cells) + "\n"));
}

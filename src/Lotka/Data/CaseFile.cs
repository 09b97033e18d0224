using System.Globalization;
using CsvHelper;

namespace Lotka.Data;

/// <summary>Reads a tidy case file.</summary>
internal static class CaseFile
{
    public static CaseSeries Read(string path, ReadOptions options)
    {
        using var parser = new CsvParser(new StringReader(path == "-" ? Console.In.ReadToEnd() : TextFile.Read(path)), CultureInfo.InvariantCulture);
        string[] header = parser.Read() ? parser.Record! : [];
        int date = Array.IndexOf(header, options.Date ?? "date"), cases = Array.IndexOf(header, options.Cases ?? "cases");
        int region = Array.IndexOf(header, options.RegionColumn ?? "region"), population = Array.IndexOf(header, "population");
        if (date < 0 || cases < 0)
            throw new InputException($"{path}: no date column or no count column. Choose them with --date and --cases.");
        var rows = new List<string[]>();
        while (parser.Read())
            rows.Add(parser.Record!);
        string? name = region < 0 ? null : Choose(path, [.. rows.Select(row => CsvText.Unguarded(row[region])).Distinct()], options.Region);
        var kept = rows.Where(row => region < 0 || CsvText.Unguarded(row[region]) == name)
            .Select(row => (Day: DateOnly.Parse(row[date], CultureInfo.InvariantCulture), Row: row))
            .Where(row => !(row.Day < options.From) && !(row.Day > options.To))
            .ToDictionary();
        DateOnly first = kept.Keys.Min(), last = kept.Keys.Max();
        var kind = kept.Keys.All(day => day.Day == 1) ? PeriodKind.Month
            : kept.Keys.All(day => day.DayOfWeek == first.DayOfWeek) ? PeriodKind.Week : PeriodKind.Day;
        var counts = new List<long?>();
        for (var day = first; day <= last; day = Period.Of(kind, day).Next)
            counts.Add(kept.TryGetValue(day, out string[]? row) ? (long?)Number(row[cases]) : null);
        double? people = population < 0 ? null : kept.Values.Average(row => Number(row[population]));
        return new CaseSeries(kind, first, counts) { Source = path, Region = name, Population = people };
    }

    private static double? Number(string cell) => cell.Length == 0 ? null : double.Parse(cell, CultureInfo.InvariantCulture);

    private static string Choose(string path, string[] names, string? wanted) =>
        (wanted is null && names.Length == 1 ? names[0] : names.FirstOrDefault(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase)))
        ?? throw new InputException($"{path}: choose a region with --region: {string.Join(", ", names)}.");
}

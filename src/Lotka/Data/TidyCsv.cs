using System.Globalization;
using System.Text;
using Lotka.Data.Cells;
using Lotka.Data.Words;

namespace Lotka.Data;

/// <summary>Series as tidy CSV text: a row a period, with an empty cell for a missing count.</summary>
internal static class TidyCsv
{
    private const string KindColumn = "period_kind";

    /// <summary>
    /// Text that reads back, with no options, as exactly this series. Where plain columns would not (one period,
    /// empty ones at the end, counts that look cumulative), a last column states the kind of period, and the reader
    /// then takes the file word for word.
    /// </summary>
    public static string Of(CaseSeries series)
    {
        string plain = Of([series], exact: false);
        return ReadsBack(plain, series) ? plain : Of([series], exact: true);
    }

    public static string Of(List<CaseSeries> regions) =>
        regions.Count == 1 ? Of(regions[0]) : Of(regions, exact: false);

    public static bool IsExactHeader(string line) =>
        line.StartsWith("date,cases,", StringComparison.Ordinal) && line[11..] is KindColumn or $"region,{KindColumn}"
            or $"population,{KindColumn}" or $"region,population,{KindColumn}";

    /// <summary>Whether the file is the data.csv of a fit's folder.</summary>
    public static bool IsStored(Grid grid, string path) => grid.Row(0) is ["date", "cases", ..]
        && Path.GetFileName(path) == "data.csv"
        && File.Exists(Path.Combine(Path.GetDirectoryName(path) ?? "", "fit.toml"))
        && File.Exists(Path.Combine(Path.GetDirectoryName(path) ?? "", "model.model"));

    /// <summary>
    /// The series in a file that states its kind of period; null for any other, or when it was edited or
    /// must be changed.
    /// </summary>
    public static CaseSeries? ReadExact(Grid grid, string path, ReadOptions options)
    {
        if (!grid.Verbatim || grid.Rows < 2 || options.MissingIsZero || options.Cumulative == true
            || options.AllCases is not ([] or ["cases"]))
            return null;
        string[] header = grid.Row(0), first = grid.Row(1);
        var kind = Enum.GetValues<PeriodKind>().Cast<PeriodKind?>()
            .FirstOrDefault(kind => Phrase.Noun(kind!.Value) == first[^1]);
        if (kind is null || (options.Period ?? kind) != kind || ExactCounts(grid, kind.Value) is not { } counts)
            return null;
        string? region = header[2] == "region" ? CsvText.Unguarded(first[2]) : null;
        if (options.Region is { } wanted && wanted != region
            && NameMatch.All(wanted, region is null ? [] : [region]).Count == 0)
            return null; // the general reader explains
        double? population =
            header[^2] == "population" && double.TryParse(first[^2], CultureInfo.InvariantCulture, out double people)
                ? people
                : null;
        var start = Wording.DateOrNull(first[0])!.Value;
        return new CaseSeries(kind.Value, start, counts) { Source = path, Region = region, Population = population };
    }

    private static List<long?>? ExactCounts(Grid grid, PeriodKind kind)
    {
        var counts = new List<long?>();
        string[] first = grid.Row(1);
        if (Wording.DateOrNull(first[0]) is not { Year: < 9000 } day || (kind >= PeriodKind.Month && day.Day != 1))
            return null;
        for (int row = 1; row < grid.Rows; row++, day = Period.Of(kind, day).Next)
        {
            string[] cells = grid.Row(row);
            bool isCount = long.TryParse(cells[1], NumberStyles.None, CultureInfo.InvariantCulture, out long cases);
            if (Wording.DateOrNull(cells[0]) != day || !(isCount || cells[1].Length == 0)
                || !cells.Skip(2).SequenceEqual(first.Skip(2)))
                return null;
            counts.Add(isCount ? cases : null);
        }
        return counts;
    }

    private static string Of(List<CaseSeries> all, bool exact)
    {
        bool regions = all.Exists(series => series.Region is not null),
            people = all.Exists(series => series.Population is not null);
        var text = new StringBuilder($"date,cases{(regions ? ",region" : "")}{(people ? ",population" : "")}"
            + $"{(exact ? "," + KindColumn : "")}\n");
        foreach (var series in all)
        {
            string rest = (regions ? "," + CsvText.Cell(series.Region ?? "") : "")
                + (people ? "," + (series.Population is { } number ? Wording.Exact(number) : "") : "")
                + (exact ? "," + Phrase.Noun(series.Kind) : "");
            foreach (var (period, cases) in series.Observations)
                text.Append(CultureInfo.InvariantCulture, $"{Wording.Date(period.Start)},{cases}{rest}\n");
        }
        return text.ToString();
    }

    private static bool ReadsBack(string text, CaseSeries series)
    {
        try
        {
            using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(text));
            var (options, notes) = (new ReadOptions(), new Notes());
            var read = CaseFile.Read(GridFile.Read(bytes, "tidy.csv", options, notes), "tidy.csv", options,
                notes).One();
            return read.Kind == series.Kind && read.Region == series.Region && read.Population == series.Population
                && read.Observations.SequenceEqual(series.Observations);
        }
        catch (InputException)
        {
            return false;
        }
    }
}

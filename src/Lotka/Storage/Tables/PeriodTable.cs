using System.Globalization;
using System.Text.RegularExpressions;
using Lotka.Data;
using Lotka.Data.Words;

namespace Lotka.Storage;

/// <summary>A <see cref="SavedTable"/> with a row for each period: data.csv, columns.csv or fitted.csv.</summary>
internal sealed partial class PeriodTable
{
    public const string Cases = "cases", People = "population";
    private const string Date = "date", Region = "region", Kind = "period_kind";

    private readonly SavedTable table;
    private readonly SortedDictionary<DateOnly, SavedRow> rows = [];

    /// <param name="near">About the days that it should cover; null if its dates are as Lotka wrote them.</param>
    public PeriodTable(SavedTable table, Period? near = null)
    {
        this.table = table;
        int column = table.Column(Date);
        SavedRow[] all = [.. table.Rows];
        string[] cells = Array.ConvertAll(all, row => row[column]);
        var days = near is null ? cells.Select(Wording.DateOrNull) : SavedDates.Of(cells, near);
        foreach (var (row, day) in all.Zip(days))
        {
            if (day is not { Year: < 9000 })
                throw table.Fault(row, column, "is not a date");
            if (!rows.TryAdd(day.Value, row))
                throw table.Fault(row, column, "is there twice");
        }
        if (rows.Count == 0)
            throw new FormatException("it has no rows");
    }

    public Period Span => new(rows.Keys.First(), rows.Keys.Last());

    public IEnumerable<DateOnly> Days => rows.Keys;

    private PeriodKind PeriodKind => SavedDates.Kind([.. rows.Keys]);

    private IEnumerable<string> Names => table.Heading.Where(name => name is not (Date or ""));

    /// <summary>The periods, which must follow one another.</summary>
    public List<Period> Periods()
    {
        var periods = Period.Run(PeriodKind, Span.Start, Span.End);
        return periods.Find(period => !rows.ContainsKey(period.Start)) is { } gap ? throw NoRow(gap.Start)
            : periods.Count < rows.Count ? throw new FormatException("its dates are not evenly spaced")
            : periods;
    }

    /// <summary>A column's numbers, period by period. They are all missing if there is no such column.</summary>
    public SavedNumber?[] Numbers(string name) => table.Has(name) && table.Column(name) is var column
        ? [.. rows.Values.Select(row => table.Number(row, column))]
        : new SavedNumber?[rows.Count];

    public double[] Required(string name)
    {
        int column = table.Column(name);
        return [.. rows.Values.Select(row => table.Required(row, column).Value)];
    }

    public long?[] Counts()
    {
        int column = table.Column(Cases);
        return [.. rows.Values.Select(row => Count(row, column))];
    }

    public CaseSeries Series() => new(PeriodKind, Periods()[0].Start, Counts())
    {
        Region = table.Has(Region) ? CsvText.Unguarded(rows.Values.First()[table.Column(Region)]) : null,
        Population = Numbers(People)[0]?.Value,
    };

    public StoredColumns Columns()
    {
        var periods = Periods();
        double?[] Values(string name) => Array.ConvertAll(Numbers(name), number => number?.Value);
        return new([.. Names.Select(name => new Measurements(CsvText.Unguarded(name), periods, Values(name)))]);
    }

    /// <summary>Requires the rows of <paramref name="original"/>, and its values in every column of it.</summary>
    /// <param name="isSeries">
    /// Whether they are data.csv, whose counts are never rounded and whose region is text.
    /// </param>
    public void Match(PeriodTable original, bool isSeries)
    {
        MatchDays(original, orMore: false);
        if (isSeries && table.Has(People) && !original.table.Has(People))
            throw new FormatException($"it has a column {Phrase.Quote(People)}, and the fit had none");
        foreach (string name in original.Names.Distinct().Where(name => !isSeries || name != Kind))
        {
            MatchColumn(original, name, (isSeries, name) switch
            {
                (true, Cases) => SameCount(original),
                (true, Region) => (row, column, was, place) => SameName(row[column], was[place]),
                _ => (row, column, was, place) => (table.Number(row, column), original.table.Number(was, place)) switch
                {
                    ({ } now, { } then) => now.Is(then.Value),
                    var (now, then) => now is null && then is null,
                },
            });
        }
    }

    /// <summary>
    /// Requires the rows of <paramref name="original"/> and its counts, and perhaps allows other rows.
    /// </summary>
    public void MatchCounts(PeriodTable original, bool orMore)
    {
        MatchDays(original, orMore);
        MatchColumn(original, Cases, SameCount(original));
    }

    // A spreadsheet may turn a name with digits into a number or a date, and lose the letters that its code page lacks.
    private static bool SameName(string now, string was)
    {
        static string Letters(string name) => string.Concat(name.Where(char.IsAsciiLetter)).ToUpperInvariant();
        return was.Any(c => !char.IsAscii(c) || char.IsAsciiDigit(c)) || Letters(now) == Letters(was);
    }

    private static FormatException NoRow(DateOnly day) => new($"it has no row for {Wording.Date(day)}");

    private Func<SavedRow, int, SavedRow, int, bool> SameCount(PeriodTable original) =>
        (row, column, was, place) => Count(row, column) == original.Count(was, place);

    private void MatchDays(PeriodTable original, bool orMore)
    {
        DateOnly[] lost = [.. original.Days.Where(day => !rows.ContainsKey(day))];
        if (lost.Length > 1)
            throw new FormatException($"it lacks {lost.Length} of its rows, the first for {Wording.Date(lost[0])}");
        if (lost is [var one])
            throw NoRow(one);
        foreach (var (day, row) in rows.Where(pair => !orMore && !original.rows.ContainsKey(pair.Key)))
            throw new FormatException($"line {row.Line} is for {Wording.Date(day)}, and the fit had no such row");
    }

    private void MatchColumn(PeriodTable original, string name, Func<SavedRow, int, SavedRow, int, bool> same)
    {
        var (column, place) = (table.Column(name), original.table.Column(name));
        foreach (var (day, was) in original.rows.Where(pair => !same(rows[pair.Key], column, pair.Value, place)))
        {
            string then = was[place] == "" ? "empty" : was[place];
            throw table.Fault(rows[day], column, $"was {then} in the fit ({Wording.Date(day)})");
        }
    }

    private long? Count(SavedRow row, int column) => Grouped().IsMatch(row[column])
        ? long.Parse(string.Concat(row[column].Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture)
        : table.Number(row, column)?.Value switch
        {
            null => null,
            >= 0 and < 1e18 and var count when double.IsInteger(count) => (long)count,
            _ => throw table.Fault(row, column, "is not a count"),
        };

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([,.'\s](?!000$)[0-9]{3}|[,'\s]000){1,4}$")]
    private static partial Regex Grouped();
}

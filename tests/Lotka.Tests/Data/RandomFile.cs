using System.Globalization;
using System.Text;
using Lotka.Data;

namespace Lotka.Tests.Data;

/// <summary>A random synthetic series for a few regions, saved in a random layout and dialect.</summary>
internal sealed class RandomFile
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly string[] Places = ["Piñas", "São João", "Gaza", "Côte Nord", "Vhembe, East"];
    private static readonly string[] MonthNames =
    [
        "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "JAN FEV MAR ABR MAI JUN JUL AGO SET OUT NOV DEZ",
        "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiembre Octubre Noviembre Diciembre",
    ];

    private readonly Random random;
    private readonly PeriodKind kind;
    private readonly DateOnly[] starts;
    private readonly string[] regions, months;
    private readonly long?[][] counts;
    private readonly string thousands, missing;
    private readonly bool isWorkbook;

    public RandomFile(int seed)
    {
        random = new Random(seed);
        kind = Pick(PeriodKind.Month, PeriodKind.Month, PeriodKind.Week, PeriodKind.Day);
        var first = new DateOnly(random.Next(1985, 2025), random.Next(1, 13), 1);
        first = kind == PeriodKind.Week ? first.AddDays(-(((int)first.DayOfWeek + 6) % 7)) : first;
        starts = [.. Enumerable.Range(0, random.Next(26, 70)).Select(i =>
            kind == PeriodKind.Month ? first.AddMonths(i) : first.AddDays(kind == PeriodKind.Week ? 7 * i : i))];
        regions = [.. Places.OrderBy(_ => random.Next()).Take(Pick(1, 1, 2, 3, 5))];
        int most = Pick(9, 300, 40_000);
        long? Count(int i) =>
            i == 0 ? random.Next(9) : i < starts.Length - 1 && random.Next(12) == 0 ? null : random.Next(most);
        counts = [.. regions.Select(_ => starts.Select((_, i) => Count(i)).ToArray())];
        isWorkbook = random.Next(5) == 0;
        (months, thousands, missing) = (Pick(MonthNames).Split(' '), isWorkbook
            ? ""
            : Pick("", "", ",", ".", " ", "\u00A0", "'"), Pick("", "NA", "n/a", ".", "-999"));
        Rows = Decorate(Pick<Func<List<string[]>>>(Long, SplitPeriods, RegionsAcross, PeriodsAcross,
            Stacked, BySex, Calendar)());
        Bytes = isWorkbook ? Xlsx.Of(("Data", Rows)) : Save();
    }

    public List<string[]> Rows { get; }

    public byte[] Bytes { get; }

    public ReadOptions Options => new() { Region = regions.Length > 1 ? regions[0] : null };

    public CaseSeries Truth => new(kind, starts[0], counts[0]);

    public long TotalOfAllRegions => counts.Sum(region => region.Sum() ?? 0);

    public override string ToString() => string.Join('\n', Rows.Take(9).Select(row => string.Join('|', row.Take(16))));

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Number(long? count) => count?.ToString("N0", Invariant).Replace(",", thousands) ?? missing;

    private Func<DateOnly, string> Labeller()
    {
        Func<DateOnly, string> Format(string format) => day => day.ToString(format, Invariant);
        Func<DateOnly, string>[] dates =
        [
            Format("O"),
            Format("d/M/yyyy"), Format("MM/dd/yyyy"), Format("dd.MM.yyyy"), Format("yyyy/MM/dd"), Format("yyyyMMdd"),
            day => Format("O")(day) + "T00:00:00+02:00", day => $"{day.Day} {months[day.Month - 1]} {day.Year}",
            day => $"{day.DayNumber - new DateOnly(1899, 12, 30).DayNumber}",
        ];
        Func<DateOnly, string>[] ofMonths =
        [
            Format("yyyyMM"), Format("yyyy-MM"), Format("MMM-yy"), day => $"{months[day.Month - 1]} {day.Year}",
            day => Format("O")(day.AddMonths(1).AddDays(-1)), day => Format("dd/MM/yyyy")(day.AddDays(14)),
            day => (day.Year + ((day.Month - 1) / 12.0)).ToString("0.####", Invariant),
        ];
        Func<DateOnly, string>[] ofWeeks = [day => $"{Year(day)}W{Week(day)}", day => $"{Year(day)}-W{Week(day):00}"];
        return Pick([.. dates,
            .. kind == PeriodKind.Month ? ofMonths : kind == PeriodKind.Week ? [.. ofWeeks, .. ofWeeks] : []]);
    }

    private static int Week(DateOnly day) => ISOWeek.GetWeekOfYear(day);

    private int Year(DateOnly day) => kind == PeriodKind.Week ? ISOWeek.GetYear(day) : day.Year;

    private List<string[]> Stack(string[] header, Func<DateOnly, long?, IEnumerable<string[]>> rowsOf)
    {
        bool omitGaps = random.Next(2) == 0, shuffle = random.Next(2) == 0;
        var rows = regions.SelectMany((region, r) => starts.Select((day, i) => (Day: day, Count: counts[r][i]))
            .Where(period => period.Count is not null || !omitGaps)
            .SelectMany(period => rowsOf(period.Day, period.Count))
            .Select(row => (string[])[.. row, region]));
        List<string[]> table = [[.. header, Pick("region", "District", "Província", "orgunit")],
            .. rows.OrderBy(_ => shuffle ? random.Next() : 0)];
        int[] order = [.. Enumerable.Range(0, header.Length + (regions.Length > 1 ? 1 : 0))
            .OrderBy(_ => random.Next())];
        return table.ConvertAll(row => Array.ConvertAll(order, column => row[column]));
    }

    private List<string[]> Long()
    {
        var label = Labeller();
        return Stack([Pick("date", "Period", "Fecha"), Pick("cases", "Casos", "Malaria cases", "N"), "deaths"],
            (day, count) => [[label(day), Number(count), "1"]]);
    }

    private List<string[]> SplitPeriods() => kind switch
    {
        PeriodKind.Month when random.Next(2) == 0 =>
            Stack(["Année", "Mois", "Cas"], (day, count) => [[$"{day.Year}", months[day.Month - 1], Number(count)]]),
        PeriodKind.Month =>
            Stack(["year", "month", "cases"], (day, count) => [[$"{day.Year}", $"{day.Month}", Number(count)]]),
        PeriodKind.Week =>
            Stack(["year", "week", "cases"], (day, count) => [[$"{Year(day)}", $"{Week(day)}", Number(count)]]),
        _ => Stack(["year", "month", "day", "cases"],
            (day, count) => [[$"{day.Year}", $"{day.Month}", $"{day.Day}", Number(count)]]),
    };

    private List<string[]> Stacked()
    {
        var label = Labeller();
        return Stack(["period", "indicator", "value"], (day, count) =>
            [[label(day), "Tests done", "77"], [label(day), "Malaria cases", Number(count)]]);
    }

    private List<string[]> BySex()
    {
        var label = Labeller();
        int parts = Pick(2, 3);
        return Stack(["date", "sex", "cases"], (day, count) =>
            new string[][] { [label(day), "F", Number(count / 3)], [label(day), "M", Number(count - (count / 3))],
                [label(day), "Total", Number(count)] }[..parts]);
    }

    private List<string[]> RegionsAcross()
    {
        var label = Labeller();
        int width = regions.Length + (regions.Length > 1 && random.Next(2) == 0 ? 2 : 1);
        List<string[]> rows =
        [
            ["date", .. regions, "Total"],
            .. starts.Select((day, i) => (string[])[label(day), .. counts.Select(region => Number(region[i])),
                Number(counts.Sum(region => region[i]))]),
            ["Total", .. counts.Select(region => Number(region.Sum())), Number(TotalOfAllRegions)],
        ];
        return [.. rows.SkipLast(random.Next(2)).Select(row => row[..width])];
    }

    private List<string[]> PeriodsAcross() => Transpose(RegionsAcross(), "District");

    private List<string[]> Calendar()
    {
        if (regions.Length > 1 || kind == PeriodKind.Day)
            return PeriodsAcross();
        bool weekly = kind == PeriodKind.Week, named = random.Next(2) == 0;
        int[] numbers = [.. Enumerable.Range(1, weekly ? 53 : 12)];
        string Cell(int year, int number) =>
            Array.FindIndex(starts,
                day => Year(day) == year && (weekly ? Week(day) : day.Month) == number) is >= 0 and var i
                ? Number(counts[0][i])
                : "";
        List<string[]> rows =
        [
            ["Year",
                .. numbers.Select(number => !named ? $"{number}" : weekly ? $"Week {number}" : months[number - 1])],
            .. starts.Select(Year).Distinct()
                .Select(year => (string[])[$"{year}", .. numbers.Select(number => Cell(year, number))]),
        ];
        return random.Next(2) == 0 ? rows : Transpose(rows, weekly ? "Week" : "Month");
    }

    private static List<string[]> Transpose(List<string[]> rows, string corner)
    {
        List<string[]> turned = [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];
        turned[0][0] = corner;
        return turned;
    }

    private List<string[]> Decorate(List<string[]> rows)
    {
        bool Sometimes() => random.Next(4) == 0;
        if (Sometimes())
            rows = [.. rows.Select((row, i) => (string[])[i == 0 ? Pick("", "No.", "#") : $"{i}", .. row])];
        if (Sometimes())
            rows.Insert(random.Next(2, rows.Count + 1), [""]);
        if (Sometimes())
            rows = [["Synthetic malaria report"], ["Exported", "2026-03-04"], [""], .. rows];
        if (Sometimes())
            rows = [.. rows, [""], ["Source: made up, for a test"]];
        if (Sometimes())
            rows = rows.ConvertAll(row => (string[])["", .. row]);
        int width = rows.Max(row => row.Length);
        return Sometimes()
            ? rows.ConvertAll(row => (string[])[.. row, .. Enumerable.Repeat("", width - row.Length)])
            : rows;
    }

    private byte[] Save()
    {
        string separator = Pick(",", ";", "\t", "|"), end = Pick("\n", "\r\n", "\r"), padding = Pick("", "", " ");
        bool quoteAll = random.Next(4) == 0;
        string Cell(string text) =>
            quoteAll || text.Contains(separator, StringComparison.Ordinal) ? $"\"{text}\"" : text;
        string text = (random.Next(8) == 0 ? $"sep={separator}{end}" : "")
            + string.Join(end, Rows.Select(row => string.Join(separator + padding, row.Select(Cell)))) + Pick("", end);
        var encoding = Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false), Encoding.Latin1);
        return [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
    }
}

using System.Globalization;
using System.Text;
using CsCheck;
using Lotka.Data;

namespace Lotka.Tests.Data;

public class ReaderProperties
{
    private static readonly string[] AwkwardNames = ["Total", "all", "", " padded ", "=1+1", "'=1+1", "-5", "@x", "\tx",
        "a,b", "a\"b", "a\r\nb", "..... A", "2020", "NA", "e\u0301", "日本", "Jan"];

    [Fact]
    public void Any_layout_and_dialect_gives_the_series_that_was_written()
    {
        var failures = new List<string>();
        ForAll(Gen.Int.Uniform, 800, seed =>
        {
            var file = new RandomFile(seed);
            var failure = Record.Exception(() =>
            {
                Assert.Equal(Reading.Brief(file.Truth), Reading.Brief(Reading.Read(file.Bytes, file.Options)));
                Assert.Equal(file.TotalOfAllRegions, Reading.Open(file.Bytes).Series.Total);
            });
            if (failure is not null)
                failures.Add($"Seed {seed}: {failure.Message}\n{file}");
        });
        Assert.True(failures.Count == 0,
            $"{failures.Count} files were misread or refused.\n{string.Join('\n', failures.Take(10))}");
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_and_never_crashes() => ForAll(Gen.Int.Uniform, 1500, seed =>
    {
        var random = new Random(seed);
        byte[] bytes = seed % 5 == 0 ? File.ReadAllBytes(Reading.BinaryWorkbook) : new RandomFile(seed).Bytes;
        bytes = random.Next(2) == 0 ? bytes[..random.Next(random.Next(bytes.Length) + 1)] : bytes;
        for (int edits = random.Next(12); edits > 0 && bytes.Length > 0; edits--)
            bytes[random.Next(random.Next(bytes.Length) + 1)] = random.Next(4) == 0
                ? (byte)random.Next(256)
                : ",;\n\"-/. 019:W"u8[random.Next(13)];
        var failure = Record.Exception(() => Reading.Open(bytes).EachRegion().ToList());
        Assert.True(failure is null or InputException, $"Seed {seed}: {failure}");
    });

    [Fact]
    public void Any_series_reads_back_from_its_tidy_file()
    {
        var series =
            from kind in Gen.Enum<PeriodKind>()
            from day in Gen.Int[600_000, 820_000].Select(DateOnly.FromDayNumber)
            from counts in Gen.OneOf(Gen.Long[0, 50], Gen.Long[0, 1L << 50]).Nullable().Array[1, 30]
            from rising in Gen.Bool
            from region in Gen.OneOf(Gen.Int[0, AwkwardNames.Length - 1].Select(i => AwkwardNames[i]),
                Gen.String[Gen.Char['\0', '\u0400'], 0, 8], Gen.Const((string)null))
            from population in Gen.Double[0, 1e9].Nullable()
            select new CaseSeries(kind, kind >= PeriodKind.Month ? day.AddDays(1 - day.Day) : day,
                rising ? counts.Order() : counts)
            {
                Region = region,
                Population = population,
            };
        ForAll(series, 1000, written =>
        {
            var read = Reading.Read(TidyCsv.Of(written));
            Assert.Equal((Reading.Brief(written), written.Region, written.Population),
                (Reading.Brief(read), read.Region, read.Population));
        });
    }

    [Fact]
    public void A_written_cell_cannot_run_as_a_formula() =>
        ForAll(Gen.String[Gen.Char["=+-@'\" \t\r,;a1"], 1, 5], 2000, text =>
        {
            string cell = CsvText.Cell(text);
            Assert.DoesNotMatch(@"^(\s*[=+@-]|[\t\r])", cell.StartsWith('"') ? cell[1..] : cell);
        });

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    [InlineData("ar-SA")]
    [InlineData("th-TH")]
    public void The_culture_changes_nothing(string culture)
    {
        byte[] bytes = Encoding.UTF8.GetBytes("DISTRICT;PERIOD;CASES;POPULATION\nİZMIR;APRIL 2020;1.234;1000,5\n"
            + "İZMIR;MAI 2020;-999;1000,5\nİZMIR;JUIN 2020;5;1000,5\n");
        string Result() => Reading.Read(bytes, new ReadOptions { Region = "izmir" }) is var series
            ? TidyCsv.Of(series) + string.Concat(series.Notes)
            : "";
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            string expected = Result();
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(expected, Result());
            Assert.Contains("2020-04-01,1234,İZMIR,1000.5\n", expected);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static void ForAll<T>(Gen<T> values, int cases, Action<T> check) =>
        values.Seeded().Sample(check, iter: cases, threads: 1);
}

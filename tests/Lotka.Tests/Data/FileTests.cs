using System.IO.Compression;
using System.Text;
using Lotka.Data;
using Lotka.Files;

namespace Lotka.Tests.Data;

public class FileTests
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("latin1")]
    public void A_settings_file_reads_the_same_however_it_was_saved(string name)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["fit.toml"], "region = \"Piñas\"\r\nseed = 1\r", Encoding.GetEncoding(name));
        Assert.Equal("region = \"Piñas\"\nseed = 1\n", TextFile.Read(scratch["fit.toml"]));
    }

    [Theory]
    [InlineData(1252, "Côte d’Ivoire")]
    [InlineData(1251, "Московская область")]
    [InlineData(932, "東京都のマラリア")]
    public void A_code_page_is_recognised_or_named(int codePage, string region)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage)
            .GetBytes($"date,region,cases\n2020-01,{region},5\n2020-02,{region},2\n");
        Assert.Equal(region, Reading.Read(bytes).Region);
        Assert.Equal(region, Reading.Read(bytes, new ReadOptions { Encoding = $"cp{codePage}" }).Region);
    }

    [Fact]
    public void A_long_utf8_file_is_not_taken_for_a_code_page_where_a_block_cuts_a_letter()
    {
        using var scratch = new Scratch();
        foreach (string text in Enumerable.Range(0, 4)
            .Select(shift => new string('a', shift) + string.Concat(Enumerable.Repeat("😀", 20_000))))
            Assert.Equal(text, TextFile.Read(scratch.Write("long.txt", text)));
    }

    [Fact]
    public void What_is_not_a_text_file_is_refused()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["binary"], [.. Enumerable.Range(0, 999).Select(i => (byte)(i * 37))]);
        using (var huge = File.Create(scratch["huge"]))
            huge.SetLength(Limits.FileBytes + 1);
        foreach (var (name, cause) in
            new[] { ("absent", "no such file"), ("", "folder"), ("binary", "not text"), ("huge", "limit") })
        {
            Assert.Contains(cause, Assert.Throws<InputException>(() => TextFile.Read(scratch[name])).Message);
            Run.Lotka("data", scratch[name]).IsRefusedWith(cause);
        }
    }

    [Theory]
    [InlineData("x", 5_000_000, "a line is longer")]
    [InlineData("x", 200_000, "a cell is longer")]
    [InlineData("x,", 17_000, "16,384 columns")]
    public void Past_a_limit_the_file_is_refused(string text, int times, string limit) =>
        Reading.Data("date,cases\n2020-01,5\n" + string.Concat(Enumerable.Repeat(text, times))).IsRefusedWith(limit);

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry("xl/workbook.xml", CompressionLevel.Fastest).Open();
            byte[] megabyte = new byte[1 << 20];
            for (long size = 0; size <= Limits.UnpackedWorkbookBytes; size += megabyte.Length)
                entry.Write(megabyte);
        }
        Assert.Contains("unpacks to more", Assert.Throws<InputException>(() => Reading.Read(bytes.ToArray())).Message);
    }

    [Fact]
    public void A_line_list_with_more_record_numbers_than_fit_a_code_keeps_every_row()
    {
        var rows = Enumerable.Range(0, 70_000)
            .Select(i => $"P{i},2020-01-0{1 + (i % 2)} {i / 3600:00}:{i / 60 % 60:00}:{i % 60:00}\n");
        Assert.Equal("Day 2020-01-01: 35000 35000",
            Reading.Brief(Reading.Read("patient,onset\n" + string.Concat(rows))));
    }

    [Fact]
    public void One_sheet_a_year_is_joined_and_other_sheets_are_left()
    {
        byte[] workbook = Xlsx.Of(
            ("Read me", Xlsx.Rows("Synthetic|Updated,2021-05-06")),
            ("2020", Xlsx.Rows("Month,Cases|Jan,5|Feb,2|Mar,")),
            ("2019", Xlsx.Rows("Month,Cases|Oct,|Nov,4|Dec,9")));
        Assert.Equal("Month 2019-11-01: 4 9 5 2", Reading.Brief(Reading.Read(workbook)));
        Assert.Equal("Month 2020-01-01: 5 2",
            Reading.Brief(Reading.Read(workbook, new ReadOptions { Sheet = "2020" })));
    }

    [Fact]
    public void Sheets_for_different_things_need_a_choice_and_a_stored_fraction_is_never_thousands()
    {
        byte[] workbook = Xlsx.Of(("Cholera", Xlsx.Rows("date,cases|2020-01-01,5|2020-02-01,1.234")),
            ("Malaria", Xlsx.Rows("date,cases|2020-01-01,7|2020-02-01,3")));
        string Refusal(string sheet) =>
            Assert.Throws<InputException>(() => Reading.Read(workbook, new ReadOptions { Sheet = sheet })).Message;
        Assert.Contains("`Sheet`: \"Cholera\", \"Malaria\"", Refusal(null));
        Assert.Contains("sheet \"Cholera\" cell B3", Refusal("cholera"));
        Assert.Equal("Month 2020-01-01: 7 3", Reading.Brief(Reading.Read(workbook, new ReadOptions { Sheet = "mal" })));
    }

    [Fact]
    public void An_old_binary_workbook_is_read_and_refused_when_cut_off()
    {
        byte[] bytes = File.ReadAllBytes(Reading.BinaryWorkbook);
        Assert.Equal("Month 2020-01-01: 5 2 7", Reading.Brief(Reading.Read(bytes)));
        Assert.Contains("damaged or cut off", Assert.Throws<InputException>(() => Reading.Read(bytes[..2000])).Message);
    }

    [Fact]
    public void The_year_comes_from_the_file_name_with_a_note()
    {
        var series = Reading.Read("month,cases\nJan,5\nFeb,2\n", name: "malaria 2015 (export 2024-01-31).csv");
        Assert.Equal("Month 2015-01-01: 5 2", Reading.Brief(series));
        Assert.Contains(series.Notes,
            note => note.Contains("2015 was taken from the file's name", StringComparison.Ordinal));
    }
}

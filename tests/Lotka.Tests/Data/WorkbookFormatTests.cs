using CsCheck;
using Lotka.Data;
using Lotka.Data.Cells;
using static Lotka.Tests.Data.Ods;

namespace Lotka.Tests.Data;

public class WorkbookFormatTests
{
    private static readonly string Heading = Row(Texts("date", "cases"));

    [Fact]
    public void An_ods_sheet_is_read_by_its_stored_values_and_not_by_what_it_shows()
    {
        string commented =
            "<t:table-cell><o:annotation><x:p>9</x:p></o:annotation><x:p>1<x:span>2</x:span></x:p></t:table-cell>";
        string failed = Cell("t:formula='of:=1/0' o:value-type='float' o:value='0'", "#DIV/0!");
        string rows = $"<t:table-header-rows>{Heading}</t:table-header-rows><t:table-row-group>"
            + Row(Date("2020-01-01") + Number(1234) + Empty(16_382)) + Row(Date("2020-02-01T00:00:00") + commented)
            + Row(Date("2020-03-01") + failed) + Row(Date("2020-04-01Z") + Number(0)) + "</t:table-row-group>"
            + Row(Empty(16_384), times: 1_048_571);
        Assert.Equal("Month 2020-01-01: 1234 12 _ 0", Reading.Brief(Reading.Read(Of(Sheet("a", rows)))));
    }

    [Fact]
    public void Merged_headings_of_an_ods_sheet_stand_over_their_columns()
    {
        static string Merged(string text) => Cell("t:number-columns-spanned='2'", text)
            + "<t:covered-table-cell><x:p>Dec 1999</x:p></t:covered-table-cell>";
        string rows = Row(Texts("district") + Merged("Jan<x:s/>2020") + Merged("Feb 2020") + Merged("Mar 2020"))
            + Row(Empty(1) + Texts("cases", "deaths", "cases", "deaths", "cases", "deaths"))
            + Row(Texts("Tavi") + Number(7) + Number(1) + Number(4, times: 3) + Number(0));
        Assert.Equal("Month 2020-01-01: 7 4 4", Reading.Brief(Reading.Read(Of(Sheet("a", rows)))));
    }

    [Fact]
    public void Ods_sheets_are_joined_chosen_and_hidden_as_those_of_xlsx_are()
    {
        static string Year(params (string Month, int Cases)[] months) =>
            Row(Texts("Month", "Cases"))
                + string.Concat(months.Select(month => Row(Texts(month.Month) + Number(month.Cases))));
        byte[] workbook = Of(Sheet("2019", Year(("Nov", 4), ("Dec", 9))) + "<t:table t:name='Empty'/>"
            + Sheet("Draft 2020", Year(("Jan", 50), ("Feb", 20)), "unseen")
            + Sheet("2020", Year(("Jan", 5), ("Feb", 2))));
        var joined = Reading.Read(workbook);
        Assert.Equal("Month 2019-11-01: 4 9 5 2", Reading.Brief(joined));
        Assert.Contains(joined.Notes, note => note.Contains("hidden sheet \"Draft 2020\""));
        Assert.Equal("Month 2020-01-01: 50 20",
            Reading.Brief(Reading.Read(workbook, new ReadOptions { Sheet = "draft" })));
    }

    [Fact]
    public void Repeated_rows_and_cells_give_the_grid_that_writing_each_out_would()
    {
        var run = Gen.Select(Gen.Int[0, 3], Gen.Int[1, 4]);
        Gen.Select(run.Array[1, 5], Gen.Int[1, 3]).Array[1, 6].Seeded().Sample(rows =>
        {
            static string Cells((int Value, int Times) run) =>
                run.Value == 0 ? Empty(run.Times) : Number(run.Value, run.Times);
            string xml = string.Concat(rows.Select(row => Row(string.Concat(row.Item1.Select(Cells)), row.Item2)));
            using var bytes = new MemoryStream(Of(Sheet("a", xml)));
            var grid = Workbook.Read(bytes, "a.ods", null, new Notes())[0];
            var expected = rows.SelectMany(row => Enumerable.Repeat(row.Item1, row.Item2))
                .SelectMany((runs, line) => runs.SelectMany(run => Enumerable.Repeat(run.Item1, run.Item2))
                    .Select((value, column) => (line + 1, column, $"{value}")))
                .Where(cell => cell.Item3 != "0");
            var read = Enumerable.Range(0, grid.Rows)
                .SelectMany(row => grid.Row(row).Select((text, column) => (grid.Line(row), column, text)))
                .Where(cell => cell.text != "");
            Assert.Equal(expected, read);
        }, threads: 1);
    }

    [Theory]
    [InlineData(2_000_000, 1, "1,048,576 rows")]
    [InlineData(1, 99_999_999_999, "16,384 columns")]
    [InlineData(1_000_000, 51, "50,000,000 cells")]
    public void Repeats_cannot_take_an_ods_sheet_past_the_limits(long rows, long columns, string limit) =>
        Assert.Contains(limit, Refusal(Of(Sheet("a", Row(Number(1, columns), rows)))));

    [Fact]
    public void An_ods_file_that_cannot_be_read_says_why()
    {
        string entity = Sheet("a", Heading + Row(Date("2020-01-01") + Texts("&five;")));
        Assert.Contains("damaged", Refusal(Of(entity, doctype: "<!DOCTYPE o:document-content [<!ENTITY five '5'>]>")));
        Assert.Contains("damaged", Refusal(Of(Sheet("a", Heading))[..200]));
        Assert.Contains("password", Refusal(Of("", manifest: "<m:file-entry><m:encryption-data/></m:file-entry>")));
        Assert.Contains("not a workbook", Refusal(Of(Sheet("a", Heading), kind: "text")));
        Assert.Contains("unpacks to more", Refusal(Of(Sheet("a", Row(Texts(new string('x', 1000)), 1_000_000)))));
    }

    // Day 42,369 is 1 January 2020 counted from 1904, and 31 December 2015 counted from 1900.
    [Theory]
    [InlineData("true", "2020-01-01")]
    [InlineData(" true ", "2020-01-01")]
    [InlineData("1", "2020-01-01")]
    [InlineData("false", "2015-12-31")]
    [InlineData("0", "2015-12-31")]
    public void Day_numbers_count_from_1904_however_the_workbook_says_so(string says, string first)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream(Zip(
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><workbookPr date1904='{says}'/>"
                + "<sheets><sheet name='a' sheetId='1' r:id='r'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='r' Type='{Relations}/worksheet' Target='a.xml'/>"
                + $"<Relationship Id='s' Type='{Relations}/styles' Target='styles.xml'/></Relationships>"),
            ("xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>"),
            ("xl/a.xml", $"<worksheet {Main}><sheetData><row r='1'><c s='1'><v>42369</v></c><c><v>42369</v></c>"
                + "<c s='1' t='d'><v>2021-05-06</v></c></row></sheetData></worksheet>")));
        Assert.Equal([first, "42369", "2021-05-06"], Workbook.Read(bytes, "a.xlsx", "a", new Notes())[0].Row(0));
    }

    private static string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Reading.Read(bytes)).Message;
}

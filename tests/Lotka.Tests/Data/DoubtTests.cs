using Lotka.Data;

namespace Lotka.Tests.Data;

/// <summary>Each file is synthetic, with | for the end of a line.</summary>
public class DoubtTests
{
    [Theory]
    [InlineData("area,2020-01,2020-02,2020-03|A,500,520,550|B,90,,80", Doubt.IncompleteSum)]
    [InlineData("year,Jan,Feb,Mar,Apr,May,Jun|2020,3,8,20,22,41,50", Doubt.NeverFall)]
    [InlineData("year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug|2020,3,8,20,22,41,40,50,66", Doubt.HardlyFall)]
    [InlineData("date,cases,imported|2020-01,5,1|2020-02,2,2", Doubt.Imported)]
    [InlineData("Month,Cases|Jan 2050,5|Feb 2050,2", Doubt.Calendar)]
    [InlineData("Gaza,,,Tete,|Month,N,,Month,N|2020-01,5,,2020-01,6|2020-02,2,,2020-02,2", Doubt.AddedTables)]
    [InlineData("Gaza|Month,N|2020-01,5|2020-02,2||Tete|Month,N|2020-01,6|2020-02,2", Doubt.AddedTables)]
    [InlineData("area,2020-01,2020-02,2020-03|A,50,20,70|B,9,30,8|Land,62,55,80", Doubt.AddedTotal)]
    [InlineData("area,2020-01,2020-02|A,50,20|Nets handed out,9,30", Doubt.AddedMeasure)]
    public void A_note_that_can_overturn_a_fit_is_a_doubt(string text, string opening) =>
        Assert.StartsWith(opening, Assert.Single(Read(text).Doubts));

    [Theory]
    [InlineData("area,2020-01,2020-02,2020-03|A,500,,550|B,7,9,8")]
    [InlineData("date,cases,tested|2020-01,5,10|2020-02,2,20")]
    [InlineData("area,2020-01,2020-02|A,50,20|Kibuye RH,9,30|Death Valley Clinic,1,4")]
    public void Other_notes_are_not(string text)
    {
        var series = Read(text);
        Assert.NotEmpty(series.Notes);
        Assert.Empty(series.Doubts);
    }

    private static CaseSeries Read(string text) =>
        Reading.Read(text.Replace('|', '\n'), new ReadOptions { Region = "all" });
}

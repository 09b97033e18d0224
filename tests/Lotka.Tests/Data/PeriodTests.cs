namespace Lotka.Tests.Data;

public class PeriodTests
{
    [Theory]
    [InlineData("date", "2020-01-01T00:00:00+14:00|2020-02-01T00:00:00-11:00|2020-03-01 08:30", "Month 2020-01-01")]
    [InlineData("date", "2019-12-31T22:00:00.000Z|2020-01-31T22:00:00.000Z|2020-02-29T22:00:00.000Z",
        "Month 2020-01-01")]
    [InlineData("date", "2020-01-31T23:59:59Z|2020-02-29T23:59:59Z|2020-03-31T23:59:59Z", "Month 2020-01-01")]
    [InlineData("date", "31/01/2020|29/02/2020|31/03/2020", "Month 2020-01-01")]
    [InlineData("date", "1/15/20 12:00 AM|2/15/20 12:00 AM|3/15/20 12:00 AM", "Month 2020-01-01")]
    [InlineData("month", "01/01/2020|01/02/2020|01/03/2020", "Month 2020-01-01")]
    [InlineData("date", "01.11.2019|01.12.2019|01.01.2020", "Month 2019-11-01")]
    [InlineData("date", "11/01/2019|12/01/2019|01/01/2020", "Month 2019-11-01")]
    [InlineData("date", "20200101|20200201|20200301", "Month 2020-01-01")]
    [InlineData("period", "Jan-20|Feb-20|Mar-20", "Month 2020-01-01")]
    [InlineData("period", "20-Jan|20-Feb|20-Mar", "Month 2020-01-01")]
    [InlineData("period", "Dec-99|Jan-00|Feb-00", "Month 1999-12-01")]
    [InlineData("x", "202001|202002|202003", "Month 2020-01-01")]
    [InlineData("period", "2020M01|2020M02|2020M03", "Month 2020-01-01")]
    [InlineData("period", "01/2020|02/2020|03/2020", "Month 2020-01-01")]
    [InlineData("period", "01/20|02/20|03/20", "Month 2020-01-01")]
    [InlineData("period", "01.2020|02.2020|03.2020", "Month 2020-01-01")]
    [InlineData("period", "2020.01|2020.02|2020.03", "Month 2020-01-01")]
    [InlineData("period", "2011-11|2011-12|2012-01", "Month 2011-11-01")]
    [InlineData("mois", "janv. 2020|févr. 2020|mars 2020", "Month 2020-01-01")]
    [InlineData("mois", "juin 2020|juil. 2020|août 2020", "Month 2020-06-01")]
    [InlineData("mês", "Janeiro de 2020|Fevereiro de 2020|Março de 2020", "Month 2020-01-01")]
    [InlineData("mes", "ene/2020|feb/2020|mar/2020", "Month 2020-01-01")]
    [InlineData("date", "January 1st, 2020|1 Feb 2020|Sunday, March 1, 2020", "Month 2020-01-01")]
    [InlineData("time", "2020|2020.0833|2020.1667", "Month 2020-01-01")]
    [InlineData("time", "2020,04|2020,12|2020,21", "Month 2020-01-01")]
    [InlineData("time", "2020.0137|2020.0328|2020.0519", "Week 2020-01-06")]
    [InlineData("date", "43831|43862|43891", "Month 2020-01-01")]
    [InlineData("date", "43836.5|43843.5|43850.5", "Week 2020-01-06")]
    [InlineData("period", "2020W2|2020W3|2020W4", "Week 2020-01-06")]
    [InlineData("period", "2020-W02-1|2020-W03-1|2020-W04-1", "Week 2020-01-06")]
    [InlineData("week", "202002|202003|202004", "Week 2020-01-06")]
    [InlineData("period", "W2 2020-01-06 - 2020-01-12|W3 2020-01-13 - 2020-01-19|W4 2020-01-20 - 2020-01-26",
        "Week 2020-01-06")]
    [InlineData("period", "2020W52|2020W53|2021W1", "Week 2020-12-21")]
    [InlineData("epiweek", "202052|202053|202101", "Week 2020-12-20")]
    [InlineData("period", "2020SunW2|2020SunW3|2020SunW4", "Week 2020-01-05")]
    [InlineData("week", "2014-52|2014-53|2015-01", "Week 2014-12-21")]
    [InlineData("week ending", "2020-01-12|2020-01-19|2020-01-26", "Week 2020-01-06")]
    [InlineData("mid-week", "2020-01-09|2020-01-16|2020-01-23", "Week 2020-01-06")]
    [InlineData("date", "2020-01-01|2020-01-08|2020-01-15", "Week 2020-01-01")]
    [InlineData("period", "2020Q1|2020Q2|2020Q3", "Quarter 2020-01-01")]
    [InlineData("date", "2020-03-31|2020-06-30|2020-09-30", "Quarter 2020-01-01")]
    [InlineData("year", "2018|2019|2020", "Year 2018-01-01")]
    [InlineData("date", "2018-12-31|2019-12-31|2020-12-31", "Year 2018-01-01")]
    [InlineData("season", "2010/11|2011/12|2012/13", "Year 2010-07-01")]
    public void Labels_are_read(string heading, string labels, string start)
    {
        string rows = string.Concat(labels.Split('|').Select((label, i) => $"{label};{"527"[i]}\n"));
        Assert.Equal($"{start}: 5 2 7", Reading.Brief(Reading.Read($"{heading};cases\n{rows}")));
    }

    [Theory]
    [InlineData("date,cases\n01/01/2020,5\n01/02/2020,2\n01/03/2020,7\n", "--date-order mdy", "Day 2020-01-01: 5 2 7")]
    [InlineData("date,cases\n2020-01-08,5\n2020-01-15,2\n", "--weeks epi", "Week 2020-01-05: 5 2")]
    [InlineData("week,cases\n2020W2,5\n2020W3,2\n", "--weeks epi", "Week 2020-01-05: 5 2")]
    [InlineData("week,2021,2022\n52,5,\n53,,\n1,,2\n", "--year-start 1", "Week 2021-12-27: 5 2")]
    [InlineData("date,cases\n2019-12,9\n2020-01,5\n2020-02,2\n2020-03,7\n2020-04,1\n", "--period quarter",
        "Quarter 2020-01-01: 14")]
    [InlineData(
        "date,cases\n2019-12,oops\n2020-01,5\n2020-02,2\n2020-03,7\n2020-04,1\n",
        "--from 2019-12-02 --to 2020-03-01",
        "Month 2020-01-01: 5 2 7")]
    [InlineData("date,cases\n6 Jan,5\n13 Jan,2\n20 Jan,7\n", "--year 2020", "Week 2020-01-06: 5 2 7")]
    public void Flags_choose_the_periods(string text, string flags, string expected) =>
        Assert.Equal(expected, Reading.Brief(text, flags));

    [Theory]
    [InlineData(
        "date,cases\n01/01/2020,5\n01/02/2020,2\n01/03/2020,7\n",
        "",
        "2020-02-01",
        "2020-01-02",
        "--date-order dmy",
        "--date-order mdy")]
    [InlineData("date,cases\n13/01/2020,5\n14/01/2020,2\n01/15/2020,7\n", "", "line 4", "01/15/2020")]
    [InlineData("date,cases\n2020-01-01,5\n2020-02-30,2\n2020-03-01,7\n", "", "line 3", "2020-02-30")]
    [InlineData("date,cases\n2020-13-01,5\n2020-02-01,2\n2020-03-01,7\n", "", "line 2", "2020-13-01")]
    [InlineData("date,cases\n2020-01-01,5\n2020-02-01,2\nMrach 2020,7\n", "", "line 4", "Mrach")]
    [InlineData("date,cases\n2020-01-01,5\n,2\n2020-03-01,7\n", "", "line 3", "empty")]
    [InlineData("date,cases\n2020-01-06,5\n2020-01-13,2\n2020-01-21,7\n2020-01-27,7\n", "", "line 4",
        "2020-01-21", "out of step")]
    [InlineData("date,cases\n2020-01-06,5\n2020-01-20,2\n2020-02-03,7\n2020-02-17,7\n", "", "2 weeks apart")]
    [InlineData("week,rain\n2021W52,5\n2021W53,2\n", "--climate", "line 3", "2021W53", "52 ISO weeks")]
    [InlineData("week,cases\n2021W1,5\n2021W2,2\n", "--period month", "cannot be added")]
    [InlineData("date,cases\n2020-01,5\n", "--from 2021-01-01", "2021-01-01", "Widen")]
    [InlineData("date,cases\n2020-01-11,5\n2020-01-12,2\n2021-01-01,7\n2021-01-02,7", "", "swapped")]
    [InlineData("year,week,cases\n2020,1,4\n2020,2,4\nW53,3,1\n", "", "line 4", "W53")]
    public void Doubtful_periods_are_refused_with_the_fix(string text, string flags, params string[] phrases) =>
        Reading.Data(text, flags).IsRefusedWith(phrases);
}

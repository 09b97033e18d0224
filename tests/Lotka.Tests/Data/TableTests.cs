namespace Lotka.Tests.Data;

public class TableTests
{
    [Theory]
    [InlineData("sep=;\ndate;cases\n2020-01-01;5\n2020-02-01;2\n2020-03-01;7")]
    [InlineData("date;cases;rain\r2020-01-01;5;1,5\r2020-02-01;2;2,5\r2020-03-01;7;0,5\r")]
    [InlineData("date,cases\r\r\n2020-01-01,5\r\r\n2020-02-01,2\r\r\n2020-03-01,7\r\r\n")]
    [InlineData("date,cases,note\n2020-01-01,5,\"a, b\nc\"\n2020-02-01,2,5\" nets;x\n2020-03-01,7,a;b;c\n")]
    [InlineData("| date | cases |\n|---|---|\n| 2020-01 | 5 |\n| 2020-02 | 2 |\n| 2020-03 | 7 |\n")]
    [InlineData("Month      Cases\nJan 2020       5\nFeb 2020       2\nMar 2020       7\n")]
    [InlineData("Month   Rain Cases\nJan-20   1.5     5\nFeb-20           2\nMar-20   2.5     7\n")]
    [InlineData("\"date\" \"cases\"\n\"1\" \"2020-01-01\" 5\n\"2\" \"2020-02-01\" 2\n\"3\" \"2020-03-01\" 7\n")]
    [InlineData("2020-01-01,5\n2020-02-01,2\n2020-03-01,7\n")]
    public void Every_dialect_gives_the_same_series(string text) =>
        Assert.Equal("Month 2020-01-01: 5 2 7", Reading.Brief(Reading.Read(text)));

    [Theory]
    [InlineData("Malaria, by month\nExported,2024-05-06\nYear,2020\n\ndate,cases\n2020-01-01,5\n\n2020-02-01,2\n"
        + "2020-03-01,7\nTotal,14\nSource: MoH, 2021\n")]
    [InlineData(",,\n,Report,\n,date,cases\n,2020-01-01,5\n,2020-02-01,2\n,2020-03-01,7\n,,14\n")]
    [InlineData("When,How many,Where\n#date,#affected+infected,#adm1+name\n2020-01-01,5,A\n2020-02-01,2,A\n"
        + "2020-03-01,7,A\n")]
    [InlineData("date,cases,rain\nyyyy-mm-dd,count,mm\n2020-01-01,5,1\n2020-02-01,2,9\n2020-03-01,7,4\n")]
    [InlineData("No,Month,Sick\n1,Jan 2020,5\n2,Feb 2020,2\n3,Mar 2020,7\n")]
    [InlineData("date,cases\n2020-01-01,5\n2020-02-01,2\ndate,cases\n2020-03-01,7\n")]
    [InlineData("period,cases\n2020-01,5\n2020-02,2\n2020-03,7\n2020-Q1,14\n2020,14\n")]
    [InlineData("Year,Month,Cases\n2020,Jan,5\n,Feb,2\n,Mar,7\n,Total,14\n")]
    [InlineData("Malaria in 2020\nRegion,Jan,Feb,Mar,Q1,Total\nGaza,5,2,7,14,14\nTotal,5,2,7,14,14\n* provisional\n")]
    [InlineData("year,month,date_reported,cases\n2020,1,2020-02-05,5\n2020,2,2020-03-05,2\n2020,3,2020-04-05,7\n")]
    public void What_stands_around_a_table_is_left_out(string text) =>
        Assert.Equal("Month 2020-01-01: 5 2 7", Reading.Brief(Reading.Read(text)));

    [Theory]
    [InlineData(
        "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Total\n2019,,,,,,,,,,,4,9,13\n2020,5,,7,,,,,,,,,,12\n",
        "",
        "Month 2019-11-01: 4 9 5 _ 7")]
    [InlineData("Mes,2019,2020\nEne,,5\nFeb,,2\nDic,9,\nTotal,9,7\n", "", "Month 2019-12-01: 9 5 2")]
    [InlineData("Month,Cases 2019,Cases 2020\nJan,,5\nFeb,,2\nDec,9,\n", "", "Month 2019-12-01: 9 5 2")]
    [InlineData(",2019,,2020,\nDistrict,Nov,Dec,Jan,Feb\nA,4,9,5,2\nB,1,1,1,1\n", "--region a",
        "Month 2019-11-01: 4 9 5 2")]
    [InlineData(
        "District,Jan,,Feb,,Mar,\n,Cases,Deaths,Cases,Deaths,Cases,Deaths\nA,5,0,2,1,7,0\n",
        "--year 2020",
        "Month 2020-01-01: 5 2 7")]
    [InlineData("District,Jan,,Feb,,Mar,\n,M,C,M,C,M,C\nA,5,0,2,1,7,0\n", "--year 2020 --cases c",
        "Month 2020-01-01: 0 1 0")]
    [InlineData(
        "date,Gaza,,Maputo,\n,cases,deaths,cases,deaths\n2020-01,1,0,5,0\n2020-02,1,0,2,1\n2020-03,3,0,7,0\n",
        "--region maputo",
        "Month 2020-01-01: 5 2 7")]
    [InlineData("date,Gaza,An Giang,Total\n2020-01,1,5,6\n2020-02,1,2,3\n2020-03,3,7,10\n", "--region giang",
        "Month 2020-01-01: 5 2 7")]
    [InlineData("date,101,102,103\n2020-01,1,5,6\n2020-02,1,2,3\n2020-03,3,7,1\n", "--region 102",
        "Month 2020-01-01: 5 2 7")]
    [InlineData("district,202001,202002,202003\nA,5,2,7\nB,1,1,1\n", "--region A", "Month 2020-01-01: 5 2 7")]
    [InlineData("district,43831,43862,43891\nA,5,2,7\nB,1,1,1\n", "--region A", "Month 2020-01-01: 5 2 7")]
    [InlineData("Season,Nov,Dec,Jan,Feb\n2019/20,4,9,5,2\n", "", "Month 2019-11-01: 4 9 5 2")]
    [InlineData("season,month,cases\n2019-20,Jan,5\n2019-20,Nov,4\n2019-20,Dec,9\n", "--year-start july",
        "Month 2019-11-01: 4 9 5")]
    [InlineData("month,cases\nNov,4\nDec,9\nJan,5\n", "--year 2019", "Month 2019-11-01: 4 9 5")]
    [InlineData("YEAR,MO,DY,cases\n2020,2,28,5\n2020,2,29,2\n2020,3,1,7\n", "", "Day 2020-02-28: 5 2 7")]
    [InlineData("year,month,week,cases\n2020,1,2,5\n2020,1,3,2\n2020,1,4,7\n", "", "Week 2020-01-06: 5 2 7")]
    [InlineData("Jahr,Monat,Faelle\n2020,1,5\n2020,2,2\n2020,3,7\n", "--date monat", "Month 2020-01-01: 5 2 7")]
    [InlineData(
        "Cases 2019\nDistrict,Nov,Dec\nA,4,9\nB,1,1\n\nCases 2020\nDistrict,Jan,Feb\nA,5,2\nB,1,1\n",
        "--region A",
        "Month 2019-11-01: 4 9 5 2")]
    [InlineData(
        ",District,2019-11,2019-12\n,A,4,9\n,B,1,1\n\n,District,2020-01,2020-02\n,A,5,2\n,B,1,1\n",
        "--region A",
        "Month 2019-11-01: 4 9 5 2")]
    [InlineData(",District,Jan,Feb,Mar\n,A,9,0,4\n,B,4,5,6\n,C,8,1,1\n", "--year 2020 --region B",
        "Month 2020-01-01: 4 5 6")]
    [InlineData(",District,Jan,Feb,Mar\nNorth,A,9,0,4\n,B,4,5,6\nSouth,C,8,1,1\n", "--year 2020 --region B",
        "Month 2020-01-01: 4 5 6")]
    [InlineData(",,Jan,Feb,Mar\n,A,9,0,4\n,B,4,5,6\n,C,8,1,1\n", "--year 2020 --region B", "Month 2020-01-01: 4 5 6")]
    [InlineData(",District,Jan,Feb,Mar\n,A,9,0,4\n\n,B,4,5,6\n,C,8,1,1\n", "--year 2020 --region B",
        "Month 2020-01-01: 4 5 6")]
    [InlineData(",District,202001,202002,202003\n,A,9,0,4\n\n,B,4,5,6\n,C,8,1,1\n", "--region B",
        "Month 2020-01-01: 4 5 6")]
    [InlineData(
        ",District,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug\n,A,9,0,4,1,1,7,0,2\n,B,2,3,4,5,6,7,8,9\n,C,8,1,1,0,5,5,2,0\n",
        "--year 2020 --region B",
        "Month 2020-01-01: 2 3 4 5 6 7 8 9")]
    [InlineData(",Cases 2019,10,11,12\n,A,3,4,9\n\n,Cases 2020,1,2,3\n,A,5,2,7\n", "", "Month 2019-10-01: 3 4 9 5 2 7")]
    [InlineData("month,cases\n2019\nNov,4\nDec,9\n2020\nJan,5\nFeb,2\n", "", "Month 2019-11-01: 4 9 5 2")]
    [InlineData(
        "date,cases\nGaza\n2020-01,1\n2020-02,1\n2020-03,1\nMaputo\n2020-01,5\n2020-02,2\n2020-03,7\n",
        "--region maputo",
        "Month 2020-01-01: 5 2 7")]
    [InlineData(
        "date,indicator,value\n2020-01,Malaria cases,5\n2020-01,Tests,50\n2020-02,Malaria cases,2\n2020-02,Tests,40\n",
        "",
        "Month 2020-01-01: 5 2")]
    [InlineData(
        "date,what,value\n2020-01,Confirmed,5\n2020-01,Suspected,50\n2020-02,Confirmed,2\n2020-02,Suspected,40\n",
        "--cases susp",
        "Month 2020-01-01: 50 40")]
    [InlineData("Indicator,Jan-20,Feb-20,Mar-20\nTested,50,60,70\nCases,5,2,7\nRate,0.1,0.03,0.1\n", "",
        "Month 2020-01-01: 5 2 7")]
    [InlineData(
        "Data,Period,Value\nMalaria cases,202001,5\n"
            + "Malaria cases,202002,2\nMalaria deaths,202001,1\nMalaria deaths,202002,0",
        "", "Month 2020-01-01: 5 2")]
    [InlineData("Year,J,F,M,A,M,J,J,A,S,O,N,D\n2020,5,2,7,,,,,,,,,", "", "Month 2020-01-01: 5 2 7")]
    [InlineData("Year,Month,,,Total\n,Jan,Feb,Mar,\n2020,5,2,7,14", "", "Month 2020-01-01: 5 2 7")]
    [InlineData("Year,Month,Cases\n2019,Nov,4\n2019,Dec,9\n2019,,13\n2020,Jan,5\n2020,Feb,2\n2020,,7", "",
        "Month 2019-11-01: 4 9 5 2")]
    [InlineData(
        "Exported 2021-11-06\nDistrict,Jan 2020,Feb 2020,Mar 2020\nA,9,0,4\nB,4,5,6\nC,8,1,1\n",
        "--region B",
        "Month 2020-01-01: 4 5 6")]
    [InlineData("From 2020-01-01 to 2020-02-29, printed 2021-11-06\nmonth;cases\n2020-01;5\n2020-02;2\n", "",
        "Month 2020-01-01: 5 2")]
    [InlineData("# made by x, 2020\n# date: 2020-05-05\ndate,cases\n2020-01,5\n2020-02,2", "", "Month 2020-01-01: 5 2")]
    [InlineData(
        "Date,Cases,,Deaths,\n,Male,Female,Male,Female\n2020-01,4,1,0,3\n2020-02,9,2,1,0",
        "--cases deaths",
        "Month 2020-01-01: 3 1")]
    public void Layouts_are_read(string text, string flags, string expected) =>
        Assert.Equal(expected, Reading.Brief(text, flags));

    [Theory]
    [InlineData("date,sex,cases\n2020-01,M,2\n2020-01,F,3\n2020-02,M,0\n2020-02,F,2\n", "", "Month 2020-01-01: 5 2")]
    [InlineData(
        "date,age,cases\n2020-01,<5,2\n2020-01,5+,3\n2020-01,All ages,5\n2020-02,<5,0\n2020-02,5+,2\n"
            + "2020-02,All ages,2\n",
        "", "Month 2020-01-01: 5 2")]
    [InlineData(
        "date,sex,age,cases\n2020-01,M,Total,2\n2020-01,F,Total,3\n2020-01,Total,0-4,1\n2020-01,Total,5+,4\n",
        "",
        "Month 2020-01-01: 5")]
    [InlineData(
        "date,district,facility,cases\n2020-01,A,x,2\n2020-01,A,y,3\n2020-01,A,,5\n2020-01,B,z,9\n",
        "--region A",
        "Month 2020-01-01: 5")]
    [InlineData("date,district,facility,cases\n2020-01,A,x,2\n2020-01,A,y,3\n2020-01,B,z,9\n", "--region y",
        "Month 2020-01-01: 3")]
    [InlineData("date,male,female\n2020-01,2,3\n2020-02,0,2\n", "", "Month 2020-01-01: 5 2")]
    [InlineData("date,male,female,total\n2020-01,2,3,6\n2020-02,0,2,2\n", "", "Month 2020-01-01: 6 2")]
    [InlineData("date,region,cases\n2020-01,A,2\n2020-01,B,3\n2020-01,Total,5\n", "--region total",
        "Month 2020-01-01: 5")]
    [InlineData("date,region,cases\n2020-01,A,2\n2020-01,B,3\n2020-01,Total,5\n", "--region all",
        "Month 2020-01-01: 5")]
    public void Parts_are_added_once(string text, string flags, string expected) =>
        Assert.Equal(expected, Reading.Brief(text, flags));

    [Theory]
    [InlineData("id,onset,age,sex\n7,2020-01-03,30,M\n8,2020-01-01,4,F\n9,2020-01-03,30,M\n10,,2,F\n", "",
        "Day 2020-01-01: 1 0 2")]
    [InlineData("date\n2020-01-31\n2020-01-31\n2020-03-01\n", "--period month", "Month 2020-01-01: 2 0 1")]
    [InlineData(
        "date,district\n2020-01-05,A\n2020-01-06,A\n2020-01-06,A\n2020-01-14,B\n",
        "--period week --region A",
        "Week 2019-12-30: 1 2 0")]
    [InlineData("date,result\n2020-01-05,positive\n2020-01-05,negative\n2020-01-06,positive\n", "--cases positive",
        "Day 2020-01-05: 1 1")]
    [InlineData("date,cases\n2020-01-05,1\n2020-01-05,1\n2020-01-05,1\n2020-01-07,1\n", "", "Day 2020-01-05: 3 0 1")]
    [InlineData("Case,Date,Age\n1,2020-01-01,3\n2,2020-01-01,7\n3,2020-01-03,9", "", "Day 2020-01-01: 2 0 1")]
    [InlineData("date,age,days_ill\n2020-01-01,3,4\n2020-01-01,7,2\n2020-01-03,9,1", "", "Day 2020-01-01: 2 0 1")]
    public void Line_lists_are_counted(string text, string flags, string expected) =>
        Assert.Equal(expected, Reading.Brief(text, flags));

    [Theory]
    [InlineData("", "", "is empty")]
    [InlineData("date,cases\n", "", "no data")]
    [InlineData("a,b\n1,2\n3,4\n", "", "no column holds dates", "--date")]
    [InlineData("date,rain\n2020-01-01,5\n2020-02-01,2\n", "", "no count column", "--cases")]
    [InlineData("date,region\n2020-01-01,A\n2020-01-01,B\n2020-02-01,A\n", "", "no count column")]
    [InlineData("date,PV,PF\n2020-01-01,5,1\n2020-02-01,2,1\n", "", "\"PV\", \"PF\"", "--cases")]
    [InlineData("date,cases\n2020-01-01,5\n2020-02-01,2\n2020-01-01,5\n", "", "line 4", "repeated", "line 2")]
    [InlineData(
        "date,cases,x\n2020-01,5,old\n2020-01,6,new\n2020-02,2,old\n2020-03,2,old\n2020-04,2,old\n2020-05,1,old\n",
        "",
        "line 3",
        "repeated")]
    [InlineData("date,cases\n2020-01-01,5\n2020-02-01,1,234\n2020-03-01,7\n", "", "line 3", "\"234\"", "quotes")]
    [InlineData("date,cases\n2020-01-01,5\n\"2020-02-01,2\n2020-03-01,7\n", "", "line 3", "never closed")]
    [InlineData("date,cases,rain\n2020-01-01,15,1\n2020-02-01,12,2\n2020-03-01,1", "", "line 4", "cut off")]
    [InlineData("date cases rain\n2020-01-01 15 1\n2020-02-01 12 22\n2020-03-01  333\n", "", "line 4", "NA")]
    [InlineData("Year,Jan,Febuary,Mar\n2020,5,2,7\n", "", "column C", "Febuary")]
    [InlineData("year,?,2,3,4\n2020,5,2,7,1\n2021,9,2,7,1\n", "", "column B", "among the periods")]
    [InlineData("month,cases\nJan,5\nFeb,2\n", "", "no year", "--year")]
    [InlineData("Year,Nov,Dec,Jan\n2019,4,9,5\n", "", "2020", "--year-start")]
    [InlineData(
        "onset,notified,sex\n2020-01-01,2020-01-03,M\n2020-01-01,2020-01-05,F\n2020-01-02,2020-01-05,F\n",
        "",
        "\"onset\", \"notified\"",
        "--date")]
    [InlineData("date,what,value\n2020-01,Confirmed,5\n2020-01,Suspected,50\n", "",
        "\"Confirmed\", \"Suspected\"", "--cases")]
    [InlineData("date,cases\n2020-01,5\n", "--cases csaes", "Did you mean cases?")]
    [InlineData("date,cases\n2020-01,5\n", "--region A", "no column names regions")]
    [InlineData("<html><table><tr><td>5</td></tr></table></html>", "", "web page")]
    [InlineData("Year,Month,Cases\n2020,Sausis,5\n2020,Vasaris,2", "", "line 2", "Sausis")]
    [InlineData("date,indicator,value\n2020-01,deaths,2\n2020-02,deaths,1", "", "deaths", "--cases")]
    public void An_unclear_table_is_refused_with_the_fix(string text, string flags, params string[] phrases) =>
        Reading.Data(text, flags).IsRefusedWith(phrases);
}

using System.Text.Json.Nodes;
using Lotka.Data;

namespace Lotka.Tests.Data;

/// <summary>Ordinary files that are easily misread. Each is synthetic, with | for the end of a line.</summary>
public class MisreadingTests
{
    [SharedFact]
    public void Every_listed_file_gives_its_reading_or_its_message()
    {
        var cases = JsonNode.Parse(File.ReadAllText(Shared.File("data/misread/cases.json"))).AsArray();
        Assert.NotEmpty(cases);
        Assert.All(cases, one =>
        {
            var expect = one["expect"].AsObject();
            var flags = one["args"].AsArray().Select(word => (string)word);
            var run = Run.Lotka(["data", Shared.File($"data/misread/{one["file"]}"), "--json", .. flags]);
            bool isRead = run.Exit == 0 && expect.ContainsKey("total")
                && "period first periods total".Split(' ').All(field =>
                    JsonNode.DeepEquals(expect[field], run.Json[field]));
            bool isRefused = run.Exit == 2
                && expect["message"]?.AsArray().Any(word => run.Error.Contains((string)word)) == true;
            Assert.True(isRead || isRefused, $"{one["file"]}: {run.Out}{run.Error}");
        });
    }

    [Theory]
    [InlineData("week,cases|2021ThuW1,5|2021ThuW2,2", "", "Week 2020-12-31: 5 2")]
    [InlineData("pe,cases|2019SatW52,5|2020SatW1,2", "", "Week 2019-12-21: 5 _ 2")]
    [InlineData("periodname,cases|W1 2021Wed 2021,5|W2 2021Wed 2021,2", "", "Week 2020-12-30: 5 2")]
    [InlineData("semaine,cas|2021-S1,5|2021-S2,2", "", "Week 2021-01-04: 5 2")]
    [InlineData("period,cases|2019NovQ4,5|2020NovQ1,2", "", "Quarter 2019-08-01: 5 2")]
    [InlineData("period,cases|2019April,5|2020April,2", "", "Year 2019-04-01: 5 2")]
    [InlineData("week,cases|2024-W51,5|2024-W52,2|2024-W01,7|2025-W02,4", "", "Week 2024-12-16: 5 2 7 4")]
    [InlineData("year,week,cases|2020,51,5|2020,52,2|2021,53,7|2021,1,4", "", "Week 2020-12-14: 5 2 7 4")]
    [InlineData("year,week,cases|2020,3,1|2020,2,4|2019,1,7|2019,52,2|2019,51,5", "", "Week 2019-12-16: 5 2 7 4 1")]
    [InlineData(
        "area,year,week,cases|A,2019,51,5|A,2019,52,2|A,2019,1,7|B,2019,51,1|B,2019,52,1|B,2019,1,1",
        "--region all",
        "Week 2019-12-16: 6 3 8")]
    [InlineData("year,week,cases|2019,1,7|2019,51,5|2019,52,2|2020,2,4", "", "Week 2019-12-16: 5 2 7 4")]
    [InlineData("area,2019-W52,2019-W01,2020-W02|A,5,2,7", "", "Week 2019-12-23: 5 2 7")]
    [InlineData(
        "date,area,cases|2021-01-02,A,4|2021-02-02,A,1|2021-03-02,A,6|2021-04-02,A,3|2021-01-05,B,1|2021-02-05,B,1",
        "--region A",
        "Month 2021-01-01: 4 1 6 3")]
    [InlineData(
        "month,cases|Jan 2020,5|Feb 2020 provisional,2|Mar 2020 - some reports late,7", "", "Month 2020-01-01: 5 2 7")]
    [InlineData("week,cases|2021W51,3|2021W52,5|2021W53,2|2022W1,6", "", "Week 2021-12-20: 3 7 6")]
    [InlineData("week,cases|2021W52,5|2021W53,2|2022W2,6", "", "Week 2021-12-27: 5 2 6")]
    [InlineData("year,50,51,52,53|2021,4,3,5,2", "--weeks iso", "Week 2021-12-13: 4 3 7")]
    [InlineData(
        "date,area,cases|2021-01-09,A,1|2021-01-16,A,2|2021-01-23,A,3|2021-01-30,A,1|2021-01-11,B,4|2021-01-18,B,0|"
            + "2021-01-25,B,4|2021-02-01,B,4",
        "--region all",
        "Week 2021-01-09: 5 2 7 5")]
    [InlineData(
        "date,cases|2022-01-04,1|2022-01-07,4|2022-01-11,1|2022-01-14,1|2022-01-18,3|2022-01-21,4|2022-01-25,2|"
            + "2022-01-28,2",
        "",
        "Week 2022-01-03: 5 2 7 4")]
    [InlineData("month,cases|Jan 2020,5|Feb 2020,2|Mar 2020 (not yet complete),7", "", "Month 2020-01-01: 5 2 7")]
    [InlineData("Tahun,Bulan,Kasus|2020,Agustus,5|2020,September,2|2020,Oktober,7", "", "Month 2020-08-01: 5 2 7")]
    [InlineData("Yıl,Eylül,Ekim,Kasım,Aralık|2020,5,2,7,4", "", "Month 2020-09-01: 5 2 7 4")]
    [InlineData("Thời gian,Số ca|Tháng 11 năm 2020,5|Tháng 12/2020,2", "", "Month 2020-11-01: 5 2")]
    [InlineData("Monat,Fälle|März 2020,5|April 2020,2|Mai 2020,7", "", "Month 2020-03-01: 5 2 7")]
    [InlineData("месяц,случаи|Апрель 2020,5|Май 2020,2|Июнь 2020,7", "", "Month 2020-04-01: 5 2 7")]
    [InlineData("month,cases|październik 2020,5|listopad 2020,2|grudzień 2020,7", "", "Month 2020-10-01: 5 2 7")]
    [InlineData("month,cases|lokakuu 2020,5|marraskuu 2020,2|joulukuu 2020,7", "", "Month 2020-10-01: 5 2 7")]
    [InlineData("month,cases|أكتوبر 2020,5|نوفمبر 2020,2|ديسمبر 2020,7", "", "Month 2020-10-01: 5 2 7")]
    [InlineData("month,cases|січень 2020,5|лютий 2020,2|березень 2020,7", "", "Month 2020-01-01: 5 2 7")]
    [InlineData("date,cases,period_kind|2078-01-01,5,month|2078-02-01,2,month", "", "Month 2078-01-01: 5 2")]
    [InlineData("月份,病例|2020年1月,5|2020年2月,2", "", "Month 2020-01-01: 5 2")]
    [InlineData(
        "date_bs,date_ad,cases|2077-01-01,2020-04-13,5|2077-02-01,2020-05-14,2|2077-03-01,2020-06-15,7",
        "",
        "Month 2020-04-01: 5 2 7")]
    [InlineData("period,month,cases|207701,2020-04,5|207702,2020-05,2", "", "Month 2020-04-01: 5 2")]
    [InlineData(
        "Month,Date,Cases|Meskerem 2013,2020-09-11,5|Tikimt 2013,2020-10-11,2|Hidar 2013,2020-11-10,7",
        "",
        "Month 2020-09-01: 5 2 7")]
    [InlineData("Ethiopian Public Health Institute|month,cases|2013-01,5|2013-02,2", "", "Month 2013-01-01: 5 2")]
    [InlineData(
        "date,area,cases|2020-01,Magh,5|2020-01,Kartik,2|2020-01,Bhadra,7", "--region all", "Month 2020-01-01: 14")]
    [InlineData(
        "date,area,cases|13/01/2020,A,5|13/02/2020,A,2|13/01/2020,B,1|31/02/2020,B,1",
        "--region A",
        "Month 2020-01-01: 5 2")]
    [InlineData("date,area,cases|2020-01,A,5|2020-02,A,2|2020-01,B,1|,B,1", "--region A", "Month 2020-01-01: 5 2")]
    [InlineData(
        "date,cases|2020-01-01,1|2020-02-30,1|2020-03-01,1|2020-04-01,5|2020-05-01,2",
        "--from 2020-04",
        "Month 2020-04-01: 5 2")]
    [InlineData(
        "date,cases|2020-01-06,5|2020-01-13,2|2020-01-20,7|2020-01-27,1|2020-02-04,1|2020-02-10,1", "--to 2020-01-20",
            "Week 2020-01-06: 5 2 7")]
    [InlineData("date,cases|2019-02-30,1|2020-01-01,5|2020-02-01,2", "--from 2020-01", "Month 2020-01-01: 5 2")]
    [InlineData("EFY,Month,Cases|2012,Jan 2020,5|2012,Feb 2020,2", "", "Month 2020-01-01: 5 2")]
    [InlineData(
        "From the Ethiopian calendar to Gregorian|Month,Cases|2020-01,5|2020-02,2", "", "Month 2020-01-01: 5 2")]
    [InlineData("Ethiopian calendar|Month,Cases|2020-01,5|2020-02,2", "--date month", "Month 2020-01-01: 5 2")]
    [InlineData("Month,Cases|Jan 2050,5|Feb 2050,2", "", "Month 2050-01-01: 5 2")]
    [InlineData("Year,Month,Gregorian date,cases|2013,1,2020-09-01,5|2013,2,2020-10-01,2", "", "Month 2020-09-01: 5 2")]
    [InlineData("Year,Month,Year GC,Month GC,Cases|2013,1,2020,9,5|2013,2,2020,10,2", "", "Month 2020-09-01: 5 2")]
    [InlineData(
        "Year,Month,Date,cases|2013,1,2020-09-01,5|2013,2,2020-10-01,2", "--date date", "Month 2020-09-01: 5 2")]
    [InlineData("date,year built,cases|2020-01,2010,5|2020-02,2011,2", "", "Month 2020-01-01: 5 2")]
    [InlineData("Malaria report 2021|Month, Cases|Jan 2020, 500|Feb 2020, 200", "", "Month 2020-01-01: 500 200")]
    [InlineData("date,census year,cases|2020-01,2010,5|2020-02,2010,2", "", "Month 2020-01-01: 5 2")]
    [InlineData("Area,Jan 2020,Feb 2020,Mar 2020 (to 15th)|A,5,2,7", "", "Month 2020-01-01: 5 2 7")]
    [InlineData("Malaria report 2021|Month,Cases|Jan 2020,500|Feb 2020,200|Source 12", "", "Month 2020-01-01: 500 200")]
    [InlineData(
        "date,cases|2020-01-15,1|2020-01-31,4|2020-02-15,1|2020-02-29,1|2020-03-15,3|2020-03-31,4",
        "--period month",
        "Month 2020-01-01: 5 2 7")]
    [InlineData(
        "date,area,cases|2021-01-04,A,1|2021-01-11,A,2|2021-01-18,A,3|2021-01-25,A,1|2021-01-10,B,4|2021-01-17,B,0|"
            + "2021-01-24,B,4|2021-01-31,B,4",
        "--region all",
        "Week 2021-01-04: 5 2 7 5")]
    public void Periods_are_read(string text, string flags, string expected) =>
        Assert.Equal(expected, Brief(text, flags));

    [Theory]
    [InlineData("period,cases|2019AprilS1,5|2019AprilS2,2|2020AprilS1,7", "half years")]
    [InlineData("area,2019S1,2019S2,2020S1|A,5,2,7", "half years")]
    [InlineData("Year,Month,Cases|2013,Meskerem,5|2013,Tikimt,2|2013,Hidar,7", "Ethiopian")]
    [InlineData("Woreda,Hamle 2012,Nehase 2012,Meskerem 2013|A,5,2,7", "Ethiopian")]
    [InlineData("Malaria in 2013 E.C.|Month,Cases|1,5|2,2", "Ethiopian")]
    [InlineData("EFY,Month,Cases|2013,1,5|2013,2,2", "Ethiopian")]
    [InlineData("Year,Month,Cases|2013 EC,1,5|2013 EC,2,2", "Ethiopian")]
    [InlineData("year,month,cases|2012,11,5|2012,12,2|2012,13,|2013,1,7", "Ethiopian")]
    [InlineData("period,cases|201211,4|201212,5|201213,1|201301,7", "Ethiopian")]
    [InlineData("Year,1,2,3,4,5,6,7,8,9,10,11,12,13|2012,5,2,7,5,2,7,5,2,7,5,2,7,1", "Ethiopian")]
    [InlineData("ethyear,ethmonth,cases|2013,1,5|2013,2,2", "Ethiopian")]
    [InlineData("date,Residents,imported cases|2020-01,50,3|2020-02,70,4", "could each be the cases")]
    [InlineData("Month,Cases|Shrawan 2077,5|Bhadra 2077,2|Ashwin 2077,7", "Nepali")]
    [InlineData("date,cases|2078-01-01,5|2078-02-01,2", "Nepali")]
    [InlineData("Year,Month,Cases|2078,1,5|2078,2,2", "Nepali")]
    [InlineData("Miti,Cases|2078-01-31,5|2078-02-32,2|2078-03-31,7", "Nepali")]
    [InlineData("Year,Month,Cases|2563,1,5|2563,2,2", "Buddhist")]
    [InlineData("Year,Month,Cases|1399,Hamal,5|1399,Sawr,2|1399,Jawza,7", "Solar Hijri")]
    [InlineData("date,cumulative cases,visitors|2020-01,5,31|2020-02,7,40|2020-03,14,22", "could each be the cases")]
    [InlineData(
        "Cases,,,Deaths,|Month,N,,Month,N|2020-01,5,,2020-01,1|2020-02,2,,2020-02,0|2020-02,2,,2020-03,0", "repeated")]
    [InlineData("Year,Month,Date,cases|2013,1,2020-09-01,5|2013,2,2020-10-01,2", "years apart")]
    [InlineData("From Gregorian to the Ethiopian calendar|Month,Cases|2013-01,5|2013-02,2", "Ethiopian")]
    [InlineData("Original,,,Revised,|Month,N,,Month,N|2020-01,5,,2020-01,6|2020-02,2,,2020-02,2", "by its title")]
    [InlineData("DHIS2|Month,N|2020-01,5|2020-02,2||Lab register|Month,N|2020-01,6|2020-02,2", "--cases")]
    public void What_cannot_be_read_rightly_is_named(string text, string phrase) =>
        Reading.Data(text.Replace('|', '\n')).IsRefusedWith(phrase);

    [Theory]
    [InlineData("Area,Jan,Feb,Mar (3 reports late),Total|A,5,2,7,14", "--year 2020", "Month 2020-01-01: 5 2 7")]
    [InlineData("Area,Jan-20,Feb-20 revised,Mar-20|A,5,2,7", "", "Month 2020-01-01: 5 2 7")]
    [InlineData("Month,2018,2019,2020 (provisional)|Jan,,,5|Dec,,4,", "", "Month 2019-12-01: 4 5")]
    [InlineData("Area,Jan 2020,Feb 2020,Mar 2020 target|A,5,2,700", "", "Month 2020-01-01: 5 2")]
    [InlineData(
        "Area,Cases 0-4 Jan 2020,Cases 0-4 Feb 2020,Cases 5-14 Jan 2020,Cases 5-14 Feb 2020|A,1,1,5,2",
        "--cases 5-14",
        "Month 2020-01-01: 5 2")]
    [InlineData(
        "Area,Jan 2020 Cases <5,Feb 2020 Cases <5,Jan 2020 Cases 5+,Feb 2020 Cases 5+|A,5,2,9,9",
        "--cases <5",
        "Month 2020-01-01: 5 2")]
    [InlineData(
        "Area,Cases <5 W1 2021,Cases <5 W2 2021,Cases <15 W1 2021,Cases <15 W2 2021|A,5,2,9,9",
        "--cases <5",
        "Week 2021-01-04: 5 2")]
    [InlineData("Area,Cases 25 Jan 2021,Cases 1 Feb 2021,Cases 8 Feb 2021|A,5,2,7", "", "Week 2021-01-25: 5 2 7")]
    [InlineData(
        "Area,W1 2021-01-04 - 2021-01-10 Cases,W2 2021-01-11 - 2021-01-17 Cases|A,5,2", "", "Week 2021-01-04: 5 2")]
    [InlineData(
        "2019,,,2020,|Month,Cases,,Month,Cases|Nov,4,,Jan,5|Dec,9,,Feb,2|,,,Mar,7", "", "Month 2019-11-01: 4 9 5 2 7")]
    [InlineData(
        "Month,Cases,Month,Cases,Month,Cases|2020-01,5,2020-03,7,2020-05,3|2020-02,2,2020-04,1,,",
        "",
        "Month 2020-01-01: 5 2 7 1 3")]
    [InlineData(
        "Gaza,,,Maputo,|Month,Cases,,Month,Cases|2020-01,1,,2020-01,5|2020-02,1,,2020-02,2",
        "--region maputo",
        "Month 2020-01-01: 5 2")]
    [InlineData(
        "Month,Gaza,,Month,Maputo|2020-01,1,,2020-01,5|2020-02,1,,2020-02,2", "--region all", "Month 2020-01-01: 6 3")]
    [InlineData("Month,Cases,,Date,Cases|2020-01,5,,2020-03,7|2020-02,2,,2020-04,1", "", "Month 2020-01-01: 5 2 7 1")]
    [InlineData("Month,Cases,,Month,Deaths|2020-01,5,,2020-01,1|2020-02,2,,2020-02,0", "", "Month 2020-01-01: 5 2")]
    [InlineData(
        "Month,Cases,,Month,Deaths|2020-01,5,,2020-01,1|2020-02,2,,2020-02,0",
        "--cases deaths",
        "Month 2020-01-01: 1 0")]
    [InlineData(
        "Area,Nov 2019,Dec 2019,,Area,Jan 2020,Feb 2020|A,4,9,,B,1,1|B,1,1,,A,5,2",
        "--region A",
        "Month 2019-11-01: 4 9 5 2")]
    [InlineData("2019,Nov,Dec,,2020,Jan,Feb|A,4,9,,B,1,1|B,1,1,,A,5,2", "--region A", "Month 2019-11-01: 4 9 5 2")]
    [InlineData("2020,Jan,Feb|A,5,2|B,1,1|2019,Nov,Dec|B,1,1|A,4,9", "--region A", "Month 2019-11-01: 4 9 5 2")]
    [InlineData("Month,Cases,Month.1,Cases.1|2020-01,5,2020-03,7|2020-02,2,2020-04,1", "", "Month 2020-01-01: 5 2 7 1")]
    [InlineData("Gaza,Jan,Feb|2020,1,1||Maputo,Jan,Feb|2020,5,2", "--region maputo", "Month 2020-01-01: 5 2")]
    [InlineData(
        "2019,1,2,3,4,5,6,7,8,9,10,11,12|A,9,0,4,1,1,7,0,2,8,3,4,9||2020,1,2,3,4,5,6,7,8,9,10,11,12|A,5,2,7,,,,,,,,,",
        "--from 2019-11",
        "Month 2019-11-01: 4 9 5 2 7")]
    [InlineData("2019,Cases|Nov,4|Dec,9||2020,Cases|Jan,5|Feb,2", "", "Month 2019-11-01: 4 9 5 2")]
    [InlineData(
        "2019,Gaza,Maputo|Nov,4,1|Dec,9,1||2020,Gaza,Maputo|Jan,5,1|Feb,2,1",
        "--region gaza",
        "Month 2019-11-01: 4 9 5 2")]
    [InlineData("Month,2019|Nov,4|Dec,9||Month,2020|Jan,5|Feb,2", "", "Month 2019-11-01: 4 9 5 2")]
    [InlineData(
        "Year 2019,Nov,Dec|A,4,9|B,1,1||Year 2020,Jan,Feb|A,5,2|B,1,1", "--region A", "Month 2019-11-01: 4 9 5 2")]
    [InlineData(
        "2019|Area,Nov,Dec|A,4,9|Total,4,9||2020|Area,Jan,Feb|A,5,2|Total,5,2", "", "Month 2019-11-01: 4 9 5 2")]
    [InlineData(
        "date,cases,deaths|2019-11,4,0|2019-12,9,1|date,deaths,cases|2020-01,0,5|2020-02,1,2",
        "",
        "Month 2019-11-01: 4 9 5 2")]
    [InlineData("Month,Cases|2020-01,5|2020-02,2||Month,Deaths|2020-01,1|2020-02,0", "", "Month 2020-01-01: 5 2")]
    [InlineData("date,cases|2020-01,5|2020-02,2||date,comment|2020-02,flood", "", "Month 2020-01-01: 5 2")]
    public void Headings_and_tables_are_read(string text, string flags, string expected) =>
        Assert.Equal(expected, Brief(text, flags));

    [Theory]
    [InlineData("Malaria cases", "Malaria deaths", "Number", "", "5 2")]
    [InlineData("Tested", "Positive", "Count", "", "30 40")]
    [InlineData("Tested", "Positive", "Count", "--cases tested", "5 2")]
    [InlineData("Dengue", "Malaria", "Cases", "--sum", "30 40")]
    [InlineData("Malaria", "Fever", "Cases", "", "5 2")]
    [InlineData("Under five", "All ages", "Cases", "", "30 40")]
    [InlineData("Original", "Revised", "Cases", "--cases revised", "30 40")]
    [InlineData("Children", "Adults", "Cases", "--cases children --cases adults", "35 42")]
    [InlineData("Malaria in Gaza", "Malaria in Tete", "Cases", "--region all", "35 42")]
    public void Titles_choose_among_tables(string first, string second, string heading, string flags, string expected)
    {
        string head = $"Month,{heading}";
        string beside = $"{first},,,{second},|{head},,{head}|2020-01,5,,2020-01,30|2020-02,2,,2020-02,40";
        Assert.Equal($"Month 2020-01-01: {expected}", Brief(beside, flags));
    }

    [Theory]
    [InlineData("Cases 2020|Area,Nov,Dec|A,5,2||Deaths 2021|Area,Nov,Dec|A,1,0", "", "Month 2020-11-01: 5 2")]
    [InlineData(
        "Cases 2020|Area,Nov,Dec|A,5,2||Deaths 2021|Area,Nov,Dec|A,1,0", "--cases deaths", "Month 2021-11-01: 1 0")]
    [InlineData(
        "All ages|Month,N|2020-01,5|2020-02,2||Under five|Month,N|2020-01,1|2020-02,1", "", "Month 2020-01-01: 5 2")]
    [InlineData(
        "Month,Cases,,District,Population|2020-01,5,,A,900|2020-02,2,,B,700|2020-03,7,,,",
        "",
        "Month 2020-01-01: 5 2 7")]
    public void Another_table_is_not_joined_on(string text, string flags, string expected) =>
        Assert.Equal(expected, Brief(text, flags));

    [Theory]
    [InlineData("date,indigenous,imported,unclassified|2020-01,4,1,3|2020-02,0,2,9", "\"unclassified\"")]
    [InlineData("Area,Jan 2020,Feb 2020,Mar 2020 (target)|A,5,2,700", "\"Mar 2020 (target)\"")]
    [InlineData("Month,Cases,,Month,Deaths|2020-01,5,,2020-01,1|2020-02,2,,2020-02,0", "\"Deaths\", from column D")]
    public void What_is_left_out_is_named(string text, string name) =>
        Assert.Contains(Reading.Read(text.Replace('|', '\n')).Notes, note => note.Contains(name));

    [Theory]
    [InlineData("date,reports|2020-01,5|2020-02,2", "", "5 2")]
    [InlineData("date,reports,Sick|2020-01,30,5|2020-02,31,2", "", "5 2")]
    [InlineData("date,Rainy season cases|2020-01,5|2020-02,2", "", "5 2")]
    [InlineData("date,Locally acquired,Travel-related cases|2020-01,4,1|2020-02,0,2", "", "5 2")]
    [InlineData("Month,Visitors,Cholera|2020-01,31,5|2020-02,40,2", "", "5 2")]
    [InlineData("date,Sick,Cumulative|2020-01,5,5|2020-02,2,7|2020-03,7,14", "", "5 2 7")]
    [InlineData("fecha,casos importados,casos autóctonos|2020-01,1,4|2020-02,0,2", "", "5 2")]
    [InlineData("date,cases,local,imported|2020-01,5,3,1|2020-02,2,2,0", "", "5 2")]
    [InlineData("date,Slides examined,Slides positive|2020-01,50,5|2020-02,20,2", "", "5 2")]
    [InlineData("date,total_tests,tested_positive,negative_tests|2020-01,50,5,45|2020-02,20,2,18", "", "5 2")]
    [InlineData(
        "date,Indicator name,Indicator value|2020-01,Cases,5|2020-01,Tests,9|2020-02,Cases,2|2020-02,Tests,9",
        "",
        "5 2")]
    [InlineData("date,rdt,microscopy|2020-01,4,1|2020-02,0,2", "--cases rdt --cases microscopy", "5 2")]
    [InlineData("date,Total RDT,Total microscopy|2020-01,4,1|2020-02,0,2", "--cases rdt,microscopy", "5 2")]
    [InlineData(
        "date,indicator,value|2020-01,RDT,4|2020-01,Slide,1|2020-01,Tests,9|2020-02,RDT,2", "--cases rdt+slide", "5 2")]
    [InlineData("Area,Jan-20,,Feb-20,|,Pf,Pv,Pf,Pv|A,4,1,0,2|B,9,9,9,9", "--cases pf --cases pv --region A", "5 2")]
    [InlineData("date,Bayan Sum,Altai Sum|2020-01,4,1|2020-02,0,2", "--region all", "5 2")]
    [InlineData("date,cases|2020-01,4|2020-02,2|2020-01,1", "--sum", "5 2")]
    [InlineData("date,sex,cases|2020-01,M,1|2020-01,M,1|2020-01,F,3|2020-02,Total,1|2020-02,Total,1", "--sum", "5 2")]
    [InlineData("Area,Jan-20,Feb-20|A,4,0|B,1,1|C,1,1|D,1,1|A,1,2", "--sum --region A", "5 2")]
    [InlineData(
        "date,district,town|2020-01,Kola,Kola|2020-01,Kola,Bere|2020-02,Kola,Bere",
        "--period month --region Kola",
        "2 1")]
    [InlineData(
        "date,district,town,cases|2020-01,Kola,Kola,4|2020-01,Kola,Bere,1|2020-02,Kola,Kola,0|2020-02,Kola,Bere,2",
        "--region Kola",
        "5 2")]
    [InlineData(
        "date,district,orgunit,cases|2020-01,Kola,Kola,5|2020-01,Kola,Bere,1|2020-01,Kola,Sim,4", "--region Kola", "5")]
    [InlineData(
        "date,district,facility,cases|2020-01,A,National Hospital,7|2020-01,A,x,500|2020-01,A,y,300",
        "--region A",
        "807")]
    [InlineData("date,district,facility,cases|2020-01,A,Soma,800|2020-01,A,x,500|2020-01,A,y,300", "--region A", "800")]
    public void The_right_counts_are_read(string text, string flags, string expected) =>
        Assert.Equal($"Month 2020-01-01: {expected}", Brief(text, flags));

    [Theory]
    [InlineData("Soma,7,9", 807)]
    [InlineData("Bayan Sum,7,9", 807)]
    [InlineData("National Hospital,7,9", 807)]
    [InlineData("Distrito Nacional,900,700", 1700)]
    [InlineData("Suma,505,100", 1305)]
    [InlineData("National,7,9", 807)]
    [InlineData("Da Lat,7,9", 807)]
    [InlineData("Local Municipality,7,9", 807)]
    [InlineData("Soma,800,700", 800)]
    [InlineData("National Hospital,801,700", 800)]
    [InlineData("National level,950,900", 800)]
    [InlineData("National,950,900", 800)]
    [InlineData("Total,790,700", 800)]
    [InlineData("Soma geral,864,756", 800)]
    [InlineData("Somme,864,720", 800)]
    [InlineData("Gesamt,864,790", 800)]
    [InlineData("Whole country,864,756", 800)]
    [InlineData("All districts,1900,1500", 800)]
    [InlineData("Soma,2000,1900", 2800)]
    [InlineData("Ann,600,800", 1400)]
    [InlineData("Death Valley,7,9", 807)]
    [InlineData("Community testing sites,7,9", 807)]
    [InlineData("Population Council Clinic,7,9", 807)]
    [InlineData("Lluvia de Oro,7,9", 807)]
    [InlineData("Facilities reporting,40,41", 800)]
    [InlineData("Tests done,40,41", 800)]
    [InlineData("Rainfall (mm),40,41", 800)]
    [InlineData("Completeness %,40,41", 800)]
    [InlineData("Number of facilities reporting,40,41", 800)]
    [InlineData("Bed nets,40,41", 800)]
    [InlineData("Staff Clinic,7,9", 807)]
    [InlineData("Rio das Mortes,7,9", 807)]
    [InlineData("Tests performed,4000,4100", 800)]
    [InlineData("Population at risk,90000,90000", 800)]
    [InlineData("Reporting rate (%),97.5,80", 800)]
    public void A_row_is_a_place_unless_its_name_and_numbers_say_otherwise(string row, long january)
    {
        string[] rows = ["A,500,450", "B,300,250", row];
        string tall = string.Concat(
            rows.Select(line => line.Split(',')).Select(c => $"{c[0]},2020-01,{c[1]}\n{c[0]},2020-02,{c[2]}\n"));
        Assert.All(["place,2020-01,2020-02\n" + string.Join('\n', rows), "place,date,cases\n" + tall], text =>
            Assert.Equal(january, Reading.Open(text).Series.Observations[0].Cases));
    }

    [Theory]
    [InlineData(
        "area,2020-01,2020-02,2020-03|A,500,,550|B,7,9,8", "--region all", "507 _ 558", "2020-02-01 is incomplete")]
    [InlineData(
        "area,2020-01,2020-02,2020-03|A,500,550,|B,7,9,8", "--region all", "507 559 _", "2020-03-01 is incomplete")]
    [InlineData(
        "area,2020-01,2020-02,2020-03|A,,500,550|B,7,9,8", "--region all", "_ 509 558", "2020-01-01 is incomplete")]
    [InlineData(
        "area,2020-01,2020-02,2020-03|A,500,520,550|B,7,,8", "--region all", "507 520 558", "not all have a count")]
    [InlineData(
        "area,2020-01,2020-02,2020-03|A,500,,550|B,7,9,8", "--region all --missing zero", "507 9 558", "as zero")]
    [InlineData(
        "date,rdt,slide|2020-01,500,7|2020-02,,9|2020-03,550,8", "--cases rdt --cases slide", "507 _ 558", "\"rdt\"")]
    [InlineData(
        "date,district,facility,cases|2020-01,D,x,500|2020-01,D,y,7|2020-02,D,y,9|2020-03,D,x,550|2020-03,D,y,8",
        "",
        "507 _ 558",
        "\"D, x\"")]
    [InlineData("year 2020,Jan,Feb,Mar,Apr,May|A,,,,,550|B,7,9,8,6,9", "--region all", "_ _ _ _ 559", "in 4 months")]
    [InlineData("2020,Jan,Feb,Mar,Apr,May|A,550,,,,|B,7,9,8,6,9", "--region all", "557 _ _ _ _", "in 4 months")]
    [InlineData(
        "2020,Jan,Feb,Mar,Apr,May|A,,,,,50|B,70,90,80,60,90", "--region all", "70 90 80 60 140", "as it stands")]
    [InlineData(
        "2020,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug|Old,90,80,99,90,,,,|New,,,,,80,40,20,10",
        "--region all",
        "90 80 99 90 80 40 20 10",
        "as it stands")]
    [InlineData("date,sex,cases|2020-01,M,2|2020-01,F,1|2020-02,F,1|2020-03,M,3|2020-03,F,1", "", "3 1 4", "added up")]
    public void A_sum_that_lacks_much_is_a_gap_or_is_named(string text, string flags, string expected, string note)
    {
        Assert.Equal($"Month 2020-01-01: {expected}", Brief(text, flags));
        Assert.Contains(note, Reading.Data(text.Replace('|', '\n'), flags).Error);
    }

    [Fact]
    public void A_list_of_regions_keeps_every_case_and_marks_the_incomplete_period()
    {
        var json = Reading.Data("area,2020-01,2020-02,2020-03\nA,500,,550\nB,7,9,8", "--json").Json;
        Assert.Equal((1074, "2020-02-01"), ((int)json["total"], (string)json["incomplete"].AsArray().Single()));
    }

    [Theory]
    [InlineData(36, 17)]
    [InlineData(36, 35)]
    [InlineData(12, 17)]
    public void A_running_total_with_a_correction_is_refused_and_then_differenced(int restartsAfter, int corrected)
    {
        long[] cases = [.. Enumerable.Range(0, 36).Select(i => i == corrected ? -2 : 30L + (i * 7 % 11))];
        string text = Reading.Monthly(
            cases.Select((_, i) => cases[(i / restartsAfter * restartsAfter)..(i + 1)].Sum()));
        Reading.Data(text).IsRefusedWith("running total");
        var read = Reading.Read(text, new ReadOptions { Cumulative = true }).Observations.Select(row => row.Cases);
        Assert.Equal(cases.Select(count => count < 0 ? (long?)null : count).SkipLast(corrected == 35 ? 1 : 0), read);
    }

    [Theory]
    [InlineData(16, 0)]
    [InlineData(30, 5000)]
    public void A_short_or_late_running_total_with_a_correction_is_refused(int months, long before)
    {
        long[] cases = [.. Enumerable.Range(0, months).Select(i => i == 8 ? -3 : 90L + (i * 37 % 50))];
        Reading.Data(Reading.Monthly(cases.Select((_, i) => before + cases[..(i + 1)].Sum())))
            .IsRefusedWith("running total");
    }

    [Fact]
    public void A_rise_that_dips_twice_in_twenty_months_is_read()
    {
        long[] cases = [3, 8, 20, 41, 77, 120, 118, 190, 260, 330, 390, 440, 470, 465, 500, 520, 530, 545, 550, 560];
        Assert.Equal(cases.Sum(), Reading.Read(Reading.Monthly(cases)).Total);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(60, 3)]
    public void A_row_of_any_name_is_a_total_if_it_follows_the_sum_closely(int noise, int regions)
    {
        string text = "date,region,cases\n" + string.Concat(Enumerable.Range(1, 12).Select(month =>
        {
            int a = 100 + (month * 37 % 60), b = 300 + (month * 53 % 110), all = (a + b) * 108 / 100;
            string date = $"2020-{month:00}";
            return $"{date},A,{a}\n{date},B,{b}\n{date},Uganda,{all + (month % 2 * noise)}\n";
        }));
        var file = Reading.Open(text);
        Assert.Equal((regions, regions - 2), (file.Regions.Count, file.Series.Doubts.Count()));
    }

    [Fact]
    public void An_outbreak_that_slows_and_dips_is_no_running_total()
    {
        long[] cases = [.. Enumerable.Range(0, 24).Select(i => (long)(12_000 / (1 + Math.Exp(0.35 * (17 - i)))))];
        cases[22] = cases[21] - 20;
        Assert.Equal(cases.Sum(), Reading.Read(Reading.Monthly(cases)).Total);
    }

    [Fact]
    public void The_counts_of_a_saved_fit_are_not_doubted_again()
    {
        using var scratch = new Scratch();
        long[] counts = [.. Enumerable.Range(1, 30).Select(i => i == 18 ? 670 : (40L * i) + (i * 7 % 11))];
        string data = scratch.Write("data.csv", Reading.Monthly(counts).Replace("\n202", "\n207"));
        Run.Lotka("data", data).IsRefusedWith("Nepali");
        Run.Lotka("data", scratch.Write("now.csv", Reading.Monthly(counts))).IsRefusedWith("running total");
        Array.ForEach(["fit.toml", "model.model"], name => scratch.Write(name, ""));
        Assert.Equal(counts.Sum(), CaseSeries.Read(data).Total);
    }

    private static string Brief(string text, string flags) => Reading.Brief(text.Replace('|', '\n'), flags);
}

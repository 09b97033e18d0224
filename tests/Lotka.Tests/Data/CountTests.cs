namespace Lotka.Tests.Data;

public class CountTests
{
    [Theory]
    [InlineData("date;cases\n2020-01;1.234\n2020-02;987\n2020-03;1.234.567\n", "",
        "Month 2020-01-01: 1234 987 1234567")]
    [InlineData("date;cases\n2020-01;1,234\n2020-02;987\n2020-03;12,34,567\n", "",
        "Month 2020-01-01: 1234 987 1234567")]
    [InlineData("date;cases\n2020-01;1 234\n2020-02;1'234\n2020-03;1 234\n", "", "Month 2020-01-01: 1234 1234 1234")]
    [InlineData("date;cases\n2020-01;12.0\n2020-02; 3 \n2020-03;1.2e2\n2020-04;4,0\n2020-05;１２\n", "",
        "Month 2020-01-01: 12 3 120 4 12")]
    [InlineData("date;cases\n2020-01;12.000\n2020-02;7.000\n", "", "Month 2020-01-01: 12 7")]
    [InlineData("date;cases\n2020-01;12.000\n2020-02;700\n", "", "Month 2020-01-01: 12000 700")]
    [InlineData("date;cases\n2020-01;1.234\n2020-02;2.345\n", "", "Month 2020-01-01: 1234 2345")]
    [InlineData("date,cases\n2020-01,1.234\n2020-02,2.345\n", "--decimal comma", "Month 2020-01-01: 1234 2345")]
    [InlineData(
        "date;cases\n2020-01;NA\n2020-02;5\n2020-03;n/a\n2020-04;.\n2020-05;-999\n2020-06;#N/A\n2020-07;\n2020-08;7\n",
        "",
        "Month 2020-01-01: _ 5 _ _ _ _ _ 7")]
    [InlineData("date;cases\n2020-01;5\n2020-02;-\n2020-03;7\n", "", "Month 2020-01-01: 5 0 7")]
    [InlineData("date;cases\n2020-01;0\n2020-02;-\n2020-03;7\n", "", "Month 2020-01-01: 0 _ 7")]
    [InlineData("date;cases\n2020-01;5\n2020-02;–\n2020-03;7\n", "--dash missing", "Month 2020-01-01: 5 _ 7")]
    [InlineData("date;cases\n2020-01;5\n2020-02;\n2020-03;7\n2020-04;\n2020-05;NA\n", "", "Month 2020-01-01: 5 _ 7")]
    [InlineData("date,cases\n2020-01,5\n2020-02,\n2020-04,7\n2020-05,\n", "--missing zero",
        "Month 2020-01-01: 5 0 0 7")]
    [InlineData(
        "date;cases\n2020-01;3\n2020-02;9\n2020-03;20\n2020-04;55\n2020-05;130\n2020-06;300\n2020-07;410\n",
        "",
        "Month 2020-01-01: 3 9 20 55 130 300 410")]
    [InlineData(
        "date;cases\n2020-01;5\n2020-02;7\n2020-03;14\n2020-04;\n2020-05;20\n2020-06;21\n",
        "--cumulative",
        "Month 2020-01-01: 5 2 7 _ _ 1")]
    [InlineData("date;cases\n2020-01;905\n2020-02;907\n2020-03;914\n", "--cumulative", "Month 2020-01-01: _ 2 7")]
    [InlineData("date;cumulative\n2020-01;5\n2020-02;7\n2020-03;14\n", "--not-cumulative", "Month 2020-01-01: 5 7 14")]
    [InlineData("date,cumulative cases,cases,rate\n2020-01,5,5,0.5\n2020-02,7,2,0.2\n", "", "Month 2020-01-01: 5 2")]
    [InlineData("date,cases\n2020-01,5\n2020-02,9*\n", "", "Month 2020-01-01: 5 9")]
    public void Counts_are_read(string text, string flags, string expected) =>
        Assert.Equal(expected, Reading.Brief(text, flags));

    [Theory]
    [InlineData("date;cases\n2020-01;5\n2020-02;-2\n2020-03;7\n", "", "line 3", "\"-2\"", "negative")]
    [InlineData("date;cases\n2020-01;5\n2020-02;-990\n2020-03;7\n", "", "line 3", "negative")]
    [InlineData("date;cases\n2020-01;5\n2020-02;12,5\n2020-03;7\n", "", "line 3", "\"12,5\"",
        "whole number", "--cases")]
    [InlineData("date;cases\n2020-01;five\n2020-02;2\n2020-03;7\n", "", "line 2", "\"five\"")]
    [InlineData("date;cases\n2020-01;5\n2020-02;<5\n2020-03;7\n", "", "line 3", "\"<5\"")]
    [InlineData("date;cases\n2020-01;5\n2020-02;1e30\n2020-03;7\n", "", "line 3", "1e30")]
    [InlineData("date;cases\n2020-01;5\n2020-02;Infinity\n2020-03;7\n", "", "line 3")]
    [InlineData("date;cases\n2020-01;1.234\n2020-02;0.567\n", "", "line 2", "whole number")]
    [InlineData("date,cases\n2020-01,5.257\n2020-02,4.812\n", "", "5257", "--decimal comma", "logarithm")]
    [InlineData("date;cases per 1,000\n2020-01;5\n2020-02;2\n", "", "a rate")]
    [InlineData("date;log_cases\n2020-01;5\n2020-02;2\n", "--cases log", "a logarithm")]
    [InlineData("date;deaths\n2020-01;5\n2020-02;2\n", "", "no count column")]
    [InlineData("date;casos acumulados\n2020-01;5\n2020-02;7\n", "", "--cumulative")]
    [InlineData(
        "date;cases\n2020-01;5\n2020-02;7\n2020-03;14\n2020-04;30\n2020-05;61\n"
            + "2020-06;80\n2020-07;84\n2020-08;85\n2020-09;89\n2020-10;90\n2020-11;97\n2020-12;99\n",
        "", "never fall", "--cumulative")]
    [InlineData("date;cases\n2020-01;5\n2020-02;7\n2020-03;6\n2020-04;9\n", "--cumulative", "falls from 7 to 6")]
    [InlineData("date;cases\n2020-01;\n2020-02;NA\n", "", "no whole period has a count")]
    [InlineData("Incidence per 100,000\nYear,Jan,Feb\n2020,5,2", "", "a rate")]
    [InlineData("Cumulative cases\nMonth,2020\nJan,3\nFeb,9", "", "--cumulative")]
    public void What_is_not_a_count_is_refused_with_the_cause(string text, string flags, params string[] phrases) =>
        Reading.Data(text, flags).IsRefusedWith(phrases);
}

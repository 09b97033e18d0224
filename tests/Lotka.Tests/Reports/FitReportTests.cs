using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Reports;

namespace Lotka.Tests.Reports;

public class FitReportTests
{
    private const string Hostile = "</script><img src=x onerror=alert(1)>";

    // The third season has no cases.
    private static readonly Lazy<FitResult> Fading = new(() => Fit.Run(
        new CaseSeries(PeriodKind.Month, new(2015, 7, 1),
            Examples.Recipe().Generate().Observations.Select((row, month) => (long?)(row.Cases * Math.Exp(-0.33 * month))))
        {
            Region = Hostile,
        },
        new FitSettings { SeasonStart = 7, Method = FitMethod.Laplace }));

    [Fact]
    public void The_charts_hold_the_fits_figures()
    {
        var fit = Fading.Value;
        JsonNode[] charts = [.. Regex.Matches(Body(fit), @"<script>draw\(.*?, (.*)\)</script>")
            .Select(match => JsonNode.Parse(match.Groups[1].Value)["data"])];
        JsonArray Values(int chart, string name) => charts[chart].AsArray().Single(trace => (string)trace["name"] == name)["y"].AsArray();
        Assert.Equal(fit.Series.Observations.Select(row => (double)row.Cases), Values(0, "Reported").Select(value => (double)value));
        Assert.Equal(fit.Fitted.Select(period => period.PredictedUpper), Values(0, "95% range of a count").Select(value => (double)value));
        Assert.Equal(fit.Seasons[0].R0Annual.Value, (double)Values(1, "Annual R0")[0]);
        Assert.Equal(fit.Seasons[2].R0Annual.Value, (double)Values(1, "Too few cases to tell")[^1]);
    }

    [Fact]
    public void A_season_with_few_cases_is_not_set_against_the_threshold()
    {
        Assert.Contains("2017/18, has too few cases", Body(Fading.Value));
        Assert.DoesNotContain("the threshold of 1", Body(Fading.Value));
    }

    [Fact]
    public void Users_text_stays_text_and_nothing_is_fetched()
    {
        Assert.DoesNotContain("<img src=x", FitReport.Page(Fading.Value));
        Assert.Contains("&lt;/script&gt;&lt;img src=x", Body(Fading.Value));
        Assert.DoesNotMatch("<(script|link)[^>]* (src|href)=\"(?!data:)", FitReport.Page(Fading.Value));
    }

    private static string Body(FitResult fit) => FitReport.Page(fit).Split("</head>\n<body>")[^1];
}

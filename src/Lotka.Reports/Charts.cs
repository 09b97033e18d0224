using System.Net;
using Lotka.Fitting;
using static Lotka.Reports.Palette;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports;

/// <summary>The report's charts.</summary>
internal static class Charts
{
    public static string Cases(FitResult fit)
    {
        string[] dates = [.. fit.Fitted.Select(period => Wording.Date(period.Period.Start))];
        double?[] Values(Func<FittedPeriod, double?> value) =>
            [.. fit.Fitted.Select(period => value(period) is { } x ? Math.Round(x, 2) : (double?)null)];
        var (figure, first, last) = (new Figure("cases"), fit.Fitted[0].Period, fit.Fitted[^1].Period);
        void Band(string name, Func<FittedPeriod, double?> lower, Func<FittedPeriod, double?> upper, string colour)
        {
            Properties Edge(double?[] y) => new()
            {
                ["x"] = dates,
                ["y"] = y,
                ["mode"] = "lines",
                ["line"] = new Properties { ["width"] = 0 },
                ["hoverinfo"] = "skip",
                ["legendgroup"] = name
            };
            figure.Add(new(Edge(Values(lower))) { ["showlegend"] = false });
            figure.Add(new(Edge(Values(upper))) { ["name"] = name, ["fill"] = "tonexty", ["fillcolor"] = colour });
        }

        Band("95% range of a count", period => period.PredictedLower, period => period.PredictedUpper, "rgba(0,114,178,0.15)");
        if (fit.Fitted[0].Mean.Lower is not null)
            Band("95% interval of the fit", period => period.Mean.Lower, period => period.Mean.Upper, "rgba(0,114,178,0.35)");
        figure.Add(new()
        {
            ["name"] = "Fit",
            ["x"] = dates,
            ["y"] = Values(period => period.Mean.Value),
            ["mode"] = "lines",
            ["line"] = new Properties { ["color"] = Blue, ["width"] = 1.5 }
        });
        figure.Add(new()
        {
            ["name"] = "Reported",
            ["x"] = dates,
            ["y"] = Values(period => period.Cases),
            ["mode"] = "markers",
            ["marker"] = new Properties { ["color"] = Black, ["size"] = dates.Length > 400 ? 2.5 : 4.5 }
        });
        return figure.Markup(
            new()
            {
                ["type"] = "date",
                ["range"] = new[] { Wording.Date(first.Start.AddDays(-first.Days)), Wording.Date(last.Next) }
            },
            new()
            {
                ["title"] = $"Cases a {fit.Series.Kind.ToString().ToLowerInvariant()}",
                ["rangemode"] = "tozero",
                ["automargin"] = true
            });
    }

    public static string AnnualR0(FitResult fit)
    {
        SeasonResult[] seasons = [.. fit.Seasons.Where(season => season.R0Annual is not null)];
        var figure = new Figure("r0");
        foreach (var group in seasons.GroupBy(season => season.HasFewCases).OrderBy(group => group.Key))
        {
            string colour = group.Key ? Grey : Blue;
            double?[] Values(Func<Estimate, double?> value) => [.. group.Select(season => value(season.R0Annual!))];
            figure.Add(new()
            {
                ["name"] = group.Key ? "Too few cases to tell" : "Annual R0",
                ["showlegend"] = true,
                ["x"] = group.Select(Label).ToArray(),
                ["y"] = Values(r0 => r0.Value),
                ["text"] = group.Select(season => $"{Label(season)}: {season.R0Annual}").ToArray(),
                ["hoverinfo"] = "text",
                ["mode"] = "markers",
                ["marker"] = new Properties { ["color"] = colour, ["size"] = 9, ["symbol"] = group.Key ? "circle-open" : "circle" },
                ["error_y"] = new Properties
                {
                    ["array"] = Values(r0 => r0.Upper - r0.Value),
                    ["arrayminus"] = Values(r0 => r0.Value - r0.Lower),
                    ["color"] = colour,
                    ["width"] = 0
                },
            });
        }
        var line = new Properties { ["color"] = Vermilion, ["dash"] = "dash", ["width"] = 1.5 };
        return figure.Markup(
            new()
            {
                ["type"] = "category",
                ["categoryarray"] = seasons.Select(Label).ToArray(),
                ["automargin"] = true,
                ["showgrid"] = false,
                ["tickangle"] = seasons.Length > 6 ? -45 : 0
            },
            new() { ["title"] = "Annual R0", ["automargin"] = true, ["zeroline"] = false },
            new Properties { ["type"] = "line", ["xref"] = "paper", ["x0"] = 0, ["x1"] = 1, ["y0"] = 1, ["y1"] = 1, ["line"] = line });
    }

    // Plotly reads tags in labels.
    private static string Label(SeasonResult season) => WebUtility.HtmlEncode(season.Name);
}

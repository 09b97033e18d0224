using Lotka.Data;
using Lotka.Fitting;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Pages.Sections;

/// <summary>The charts of the growth rates, which need no fit.</summary>
internal static class GrowthSections
{
    // Where a count of zero is drawn on a log scale.
    private const double Floor = 0.5;

    public static string Cases(GrowthView growth)
    {
        var (series, unit) = (growth.Series, SeriesText.Unit(growth.Series));
        var figure = new Figure("cases", "Reported cases, with each season's rise shaded");
        DateOnly[] dates = [.. series.Observations.Select(row => SeriesText.Middle(row.Period))];
        long?[] cases = [.. series.Observations.Select(row => row.Cases)];
        figure.Line(null, dates, cases, new Pen(Black, Width: 1)).Points(null, dates, cases, Black, CourseSections.DotSize(dates.Length));
        foreach (var window in growth.Rises.Select(rise => rise.Window).OfType<Period>())
            figure.Shade(window.Start, window.Next, Blue);
        return Html.Section("Reported cases", "The shaded spans are the rises that the growth rates are fitted to.",
            figure.Markup(Axes.Dates(series.Span.Start, series.Span.Next), Axes.FromZero($"Cases a {unit}")));
    }

    public static string Rises(GrowthView growth)
    {
        // One scale for all the seasons, so that their slopes can be compared by eye.
        double[] counts = [.. growth.Series.Observations.Where(row => row.Cases is not null).Select(Height)];
        var scale = growth.Seasons.Count == 1 ? null : new Dictionary<string, object>(Axes.Log("", counts.Cast<double?>(), ticks: 5))
        {
            ["range"] = Marks.Values(new[] { Math.Log10(counts.Min() / 1.4), Math.Log10(counts.Max() * 1.4) }),
        };
        Panel[] panels =
            [.. growth.Seasons.Zip(growth.Rises).Select((pair, index) => Rise(growth.Series, pair.First, pair.Second, index, scale))];
        bool anyZero = growth.Series.Observations.Any(row => row.Cases == 0);
        return Html.Section(panels.Length > 1 ? "Each season's rise" : "The rise",
            $"Cases a {SeriesText.Unit(growth.Series)} on a log scale, where steady growth is a straight line. "
            + "The shaded window is the rise, and the slope of the line through it is the growth rate λ."
            + (anyZero ? " Triangles at the bottom are counts of zero." : "")
            + (growth.IsCorrected ? " The counts are corrected for imported cases and changes in reporting or population." : ""),
            Html.Element("div", Html.Panels(panels, small: panels.Length > 2), panels.Length > 2 ? "many" : null));
    }

    public static string Relation(GrowthView growth)
    {
        if (growth.Latest is not { } latest)
            return "";
        var (lambdas, r0s) = growth.Relation();
        var figure = new Figure("relation", "R0 as a function of the growth rate, with each season's estimate")
            .Line("Euler–Lotka relation", lambdas.Select(lambda => 100 * lambda), r0s, new Pen(DarkGrey)).Threshold();
        SeasonResult[] earlier = [.. growth.Seasons.Where(season => season.R0Growth is not null && season != latest)];
        if (earlier.Length > 0)
            figure.Add(Estimates("Earlier seasons", earlier, Blue, "circle"));
        var bars = new Dictionary<string, object>(Estimates(latest.Name, [latest], Vermilion, "diamond"))
        {
            ["error_x"] = Bar(latest.Lambda!.Value, latest.Lambda, 100),
            ["error_y"] = Bar(latest.R0Growth!.Value, latest.R0GrowthWithAssumptions, 1),
        };
        return Html.Section("From growth rate to R0",
            $"The Euler–Lotka relation of {growth.Model.Name} turns each growth rate into the R0 of that rise. "
            + $"The bars of {latest.Name} are 95% intervals: across for λ, and upward for R0 when the assumed rates are uncertain too.",
            figure.Add(bars).Markup(Axes.Linear("Growth rate λ, % a day"), Axes.FromZero("R0 of the rise")));
    }

    private static Panel Rise(CaseSeries series, SeasonResult season, SeasonRise rise, int index, Dictionary<string, object>? scale)
    {
        bool Within(Period? span, Observation row) => span?.Start <= row.Period.Start && row.Period.Start <= span.End;
        Observation[] rows =
            [.. series.Observations.Where(row => row.Cases is not null && (Within(season.Span, row) || Within(rise.Window, row)))];
        if (rows.Length == 0)
            return new(season.Name, "", "No counts");
        var figure = new Figure($"rise-{index}", $"Cases of {season.Name} on a log scale");
        foreach (var group in rows.GroupBy(row => (InRise: Within(rise.Window, row), IsZero: row.Cases == 0)))
        {
            figure.Points(null, group.Select(row => SeriesText.Middle(row.Period)), group.Select(Height),
                group.Key.InRise ? Black : Grey, rows.Length > 60 ? 3 : 5, group.Key.IsZero ? "triangle-down-open" : "circle");
        }
        if (rise.Window is { } window)
        {
            Period[] fitted = [.. series.Within(window)!.Observations.Select(row => row.Period)];
            figure.Shade(window.Start, window.Next, Blue)
                .Line(null, fitted.Select(SeriesText.Middle), fitted.Select(rise.FittedCases), new Pen(Blue));
        }
        var months = new Dictionary<string, object>(Axes.Dates(season.Span.Start, season.Span.Next)) { ["tickangle"] = 0, ["nticks"] = 5 };
        if (season.Span.Days is >= 365 and <= 366)
            (months["tick0"], months["dtick"], months["tickformat"]) = (Wording.Date(season.Span.Start), "M4", "%b");
        months["hoverformat"] = series.Kind == PeriodKind.Month ? "%b %Y" : "%e %b %Y";
        return new(season.Name, figure.Markup(months, scale ?? Axes.Log("", rows.Select(Height).Cast<double?>())), Pace(season));
    }

    private static double Height(Observation row) => Math.Max(Floor, row.Cases ?? 0);

    private static string Pace(SeasonResult season) =>
        season.Lambda is { } lambda ? $"λ {SeasonText.Cell(lambda with { Lower = null, Upper = null }, 100)}% a day"
        : season.HasFewCases || season.Flags.Contains(SeasonFlags.FewCasesInRise) ? "Too few cases"
        : season.Flags.Contains(SeasonFlags.TooFewPeriods) ? "Too few counts"
        : "No clear rise";

    private static Dictionary<string, object> Estimates(string name, SeasonResult[] seasons, string colour, string symbol) =>
        new(Marks.Trace(name, seasons.Select(season => 100 * season.Lambda!.Value), seasons.Select(season => season.R0Growth!.Value)))
        {
            ["mode"] = "markers",
            ["marker"] = new Dictionary<string, object> { ["color"] = colour, ["size"] = 9, ["symbol"] = symbol, ["opacity"] = 0.85 },
            ["text"] = Marks.Values(seasons.Select(season => $"{season.Name}: R0 {season.R0Growth}")),
            ["hoverinfo"] = "text",
        };

    private static Dictionary<string, object> Bar(double middle, Estimate? interval, double scale) => new()
    {
        ["array"] = Marks.Values(new[] { scale * (interval?.Upper - middle) ?? 0 }),
        ["arrayminus"] = Marks.Values(new[] { scale * (middle - interval?.Lower) ?? 0 }),
        ["color"] = Vermilion,
        ["thickness"] = 1.2,
        ["width"] = 0,
    };
}

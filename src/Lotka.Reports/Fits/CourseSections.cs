using Lotka.Fitting;
using static Lotka.Reports.Palette;

namespace Lotka.Reports;

/// <summary>The charts that run along the whole series.</summary>
internal static class CourseSections
{
    /// <summary>Blue, or grey for a fit that failed.</summary>
    public static string ColourOf(FitResult fit) => fit.Diagnostics.Converged ? Blue : DarkGrey;

    public static Dictionary<string, object> Dates(FitResult fit) => Axes.Dates(fit.Fitted[0].Period.Start, fit.Fitted[^1].Period.Next);

    public static string Cases(FitResult fit)
    {
        var (periods, colour, unit) = (fit.Fitted, ColourOf(fit), SeriesText.Unit(fit.Series));
        DateOnly[] dates = [.. periods.Select(period => SeriesText.Middle(period.Period))];
        var figure = new Figure("cases", "Reported cases and the fitted model")
            .Band("95% range of a count", dates, periods.Select(p => p.PredictedLower), periods.Select(p => p.PredictedUpper), colour, 0.15)
            .Band("95% interval of the fit", dates, periods.Select(p => p.Mean.Lower), periods.Select(p => p.Mean.Upper), colour, 0.3)
            .Line("Fit", dates, periods.Select(period => period.Mean.Value), new Pen(colour, Width: 1.5))
            .Points("Reported", dates, periods.Select(period => period.Cases), Black, DotSize(dates.Length));
        return Html.Section("Cases and the fitted model",
            $"Each dot is one {unit}'s reported cases. If the model is right, about 95% of them lie in the pale band; "
            + $"here {Wording.Count(100 * fit.Checks.Coverage95)}% do.",
            figure.Markup(Dates(fit), Axes.FromZero($"Cases a {unit}")));
    }

    public static double DotSize(int dots) => dots > 1000 ? 2 : dots > 150 ? 3.5 : 5;

    public static string Transmission(FitView view)
    {
        if (view.R0 is not { } r0 || r0.Values.All(value => value is null))
            return "";
        var fit = view.Fit;
        var figure = new Figure("transmission", "R0 at each moment").Course("R0 at the moment", r0, ColourOf(fit)).Threshold();
        return Html.Section("Transmission through time",
            "The R0 that each moment's conditions would give if they lasted. It rises above the dashed line at 1 in the malaria season "
            + $"even where malaria is dying out: for the year as a whole, read annual R0.{BandNote(fit)}{ShadeUnsupported(figure, fit)}",
            figure.Markup(Dates(fit), Axes.Log("R0, log scale", r0.Values.SelectMany(value => new[] { value?.Lower, value?.Value, value?.Upper }))));
    }

    public static Figure Course(this Figure figure, string? name, TimeCourse course, string colour) => figure
        .Band(null, course.Dates, course.Values.Select(value => value?.Lower), course.Values.Select(value => value?.Upper), colour)
        .Line(name, course.Dates, course.Values.Select(value => value?.Value), new Pen(colour, Width: 1.4));

    public static string BandNote(FitResult fit) => fit.Settings.FindsMode ? "" : " Bands are 95% intervals.";

    private static string ShadeUnsupported(Figure figure, FitResult fit)
    {
        SeasonResult[] unsupported = [.. fit.Seasons.Where(season => season.HasFewCases)];
        foreach (var season in unsupported)
            figure.Shade(season.Span.Start, season.Span.Next, Grey, 0.4);
        return unsupported.Length == 0 ? "" : " Grey seasons have too few cases to tell: the curve there comes from the prior.";
    }
}

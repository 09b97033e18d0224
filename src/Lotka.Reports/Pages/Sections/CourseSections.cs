using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Pages.Sections;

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
        var (fit, figure) = (view.Fit, new Figure("transmission", "The reproduction number at each moment").Threshold());
        var (r0, rt) = (view.R0, TimeCourse.OfRt(fit.Fitted));

        // With no population nobody is depleted, and the one curve is an effective number.
        r0 = rt is not null && PopulationSize.IsUnknown(fit.Settings) ? null : r0?.Without(Untold(fit));
        r0 = r0?.Values.Any(value => value is not null) == true ? r0 : null;
        if ((r0 ?? rt) is not { } main)
            return "";
        figure.Course(r0 is null ? "Rt" : "R0 at the moment", main, ColourOf(fit));
        if (r0 is not null && rt is not null)
            figure.Line("Rt", rt.Dates, rt.Values.Select(value => value?.Value), new Pen(Black, "dot", 1.2));
        string[] notes =
        [
            r0 is null ? "" : "R0 at the moment is what that moment's conditions would give if they lasted. "
                + "It rises above the dashed line at 1 "
                + "in the malaria season even where malaria is dying out: for the year as a whole, read annual R0. ",
            rt is null ? "" : "Rt is the number of infections that one would cause among the people as they were then: "
                + "it is below R0 by the share who were no longer susceptible. Imported cases are not in it.",
            BandNote(fit), ShadeUntold(figure, fit),
        ];
        var values = main.Values.Concat(rt?.Values ?? []).SelectMany(value => new[] { value?.Lower, value?.Value, value?.Upper });
        return Html.Section("Transmission through time", string.Concat(notes),
            figure.Markup(Dates(fit), Axes.Log("Reproduction number, log scale", values.Append(1))));
    }

    public static Figure Course(this Figure figure, string? name, TimeCourse course, string colour) => figure
        .Band(null, course.Dates, course.Values.Select(value => value?.Lower), course.Values.Select(value => value?.Upper), colour)
        .Line(name, course.Dates, course.Values.Select(value => value?.Value), new Pen(colour, Width: 1.4));

    public static string BandNote(FitResult fit) => fit.Settings.FindsMode ? "" : " Bands are 95% intervals.";

    // Neighbouring periods are joined, so that each run is shaded once.
    private static List<Period> Untold(FitResult fit)
    {
        List<Period> runs = [];
        foreach (var period in fit.Fitted.Where(period => period.IsUninformed).Select(period => period.Period))
        {
            if (runs is [.., var last] && last.Next == period.Start)
                runs[^1] = new Period(last.Start, period.End);
            else
                runs.Add(period);
        }
        return runs;
    }

    private static string ShadeUntold(Figure figure, FitResult fit)
    {
        var untold = Untold(fit);
        untold.ForEach(span => figure.Shade(span.Start, span.Next, Grey, 0.4));
        return untold.Count == 0 ? "" : " In the grey stretches the counts are too few, or too doubtful, to tell it.";
    }
}

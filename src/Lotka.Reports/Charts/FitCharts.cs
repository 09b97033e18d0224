using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Results;
using static Lotka.Reports.Charts.Layer;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Charts;

internal static class FitCharts
{
    /// <summary>Blue, or grey for a fit that failed.</summary>
    public static string ColourOf(FitResult fit) => fit.Diagnostics.Converged ? Blue : DarkGrey;

    public static Axis Time(FitResult fit) =>
        Axis.Over(new Period(fit.Fitted[0].Period.Start, fit.Fitted[^1].Period.End));

    public static DateOnly[] Dates(FitResult fit) => [.. fit.Fitted.Select(row => SeriesCharts.Middle(row.Period))];

    public static Chart Cases(FitResult fit)
    {
        var (rows, dates, colour) = (fit.Fitted, Dates(fit), ColourOf(fit));
        return new("Reported cases and the fitted model", Time(fit), SeriesCharts.CasesAxis(fit.Series),
        [
            Band("95% range of a count", dates,
                rows.Select(row => row.PredictedLower), rows.Select(row => row.PredictedUpper), colour, 0.15),
            Band("95% interval of the fit", dates,
                rows.Select(row => row.Mean.Lower), rows.Select(row => row.Mean.Upper), colour, 0.3),
            Line("Fit", dates, rows.Select(row => row.Mean.Value), new Pen(colour, 1.5)),
            Points("Reported", dates, rows.Select(row => row.Cases), Black, SeriesCharts.DotSize(dates.Length)),
        ]);
    }

    /// <summary>Null for a fit with no annual R0.</summary>
    public static Chart? AnnualR0(FitResult fit)
    {
        SeasonResult[] seasons = [.. fit.Seasons.Where(season => season.R0Annual is not null)];
        if (seasons.Length == 0)
            return null;
        string title = VerdictText.Title(fit.Settings);
        string Kind(SeasonResult season) => !fit.Diagnostics.Converged ? "Not converged"
            : season.HasFewCases ? "Too few cases to tell"
            : !fit.IsInformative(season) ? "Rests on suspect counts"
            : season.Flags.Contains(SeasonFlags.HighBurden) ? "Rests on assumed protection"
            : title;
        var layers = seasons.GroupBy(Kind).OrderByDescending(group => group.Key == title).Select(group => Intervals(
            group.Key, group.Select(season => season.Name), group.Select(season => season.R0Annual),
            fit.IsInformative(group.First()) ? Blue : DarkGrey, group.Key == title ? Symbol.Circle : Symbol.OpenCircle)
            with
        { InLegend = seasons.Any(season => Kind(season) != title) });
        var chart = new Chart(
            $"{title} of each season, against the threshold of 1",
            new Axis { Names = [.. seasons.Select(season => season.Name)] }, title, [Threshold(), .. layers]);
        var (low, high) = (chart.Heights.Min(), chart.Heights.Max());
        double margin = Math.Max(0.02, 0.1 * (high - low));
        return chart.With(chart.Y with { Window = (Math.Max(0, low - margin), high + margin) });
    }

    /// <param name="r0">Null when Rt is the only curve.</param>
    /// <param name="uninformed">The spans in which the counts do not tell it.</param>
    public static Chart Transmission(FitResult fit, TimeCourse? r0, TimeCourse? rt, IEnumerable<Period> uninformed)
    {
        List<Layer> layers = [Threshold(), .. Course(r0 is null ? "Rt" : "R0 at the moment", r0 ?? rt!, fit)];
        if (r0 is not null && rt is not null)
            layers.Add(Line("Rt", rt.Dates, rt.Values.Select(value => value?.Value), new Pen(Black, 1.2, Dash.Dot)));
        layers.AddRange(uninformed.Select(span => Shade(span.Start, span.Next, Grey, 0.4)));
        var axis = new Axis("Reproduction number, log scale") { IsLog = true };
        return new("The reproduction number at each moment", Time(fit), axis, layers);
    }

    public static Chart Compartment(FitResult fit, string name, TimeCourse size) => new(
        $"{name} through time", Time(fit), Axis.FromZero() with { IsAbbreviated = true }, Course("", size, fit));

    public static Chart ByLag(CovariateEffect effect)
    {
        double[] lags = [.. Enumerable.Range(0, effect.ByLag.Count)];
        return new(
            $"The change in R0 at each lag of {effect.Name}", new Axis("Months later") { Ticks = lags },
            "% change in R0", [Intervals("", lags, effect.JointlyByLag.Select(effect.PercentOf), Blue), Threshold(0)]);
    }

    public static Chart ByWeather(FitResult fit, Covariate covariate)
    {
        SeasonResult[] seasons = [.. fit.Seasons.Where(season => season is { R0Annual: not null, HasFewCases: false })];
        double MeanOver(Period span) =>
            Enumerable.Range(0, span.Days).Average(day => covariate.Value(span.Start.AddDays(day)));
        var r0 = Intervals("", seasons.Select(one => MeanOver(one.Span)), seasons.Select(one => one.R0Annual), Blue);
        var names = new Layer(Mark.Labels, "", r0.Data, r0.Pen).WithTexts(seasons.Select(one => " " + one.Name[2..]));
        return new(
            $"Each season's annual R0 against its mean {covariate.Name}",
            $"{covariate.Name}, mean of the season's {Phrase.Noun(fit.Series.Kind)}s", "Annual R0",
            [r0, names, Threshold()]);
    }

    /// <summary>R0 with each assumption at each end of its range, beside its usual value.</summary>
    public static Chart Tornado(string title, double usual, Effect[] effects, SeasonResult season)
    {
        string[] names = Array.ConvertAll(effects, effect => effect.Assumption.Name);
        Swing[] swings = Array.ConvertAll(effects, effect => effect.BySeason[season.Name]);
        List<Layer> layers =
        [
            Line("", names.SelectMany(name => Enumerable.Repeat(name, 4)),
                swings.SelectMany(swing => new[] { swing.AtLow, usual, swing.AtHigh, null }), new Pen(Grey, 3)),
            Points("At its low end", names, swings.Select(swing => swing.AtLow), Blue, 10, Symbol.TriangleDown),
            Points("At its high end", names, swings.Select(swing => swing.AtHigh), Vermilion, 10, Symbol.TriangleUp),
            Level(usual, new Pen(Black, 1)),
        ];
        double[] all = [.. swings.SelectMany(swing => swing.Known)];
        if (all.Min() < 1 && all.Max() > 1)
            layers.Add(Threshold());
        return new($"{title} under each assumption", "", Wording.Capital(title), layers) { IsSideways = true };
    }

    private static Layer[] Course(string name, TimeCourse course, FitResult fit) =>
        Ribbon(name, course.Dates, course.Values, new Pen(ColourOf(fit), 1.4));
}

using Lotka.Checking;
using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Forecasting;
using static Lotka.Reports.Pages.SeriesText;
using Properties = System.Collections.Generic.Dictionary<string, object>;

namespace Lotka.Reports.Charts;

/// <summary>The charts of a forecast's page.</summary>
internal sealed class ForecastCharts(ForecastResult forecast)
{
    private readonly string noun = Phrase.Noun(forecast.Series.Kind);

    /// <summary>The counts that a chart shows before the forecast.</summary>
    public static Observation[] Recent(ForecastResult forecast) =>
        [.. forecast.Series.Observations.TakeLast(Math.Max(24, 6 * forecast.Periods.Count))];

    /// <summary>The recent counts, and the ensemble's ranges after them.</summary>
    public string Fan()
    {
        // Each period's range is level across its days, so that a single period shows too.
        var periods = forecast.Periods;
        DateOnly[] edges = [.. periods.SelectMany(period => new[] { period.Period.Start, period.Period.Next })];
        double?[] Level(Func<ForecastPeriod, double?> value) => [.. periods.SelectMany(period => new[] { value(period), value(period) })];
        var figure = Counts(new Figure("forecast", "Recent counts and the forecast"))
            .Band("95% range", edges, Level(period => period.Cases.Lower), Level(period => period.Cases.Upper), Palette.Blue, 0.15)
            .Band("50% range", edges, Level(period => period.Quantiles[0.25]), Level(period => period.Quantiles[0.75]), Palette.Blue, 0.35)
            .Line("Median", edges, Level(period => period.Cases.Value), new Pen(Palette.Blue));
        if (periods.Any(period => period.Threshold is not null))
            figure.Line("Outbreak threshold", edges, Level(period => period.Threshold), new Pen(Palette.Vermilion, "dot"));
        return figure.Markup(Axes.Dates(), CasesAxis());
    }

    /// <summary>Each method's median and 95% range, side by side in each period.</summary>
    public string Methods()
    {
        var figure = new Figure("methods", "Each method's forecast");
        MethodForecast[] all = [new(ForecastResult.Ensemble, 1, forecast.Periods), .. forecast.Methods];
        foreach (var (index, method) in all.Index())
        {
            var (at, pen) = (method.Periods.Select((_, step) => step + 1 + 0.12 * (index - (all.Length - 1) / 2.0)), PenOf(method.Method));
            if (method.Periods.Count > 14)
                figure.Line(method.Method, at, method.Periods.Select(period => period.Cases.Value), pen);
            else
                figure.Intervals(method.Method, at, method.Periods.Select(period => period.Cases), pen.Colour);
        }
        return figure.Markup(AheadAxis(), CasesAxis());
    }

    public string Scores() => EachMethod(new Figure("scores", "Each method's score by horizon"),
        forecast.Periods.Select((_, step) => step + 1.0), score => forecast.Periods.Select((_, step) => score.WisAt(step)))
        .Markup(AheadAxis(), Axes.FromZero("WIS, in cases"));

    public string Coverage()
    {
        double[] nominal = [50, 80, 95];
        var figure = new Figure("coverage", "The share of counts inside each interval").Line(null, nominal, nominal, new Pen(Palette.Grey));
        return EachMethod(figure, nominal, score => [100 * score.Coverage50, 100 * score.Coverage80, 100 * score.Coverage95])
            .Markup(new(Axes.Linear("Interval, %")) { ["tickvals"] = nominal }, Axes.Linear("Counts inside it, %"));
    }

    /// <summary>A method's past forecasts at one horizon, with the counts that came. Every method has the same scale.</summary>
    public string Past(MethodScore score, int step)
    {
        Hindcast[] hindcasts = [.. score.Hindcasts.Where(past => past.Step == step)];
        DateOnly[] dates = Array.ConvertAll(hindcasts, past => Middle(past.Period));
        IEnumerable<double> At(double level) => hindcasts.Select(past => past.Forecast.Count(level));
        var figure = new Figure($"past-{score.Method}", $"Past forecasts by the {score.Method} method")
            .Band("95% range", dates, At(0.025), At(0.975), Palette.Blue, 0.2).Line("Median", dates, At(0.5), new Pen(Palette.Blue));
        foreach (var group in hindcasts.GroupBy(past => past.Forecast.Covers(past.Cases, 0.025, 0.975)).OrderBy(group => !group.Key))
        {
            figure.Points(group.Key ? "Inside" : "Outside", group.Select(past => Middle(past.Period)), group.Select(past => past.Cases),
                group.Key ? Palette.Black : Palette.Vermilion, group.Key ? 4.5 : 7, group.Key ? "circle" : "diamond");
        }
        double top = 1.05 * forecast.Backtest[0].Hindcasts.Max(past => Math.Max(past.Cases, past.Forecast.Count(0.975))) + 1;
        return figure.Markup(Axes.Dates(), new(CasesAxis()) { ["range"] = new[] { -0.03 * top, top } });
    }

    private static Pen PenOf(string method) => Palette.PenOf(Array.IndexOf(ForecastResult.Names, method));

    private Figure Counts(Figure figure)
    {
        var recent = Recent(forecast);
        var (dates, cases) = (Array.ConvertAll(recent, seen => Middle(seen.Period)), Array.ConvertAll(recent, seen => seen.Cases));
        return figure.Line(null, dates, cases, new Pen(Palette.Grey, Width: 1)).Points("Reported", dates, cases, Palette.Black);
    }

    private Figure EachMethod(Figure figure, IEnumerable<double> x, Func<MethodScore, IEnumerable<double?>> y)
    {
        foreach (var score in forecast.Backtest)
            figure.Line(score.Method, x, y(score), PenOf(score.Method)).Points(null, x, y(score), PenOf(score.Method).Colour);
        return figure;
    }

    private Properties CasesAxis() => Axes.FromZero($"Cases a {noun}");

    private Properties AheadAxis() =>
        new(Axes.Linear($"{Wording.Capital(noun)}s ahead")) { ["dtick"] = 1 + forecast.Periods.Count / 14 };
}

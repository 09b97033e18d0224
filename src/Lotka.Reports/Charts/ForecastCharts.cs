using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Forecasting;
using static Lotka.Reports.Charts.Layer;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Charts;

internal sealed class ForecastCharts(ForecastResult forecast)
{
    private readonly string noun = Phrase.Noun(forecast.Series.Kind);
    private readonly Axis cases = SeriesCharts.CasesAxis(forecast.Series);
    private readonly double[] steps = [.. Enumerable.Range(1, forecast.Periods.Count)];

    private Axis Ahead => new($"{Wording.Capital(noun)}s ahead") { Ticks = steps.Length < 14 ? steps : null };

    private int Furthest => forecast.Backtest[0].Hindcasts.Max(past => past.Step);

    /// <summary>The recent counts, and the ensemble's ranges after them.</summary>
    public Chart Fan()
    {
        // Each period's range is level across its days, so that a single period shows too.
        var periods = forecast.Periods;
        DateOnly[] edges = [.. periods.SelectMany(next => new[] { next.Period.Start, next.Period.Next })];
        double?[] Flat(Func<ForecastPeriod, double?> value) =>
            [.. periods.SelectMany(next => new[] { value(next), value(next) })];
        double?[] Quantile(double level) => Flat(next => next.Quantiles[level]);
        var recent = forecast.Series.Observations.TakeLast(Math.Max(24, 6 * periods.Count));
        return new("Recent counts and the forecast", "", cases,
        [
            SeriesCharts.Counts("Reported", [.. recent]),
            Band("95% range", edges, Flat(next => next.Cases.Lower), Flat(next => next.Cases.Upper), Blue, 0.15),
            Band("50% range", edges, Quantile(0.25), Quantile(0.75), Blue, 0.35),
            Line("Median", edges, Flat(next => next.Cases.Value), new Pen(Blue)),
            Line("Outbreak threshold", edges, Flat(next => next.Threshold), new Pen(Vermilion, Dash: Dash.Dot)),
        ]);
    }

    /// <summary>Each method's median and 95% range, side by side in each period.</summary>
    public Chart Methods()
    {
        MethodForecast[] all = [new(ForecastResult.Ensemble, 1, forecast.Periods), .. forecast.Methods];
        return new("Each method's forecast", Ahead, cases, all.Select((method, index) =>
        {
            var at = steps.Select(step => step + 0.12 * (index - (all.Length - 1) / 2.0));
            var pen = PenFor(method.Method);
            return steps.Length > 14
                ? Line(method.Method, at, method.Periods.Select(next => next.Cases.Value), pen)
                : Intervals(method.Method, at, method.Periods.Select(next => next.Cases), pen.Colour);
        }));
    }

    public Chart Scores() => new(
        "Each method's score by horizon", Ahead, Axis.FromZero("WIS, in cases"),
        EachMethod(steps, score => steps.Select((_, step) => score.WisAt(step))));

    public Chart Coverage()
    {
        double[] nominal = [50, 80, 95];
        var found = EachMethod(nominal, own => [100 * own.Coverage50, 100 * own.Coverage80, 100 * own.Coverage95]);
        return new(
            "The share of counts inside each interval", new Axis("Interval, %") { Ticks = nominal },
            "Counts inside it, %", [Line("", nominal, nominal, new Pen(Grey)), .. found]);
    }

    /// <summary>A method's past forecasts at the longest horizon and the counts that came, all on one scale.</summary>
    public Chart Past(MethodScore score)
    {
        var hindcasts = score.Hindcasts.ToLookup(past => past.Step)[Furthest];
        static IEnumerable<DateOnly> Dates(IEnumerable<Hindcast> some) =>
            some.Select(past => SeriesCharts.Middle(past.Period));
        static IEnumerable<long> Counts(IEnumerable<Hindcast> some) => some.Select(past => past.Cases);
        IEnumerable<double> At(double level) => hindcasts.Select(past => past.Forecast.Count(level));
        var covered = hindcasts.ToLookup(past => past.Forecast.Covers(past.Cases, 0.025, 0.975));
        double top = 1.05 * forecast.Backtest[0].Hindcasts
            .Max(past => Math.Max(past.Cases, past.Forecast.Count(0.975))) + 1;
        return new($"Past forecasts by the {score.Method} method", "", cases with { Window = (-0.03 * top, top) },
        [
            Band("95% range", Dates(hindcasts), At(0.025), At(0.975), Blue),
            Line("Median", Dates(hindcasts), At(0.5), new Pen(Blue)),
            Points("Inside", Dates(covered[true]), Counts(covered[true]), Black, 4.5),
            Points("Outside", Dates(covered[false]), Counts(covered[false]), Vermilion, 7, Symbol.Diamond),
        ])
        { Heading = $"{score.Method}, {Wording.Count(Furthest + 1, noun)} ahead" };
    }

    private static Pen PenFor(string method) => PenOf(Array.IndexOf(ForecastResult.Names, method));

    private IEnumerable<Layer> EachMethod(double[] x, Func<MethodScore, IEnumerable<double?>> y) =>
        forecast.Backtest.Select(score => Line(score.Method, x, y(score), PenFor(score.Method) with { DotSize = 5 }));
}

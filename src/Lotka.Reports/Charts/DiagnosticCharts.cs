using Lotka.Checking;
using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Results;
using static Lotka.Reports.Charts.Layer;
using static Lotka.Reports.Charts.Palette;

namespace Lotka.Reports.Charts;

/// <summary>The charts by which a statistician judges a fit.</summary>
internal static class DiagnosticCharts
{
    private static readonly Pen Guide = new(DarkGrey, 1, Dash.Dash);

    public static Chart Density(FitResult fit, ParameterView parameter)
    {
        var (prior, posterior) = (parameter.PriorDensity(), parameter.PosteriorDensity());
        var (colour, hidden) = (FitCharts.ColourOf(fit), new Axis { IsHidden = true, HasZero = true });
        double[] at = posterior?.At ?? [.. Enumerable.Repeat(fit.Parameters[parameter.Name].Estimate.Value, 2)];
        double[] height = posterior?.Height ?? [0, 1];
        return new($"Prior and posterior of {parameter.Name}", AxisOf(parameter), hidden,
        [
            Line("", prior.At, prior.Height, Guide with { Width = 1.4 }),
            Band("", at, new double[at.Length], height, colour, 0.3),
            Line("", at, height, new Pen(colour, 1.4)),
        ]);
    }

    public static Chart Traces(ParameterView parameter) => new(
        $"Traces of {parameter.Name}", new Axis { IsHidden = true }, AxisOf(parameter),
        parameter.Traces().Select((values, group) =>
            Line("", Enumerable.Range(1, values.Length), values, new Pen(PenOf(group).Colour, 0.8) { Opacity = 0.7 })));

    public static Chart Ranks(ParameterView parameter)
    {
        var (bins, shares) = (Enumerable.Range(1, ParameterView.RankBins), parameter.Ranks());
        double top = Math.Max(20, Math.Ceiling(105 * shares.Max(group => group.Max())));
        return new(
            $"Ranks of {parameter.Name}", new Axis { IsHidden = true },
            new Axis { Window = (0.0, top), Unit = "%", MostTicks = 4 },
            shares.Select((own, group) => Line("", bins, own.Select(share => 100 * share), PenOf(group))));
    }

    public static Chart ThroughTime(FitResult fit, Residuals residuals) => new(
        "Residuals through time", FitCharts.Time(fit), "Residual",
        [Dots(fit, FitCharts.Dates(fit), residuals.Values), Level(-1.96, Guide), Level(1.96, Guide)]);

    public static Chart Quantiles(FitResult fit, Residuals residuals)
    {
        var (expected, found) = residuals.Quantiles();
        double[] ends = [expected[0], expected[^1]];
        return new(
            "Residuals against normal quantiles", "Standard normal quantile", "Residual",
            [Line("", ends, ends, Guide), Dots(fit, expected, found)]);
    }

    /// <summary>Null when no lag has any.</summary>
    public static Chart? Autocorrelation(FitResult fit, Residuals residuals)
    {
        int count = residuals.Quantiles().Found.Length;
        int[] lags = [.. Enumerable.Range(1, Math.Clamp(count / 3, 1, fit.Series.Kind == PeriodKind.Month ? 24 : 60))];
        double chance = 1.96 / Math.Sqrt(count);
        double?[] correlations = Array.ConvertAll(lags, residuals.Autocorrelation);
        return correlations.All(value => value is null) ? null : new(
            "Autocorrelation of the residuals", $"Lag, in {Phrase.Noun(fit.Series.Kind)}s", "Autocorrelation",
            [Bars("", lags, correlations, FitCharts.ColourOf(fit)), Level(-chance, Guide), Level(chance, Guide)]);
    }

    public static Chart ProfileLikelihood(Profile profile)
    {
        var (curve, cutOff, pen) = (profile.Curve, profile.CutOff!.Value, new Pen(Blue) { DotSize = 5 });
        return new(
            $"The profile likelihood of {profile.Label}: {profile.Verdict}",
            new Axis(profile.Label) { IsLog = curve[0].Value > 0 },
            new Axis("Relative log likelihood") { Window = (-1.8 * cutOff, 0.15 * cutOff) },
            [Line("", curve.Select(at => at.Value), curve.Select(at => -at.Fall), pen), Threshold(-cutOff)]);
    }

    private static Axis AxisOf(ParameterView parameter) =>
        new() { IsLog = parameter.IsLog, MostTicks = parameter.IsLog ? 4 : 5 };

    private static Layer Dots<TX, TY>(FitResult fit, IEnumerable<TX> x, IEnumerable<TY> y) =>
        Points("", x, y, FitCharts.ColourOf(fit), SeriesCharts.DotSize(fit.Series.Observed));
}

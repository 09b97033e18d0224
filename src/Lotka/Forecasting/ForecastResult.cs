using Lotka.Data;
using Lotka.Forecasting;
using Lotka.Models;
using Lotka.Views;

namespace Lotka.Fitting;

/// <summary>A forecast of a series' next periods, and how such forecasts did in the past.</summary>
[TypeFormatterSource]
public sealed class ForecastResult : IResult, IViewable
{
    internal const string Mechanistic = "mechanistic", Trees = "trees", Baseline = "baseline", Ensemble = "ensemble";
    internal const string Average = "average";

    internal static readonly string[] Names = [Ensemble, Mechanistic, Trees, Baseline, Average];

    internal ForecastResult(CaseSeries series, Model model, IReadOnlyList<ForecastPeriod> periods) =>
        (Series, Model, Periods) = (series, model, periods);

    /// <summary>The counts that the forecast follows.</summary>
    public CaseSeries Series { get; }

    /// <summary>The transmission model of the mechanistic method.</summary>
    public Model Model { get; }

    /// <summary>The weather variables that the mechanistic method and the trees were given.</summary>
    public IReadOnlyList<string> Covariates { get; internal init; } = [];

    /// <summary>The default forecast, the ensemble's, of each period ahead.</summary>
    public IReadOnlyList<ForecastPeriod> Periods { get; }

    /// <summary>
    /// The forecast of each method in the ensemble: mechanistic, trees and baseline, less any that was left out. Where
    /// cases are few, average stands in for mechanistic.
    /// </summary>
    public IReadOnlyList<MethodForecast> Methods { get; internal init; } = [];

    /// <summary>The scores of the ensemble and of each method; empty unless a backtest was asked for.</summary>
    public IReadOnlyList<MethodScore> Backtest { get; internal init; } = [];

    /// <summary>What was left out and why, and reasons for caution.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>How the series was read.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <inheritdoc/>
    public View View => new ForecastText(this).View;

    /// <summary>The first periods, to which the weights and the widening apply. Later ones have their own.</summary>
    internal int CalibratedPeriods { get; init; }

    /// <summary>The factor by which the ensemble's intervals were stretched, on the log scale.</summary>
    internal double Widening { get; init; } = 1;

    /// <summary>The earlier origins that set the weights and the widening.</summary>
    internal int CalibrationOrigins { get; init; }

    /// <summary>Whether the user chose the threshold, in place of <see cref="OutbreakThreshold"/>.</summary>
    internal bool ThresholdIsGiven { get; init; }

    IReadOnlyList<string> IResult.Notes =>
        Methods.Select(one => one.Method).Concat(Backtest.Select(score => score.Method)).Contains(Mechanistic)
            ? [.. Notes, .. Model.IdleValuesInFit()]
            : Notes;

    View IViewable.View => View.Join(View.Of(this), View.Sentences(Notes));

    /// <inheritdoc/>
    public string ToJson() => JsonText.Of(new ForecastJson(this), ForecastJsonContext.Default);

    /// <summary>
    /// Every quantile, in a row for each method and period: the forecast's, then the backtest's with the
    /// counts that came.
    /// </summary>
    public string ToCsv() => ForecastCsv.Of(this);

    /// <summary>The forecast, and any backtest, as tables.</summary>
    public override string ToString() => ((IViewable)this).View.ToString();
}

/// <summary>The forecast of one period's count.</summary>
public sealed class ForecastPeriod
{
    internal ForecastPeriod(Period period, Predictive predictive, double? threshold) =>
        (Period, Predictive, Threshold) = (period, predictive, threshold);

    /// <summary>The days that will be counted.</summary>
    public Period Period { get; }

    /// <summary>The median and the central 95%.</summary>
    public Estimate Cases => new(Predictive.Count(0.5), Predictive.Count(0.025), Predictive.Count(0.975));

    /// <summary>
    /// Whole counts at the levels 0.025, 0.1, 0.25, 0.5, 0.75, 0.9 and 0.975. They never fall as the level rises.
    /// </summary>
    public IReadOnlyDictionary<double, double> Quantiles =>
        Predictive.Reported.ToDictionary(level => level, Predictive.Count);

    /// <summary>
    /// A count above this is an outbreak. Null when none was given and the series is too short to suggest one.
    /// </summary>
    public double? Threshold { get; }

    /// <summary>
    /// The chance of a count above <see cref="Threshold"/>. It is never put below 0.005 or above 0.995.
    /// </summary>
    public double? OutbreakChance => Threshold is { } threshold ? Predictive.ChanceAbove(threshold) : null;

    /// <summary>As files give it.</summary>
    internal double? RoundedChance => OutbreakChance is { } chance ? Math.Round(chance, 3) : null;

    internal Predictive Predictive { get; }
}

/// <summary>One method's forecast.</summary>
public sealed class MethodForecast
{
    internal MethodForecast(string method, double weight, IReadOnlyList<ForecastPeriod> periods) =>
        (Method, Weight, Periods) = (method, weight, periods);

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>Its share in the ensemble, over the first three months.</summary>
    public double Weight { get; }

    /// <summary>Its forecast of each period ahead, as far as it has one.</summary>
    public IReadOnlyList<ForecastPeriod> Periods { get; }
}

using Lotka.Fitting;
using Lotka.Forecasting;

namespace Lotka.Learning;

/// <summary>The choices of a forecast.</summary>
public sealed record ForecastSettings
{
    /// <summary>How many periods to forecast. By default those of three months.</summary>
    [Setting("ahead", "N", "The periods to forecast. Default: those of three months.")]
    public int? Ahead { get; init; }

    /// <summary>From how many of the latest origins to forecast again and score the methods. By default none.</summary>
    [Setting("backtest", "ORIGINS", "Also score each method, from so many of the latest origins.")]
    public int? Backtest { get; init; }

    /// <summary>
    /// The count in a period above which there is an outbreak. By default the mean plus two standard deviations of the
    /// same time of year in the last five years.
    /// </summary>
    [Setting("threshold", "N",
        $"More cases than this in a period are an outbreak. Default: {OutbreakThreshold.Rule}.")]
    public double? Threshold { get; init; }

    /// <summary>
    /// The model, population, weather, seed and threads. The method plays no part: a forecast uses Laplace's.
    /// </summary>
    public FitSettings Fit { get; init; } = new();
}

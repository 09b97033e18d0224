using System.Text.Json.Serialization;
using Lotka.Fitting;

namespace Lotka.Forecasting;

/// <summary>A forecast for programs. The properties' names are the fields', and are released.</summary>
internal sealed class ForecastJson(ForecastResult result)
{
    public string Method { get; } = ForecastResult.Ensemble;

    public IEnumerable<Ahead> Forecast => result.Periods.Select(Ahead.Of);

    public IEnumerable<Member> Methods =>
        result.Methods.Select(method => new Member(method.Method, method.Weight, method.Periods.Select(Ahead.Of)));

    public Recalibration Calibration => new(result.CalibrationOrigins, result.Widening);

    public IEnumerable<Score> Backtest => result.Backtest.Select(score => new Score(
        score.Method, score.Wis, score.RelativeWis, score.Coverage50, score.Coverage80, score.Coverage95,
        score.Hindcasts.Count, result.Periods.Select((_, step) => score.WisAt(step))));

    public IEnumerable<string> Warnings => result.Warnings;

    public IEnumerable<string> Notes => result.Notes;

    internal sealed record Ahead(
        DateOnly Date, Dictionary<string, double> Quantiles, double? Threshold, double? OutbreakChance)
    {
        public static Ahead Of(ForecastPeriod next) => new(
            next.Period.Start, next.Quantiles.ToDictionary(pair => Wording.Exact(pair.Key), pair => pair.Value),
            next.Threshold, next.RoundedChance);
    }

    internal sealed record Member(string Method, double Weight, IEnumerable<Ahead> Forecast);

    internal sealed record Recalibration(int Origins, double Widening);

    internal sealed record Score(
        string Method, double Wis, double? RelativeWis,
        [property: JsonPropertyName("coverage_50")] double Coverage50,
        [property: JsonPropertyName("coverage_80")] double Coverage80,
        [property: JsonPropertyName("coverage_95")] double Coverage95,
        int Forecasts, IEnumerable<double?> WisByHorizon);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ForecastJson))]
internal sealed partial class ForecastJsonContext : JsonSerializerContext;

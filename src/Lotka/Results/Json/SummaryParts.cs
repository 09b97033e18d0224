using System.Text.Json.Serialization;
using Lotka.Fitting;

namespace Lotka.Results;

/// <param name="Coverage95">The share of counts inside their 95% predictive interval.</param>
/// <param name="ResidualAutocorrelation">At lag 1, of log((count + ½) / (mean + ½)).</param>
internal sealed record FitChecks([property: JsonPropertyName("coverage_95")] double Coverage95,
    double? ResidualAutocorrelation = null);

internal sealed record ParameterJson(
    double Estimate, double? Lower, double? Upper, double? Rhat = null, double? Ess = null, double? EssTail = null)
{
    public static ParameterJson Of(ParameterEstimate own) =>
        new(own.Estimate.Value, own.Estimate.Lower, own.Estimate.Upper, own.Rhat, own.Ess, own.TailEss);

    public ParameterEstimate Result() => new(new(Estimate, Lower, Upper), Rhat, Ess) { TailEss = EssTail };
}

internal sealed record CovariateJson(double Estimate, double? Lower, double? Upper, int LagMonths, Estimate[] ByLag,
    Estimate? ShareExplained, double AnomalySd, bool Clear = false)
{
    public static CovariateJson Of(CovariateEffect own) => new(own.Effect.Value, own.Effect.Lower, own.Effect.Upper,
        own.LagMonths, [.. own.ByLag], own.ShareExplained, own.Deviation, own.IsClear);

    public CovariateEffect Result(string name) => new(name, new(Estimate, Lower, Upper))
    {
        LagMonths = LagMonths,
        ByLag = ByLag,
        ShareExplained = ShareExplained,
        Deviation = AnomalySd,
    };
}

/// <summary>What the search for the mode settled, so that opening the fit need not repeat it.</summary>
/// <param name="Point">
/// Of a method with no draws files: its log density, and the value of each unknown and knot.
/// </param>
internal sealed record SolverJson(int StepsPerPeriod,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, double>? Point = null)
{
    public static SolverJson Of(FittedModel model, FitSettings settings) =>
        new(model.Grid.StepsAPeriod, settings.FindsMode
            ? model.Layout.Names.Zip(model.Layout.Values(model.Draws[0]))
                .Prepend((PosteriorDraws.LogDensity, model.LogDensities[0])).ToDictionary()
            : null);
}

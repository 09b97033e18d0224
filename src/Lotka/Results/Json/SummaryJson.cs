using System.Text.Json.Serialization;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>A fit's result as summary.json holds it. The defaults are what a file without the field means.</summary>
internal sealed record SummaryJson(int Format, string? Region, string Model, string Method, double? Population,
    SeasonJson[] Seasons, Dictionary<string, ParameterJson> Parameters, FitDiagnostics Diagnostics,
    Dictionary<string, double> Timing, FitChecks Checks, string[] Warnings, string[] Notes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Outbreak? Outbreak = null,
    [property: JsonIgnore(
        Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, CovariateJson>? Covariates = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] LocalOptimum[]? Optima = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SolverJson? Solver = null,
    string Dynamics = "deterministic", string Rates = "fixed")
{
    public static SummaryJson Of(FitResult fit) => new(
        fit.Format, fit.Series.Region, fit.Settings.Model!.Name, Wording.Word(fit.Settings.Method),
        fit.Settings.Population, [.. fit.Seasons.Select(season => new SeasonJson(season))],
        fit.Parameters.ToDictionary(pair => pair.Key, pair => ParameterJson.Of(pair.Value)),
        fit.Diagnostics,
        fit.Timing.ToDictionary(), fit.Checks, [.. fit.Warnings], [.. fit.Notes.Where(note => note != fit.Resumption)],
        fit.Outbreak, fit.Covariates.Count == 0 ? null
            : fit.Covariates.ToDictionary(pair => pair.Key, pair => CovariateJson.Of(pair.Value)),
        fit.Optima.Count == 0 ? null : [.. fit.Optima], fit.Solver,
        Wording.Word(fit.Settings.Dynamics), Wording.Word(fit.Settings.Rates));

    /// <exception cref="System.Text.Json.JsonException">A part is missing or of the wrong kind.</exception>
    public static SummaryJson Read(string text) => JsonText.Read<SummaryJson>(text, SummaryTypes.Default);

    public FitResult Result(CaseSeries series, FitSettings settings, FitSettings asked,
        IReadOnlyList<FittedPeriod> fitted, Func<FitResult, FittedModel> model)
    {
        // Verdicts follow from the stored figures, so a folder from before there were any gets them too,
        // with their warnings.
        bool hasVerdicts = Array.Exists(Seasons, season => season.HasVerdict);
        var suspects = SuspectPeriods.Of(series, settings);
        var doubts = SuspectEffect.Unweighed(Seasons.Select(season => season.Result()), hasVerdicts ? [] : suspects);
        var seasons = SeasonVerdicts.Of(doubts.Seasons, series, settings, Diagnostics.Converged);
        FitResult? fit = null;
        return fit = new FitResult(series, settings, Diagnostics, () => model(fit!))
        {
            Format = Format,
            Asked = asked,
            IsOutdated = !hasVerdicts,
            Seasons = seasons,
            Outbreak = Outbreak,
            Parameters = Parameters.ToDictionary(pair => pair.Key, pair => pair.Value.Result()),
            Covariates = (Covariates ?? []).ToDictionary(pair => pair.Key, pair => pair.Value.Result(pair.Key)),
            Warnings = hasVerdicts ? Warnings :
            [
                .. Warnings.Where(warning => !warning.StartsWith("No population is known", StringComparison.Ordinal)),
                .. doubts.Warnings, .. SeasonVerdicts.Warnings(seasons, settings),
            ],
            Notes = Notes,
            Fitted = Prediction.WhereInformed(fitted, suspects, settings),
            Checks = Checks,
            Optima = Optima ?? [],
            Timing = Timing,
            Solver = Solver,
        };
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SummaryJson))]
internal sealed partial class SummaryTypes : JsonSerializerContext;

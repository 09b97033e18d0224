using System.Globalization;
using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Planning;
using Lotka.Reproduction;
using Lotka.Results;
using Lotka.Scenarios;

namespace Lotka.Storage;

/// <summary>A result as summary.json and <c>--json</c> hold it.</summary>
internal static class SummaryJson
{
    public static JsonObject Of(FitResult fit)
    {
        var diagnostics = fit.Diagnostics;
        var json = new JsonObject
        {
            ["format"] = FitFolder.Format,
            ["region"] = fit.Series.Region,
            ["model"] = fit.Settings.Model!.Name,
            ["method"] = Wording.Word(fit.Settings.Method),
            ["population"] = JsonText.Number(fit.Settings.Population),
            ["seasons"] = JsonText.Array(fit.Seasons.Select(Season)),
            ["outbreak"] = fit.Outbreak is { } outbreak
                ? new JsonObject { ["lambda"] = Of(outbreak.Lambda), ["r0"] = Of(outbreak.R0) }
                : null,
            ["parameters"] = new JsonObject(
                fit.Parameters.Select(pair => KeyValuePair.Create<string, JsonNode?>(pair.Key, Of(pair.Value)))),
            ["diagnostics"] = new JsonObject
            {
                ["converged"] = diagnostics.Converged,
                ["max_rhat"] = JsonText.Number(diagnostics.MaxRhat),
                ["min_ess"] = JsonText.Number(diagnostics.MinEss),
                ["divergences"] = diagnostics.Divergences,
                ["draws"] = diagnostics.Draws,
                ["gradients"] = diagnostics.Gradients,
            },
            ["timing"] = Numbers(fit.Timing),
            ["checks"] = new JsonObject
            {
                ["coverage_95"] = JsonText.Number(fit.Checks.Coverage95),
                ["residual_autocorrelation"] = JsonText.Number(fit.Checks.ResidualAutocorrelation),
            },
            ["warnings"] = JsonText.Array(fit.Warnings),
            ["notes"] = JsonText.Array(fit.Notes),
        };
        if (fit.Outbreak is null)
            json.Remove("outbreak");
        if (fit.Covariates.Count > 0)
            json["covariates"] = new JsonObject(
                fit.Covariates.Select(pair => KeyValuePair.Create<string, JsonNode?>(pair.Key, Of(pair.Value))));
        if (fit.Optima.Count > 0)
            json["optima"] = JsonText.Array(fit.Optima.Select(Of));
        return json;
    }

    /// <summary>The fields of a season that need no fit.</summary>
    public static JsonObject Growth(SeasonResult season) => new()
    {
        ["season"] = season.Name,
        ["start"] = Wording.Date(season.Span.Start),
        ["end"] = Wording.Date(season.Span.End),
        ["complete"] = season.Complete,
        ["cases"] = season.Cases,
        ["window"] = season.Window is { } window
            ? new JsonObject { ["from"] = Wording.Date(window.Start), ["to"] = Wording.Date(window.End) }
            : null,
        ["lambda"] = Of(season.Lambda),
        ["doubling_days"] = Of(season.DoublingDays),
        ["r0_growth"] = Of(season.R0Growth),
        ["r0_growth_with_assumptions"] = Of(season.R0GrowthWithAssumptions),
        ["flags"] = JsonText.Array(season.Flags),
    };

    public static FitResult Read(JsonNode json, CaseSeries series, FitSettings settings, FitSettings asked,
        IReadOnlyList<FittedPeriod> fitted, Func<FittedModel> model)
    {
        JsonNode verdict = Field(json, "diagnostics"), checks = Field(json, "checks");
        var diagnostics = new FitDiagnostics
        {
            Converged = (bool)Field(verdict, "converged"),
            MaxRhat = (double?)verdict["max_rhat"],
            MinEss = (double?)verdict["min_ess"],
            Divergences = (int?)verdict["divergences"],
            Draws = (int)Field(verdict, "draws"),
            Gradients = (long)Field(verdict, "gradients"),
        };

        // Verdicts follow from the stored figures, so a folder from before there were any gets them too, with their warnings.
        var stored = Field(json, "seasons").AsArray().OfType<JsonNode>().ToArray();
        bool hasVerdicts = Array.Exists(stored, season => season.AsObject().ContainsKey("verdict"));
        var suspects = SuspectPeriods.Of(series, settings);
        var doubts = SuspectEffect.Unweighed(stored.Select(ReadSeason), hasVerdicts ? [] : suspects);
        var seasons = SeasonVerdicts.Of(doubts.Seasons, series, settings, diagnostics.Converged);
        string[] warnings = hasVerdicts ? Texts(json, "warnings") :
        [
            .. Texts(json, "warnings").Where(warning => !warning.StartsWith("No population is known", StringComparison.Ordinal)),
            .. doubts.Warnings, .. SeasonVerdicts.Warnings(seasons, settings),
        ];
        return new FitResult(series, settings, diagnostics, model)
        {
            Asked = asked,
            IsOutdated = !hasVerdicts,
            Seasons = seasons,
            Outbreak = json["outbreak"] is { } outbreak
                ? new Outbreak(ReadEstimate(Field(outbreak, "lambda")), ReadEstimate(Field(outbreak, "r0")))
                : null,
            Parameters = Members(json, "parameters", value =>
                new ParameterEstimate(ReadEstimate(value), (double?)value["rhat"], (double?)value["ess"])
                {
                    TailEss = (double?)value["ess_tail"],
                }),
            Covariates = json["covariates"] is null ? [] : Members(json, "covariates", ReadCovariate),
            Warnings = warnings,
            Notes = Texts(json, "notes"),
            Fitted = EffectiveR.WhereInformed(fitted, suspects, settings),
            Checks = new FitChecks((double)Field(checks, "coverage_95"), (double?)checks["residual_autocorrelation"]),
            Optima = [.. (json["optima"]?.AsArray() ?? []).OfType<JsonNode>().Select(optimum => new LocalOptimum(
                (double)Field(optimum, "log_density"), (int)Field(optimum, "starts"),
                    Members(optimum, "parameters", value => (double)value)))],
            Timing = Members(json, "timing", value => (double)value),
        };
    }

    private static JsonObject Season(SeasonResult season)
    {
        var json = Growth(season);
        json["verdict"] = Threshold.Word(season.Verdict);
        json["incidence"] = JsonText.Number(season.Incidence);
        json["r_effective"] = Of(season.REffective);
        json["r0_annual"] = Of(season.R0Annual);
        json["chance_above_1"] = JsonText.Number(season.ChanceAboveOne);
        json["r0_mean"] = Of(season.R0Mean);
        json["r0_peak"] = Of(season.R0Peak);
        json["lambda_peak"] = Of(season.LambdaPeak);
        return json;
    }

    public static JsonObject? Of(Estimate? estimate) => estimate is null
        ? null
        : new()
        {
            ["estimate"] = JsonText.Number(estimate.Value),
            ["lower"] = JsonText.Number(estimate.Lower),
            ["upper"] = JsonText.Number(estimate.Upper)
        };

    private static JsonObject Numbers(IReadOnlyDictionary<string, double> values) =>
        new(values.Select(pair => KeyValuePair.Create(pair.Key, JsonText.Number(pair.Value))));

    private static JsonObject Of(CovariateEffect covariate)
    {
        var json = Of(covariate.Effect)!;
        json["clear"] = covariate.IsClear;
        json["lag_months"] = covariate.LagMonths;
        json["by_lag"] = JsonText.Array(covariate.ByLag.Select(lag => Of(lag)!));
        json["share_explained"] = Of(covariate.ShareExplained);
        json["anomaly_sd"] = covariate.Deviation;
        return json;
    }

    private static CovariateEffect ReadCovariate(JsonNode json) => new(json.GetPropertyName(), ReadEstimate(json))
    {
        LagMonths = (int)Field(json, "lag_months"),
        ByLag = [.. Field(json, "by_lag").AsArray().OfType<JsonNode>().Select(ReadEstimate)],
        ShareExplained = json["share_explained"] is { } share ? ReadEstimate(share) : null,
        Deviation = (double)Field(json, "anomaly_sd"),
    };

    private static JsonObject Of(LocalOptimum optimum) =>
        new() { ["log_density"] = optimum.LogDensity, ["starts"] = optimum.Starts, ["parameters"] = Numbers(optimum.Parameters) };

    private static JsonObject Of(ParameterEstimate parameter)
    {
        var json = Of(parameter.Estimate)!;
        json["rhat"] = JsonText.Number(parameter.Rhat);
        json["ess"] = JsonText.Number(parameter.Ess);
        json["ess_tail"] = JsonText.Number(parameter.TailEss);
        return json;
    }

    private static SeasonResult ReadSeason(JsonNode json)
    {
        Estimate? Figure(string name) => json[name] is { } figure ? ReadEstimate(figure) : null;
        return new SeasonResult(Field(json, "season").GetValue<string>(), new Period(Day(json, "start"), Day(json, "end")))
        {
            Complete = (bool)Field(json, "complete"),
            Cases = (long)Field(json, "cases"),
            Window = json["window"] is { } window ? new Period(Day(window, "from"), Day(window, "to")) : null,
            Lambda = Figure("lambda"),
            R0Growth = Figure("r0_growth"),
            R0GrowthWithAssumptions = Figure("r0_growth_with_assumptions"),
            R0Annual = Figure("r0_annual"),
            REffective = Figure("r_effective"),
            ChanceAboveOne = (double?)json["chance_above_1"],
            R0Mean = Figure("r0_mean"),
            R0Peak = Figure("r0_peak"),
            LambdaPeak = Figure("lambda_peak"),
            Flags = Texts(json, "flags"),
        };
    }

    private static Estimate ReadEstimate(JsonNode json) =>
        new((double)Field(json, "estimate"), (double?)json["lower"], (double?)json["upper"]);

    private static DateOnly Day(JsonNode json, string name) =>
        DateOnly.Parse(Field(json, name).GetValue<string>(), CultureInfo.InvariantCulture);

    private static string[] Texts(JsonNode json, string name) => [.. Field(json, name).AsArray().GetValues<string>()];

    private static Dictionary<string, T> Members<T>(JsonNode json, string name, Func<JsonNode, T> read) =>
        Field(json, name).AsObject().ToDictionary(member => member.Key, member => read(Field(Field(json, name), member.Key)));

    private static JsonNode Field(JsonNode json, string name) => json[name] ?? throw new FormatException($"\"{name}\" is missing.");
}

using System.Text.Json.Serialization;
using Lotka.Data;
using Lotka.Inference;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Views;

namespace Lotka.Fitting;

/// <summary>What a fit found.</summary>
[TypeFormatterSource]
public sealed partial class FitResult : IResult
{
    private readonly Lazy<FittedModel> model;

    internal FitResult(CaseSeries series, FitSettings settings, FitDiagnostics diagnostics, Func<FittedModel> model) =>
        (Series, Settings, Diagnostics, this.model) = (series, settings, diagnostics, new(model));

    /// <summary>The series as it was read.</summary>
    public CaseSeries Series { get; }

    /// <summary>The settings that were used, with every default filled in.</summary>
    public FitSettings Settings { get; }

    /// <summary>Whether the figures can be trusted. Read this first.</summary>
    public FitDiagnostics Diagnostics { get; }

    /// <summary>Each season's growth rate and reproduction numbers.</summary>
    public IReadOnlyList<SeasonResult> Seasons { get; internal init => field = SeasonText.Listed(value); } = [];

    /// <summary>The outbreak's λ and R0; null unless transmission was constant.</summary>
    public Outbreak? Outbreak { get; internal init; }

    /// <summary>Each estimated parameter, by name.</summary>
    public IReadOnlyDictionary<string, ParameterEstimate> Parameters { get; internal init; } =
        new Dictionary<string, ParameterEstimate>();

    /// <summary>The effect of each covariate on transmission, by the name that it was asked for.</summary>
    public IReadOnlyDictionary<string, CovariateEffect> Covariates { get; internal init; } =
        new Dictionary<string, CovariateEffect>();

    /// <summary>Reasons for caution, and assumptions that the user did not choose.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// As <see cref="FitPlan.Asked"/>. Where a saved fit does not tell the two apart, it is <see cref="Settings"/>.
    /// </summary>
    internal FitSettings Asked { get => field ?? Settings; init; }

    /// <summary>What was taken from the file and how, and the settings that changed nothing.</summary>
    public IReadOnlyList<string> Notes { get => Resumption is null ? field : [Resumption, .. field]; internal init; } =
        [];

    /// <summary>Each fitted period's count, its expected value and the range of a new count.</summary>
    public IReadOnlyList<FittedPeriod> Fitted { get; internal init => field = FitText.Listed(value); } = [];

    /// <summary>The draws. Those of a saved fit are read when they are first wanted.</summary>
    /// <exception cref="InputException">Their files are missing or damaged.</exception>
    public PosteriorDraws Draws => field ??= NamedDraws();

    /// <summary>The seasons, the verdict, the estimated parameters and the diagnostics.</summary>
    public View View => FitText.Of(this);

    /// <summary>A sentence on what there was to resume from, if the fit was resumed.</summary>
    internal string? Resumption { get; set; }

    /// <summary>Of the summary that it was opened from, or else the latest.</summary>
    internal int Format { get; init; } = FitSettings.Format;

    internal FitChecks Checks { get; init; } = new(0, null);

    /// <summary>Where an optimiser's starts ended, best first; empty for the other methods.</summary>
    internal IReadOnlyList<LocalOptimum> Optima { get; init; } = [];

    /// <summary>Seconds in all, under "seconds", and in each part.</summary>
    internal IReadOnlyDictionary<string, double> Timing { get; init; } = new Dictionary<string, double>();

    /// <inheritdoc cref="Draws"/>
    internal FittedModel Model => model.Value;

    /// <summary>Null where a saved fit lacks it.</summary>
    internal SolverJson? Solver { get; init; }

    /// <summary>
    /// The iterations of each chain that were not kept. Null in a result that was opened from a folder.
    /// </summary>
    internal int? WarmUp { get; init; }

    /// <summary>
    /// Whether it was stored without verdicts, so that its folder's own report and tables may claim too much.
    /// </summary>
    internal bool IsOutdated { get; init; }

    /// <summary>The result as summary.json holds it.</summary>
    public string ToJson() => JsonText.Of(SummaryJson.Of(this), SummaryTypes.Default);

    /// <summary>The warnings, the seasons, the verdict and the estimated parameters.</summary>
    public override string ToString() => View.Of(this).ToString();

    /// <summary>The R0 that the fit is read by: a season's annual one, or the outbreak's.</summary>
    internal Estimate? HeadlineR0(SeasonResult season) => Outbreak?.R0 ?? season.R0Annual;

    /// <summary>Whether that R0 comes from the data, so that it may be shown as a finding.</summary>
    internal bool IsInformative(SeasonResult season) =>
        Diagnostics.Converged && season.LeadingR0(Settings) is not null && !Threshold.IsUnfounded(season.Flags);

    private PosteriorDraws NamedDraws()
    {
        var generated = new GeneratedQuantities(Model.Problem, Seasons, Settings);
        var workers = Workers.Of(Settings.Threads);
        return new(Model, generated.Names,
            new(() => Model.Generated ?? generated.Of(Model, generated.Solver(Model.Grid, workers), workers)));
    }
}

/// <summary>The growth rate per day, and R0, of a model fitted to one outbreak.</summary>
public sealed record Outbreak
{
    [JsonConstructor]
    internal Outbreak(Estimate lambda, Estimate r0) => (Lambda, R0) = (lambda, r0);

    /// <summary>The growth rate per day while nearly everyone is susceptible.</summary>
    public Estimate Lambda { get; }

    /// <summary>The basic reproduction number.</summary>
    public Estimate R0 { get; }
}

/// <summary>A parameter's estimate, and how well its draws mixed.</summary>
public sealed record ParameterEstimate
{
    internal ParameterEstimate(Estimate estimate, double? rhat, double? ess) =>
        (Estimate, Rhat, Ess) = (estimate, rhat, ess);

    /// <summary>The median and 95% interval, or the mode.</summary>
    public Estimate Estimate { get; }

    /// <summary>Rank-normalised split R-hat; null when there was no sampling.</summary>
    public double? Rhat { get; }

    /// <summary>Bulk effective sample size; null when there was no sampling.</summary>
    public double? Ess { get; }

    /// <summary>
    /// The lesser effective sample size of the 5% and 95% quantiles; null when there was no sampling.
    /// </summary>
    public double? TailEss { get; internal init; }
}

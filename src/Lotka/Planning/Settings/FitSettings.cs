using Lotka.Data;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Sampling;

namespace Lotka.Fitting;

/// <summary>How a posterior is explored.</summary>
public enum FitMethod
{
    /// <summary>Exact draws by the no-U-turn sampler, checked for convergence.</summary>
    Nuts,

    /// <summary>The mode alone, with no intervals.</summary>
    Map,

    /// <summary>Draws from an approximation around the mode. Quick, but nothing checks its intervals.</summary>
    Laplace,

    /// <summary>Draws by adaptive Metropolis, which uses no gradient.</summary>
    Metropolis,

    /// <summary>Draws by parallel tempering, which can cross between separate modes.</summary>
    Tempering,

    /// <summary>Particle MCMC on the model's stochastic version, for small counts.</summary>
    Pmmh,

    /// <summary>The maximum of the likelihood, with no priors on the parameters and no intervals.</summary>
    Mle,
}

/// <summary>How transmission changes over time.</summary>
public enum Transmission
{
    /// <summary>A yearly cycle, with departures from it at knots a quarter of a year apart.</summary>
    Seasonal,

    /// <summary>Not at all, as in the rise of one outbreak.</summary>
    Constant,
}

/// <summary>The choices of a fit. The defaults suit a series of several years.</summary>
public sealed record FitSettings
{
    /// <summary>Of the stored fits and batches that this release writes.</summary>
    internal const int Format = 2;

    // Null until they are chosen.
    private readonly FitDynamics? dynamics;
    private readonly FitRates? rates;

    /// <summary>The number of people. By default the series' own, or else so many that nobody is depleted.</summary>
    [Setting("population", "N", "People at risk. Default: the file's population column, else unlimited.")]
    public double? Population { get; init; }

    /// <summary>
    /// Whether the number of people follows the file's population column from year to year, and not just its mean.
    /// </summary>
    [Setting("population_changes")]
    public bool PopulationChanges { get; init; }

    /// <summary>Mid-year numbers of people, for two years or more. They take the place of any column.</summary>
    [Setting("population_by_year", "YEAR=N")]
    public IReadOnlyDictionary<int, double> PopulationByYear { get; init; } = new Dictionary<int, double>();

    /// <summary>How cases become counts.</summary>
    [Setting("observation", SettingAttribute.Group)]
    public ObservationModel Observation { get; init; } = new();

    /// <summary>
    /// Weather variables whose anomalies may move transmission: columns of <see cref="Climate"/>, or of the case file.
    /// </summary>
    [Setting("covariates", "NAME,NAME", "Weather columns whose anomalies may move transmission.")]
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The weather, when it is not in the case file.</summary>
    [Setting("climate", "FILE", "The weather, by day, week or month, when it is not in the case file.")]
    public ClimateData? Climate { get; init; }

    /// <summary>The longest lag, in months, at which a covariate acts on mosquitoes.</summary>
    [Setting("lags", "N", "A covariate's longest lag, in months.", Least = 0, Most = 12)]
    public int Lags { get; init; } = 3;

    /// <summary>The month in which seasons start, 1 to 12. By default the month with the fewest cases a day.</summary>
    [Setting("season_start", "MONTH", "1 to 12, or a month's name. Default: the month with the fewest cases.",
        Least = 1, Most = 12)]
    public int? SeasonStart { get; init; }

    /// <summary>By default <c>seiars-sei</c>, or <c>seiar-sei</c> when transmission is constant.</summary>
    [Setting("model", "MODEL", $"A name from the catalogue, or a model file. Default: {FitPlan.DefaultModel}.")]
    public Model? Model { get; init; }

    /// <summary>Values for parameters, by name. One that would be estimated is held fixed instead.</summary>
    [Setting("set", "NAME=VALUE", "Change a parameter. Repeatable.")]
    public IReadOnlyDictionary<string, double> Set { get; init; } = new Dictionary<string, double>();

    /// <summary>Model parameters to estimate, beyond those that the model marks.</summary>
    [Setting("estimate", "NAME", "More of the model's parameters to estimate.", Adds = true)]
    public IReadOnlyList<string> Estimate { get; init; } = [];

    /// <summary>
    /// Priors by name, for the model's parameters or the fit's own. A parameter that is given one is estimated.
    /// </summary>
    [Setting("priors", "NAME=PRIOR",
        "Estimate a parameter under this prior, as in \"q=lognormal(0.2, 0.3)\". Repeatable.")]
    public IReadOnlyDictionary<string, Prior> Priors { get; init; } = new Dictionary<string, Prior>();

    /// <summary>How transmission changes over time.</summary>
    [Setting("transmission", help: $"constant fits one outbreak, by default with {FitPlan.OutbreakModel}.")]
    public Transmission Transmission { get; init; }

    /// <summary>Whether the fit allows for luck in who is infected.</summary>
    [Setting("dynamics", help: "chance allows for luck in who is infected, and for infection dying out.")]
    public FitDynamics Dynamics { get => dynamics ?? FitDynamics.Chance; init => dynamics = value; }

    /// <summary>How well the biological rates are taken to be known.</summary>
    [Setting("rates", help: "uncertain estimates every parameter that has a range; fixed holds them.")]
    public FitRates Rates { get => rates ?? FitRates.Uncertain; init => rates = value; }

    /// <summary>With constant transmission: fit the periods that start within this span. By default, all.</summary>
    [Setting("window", "FROM..TO", "The periods of the outbreak.")]
    public Period? Window { get; init; }

    /// <summary>How the posterior is explored.</summary>
    [Setting("method", help: "nuts (default), metropolis and tempering sample the posterior, and pmmh that of the "
        + "stochastic model. map and mle find one point; laplace approximates.")]
    public FitMethod Method { get; init; }

    /// <summary>Sampling stops at this many draws, converged or not.</summary>
    [Setting("max_draws", "N", "Stop sampling here, converged or not.", Least = Sampler.LeastDraws)]
    public int MaxDraws { get; init; } = Sampler.MostDraws;

    /// <summary>A fit stops, converged or not, when its work is this multiple of the usual bound.</summary>
    [Setting("max_work", "X", "Stop at this multiple of the usual bound on a fit's work.", Least = 0.0001, Most = 1e6)]
    public double MaxWork { get; init; } = 1;

    /// <summary>With <see cref="FitMethod.Map"/> or <see cref="FitMethod.Mle"/>: the optimiser's starts.</summary>
    [Setting("starts", "N", "With map or mle: the optimiser's starts. Default: 4 for mle, else 1.")]
    public int? Starts { get; init; }

    /// <summary>With <see cref="FitMethod.Map"/> or <see cref="FitMethod.Mle"/>: search without gradients.</summary>
    [Setting("derivative_free", help: "With map or mle: search without gradients.")]
    public bool DerivativeFree { get; init; }

    /// <summary>
    /// With <see cref="FitMethod.Pmmh"/>: the filter's particles. By default as many as the series needs.
    /// </summary>
    [Setting("particles", "N", "With pmmh: the filter's particles. Default: as many as the series needs.")]
    public int? Particles { get; init; }

    /// <summary>With the series' region, this fixes every random number.</summary>
    [Setting("seed", "N", "Fixes every random number.")]
    public long Seed { get; init; } = 1;

    /// <summary>The threads to use; by default one a core. It never changes a result.</summary>
    [Setting("threads", "N", RunContext.ThreadsHelp, Least = 1, InFile = false)]
    public int? Threads { get; init; }

    /// <summary>
    /// Whether the draws files also hold each observed period's log likelihood, as loo and ArviZ take it.
    /// </summary>
    [Setting("log_likelihood", help: "Also write each period's log likelihood into the draws files, as log_lik.")]
    public bool LogLikelihood { get; init; }

    /// <summary>Whether the method gives one point, and no draws.</summary>
    internal bool FindsMode => Method is FitMethod.Map or FitMethod.Mle;

    internal FitSettings ByLaplace() =>
        this with { Method = FitMethod.Laplace, Starts = null, DerivativeFree = false, Particles = null };

    /// <summary>Whether the method runs chains.</summary>
    internal bool Samples => !FindsMode && Method != FitMethod.Laplace;

    /// <summary>
    /// Whether the draws are from a particle filter, whatever <see cref="Dynamics"/> is, and so do not alone give a
    /// course of the counts.
    /// </summary>
    internal bool UsesParticles => Method == FitMethod.Pmmh;

    internal bool AllowsForChance => UsesParticles || Dynamics == FitDynamics.Chance;

    internal bool UsesPriors => Method != FitMethod.Mle;

    /// <summary>Whether ranges are estimated. They are priors, so a method that uses none holds them.</summary>
    internal bool CarriesRanges => Rates == FitRates.Uncertain && UsesPriors;

    /// <summary>Whether <see cref="Dynamics"/> or <see cref="Rates"/> was given, and not left at its default.</summary>
    internal bool ChoosesPosterior => dynamics is not null || rates is not null;

    /// <summary>As format 1 means them, which had neither chance nor unsure rates.</summary>
    internal FitSettings InFirstFormat() =>
        this with { Dynamics = FitDynamics.Deterministic, Rates = FitRates.Fixed };

    /// <summary>
    /// With the values that were set in a model itself added to <see cref="Set"/>. A saved model's text
    /// does not show them.
    /// </summary>
    internal FitSettings WithValuesOf(Model model) => this with
    {
        Set = model.Parameters.Where(parameter =>
            parameter.IsSet && !Set.ContainsKey(parameter.Name) && !Set.ContainsKey(parameter.Family))
            .Select(parameter => KeyValuePair.Create(parameter.Name, parameter.Value)).Concat(Set).ToDictionary(),
    };

    /// <summary>The values that are set for a model's parameters, and not for the fit's own.</summary>
    internal Dictionary<string, double> SetIn(Model model) =>
        Set.Where(pair => model.Parameters.Any(parameter => parameter.Family == pair.Key.Split('[')[0].Trim()))
            .ToDictionary();
}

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
    /// <summary>The number of people. By default the series' own, or else so many that nobody is depleted.</summary>
    public double? Population { get; init; }

    /// <summary>Whether the number of people follows the file's population column from year to year, and not just its mean.</summary>
    public bool PopulationChanges { get; init; }

    /// <summary>Mid-year numbers of people, for two years or more. They take the place of any column.</summary>
    public IReadOnlyDictionary<int, double> PopulationByYear { get; init; } = new Dictionary<int, double>();

    /// <summary>How cases become counts.</summary>
    public ObservationModel Observation { get; init; } = new();

    /// <summary>Weather variables whose anomalies may move transmission: columns of <see cref="Climate"/>, or of the case file.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The weather, when it is not in the case file.</summary>
    public ClimateData? Climate { get; init; }

    /// <summary>The longest lag, in months, at which a covariate acts on mosquitoes.</summary>
    public int Lags { get; init; } = 3;

    /// <summary>The month in which seasons start, 1 to 12. By default the month with the fewest cases a day.</summary>
    public int? SeasonStart { get; init; }

    /// <summary>By default <c>seiars-sei</c>, or <c>seiar-sei</c> when transmission is constant.</summary>
    public Model? Model { get; init; }

    /// <summary>Values for parameters, by name. One that would be estimated is held fixed instead.</summary>
    public IReadOnlyDictionary<string, double> Set { get; init; } = new Dictionary<string, double>();

    /// <summary>Model parameters to estimate, beyond those that the model marks.</summary>
    public IReadOnlyList<string> Estimate { get; init; } = [];

    /// <summary>Priors by name, for the model's parameters or the fit's own. A parameter that is given one is estimated.</summary>
    public IReadOnlyDictionary<string, Prior> Priors { get; init; } = new Dictionary<string, Prior>();

    /// <summary>How transmission changes over time.</summary>
    public Transmission Transmission { get; init; }

    /// <summary>With constant transmission: fit the periods that start within this span. By default, all.</summary>
    public Period? Window { get; init; }

    /// <summary>How the posterior is explored.</summary>
    public FitMethod Method { get; init; }

    /// <summary>Sampling stops at this many draws, converged or not.</summary>
    public int MaxDraws { get; init; } = Sampler.MostDraws;

    /// <summary>With <see cref="FitMethod.Map"/> or <see cref="FitMethod.Mle"/>: the optimiser's starts.</summary>
    public int? Starts { get; init; }

    /// <summary>With <see cref="FitMethod.Map"/> or <see cref="FitMethod.Mle"/>: search without gradients.</summary>
    public bool DerivativeFree { get; init; }

    /// <summary>With <see cref="FitMethod.Pmmh"/>: the filter's particles. By default as many as the series needs.</summary>
    public int? Particles { get; init; }

    /// <summary>With the series' region, this fixes every random number.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The threads to use; by default one a core. It never changes a result.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether the method gives one point, and no draws.</summary>
    internal bool FindsMode => Method is FitMethod.Map or FitMethod.Mle;

    /// <summary>Whether the method runs chains.</summary>
    internal bool Samples => !FindsMode && Method != FitMethod.Laplace;

    /// <summary>
    /// With the values that were set in a model itself added to <see cref="Set"/>. A saved model's text does not show them.
    /// </summary>
    internal FitSettings WithValuesOf(Model model) => this with
    {
        Set = model.Parameters.Where(parameter => parameter.IsSet && !Set.ContainsKey(parameter.Name) && !Set.ContainsKey(parameter.Family))
            .Select(parameter => KeyValuePair.Create(parameter.Name, parameter.Value)).Concat(Set).ToDictionary(),
    };

    /// <summary>The values that are set for a model's parameters, and not for the fit's own.</summary>
    internal Dictionary<string, double> SetIn(Model model) =>
        Set.Where(pair => model.Parameters.Any(parameter => parameter.Family == pair.Key.Split('[')[0].Trim())).ToDictionary();
}

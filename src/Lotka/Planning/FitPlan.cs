using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Optimization;

namespace Lotka.Planning;

/// <summary>
/// A series and settings, checked and with every default filled in. Making one is quick, and finds bad input
/// before work starts.
/// </summary>
internal sealed record FitPlan
{
    public const string DefaultModel = "seiars-sei", OutbreakModel = "seiar-sei";
    public const int LeastPeriods = 12, LeastOutbreakPeriods = 6;

    /// <summary>Fewer cases than this say nothing about transmission.</summary>
    public const int LeastCases = 10;

    /// <exception cref="InputException">The series or the settings cannot give a fit.</exception>
    public FitPlan(CaseSeries series, FitSettings settings)
    {
        bool seasonal = settings.Transmission == Transmission.Seasonal;
        Check(settings, seasonal);
        var model = settings.Model ?? Models.Model.Load(seasonal ? DefaultModel : OutbreakModel);
        settings = settings.WithValuesOf(model);
        var fitted = FittedPart(series, settings.Window, seasonal ? LeastPeriods : LeastOutbreakPeriods);
        var columns = new ColumnChoice(series, settings.Climate, settings.Covariates.Count > 0 ? settings.Lags + 1 : 0);
        var byYear = PopulationSize.ByYear(settings, series);
        bool estimatesFraction = settings.CarriesRanges
            || settings.Estimate.Concat(settings.Priors.Keys).Contains(Unknowns.Fraction);
        var counting = new SurveillancePlan(series, settings.Observation, columns);
        var surveillance = counting.Over(fitted.Span, estimatesFraction) with
        {
            Population = byYear.Count > 0 ? new PopulationCurve(byYear, fitted.Span) : null,
        };

        var chosen = model.With(settings.SetIn(model));
        var climate = ClimatePlan.Of(fitted, settings, chosen, columns);
        chosen = ClimatePlan.AtMean(chosen, climate, fitted);

        // Particle MCMC follows chance itself, individual by individual.
        bool chance = settings.Dynamics == FitDynamics.Chance && settings.Method != FitMethod.Pmmh;
        Unknown[] curve = Unknowns.Own(model, seasonal),
            effects = [.. climate.Terms.Select(term => term.Covariate.Effect(term.Lag))];
        Unknown[] own =
        [
            .. effects.Length > 0 && seasonal && settings.UsesPriors && (chance || settings.CarriesRanges)
                ? Unknowns.WithWeather(curve, effects)
                : [.. curve, .. effects],
            .. surveillance.Unknowns,
            .. chance ? [Reintroductions.Of(model) with { IsCarried = true }] : Array.Empty<Unknown>(),
        ];
        var held = Held(settings, model, own);

        // With no prior to keep them rare, arrivals would stand in for transmission.
        if (chance && !settings.UsesPriors && own[^1] is var arrivals
            && !settings.Estimate.Concat(settings.Priors.Keys).Contains(arrivals.Name))
            held.TryAdd(arrivals.Name, Reintroductions.Usual);
        var population = PopulationSize.Choose(chosen, settings.Population, surveillance.Population, series);

        Series = columns.Series;
        Asked = settings with { Model = model, Climate = null };
        Settings = settings with
        {
            Model = model,
            Population = population.People,
            PopulationByYear = byYear,
            Climate = null,
            SeasonStart = settings.SeasonStart ?? Seasons.LowestMonth(series),
        };
        CheckKind(chosen);
        Problem = new Problem(surveillance.HasImports
            ? Imports.AddTo(population.Model)
            : population.Model, Series.Within(fitted.Span)!, seasonal,
            Unknowns.Choose(chosen, seasonal, held, settings.Estimate, settings.Priors, own,
                ranged: settings.CarriesRanges), held)
        {
            Climate = seasonal ? climate : Climate.None,
            Chance = chance,
        }.CountedBy(surveillance);
        CheckModel(Problem);
        population.CheckEnoughFor(Problem);
        _ = GrowthRelation.Of(Model = chosen);

        Warnings.AddRange(Series.Doubts);
        Warnings.AddRange(GrowthRelation.Warnings(chosen));
        if (chosen.WithRole(ParameterRole.Transmission) is { IsSet: true } ignored)
            Warnings.Add($"{ignored.Name} is set, but plays no part in a fit: the transmission curve takes its place.");
    }

    /// <summary>The series as it was read, whatever part of it is fitted.</summary>
    public CaseSeries Series { get; }

    /// <summary>
    /// The settings with what follows from the data filled in: the population, and the seasons' first month.
    /// </summary>
    public FitSettings Settings { get; }

    /// <summary>The settings as they were chosen, with the model but nothing that follows from the data.</summary>
    public FitSettings Asked { get; }

    public Problem Problem { get; init; }

    /// <summary>The root of the fit's random numbers.</summary>
    public RandomStream Random => new RandomStream(Settings.Seed).Split(Series.Region ?? "");

    /// <summary>With the values that were set, before the population and any imports are added to it.</summary>
    public Model Model { get; }

    /// <summary>Leaves out the slower figures that only a reader needs, for a study of many fits.</summary>
    public bool IsLean { get; init; }

    public static string FromAndTo => $"{Advice.Setting("from")} and {Advice.Setting("to")}";

    public List<string> Warnings { get; } = [];

    /// <summary>What was taken from the file and how, and the settings that change nothing.</summary>
    public IEnumerable<string> Notes =>
        Series.Notes.Concat(Settings.Population is { } people && people == Series.Population
            ? [$"The population is {Wording.Count(people)}, the mean of the file's population column."]
            : []).Concat(IdleSettings.Notes(Asked, Problem));

    public static void RequireFinePeriods(CaseSeries series)
    {
        if (series.Kind > PeriodKind.Month)
        {
            string period = series.Kind == PeriodKind.Quarter ? "quarter" : "year";
            throw new InputException($"{series.Label} is counted by {period}, too coarse to show a season's rise, "
                + "so it gives no growth rate and no R0. Give monthly, weekly or daily counts.");
        }
    }

    public static InputException AllZero(CaseSeries series, string where) => new(
        $"{series.Label} has no cases{where}: every count is zero, which says nothing about transmission. "
        + $"Check the column ({Advice.Setting("cases")}) and the region ({Advice.Setting("region")}).");

    private static void Check(FitSettings settings, bool seasonal)
    {
        SettingAttribute.Check(settings);
        OptimiserSettings.CheckStarts(settings.Starts ?? 1);
        if (!settings.FindsMode && (settings.Starts is not null || settings.DerivativeFree))
        {
            throw new InputException(
                $"{(settings.DerivativeFree ? Advice.Setting("derivative_free") : Advice.Setting("starts"))} "
                + "is a choice of the optimiser, "
                + $"and plays no part in {Advice.Setting("method", Wording.Word(settings.Method))}. "
                + $"Leave it out, or give {Advice.Setting("method", "map")} or {Advice.Setting("method", "mle")}.");
        }
        if (settings.LogLikelihood && settings.UsesParticles)
        {
            throw new InputException($"The draws of {Advice.Setting("method", "pmmh")} "
                + "do not record the chance behind the counts, so they give no pointwise log likelihood. "
                + $"Leave out {Advice.Setting("log_likelihood")}, or choose another method.");
        }
        if (seasonal && settings.Window is not null)
            throw new InputException($"{Advice.Setting("window")} fits one outbreak, "
                + $"and needs {Advice.Setting("transmission", "constant")}. "
                + $"To fit part of a series season by season, use {FitPlan.FromAndTo}.");
    }

    // The values that are set for the fit's own parameters.
    private static Dictionary<string, double> Held(FitSettings settings, Model model, Unknown[] own)
    {
        var held = settings.Set.Except(settings.SetIn(model)).ToDictionary();
        if (held.ContainsKey(Unknowns.Fraction))
            throw new InputException($"Give the reporting fraction with {Advice.Setting("observation.fraction")}.");
        if (held.Keys.FirstOrDefault(name => own.All(unknown => unknown.Name != name)) is { } stray)
            throw Unknowns.NoSuch(stray, model, own);
        if (settings.Observation.Noise == CountNoise.Poisson && !held.TryAdd(Unknowns.Cv, 0) && held[Unknowns.Cv] != 0)
            throw new InputException($"Poisson counts have no {Unknowns.Cv}. "
                + $"Leave out its value, or {Advice.Setting("observation.noise", "poisson")}.");
        foreach (var (name, value) in held)
        {
            bool mustBePositive = own.Single(unknown => unknown.Name == name).IsPositive;
            if (!double.IsFinite(value) || (mustBePositive && (value < 0 || (value == 0 && name != Unknowns.Cv))))
                throw new InputException($"{name} = {Wording.Exact(value)} is impossible. "
                    + $"Give a {(mustBePositive ? "number above zero" : "finite number")}.");
        }
        if (held.Count == own.Length && !held.ContainsKey(Unknowns.Tau))
            throw new InputException($"With {string.Join(", ", held.Keys)} all set, nothing is left to fit. "
                + "Leave out one of them.");
        return held;
    }

    private static CaseSeries FittedPart(CaseSeries series, Period? window, int leastPeriods)
    {
        RequireFinePeriods(series);
        var part = window is null ? series : series.Within(window);
        string where = window is null ? "" : $" in {window}";
        if (part is null || part.Observed < leastPeriods)
        {
            throw new InputException($"{series.Label} is too short: it has "
                + $"{Wording.Count(part?.Observed ?? 0, "observed period")}{where}, and this fit needs {leastPeriods}. "
                + (window is null
                    ? $"Add more, or use {Advice.Operation("r0")} for the growth rate alone."
                    : $"Widen the window, within {series.Span}."));
        }
        return part.Total > 0 ? part : throw AllZero(series, where);
    }

    private static void CheckKind(Model model)
    {
        string? reason = model.IsDiscrete ? "it goes in steps, and a fit needs continuous time. Choose another model."
            : !model.HasReportedFlow ? "no flow is marked [reported], so nothing in it stands for the cases. "
                + "Mark the flow that surveillance counts."
            : model.Events.Count > 0 ? "it has an `at` event. Write the change as a rate that depends on t, "
                + "as in if(t < 100, mu, 2 * mu), or leave it to the transmission curve."
            : null;
        if (reason is not null)
            throw new InputException($"{model.Name} cannot be fitted: {reason}");
    }

    public static void CheckModel(Problem problem)
    {
        var model = problem.ModelAt(problem.PriorCentre);
        _ = new TransmissionScale(new ModelGraph(new Graph(), model));
        string[] changing = [.. problem.EstimatedRates, model.WithRole(ParameterRole.Transmission)!.Name];
        if (!InfectionFreeState.FormulasHold(model, changing))
        {
            throw new InputException($"{model.Name} cannot be fitted: its `population` lines "
                + $"do not give the steady infection-free state for every value of {string.Join(" and ", changing)}. "
                + "Write the sizes there as formulas of the parameters.");
        }
        var inDelays = model.NamesInDelays();
        if (problem.Climate.InRates.FirstOrDefault(covariate => inDelays.Contains(covariate.Name)) is { } weather)
            throw new InputException($"A delay's length cannot follow {weather.Name}: it fixes the solver's memory. "
                + "Write the wait as a rate.");
        if (Array.Find(changing, inDelays.Contains) is { } name)
            throw new InputException($"{name} cannot be estimated: it sets the length of a delay, which fixes "
                + $"the solver's memory. Compare fits with several values of it, given by {Advice.Setting("set")}.");
    }
}

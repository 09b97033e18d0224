using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;

namespace Lotka.Planning;

/// <summary>
/// Settings that were given and change nothing. They are noted, not refused, so that one settings file can
/// serve many fits.
/// </summary>
internal static class IdleSettings
{
    /// <param name="settings">As they were chosen, with the model.</param>
    public static IEnumerable<string> Notes(FitSettings settings, Problem problem)
    {
        var (usual, model, method) = (new FitSettings(), problem.Model, Wording.Word(settings.Method));
        var given =
            settings.SetIn(model).Keys.ToLookup(name => model.Members(name).Any(parameter => Acts(parameter, problem)));
        (bool IsIdle, string Name, string Why)[] rules =
        [
            (settings.Particles is not null && settings.Method != FitMethod.Pmmh, Advice.Setting("particles"),
                $"only {Advice.Setting("method", "pmmh")} uses particles"),
            (settings.MaxDraws != usual.MaxDraws && !settings.Samples, Advice.Setting("max_draws"),
                $"{Advice.Setting("method", method)} does not sample"),
            (settings.LogLikelihood && settings.FindsMode, Advice.Setting("log_likelihood"),
                $"{Advice.Setting("method", method)} writes no draws files"),
            (settings.Lags != usual.Lags && settings.Covariates.Count == 0, Advice.Setting("lags"),
                $"there are no {Advice.Setting("covariates")}"),
            (settings.SeasonStart is not null && !problem.Seasonal, Advice.Setting("season_start"),
                "constant transmission has no seasons"),
            (settings.Priors.Count > 0 && settings.Method == FitMethod.Mle, "A prior's shape",
                $"{Advice.Setting("method", "mle")} uses a prior only to free its parameter, "
                    + "bound it and start the search"),
            (settings.Observation is { AsOf: { } day, DelayDays: null } && day >= problem.Series.Span.End,
                Advice.Setting("observation.as_of"),
                $"it is not within the series, and no {Advice.Setting("observation.delay_days")} is given"),
            .. given[false].Select(name => (true, $"The value of {name}", $"this fit of {model.Name} does not use it")),
        ];
        return rules.Where(rule => rule.IsIdle).Select(rule => $"{rule.Name} has no effect: {rule.Why}.")
            .Concat(Held(problem)).Concat(NotCarried(settings, problem));
    }

    // What the settings for chance and for unsure rates promise, and this fit does not do.
    private static IEnumerable<string> NotCarried(FitSettings settings, Problem problem)
    {
        if (settings is { UsesParticles: true, ChoosesPosterior: true, Dynamics: FitDynamics.Deterministic })
        {
            yield return $"{Advice.Setting("method", "pmmh")} always follows chance, "
                + $"even with {Advice.Setting("dynamics", "deterministic")}.";
        }
        if (settings is { Rates: FitRates.Uncertain, UsesPriors: false })
            yield return $"A range is a prior, and {Advice.Setting("method", "mle")} uses none, so it frees no rate.";
        if (settings.Observation.FractionRange is not null && problem.Surveillance.UnsureFraction is null)
        {
            yield return $"The reporting fraction is held at {Wording.Number(problem.Surveillance.Fraction)}, "
                + "the middle of its range, so the intervals leave out its doubt.";
        }
        var held = settings.CarriesRanges ? UnsureRates.Of(problem.Model, problem.Seasonal) : [];
        foreach (var family in held.Where(rate => rate.Obstacle is not null && !problem.Has(rate.Parameter.Name))
            .DistinctBy(rate => rate.Parameter.Family))
        {
            yield return $"{family.Parameter.Family} has a range but is held, so the intervals leave out its doubt: "
                + $"{family.Obstacle}.";
        }
    }

    // The transmission parameter has a warning of its own.
    private static bool Acts(Parameter parameter, Problem problem) => problem.Model.FlowsUse(parameter)
        || parameter.Role is ParameterRole.Transmission or ParameterRole.Size or ParameterRole.Population
        || (problem.Seasonal
            && problem.Model.NamesUnder(problem.Model.Start.Select(line => line.Value)).Contains(parameter.Name));

    /// <summary>The rates that the model marks for estimation, and the fit holds.</summary>
    public static IEnumerable<string> Held(Problem problem) =>
        from parameter in problem.Model.Parameters
        where parameter is { Role: ParameterRole.Estimated, IsSet: false } && problem.Model.FlowsUse(parameter)
            && !problem.Has(parameter.Name)
        select $"{parameter.Name} is marked [estimated], but is held at {Wording.Number(parameter.Value)}: "
            + "with constant transmission a rate is estimated only on request, since one rise says little about it. "
            + $"To estimate it, give {Advice.Setting("estimate", parameter.Name)}.";
}

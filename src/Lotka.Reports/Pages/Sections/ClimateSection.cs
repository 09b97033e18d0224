using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;

namespace Lotka.Reports.Pages.Sections;

/// <summary>What the weather does to transmission, in a fit's report.</summary>
internal static class ClimateSection
{
    public static string Of(FitResult fit) => fit.Covariates.Count == 0 ? "" : Html.Section(
        "Climate", "What a month that is wetter or warmer than usual for its time of year does to transmission. "
            + "These are associations: anything else that changed along with the weather is in them too.",
        Html.List(fit.Covariates.Values.Select(effect => effect.ToString())),
        Html.Panels(fit.Model.Problem.Climate.InCurve.SelectMany((covariate, index) =>
            new[] { ByLag(fit.Covariates[covariate.Name], index), BySeason(fit, covariate, index) })));

    public static IEnumerable<string> Method(FitResult fit)
    {
        if (fit.Covariates.Count > 0)
            yield return "Each covariate's departure from its seasonal mean moves log transmission at lags "
                + $"of 0 to {fit.Settings.Lags} months. Each lag's effect, per standard deviation, "
                + "has a Student-t prior with 4 degrees of freedom and scale 0.1"
                + (fit.Parameters.ContainsKey(Unknowns.Swing)
                    ? $", times {Unknowns.Swing}, which stretches the priors of a0 to a4 too."
                    : ".");
        foreach (var covariate in fit.Model.Problem.Climate.InRates)
            yield return $"The model's rates follow {covariate.Name}. "
                + $"The growth rates' R0 takes its mean, {Wording.Number(covariate.Mean)}.";
        if (fit.Settings.PopulationByYear.Count > 0)
            yield return "The population changes from year to year. Compartments are shown for its mean.";
    }

    private static Panel ByLag(CovariateEffect effect, int index) => new(
        $"{effect.Name}: effect of {effect.Step.Text}, by lag",
        Html.Chart($"climate-lags-{index}", FitCharts.ByLag(effect)),
        "The bars are wide enough to hold together with a chance of "
            + $"{Wording.Number(100 * (1 - CovariateEffect.FalseAlarms))}%. "
            + "The lag is to mosquitoes: cases follow a month or two after that.");

    private static Panel BySeason(FitResult fit, Covariate covariate, int index) => new(
        $"{covariate.Name}: annual R0 by season",
        Html.Chart($"climate-seasons-{index}", FitCharts.ByWeather(fit, covariate)),
        "A point a season. Those with too few cases are left out.");
}

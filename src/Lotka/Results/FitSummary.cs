using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Reproduction;
using Lotka.Scenarios;
using Lotka.Storage;

namespace Lotka.Results;

/// <summary>Turns what a method found into a fit's figures, checks and warnings.</summary>
internal static class FitSummary
{
    // With this many draws, thinning adds about 3% of a standard deviation to the error of a median.
    private const int FigureDraws = 2000;

    public static FitResult Of(FitPlan plan, ModeSearch search, InferenceResult found, Timings clock, Workers workers)
    {
        var (problem, settings) = (plan.Problem, plan.Settings);
        var model = new FittedModel(problem, search.Posterior.Grid, found.Draws, found.LogDensities,
            [.. found.Sample?.Draws.Select(draw => draw.Transition) ?? []]);
        var figures = clock.Time("seasons", "Computing each season's R0", () => SeasonFigures.ByDraw(problem, model.Grid,
            [.. plan.Growth.Select(season => season.Rise.Season.Span)], model.Thinned(FigureDraws), workers, HasDepletion(settings)));
        var suspects = SuspectPeriods.Of(problem.Series, problem.Surveillance);
        var (fitted, doubts) = clock.Time("predict", "Checking the fit", () => (
            EffectiveR.WhereInformed(found.Fitted ?? Prediction.Of(model, plan.Random.Split("counts"), workers), suspects, settings),
            SuspectEffect.Of(plan, search, SeasonFigures.Of(problem.Series, plan.Growth, figures), suspects, workers)));
        var seasons = SeasonVerdicts.Of(doubts.Seasons, plan.Series, settings, found.Diagnostics.Converged);

        var losses = SeasonFigures.Losses(seasons.Select(season => season.Name).Zip(figures));
        var checks = Prediction.Checks(fitted);
        return new FitResult(plan.Series, settings, found.Diagnostics, () => model)
        {
            Asked = plan.Asked,
            Seasons = seasons,
            Outbreak = !problem.Seasonal && seasons[0] is { LambdaPeak: { } lambda, R0Peak: { } r0 } ? new Outbreak(lambda, r0) : null,
            Parameters = Parameters(problem, found),
            Covariates = new CovariateFigures(model, model.Thinned(FigureDraws),
                [.. seasons.Where(season => season is { Complete: true, HasFewCases: false }).Select(season => season.Span)]).Effects(),
            Warnings =
            [
                .. DiagnosticText.Warnings(found, checks, search.StepError), .. doubts.Warnings,
                .. SeasonVerdicts.Warnings(seasons, settings),
                .. losses[true], .. found.Warnings,
                .. Identifiability.Warnings(model, search), .. DiagnosticText.OfChance(seasons, settings), .. plan.Warnings,
            ],
            Notes = [.. plan.Notes, .. losses[false]],
            Fitted = fitted,
            Checks = checks,
            Optima = found.Optima,
            Timing = clock.Seconds,
            Draws = settings.FindsMode ? null : new DrawTable(problem, found, settings.Seed),
        };
    }

    // Without its chance, a stochastic fit's draw does not follow the counts, so it cannot tell who was protected.
    private static bool HasDepletion(FitSettings settings) => !PopulationSize.IsUnknown(settings) && settings.Method != FitMethod.Pmmh;

    private static Dictionary<string, ParameterEstimate> Parameters(Problem problem, InferenceResult found) =>
        problem.Unknowns.Index().ToDictionary(
        entry => entry.Item.Name,
        entry =>
        {
            var mixing = found.Sample?.Convergence[entry.Index];
            var estimate = SeasonFigures.Summary(Array.ConvertAll(found.Draws, draw => entry.Item.Value(draw[entry.Index])))!;
            return new ParameterEstimate(estimate, mixing?.Rhat < double.PositiveInfinity ? mixing.Rhat : null, mixing?.Ess)
            {
                TailEss = mixing?.TailEss,
            };
        });
}

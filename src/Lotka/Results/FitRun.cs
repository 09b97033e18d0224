using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Sampling;

namespace Lotka.Results;

/// <summary>
/// A fit from its plan to its result: the mode, the method, and then the figures, checks and warnings.
/// </summary>
internal sealed class FitRun
{
    // With this many draws, thinning adds about 3% of a standard deviation to the error of a median.
    private const int FigureDraws = 2000;

    private readonly FitPlan plan;
    private readonly SeasonResult[] growth;
    private readonly Workers workers;
    private readonly Timings clock;
    private readonly ModeSearch search;
    private readonly InferenceResult found;

    private FitRun(FitPlan plan, RunContext context, Checkpoint checkpoint)
    {
        (this.plan, growth, workers, clock) = (plan, SeasonGrowth.Of(plan), Workers.In(context), new Timings(context));
        search = clock.Time("mode", "Finding the mode", () =>
            new ModeSearch(plan.Problem, workers, plan.Settings.MaxWork));
        checkpoint.DependOn(search.Mode.Centre.Centre);
        found = clock.Time("sample", "Sampling", () => Infer(plan, search, context, checkpoint));
    }

    /// <param name="checkpoint">
    /// Holds the work that an interrupted run of the plan has done, and takes that of this one.
    /// </param>
    public static FitResult Execute(FitPlan plan, RunContext? context = null, Checkpoint? checkpoint = null) =>
        new FitRun(plan, (context ?? new()).OrThreads(plan.Settings.Threads), checkpoint ?? new()).Result();

    public static InferenceResult Infer(FitPlan plan, ModeSearch search, RunContext context, Checkpoint checkpoint) =>
        IInferenceMethod.For(plan.Settings.Method)
            .Run(new InferenceTask(search, plan.Settings, plan.Random.Split("draws"), context, checkpoint));

    private FitResult Result()
    {
        var (problem, settings) = (plan.Problem, plan.Settings);
        var (model, figures) = clock.Time("seasons", "Computing each season's R0", Figures);
        var suspects = plan.IsLean ? [] : SuspectPeriods.Of(problem.Series, problem.Surveillance);
        var (counts, fitted, doubts) = clock.Time("predict", "Checking the fit", () =>
        {
            var courses = found.Courses ?? Prediction.Solve(model, workers);
            var flagged = FadeOuts.Flag(SeasonFigures.Of(growth, figures), problem.Series, courses.Counts);
            return (courses.Counts, Prediction.Of(problem, courses, plan.Random.Split("counts"), workers),
                SuspectEffect.Of(plan, search, flagged, suspects, workers));
        });
        var seasons = SeasonVerdicts.Of(doubts.Seasons, plan.Series, settings, found.Diagnostics.Converged);
        var informed = Prediction.WhereInformed(fitted, suspects, settings);
        if (!plan.IsLean)
        {
            (seasons, informed) = clock.Time("explain", "Weighing the doubt",
                () => ForReaders(model, figures, counts, seasons, informed));
        }
        var losses = SeasonFigures.Losses(seasons.Select(season => season.Name).Zip(figures));
        var checks = Prediction.Checks(fitted);
        return new FitResult(plan.Series, settings, found.Diagnostics, () => model)
        {
            Asked = plan.Asked,
            Seasons = seasons,
            Outbreak = !problem.Seasonal && seasons[0] is { LambdaPeak: { } lambda, R0Peak: { } r0 }
                ? new Outbreak(lambda, r0)
                : null,
            Parameters = Parameters(problem, found),
            Covariates = new CovariateFigures(model, model.Thinned(FigureDraws),
                [.. seasons.Where(season => season is { Complete: true, HasFewCases: false })
                    .Select(season => season.Span)]).Effects(),
            Warnings =
            [
                .. DiagnosticText.Warnings(found, checks, search.StepError, settings), .. doubts.Warnings,
                .. SeasonVerdicts.Warnings(seasons, settings), .. losses[true], .. found.Warnings,
                .. Identifiability.Warnings(model, search), .. DiagnosticText.OfChance(seasons, settings),
                .. DiagnosticText.OfFall(seasons[0], settings), .. plan.Warnings,
            ],
            Notes = [.. plan.Notes, .. losses[false]],
            Fitted = informed,
            Checks = checks,
            Optima = found.Optima,
            Timing = clock.Seconds,
            Solver = SolverJson.Of(model, settings),
            WarmUp = found.WarmUp,
        };
    }

    private (FittedModel, SeasonDraws[]) Figures()
    {
        var model = new FittedModel(plan.Problem, search.Posterior.Grid, found.Draws, found.LogDensities,
            [.. found.Sample?.Draws.Select(draw => draw.Transition) ?? []]);
        var generated = new GeneratedQuantities(plan.Problem, growth, plan.Settings);
        var (solve, thinned) = (generated.Solver(model.Grid, workers), model.Thinned(FigureDraws));

        // Without its chance, a stochastic fit's draw does not follow the counts, so it cannot tell who was protected.
        bool depletes = !PopulationSize.IsUnknown(plan.Settings)
            && !plan.Settings.UsesParticles;
        var figures = solve(thinned, withEffective: depletes && !plan.IsLean);
        return (plan.IsLean ? model
            : model with { Generated = generated.Of(model, solve, workers, (thinned, figures)) }, figures);
    }

    private (SeasonResult[], FittedPeriod[]) ForReaders(FittedModel model, SeasonDraws[] figures,
        Outcome[] counts, SeasonResult[] seasons, FittedPeriod[] fitted)
    {
        if (!plan.Settings.FindsMode)
        {
            var doubt = new DoubtFigures(model, model.Thinned(FigureDraws), found.Diagnostics.MinEss,
                plan.Settings.AllowsForChance ? counts : null);
            seasons = [.. seasons.Zip(figures, (season, own) => season with { Doubt = doubt.Of(season, own) })];
        }
        if (!plan.Problem.Seasonal)
            return (seasons, fitted);
        var rises = new FittedGrowth(model, workers);
        return ([.. seasons.Select(season => rises.AddedTo(season))],
            workers.Map(fitted.Length, index => rises.AddedTo(fitted[index], index)));
    }

    private static Dictionary<string, ParameterEstimate> Parameters(Problem problem, InferenceResult found) =>
        problem.Unknowns.Index().ToDictionary(
        entry => entry.Item.Name,
        entry =>
        {
            var mixing = found.Sample?.Convergence[entry.Index];
            var estimate =
                SeasonFigures.Summary(Array.ConvertAll(found.Draws, draw => entry.Item.Value(draw[entry.Index])))!;
            return new ParameterEstimate(estimate, mixing?.Rhat < double.PositiveInfinity ? mixing.Rhat : null,
                mixing?.Ess)
            {
                TailEss = mixing?.TailEss,
            };
        });
}

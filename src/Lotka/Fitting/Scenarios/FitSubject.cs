using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Fitting;

/// <summary>A fit's draws, each with knots of its own for the years after the data.</summary>
internal sealed class FitSubject(FitResult fit, long seed) : Subject(Checked(fit).Model.Problem.Model)
{
    private const int MostDraws = 400, KnotsAYear = 4;

    public override FitResult Fit => fit;

    public override IReadOnlyList<string> Covariates => [.. fit.Model.Problem.Climate.InCurve.Select(covariate => covariate.Name)];

    public override double Tolerance => ModeSearch.StepTolerance;

    public override int SettlingDays => 180;

    public override FittedModel Until(DateOnly last, ScenarioFile file)
    {
        var (known, series) = (fit.Model, Series!);
        int ahead = Calendar.Periods(series.Kind, series.Span.Next, last).Count();
        var problem = known.Problem.KnownAt(series.Observations.Count, ahead) with { Model = Model };
        var grid = TimeGrid.Of(problem.Series, known.Grid.LongestStep);
        var random = new RandomStream(seed).Split(series.Region ?? "").Split("scenario");
        double[][] draws = [.. known.Thinned(MostDraws).Select((draw, index) =>
            problem.Seasonal ? WithKnots(draw, problem.Unknowns.Count + grid.Knots, file.RepeatsLastYear, random.Split(index)) : draw)];
        return new(problem, grid, draws, [], []);
    }

    public override IEnumerable<string> Notes(ScenarioFile file)
    {
        if (file.Calendar.Horizon.Start <= Series!.Span.End)
            yield return "Within the data, transmission is as fitted: the scenarios show what would have happened.";
        if (file.Calendar.Horizon.End > Series.Span.End)
        {
            yield return "After the data, " + (!fit.Model.Problem.Seasonal ? "transmission stays as it was in the outbreak."
                : file.RepeatsLastYear ? "transmission repeats that of the last year."
                : fit.Model.Draws.Length == 1 ? "transmission follows the fitted yearly cycle."
                : "transmission follows the fitted yearly cycle, with good and bad quarters drawn as they varied in the past.");
        }
        if (file.Calendar.Horizon.End > Series.Span.End && fit.Model.Problem.Climate.All.Any())
            yield return "After the data, the weather is at its seasonal mean.";
        if (file.Interventions.Any(intervention => intervention.Covariates.Length > 0))
            yield return "The fitted effect of temperature comes from the swings of past months. A lasting shift may act otherwise.";
        yield return "Interventions come on top of the control that the data already reflect.";
        if (!fit.Model.Problem.Surveillance.HasImports)
            yield return "The fit has no imported cases. Where some do come from elsewhere, control averts less than is shown.";
    }

    public override IEnumerable<string> Warnings(ScenarioFile file)
    {
        var horizon = file.Calendar.Horizon;
        if (!fit.Diagnostics.Converged)
            yield return "The fit did not converge, so do not rely on these figures.";
        string[] few = [.. fit.Seasons.Where(season => season.HasFewCases && season.Span.Start <= horizon.End
            && (season.Span.End >= horizon.Start || season == fit.Seasons[^1])).Select(season => season.Name)];
        if (few.Length > 0)
            yield return $"There were almost no cases in {string.Join(", ", few)}, "
                + "so these figures rest on the prior more than on the data.";
        if (People is null && Model.WithRole(Models.ParameterRole.Population) is not null && horizon.End > Series!.Span.End)
            yield return "The fit has no population, so nothing limits the growth of cases. Fit again with --population.";
    }

    private static FitResult Checked(FitResult fit) => fit.Settings.Method == FitMethod.Pmmh
        ? throw new InputException("This fit's draws are of the stochastic model, and without chance they do not follow the data. "
            + "For scenarios, fit again without --method pmmh.")
        : fit;

    // A mode stands for the most likely future too.
    private double[] WithKnots(double[] draw, int length, bool repeats, RandomStream random)
    {
        double spread = fit.Model.Draws.Length == 1 ? 0 : fit.Model.Problem.Value(Unknowns.Tau, draw);
        int firstKnot = fit.Model.Problem.Unknowns.Count;
        List<double> longer = [.. draw];
        while (longer.Count < length)
            longer.Add(repeats && longer.Count - KnotsAYear >= firstKnot ? longer[^KnotsAYear] : spread * random.Normal());
        return [.. longer];
    }
}

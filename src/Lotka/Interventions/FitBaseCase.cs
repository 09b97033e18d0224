using Lotka.Data;
using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Interventions;

/// <summary>A fit's draws, each with knots of its own for the years after the data.</summary>
internal sealed class FitBaseCase(FitResult fit, long seed) : BaseCase(Checked(fit).Model.Problem.Model)
{
    private const int MostDraws = 400, KnotsAYear = 4;

    public override FitResult Fit => fit;

    public override double Tolerance => ModeSearch.StepTolerance;

    public override int SettlingDays => 180;

    private RandomStream Random => new RandomStream(seed).Split(Series!.Region ?? "").Split("scenario");

    public override FittedModel Until(DateOnly last, ScenarioFile file)
    {
        var (known, series) = (fit.Model, Series!);
        int ahead = Period.Run(series.Kind, series.Span.Next, last).Count;
        var problem = known.Problem.KnownAt(series.Observations.Count, ahead) with { Model = Model };
        var grid = TimeGrid.Of(problem.Series, known.Grid.LongestStep);
        double[][] draws = [.. known.Thinned(MostDraws).Select((draw, index) =>
            WithKnots(draw, problem.Layout(grid), file.RepeatsLastYear, Random.Split(index)))];
        return new(problem, grid, draws, [], []);
    }

    public override Luck[]? LuckOf(FittedModel baseline, Workers workers) => !baseline.Problem.Chance ? null
        : Luck.Of(baseline.Problem, baseline.Grid, baseline.Draws,
            baseline.Draws.Length == 1 ? null : Random.Split("luck").Split, workers);

    public override IEnumerable<string> Notes(ScenarioFile file)
    {
        if (file.Calendar.Horizon.Start <= Series!.Span.End)
            yield return "Within the data, transmission is as fitted: the scenarios show what would have happened.";
        if (file.Calendar.Horizon.End > Series.Span.End)
        {
            yield return "After the data, "
                + (!fit.Model.Problem.Seasonal ? "transmission stays as it was in the outbreak."
                    : file.RepeatsLastYear ? "transmission repeats that of the last year."
                    : fit.Model.Draws.Length == 1 ? "transmission follows the fitted yearly cycle."
                    : "transmission follows the fitted yearly cycle, "
                        + "with good and bad quarters drawn as they varied in the past.");
        }
        if (file.Calendar.Horizon.End > Series.Span.End && fit.Model.Problem.Climate.All.Any())
            yield return "After the data, the weather is at its seasonal mean.";
        if (file.Interventions.Any(intervention => intervention.Covariates.Length > 0))
            yield return "The fitted effect of temperature comes from the swings of past months. "
                + "A lasting shift may act otherwise.";
        if (fit.Model.Problem.Chance)
            yield return "The scenarios and the baseline have the same good and bad spells of luck in who is infected.";
        yield return "Interventions come on top of the control that the data already reflect.";
        if (!fit.Model.Problem.Surveillance.HasImports)
            yield return "The fit has no imported cases. "
                + "Where some do come from elsewhere, control averts less than is shown.";
    }

    // A typical year can have a high burden although the last one had not.
    public override string[] Flags(ScenarioFile file, double? casesAYear)
    {
        var problem = fit.Model.Problem;
        var flags = RestsOn(file).SelectMany(season => season.Flags).Where(flag => !Threshold.CanShowBelow([flag]));
        bool isHigh = problem.Seasonal
            && 1000 * casesAYear / problem.Surveillance.Fraction / People >= SeasonFlags.HighIncidence;
        return [.. flags.Union(isHigh ? [SeasonFlags.HighBurden] : [])];
    }

    public override AssumedRange? Assumed(Period year, Workers workers) =>
        fit.Seasons.Where(fit.IsInformative).ToArray() is [var first, ..] informative
            ? AssumedRange.Of(fit,
                informative.LastOrDefault(season => season.Span.Start <= year.Start) ?? first, workers)
            : null;

    public override IEnumerable<string> Warnings(ScenarioFile file, string[] flags)
    {
        const string NoCoverage = "No coverage for an R0 under 1 is given";
        string Flagged(string flag) =>
            Wording.List(RestsOn(file).Where(season => season.Flags.Contains(flag)).Select(season => season.Name));
        if (!fit.Diagnostics.Converged)
            yield return "The fit did not converge, so do not rely on these figures.";
        if (flags.Contains(SeasonFlags.FewCases))
            yield return $"There were almost no cases in {Flagged(SeasonFlags.FewCases)}, "
                + $"so these figures rest on the prior more than on the data. {NoCoverage}.";
        if (flags.Contains(SeasonFlags.SuspectCounts))
            yield return $"The fit's R0 for {Flagged(SeasonFlags.SuspectCounts)} rests on suspect counts. "
                + $"{NoCoverage}.";
        foreach (var suspect in SuspectPeriods.Of(Series!, fit.Model.Problem.Surveillance).TakeLast(1))
            yield return $"{suspect.Finding} The fit's report says what that does to R0.";
        if (flags.Contains(SeasonFlags.NoPopulation))
        {
            yield return "The fit has no population, so nothing limits the growth of cases, and each R0 is "
                + $"an effective number: a lower bound on R0. {NoCoverage}, since the true R0 may be far higher. "
                + "Where many are protected, the cases averted are too many as well. "
                + $"Fit again with {Advice.Setting("population")}.";
        }
        if (flags.Contains(SeasonFlags.HighBurden))
        {
            yield return $"With {SeasonFlags.HighIncidence} cases or more per 1,000 people a year, immunity shapes "
                + "the counts, and counts alone cannot give R0. The true R0 can be many times that shown, so nothing "
                + $"here shows that transmission would end, and the cases averted are probably too many. {NoCoverage}. "
                + "What would help is a prevalence survey, or counts by age, with a model of acquired immunity.";
        }
    }

    // The seasons that the comparison covers; and, if it goes beyond the data, those that it starts from.
    private IEnumerable<SeasonResult> RestsOn(ScenarioFile file)
    {
        var horizon = file.Calendar.Horizon;
        var latest = VerdictText.Latest(fit) ?? fit.Seasons[^1];
        var from =
            horizon.End > Series!.Span.End && horizon.Start > latest.Span.Start ? latest.Span.Start : horizon.Start;

        // A stub of a season has few cases merely because it is short.
        return fit.Seasons.Where(season => season.Span.Start <= horizon.End && season.Span.End >= from
            && (season.Complete || !season.HasFewCases || season == latest));
    }

    private static FitResult Checked(FitResult fit) => fit.Settings.UsesParticles
        ? throw new InputException("This fit's draws are of the stochastic model, and without chance they do not "
            + $"follow the data. For scenarios, fit again without {Advice.Setting("method", "pmmh")}.")
        : fit;

    // A mode stands for the most likely future too.
    private double[] WithKnots(double[] draw, ParameterLayout layout, bool repeats, RandomStream random) =>
        layout.Pack(draw[layout.Scalars], (process, size) =>
        {
            double spread = fit.Model.Draws.Length == 1 ? 0 : fit.Model.Problem.Value(Unknowns.Tau, draw);
            List<double> knots = [.. draw[fit.Model.Layout[process]]];
            while (knots.Count < size)
                knots.Add(repeats && knots.Count >= KnotsAYear ? knots[^KnotsAYear] : spread * random.Normal());
            return knots;
        });
}

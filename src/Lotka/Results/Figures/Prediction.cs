using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Reproduction;

namespace Lotka.Results;

/// <summary>The fitted and predicted counts of each period, and the checks of the fit against the data.</summary>
internal static class Prediction
{
    private const int Replicates = InferenceResult.Replicates;

    // About a generation of malaria.
    private const int InformingDays = 60;

    /// <summary>The courses of a method whose draws alone give them.</summary>
    public static Courses Solve(FittedModel model, Workers workers)
    {
        var (problem, draws) = (model.Problem, model.Thinned(Replicates));
        return new(new Projection(problem, model.Grid, workers).Of(draws),
            EffectiveR.Of(problem, model.Grid, draws, workers));
    }

    public static FittedPeriod[] Of(Problem problem, Courses courses, RandomStream random, Workers workers)
    {
        var (outcomes, effective) = courses;
        return workers.Map(problem.Series.Observations.Count, period =>
        {
            var own = random.Split(period);
            double[] expected = Array.ConvertAll(outcomes, draw => draw.Means[period]), counts = new double[Replicates];
            for (int replicate = 0; replicate < Replicates; replicate++)
            {
                var draw = outcomes[replicate % outcomes.Length];
                counts[replicate] = own.NegativeBinomial(Math.Clamp(draw.Means[period], 0, 1e15), draw.Cvs[period]);
            }
            Array.Sort(counts);
            var (span, cases) = problem.Series.Observations[period];
            return new FittedPeriod(span, cases, SeasonFigures.Summary(expected)!, counts[Replicates / 40 - 1],
                counts[^(Replicates / 40)])
            {
                Rt = SeasonFigures.Summary(Statistics.Column(effective, period)),
            };
        });
    }

    /// <summary>
    /// Leaves the effective R out where no cases tell it: it needs some who could infect, and enough cases around them
    /// to show the result.
    /// </summary>
    public static FittedPeriod[] WhereInformed(IReadOnlyList<FittedPeriod> fitted, IEnumerable<SuspectPeriod> suspects,
        FitSettings settings)
    {
        // Where transmission is constant, every count tells every period's.
        if (settings.Transmission == Transmission.Constant)
            return [.. fitted];
        int reach = (int)Math.Round((double)InformingDays / fitted[0].Period.Days);
        long Cases(int first, int last) => fitted.Take(Math.Max(0, first)..(last + 1)).Sum(period => period.Cases ?? 0);
        return [.. fitted.Select((period, index) =>
            Cases(index - reach, index) > 0 && Cases(index - reach, index + reach) >= SeasonFlags.LeastCases
            && !suspects.Any(suspect => suspect.Span.Contains(period.Period.Start))
                ? period
                : period with { Rt = null, IsUninformed = true })];
    }

    public static FitChecks Checks(IReadOnlyList<FittedPeriod> fitted)
    {
        double?[] residuals = [.. fitted.Select(period =>
            period.Cases is { } cases ? Math.Log((cases + 0.5) / (period.Mean.Value + 0.5)) : (double?)null)];
        double coverage = fitted.Where(period => period.Cases is not null)
            .Average(period => period.Cases >= period.PredictedLower && period.Cases <= period.PredictedUpper ? 1 : 0);
        return new FitChecks(coverage, Residuals.Autocorrelation(residuals, lag: 1));
    }
}

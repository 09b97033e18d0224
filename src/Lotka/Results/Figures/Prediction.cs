using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Reproduction;

namespace Lotka.Results;

/// <summary>The fitted and predicted counts of each period, and the checks of the fit against the data.</summary>
internal static class Prediction
{
    public const int Replicates = 1000;

    public static FittedPeriod[] Of(FittedModel model, RandomStream random, Workers workers)
    {
        var (problem, draws) = (model.Problem, model.Thinned(Replicates));
        double[][] means = Array.ConvertAll(new Projection(problem, model.Grid, workers).Of(draws), outcome => outcome.Means);
        return Of(problem, draws, means, EffectiveR.Of(problem, model.Grid, draws, workers), random, workers);
    }

    /// <summary>From each draw's expected count and effective R in each period.</summary>
    public static FittedPeriod[] Of(Problem problem, double[][] draws, double[][] means, double[][] effective, RandomStream random,
        Workers workers)
    {
        double[] cvs = Array.ConvertAll(draws, draw => problem.Value(Unknowns.Cv, draw));
        return workers.Map(problem.Series.Observations.Count, period =>
        {
            var own = random.Split(period);
            double[] expected = Statistics.Column(means, period), counts = new double[Replicates];
            for (int replicate = 0; replicate < Replicates; replicate++)
                counts[replicate] = own.NegativeBinomial(Math.Clamp(expected[replicate % cvs.Length], 0, 1e15),
                    cvs[replicate % cvs.Length]);
            Array.Sort(counts);
            var (span, cases) = problem.Series.Observations[period];
            return new FittedPeriod(span, cases, SeasonFigures.Summary(expected)!, counts[Replicates / 40 - 1], counts[^(Replicates / 40)])
            {
                Rt = SeasonFigures.Summary(Statistics.Column(effective, period)),
            };
        });
    }

    public static FitChecks Checks(IReadOnlyList<FittedPeriod> fitted)
    {
        double?[] residuals =
            [.. fitted.Select(period => period.Cases is { } cases ? Math.Log((cases + 0.5) / (period.Mean.Value + 0.5)) : (double?)null)];
        double centre = residuals.Average() ?? 0;
        double? spread = residuals.Average(residual => (residual - centre) * (residual - centre));

        // Only neighbours that were both observed form a pair.
        double?[] products = [.. residuals.Zip(residuals.Skip(1), (a, b) => (a - centre) * (b - centre))
            .Where(product => product is not null)];
        return new FitChecks(
            fitted.Where(period => period.Cases is not null)
                .Average(period => period.Cases >= period.PredictedLower && period.Cases <= period.PredictedUpper ? 1 : 0),
            products.Length > 0 && spread > 0 ? products.Sum() / (products.Length + 1) / spread : null);
    }
}

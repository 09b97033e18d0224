using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Studies;

/// <summary>How often the plain fit converges with no tuning, on synthetic series of many kinds.</summary>
internal static class ConvergenceStudy
{
    private const int Series = 120;

    [Study("convergence", "how often the plain fit converges on series of many kinds")]
    public static void Run()
    {
        var fits = Workers.Of(null).Map(Series, trial =>
        {
            var recipe = Recipe(new RandomStream(1).Split(trial));
            var settings =
                Posteriors.Plain with { Population = recipe.Model.ParameterNamed("N").Value, Threads = 1 };
            try
            {
                var fit = Fit.Run(recipe.Generate(), settings);
                if (!fit.Diagnostics.Converged || fit.Diagnostics.Gradients > 400_000)
                    Console.WriteLine(
                        $"Series {trial}, {fit.Series.Extent}: {DiagnosticText.Of(fit.Diagnostics, FitMethod.Nuts)} "
                            + $"{fit.Diagnostics.Gradients:N0} gradients.");
                return fit.Diagnostics;
            }
            catch (InputException refusal)
            {
                Console.WriteLine($"Series {trial} is refused: {refusal.Message}");
                return null;
            }
        }).OfType<FitDiagnostics>().ToArray();
        double[] gradients = [.. fits.Select(fit => (double)fit.Gradients).Order()];
        Console.WriteLine($"{fits.Count(fit => fit.Converged)} of {fits.Length} converged. Gradients: median "
            + $"{Statistics.Quantile(gradients, 0.5):N0}, mean {gradients.Average():N0}, most {gradients[^1]:N0}.");
    }

    // One to eight years; 0.1 to 1,000 cases a day; up to a third of the people reported in a year; rates away
    // from the defaults.
    private static SyntheticSeries Recipe(RandomStream random)
    {
        double LogUniform(double low, double high) => low * Math.Pow(high / low, random.Uniform());
        double rate = LogUniform(0.1, 1000), people = 365 * rate / LogUniform(1e-4, 0.33), tau = LogUniform(0.1, 0.6);
        var model = Model.Load(FitPlan.DefaultModel)
            .With([new("N", people), new("r", LogUniform(0.004, 0.1)), new("q", LogUniform(0.1, 0.33))]);
        var span = new Period(new DateOnly(2010, 1, 1), new DateOnly(2010, 1, 1).AddDays((int)LogUniform(370, 2920)));
        return new SyntheticSeries(model, random.Uniform() < 0.7 ? PeriodKind.Month : PeriodKind.Week, span, rate)
        {
            Waves = [0.15 * random.Normal() + 2 * 365 * rate / people, 0.6 * random.Normal(), 0.6 * random.Normal(),
                0.3 * random.Normal(), 0.3 * random.Normal()],
            Knots = [.. Enumerable.Range(0, 34).Select(knot =>
                (span.Start.AddDays((int)(knot * TransmissionCurve.KnotSpacing)), tau * random.Normal()))],
            Cv = LogUniform(0.05, 0.8),
        };
    }
}

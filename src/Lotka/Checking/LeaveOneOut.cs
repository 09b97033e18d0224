using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Checking;

/// <summary>How well one period's count is predicted from all the others.</summary>
/// <param name="Elpd">The log of its probability, had the fit not seen it.</param>
/// <param name="Lpd">The log of its probability under the fit as it is.</param>
internal sealed record PointwiseElpd(double Elpd, double Lpd, double ParetoK);

/// <summary>
/// Leave-one-out cross-validation by Pareto-smoothed importance sampling (PSIS-LOO), which needs no refit.
/// </summary>
internal static class LeaveOneOut
{
    private const int MostDraws = 4000;

    /// <summary>One for each period that has a count.</summary>
    public static PointwiseElpd[] Of(FittedModel model, Workers workers)
    {
        double[][] pointwise = Projection.LogLikelihoods(model.Problem, model.Grid, model.Thinned(MostDraws), workers);
        return workers.Map(pointwise[0].Length, period => Of(Statistics.Column(pointwise, period)));
    }

    /// <param name="logLikelihoods">Of one observation, under each draw.</param>
    public static PointwiseElpd Of(double[] logLikelihoods)
    {
        var smoothed = ParetoSmoothing.Of(Array.ConvertAll(logLikelihoods, value => -value));
        double top = logLikelihoods.Max();
        double[] relative = Array.ConvertAll(logLikelihoods, value => Math.Exp(value - top));

        // A count that every draw finds as likely, such as a zero where none is expected, has no tail to
        // fit and needs none.
        bool level = top - logLikelihoods.Min() < 0.01;
        return new(top + Math.Log(Vectors.Dot(smoothed.Weights, relative)), top + Math.Log(relative.Average()),
            level ? 0 : smoothed.Shape);
    }

    /// <summary>The Pareto k above which an estimate from so many draws is unreliable.</summary>
    public static double HighestShape(int draws) => Math.Min(0.7, 1 - 1 / Math.Log10(Math.Min(draws, MostDraws)));
}

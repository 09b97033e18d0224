using Lotka.Data;
using MathNet.Numerics;

namespace Lotka.Results;

/// <summary>
/// The most likely exponential through counts with mean μ = level·∫ e^{λ(t − origin)} dt and negative binomial
/// variance μ + αμ², for a known α = cv². The maximum exists when at least two periods have cases.
/// </summary>
internal sealed class ExponentialFit
{
    private const int MostSteps = 100;
    private const double Tolerance = 1e-9;

    // Newton's method overshoots far from the maximum, so a step's change to a log mean is capped: low at first,
    // then more freely.
    private const double FirstStride = 2;
    private const double LongestStride = 20;

    private readonly double alpha;
    private readonly double origin;
    private double level;

    public ExponentialFit(PeriodCount[] counts, double alpha)
    {
        (Tallies, this.alpha) = (counts, alpha);
        Span = new Period(counts[0].Period.Start, counts[^1].Period.End);
        origin = (counts[0].Middle + counts[^1].Middle) / 2;
        Maximise();
        Deviance = DevianceOf(Shape(Lambda), level);
    }

    public PeriodCount[] Tallies { get; }

    public double Lambda { get; private set; }

    /// <summary>Twice the log likelihood lost against a curve through every count.</summary>
    public double Deviance { get; }

    /// <summary>From the first period's start to the last one's end.</summary>
    public Period Span { get; }

    /// <summary>Fitted cases per day at the start of <paramref name="day"/>.</summary>
    public double LevelOn(DateOnly day) => level * Math.Exp(Lambda * (day.DayNumber - origin));

    public double[] Means() => Array.ConvertAll(Shape(Lambda), shape => level * shape);

    /// <summary>
    /// Twice the log likelihood lost by holding the rate at <paramref name="lambda"/>, with the level fitted anew.
    /// </summary>
    public double LikelihoodRatio(double lambda)
    {
        double[] shape = Shape(lambda);
        return DevianceOf(shape, BestLevel(shape)) - Deviance;
    }

    // Newton's method on the profile, which is concave, falling back on bisection once the maximum is bracketed.
    private void Maximise()
    {
        double low = double.NegativeInfinity, high = double.PositiveInfinity;
        for (int steps = 0; ; steps++)
        {
            double[] shape = Shape(Lambda);
            level = BestLevel(shape);
            double step = NewtonStep(shape);
            if (Math.Abs(step) * Span.Days < Tolerance || steps == MostSteps)
                return;
            (low, high) = step > 0 ? (Lambda, high) : (low, Lambda);
            double longest = 2 * FirstStride / Span.Days + Math.Abs(Lambda);
            double next = Lambda + Math.Clamp(step, -longest, longest);
            Lambda = low <= next && next <= high ? next : (low + high) / 2;
        }
    }

    private double NewtonStep(double[] shape)
    {
        var curvature = new Moments();
        double score = 0;
        for (int i = 0; i < shape.Length; i++)
        {
            double y = Tallies[i].Cases, mu = level * shape[i], t = Tallies[i].MeanTime(Lambda, origin);
            score += t * Score(y, mu);
            curvature = curvature.With(Curvature(y, mu), t, 0);
        }
        return score / curvature.SpreadOfT;
    }

    private double BestLevel(double[] shape)
    {
        double best = Tallies.Sum(count => count.Cases) / shape.Sum();
        double longest = FirstStride, previous = 0;
        for (int steps = 0; alpha > 0 && steps < MostSteps; steps++)
        {
            double score = 0, curvature = 0;
            for (int i = 0; i < shape.Length; i++)
            {
                score += Score(Tallies[i].Cases, best * shape[i]);
                curvature += Curvature(Tallies[i].Cases, best * shape[i]);
            }
            // Stride out while the maximum lies ahead, and shorten the stride on passing it.
            longest = score * previous < 0 ? longest / 4 : Math.Min(1.5 * longest, LongestStride);
            previous = Math.Clamp(score / curvature, -longest, longest);
            best *= Math.Exp(previous);
            // Newton's error is about the square of its last step.
            if (previous * previous < Tolerance / 100)
                break;
        }
        return best;
    }

    private double[] Shape(double lambda) => Array.ConvertAll(Tallies, count => count.Integral(lambda, origin));

    // The first derivative of one count's log likelihood by log μ, and minus the second.
    private double Score(double y, double mu) => (y - mu) / (1 + alpha * mu);

    private double Curvature(double y, double mu) => mu / (1 + alpha * mu) * (1 + alpha * y) / (1 + alpha * mu);

    // 2 Σ y log(y/μ) − (y + 1/α) log((1 + αy)/(1 + αμ)), whose second term is y − μ at α = 0.
    private double DevianceOf(double[] shape, double scale)
    {
        double sum = 0;
        for (int i = 0; i < shape.Length; i++)
        {
            double y = Tallies[i].Cases, mu = scale * shape[i];
            sum += y > 0 ? y * LogRatio(y, mu, y - mu) : 0;
            sum -= alpha > 0 ? (y + 1 / alpha) * LogRatio(1 + alpha * y, 1 + alpha * mu, alpha * (y - mu)) : y - mu;
        }
        return 2 * sum;
    }

    // log(a/b), from the difference a − b where the two are close: large counts would otherwise drown it in rounding.
    private static double LogRatio(double a, double b, double difference) =>
        Math.Abs(difference) < b / 2 ? SpecialFunctions.Log1p(difference / b) : Math.Log(a / b);
}

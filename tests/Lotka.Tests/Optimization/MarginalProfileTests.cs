using Lotka.Numerics;
using Lotka.Optimization;

namespace Lotka.Tests.Optimization;

public class MarginalProfileTests
{
    private const double CutOff = 1.920729410347062;

    private static readonly double[] Observed = [3, 0, 7, 12, 1, 4, 2, 9];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_normal_hierarchys_maximum_likelihood_is_the_closed_forms(bool derivativeFree)
    {
        // Each observation is Normal(μ + effect, 1), and each effect Normal(0, τ).
        var joint = Hierarchy((y, mean) => (-(y - mean) * (y - mean) / 2, y - mean));
        LocalOptimiser optimiser =
            derivativeFree ? new NelderMead([0, 0], Box.Unbounded(2), 0.5, 1e-9, 1000) : new Lbfgs([0, 0]);
        var top = new LaplaceMarginal(joint, 2, new double[joint.Dimension]).Climb(optimiser);

        double mean = Observed.Average(), variance = Observed.Average(y => (y - mean) * (y - mean));
        Assert.True(top.Converged);
        Assert.Equal(Math.Log(variance - 1) / 2, top.At[0], 1e-3);
        Assert.Equal(mean, top.At[1], 1e-3);
        Assert.Equal(-Observed.Length * (Math.Log(variance) + 1) / 2, top.LogDensity, 1e-6);
    }

    [Fact]
    public void The_gradient_follows_the_Hessian_as_the_mode_moves()
    {
        // Poisson counts, so that the Hessian depends on the mode. Each effect is then a problem of its own.
        static double Laplace(double logTau, double mu) => Observed.Sum(y =>
        {
            double precision = Math.Exp(-2 * logTau),
                mode = Roots.Find(e => y - Math.Exp(mu + e) - precision * e, -20, 20);
            return y * (mu + mode) - Math.Exp(
                mu + mode) - precision * mode * mode / 2 - logTau - Math.Log(Math.Exp(mu + mode) + precision) / 2;
        });
        var joint = Hierarchy((y, log) => (y * log - Math.Exp(log), y - Math.Exp(log)));
        var probe = new Lbfgs([0.4, -0.3], mostIterations: 0);
        new LaplaceMarginal(joint, 2, new double[joint.Dimension]).Climb(probe);

        Assert.Equal(Laplace(0.4, -0.3), probe.Best.LogDensity, 1e-4);
        Assert.Equal((Laplace(0.4001, -0.3) - Laplace(0.3999, -0.3)) / 2e-4, probe.Best.Gradient[0], 1e-3);
        Assert.Equal((Laplace(0.4, -0.2999) - Laplace(0.4, -0.3001)) / 2e-4, probe.Best.Gradient[1], 1e-3);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.05)]
    [InlineData(2)]
    public void A_normal_profile_ends_at_its_quantile(double deviation) =>
        Near.Relative(1.959964 * deviation, Walk(x => -Math.Pow(x / deviation, 2) / 2, 5).End, 1e-6);

    [Theory]
    [InlineData(-5, 0.05706)]
    [InlineData(5, 4.40302)]
    public void One_Poisson_count_has_its_skewed_interval(double limit, double mean) =>
        Near.Relative(mean, Math.Exp(Walk(x => x - Math.Exp(x) + 1, limit).End!.Value), 1e-3);

    [Fact]
    public void A_plateau_has_no_end_and_a_cliff_is_not_taken_for_one()
    {
        Assert.True(
            Walk(x => 1.9 * (Math.Exp(-x * x) - 1), 5) is { End: null, Blocked: false, Points: [.., { Value: 5 }] });
        Assert.True(Walk(x => x < 1 ? -x * x / 2 : double.NaN,
            5) is { End: null, Blocked: true, Points: [.., { Value: > 0.5 }] });
    }

    private static ProfileWalk Walk(Func<double, double> height, double limit) =>
        ProfileWalk.Of((x, _) => double.IsNaN(height(x)) ? null : new(x, x, height(x), []),
            new(0, 0, 0, []), limit, 0, CutOff);

    // Position: log τ, μ, then an effect for each observation.
    private static Density Hierarchy(Func<double, double, (double Value, double Slope)> observe) =>
        new(2 + Observed.Length, (x, gradient) =>
    {
        double precision = Math.Exp(-2 * x[0]), sum = 0;
        Array.Clear(gradient);
        for (int i = 0; i < Observed.Length; i++)
        {
            var (effect, (value, slope)) = (x[2 + i], observe(Observed[i], x[1] + x[2 + i]));
            sum += value - precision * effect * effect / 2 - x[0];
            (gradient[0], gradient[1], gradient[2 + i]) =
                (gradient[0] + precision * effect * effect - 1, gradient[1] + slope, slope - precision * effect);
        }
        return sum;
    });
}

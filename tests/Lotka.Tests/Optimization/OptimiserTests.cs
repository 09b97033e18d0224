using Lotka.Numerics;
using Lotka.Optimization;
using MathNet.Numerics.LinearAlgebra;

namespace Lotka.Tests.Optimization;

public class OptimiserTests
{
    private static readonly double[] Observed = [1.9, -0.7, 0.3, 2.8, -1.6, 0.1, -2.2, 1.1];

    // Position: log τ, a shift s, then effects. log τ ~ N(0, 1), s ~ N(0, 1), each effect ~ N(s², τ), each observation
    // ~ N(effect, 1).
    private static readonly Density Hierarchy = new(2 + Observed.Length, (x, gradient) =>
    {
        double precision = Math.Exp(-2 * x[0]), value = -(x[0] * x[0] + (x[1] - 1) * (x[1] - 1)) / 2;
        (gradient[0], gradient[1]) = (-x[0], 1 - x[1]);
        for (int i = 0; i < Observed.Length; i++)
        {
            double effect = x[2 + i] - x[1] * x[1], miss = Observed[i] - x[2 + i];
            value -= (precision * effect * effect + miss * miss) / 2 + x[0];
            (gradient[0], gradient[1], gradient[2 + i]) = (gradient[0] + precision * effect * effect - 1,
                gradient[1] + 2 * x[1] * precision * effect, miss - precision * effect);
        }
        return value;
    });

    [Fact]
    public void Lbfgs_crosses_Rosenbrocks_valley()
    {
        var search = new Lbfgs([-1.2, 1], gradientTolerance: 1e-8);
        new Density(2, (x, gradient) =>
        {
            double bend = x[1] - x[0] * x[0];
            (gradient[0], gradient[1]) = (2 * (1 - x[0]) + 400 * x[0] * bend, -200 * bend);
            return -(1 - x[0]) * (1 - x[0]) - 100 * bend * bend;
        }).Pool().Run(search.Search());
        Assert.Equal(SearchStatus.Converged, search.Status);
        Assert.All(search.Best.Position, x => Assert.Equal(1, x, 1e-7));
    }

    [Theory]
    [InlineData(0.9, 100, "Converged")]
    [InlineData(30, 1, "IterationLimit")]
    [InlineData(-1, 100, "BadStart")]
    public void Lbfgs_reports_how_it_ended_and_steps_back_from_a_wall(double start, int iterations, string status)
    {
        var search = new Lbfgs([start], mostIterations: iterations);
        new Density(1, (x, gradient) => (gradient[0] = 1 / x[0] - 20) is var _ && x[0] > 0
            ? Math.Log(x[0]) - 20 * x[0]
            : double.NegativeInfinity).Pool().Run(search.Search());
        Assert.Equal(status, search.Status.ToString());
        Assert.Equal(status == "Converged", Math.Abs(search.Best.Position[0] - 0.05) < 1e-6);
    }

    [Fact]
    public void The_marginal_mode_of_a_normal_hierarchy_is_the_closed_forms()
    {
        static double Marginal(double logTau, double s) => 1 + Math.Exp(2 * logTau) is var variance
            ? -(logTau * logTau + (s - 1) * (s - 1)) / 2
                - Observed.Sum(y => Math.Log(variance) + Math.Pow(y - s * s, 2) / variance) / 2
            : 0;
        var grid = Enumerable.Range(0, 400 * 400)
            .Select(index => (LogTau: index / 400 * 0.005 - 1, S: index % 400 * 0.005))
            .MaxBy(point => Marginal(point.LogTau, point.S));
        var mode = MarginalMode.Find(Hierarchy.Pool(), new double[Hierarchy.Dimension], 2);
        Assert.True(mode.Converged);
        Assert.Equal(grid.LogTau, mode.Centre.Centre[0], 0.03);
        Assert.Equal(grid.S, mode.Centre.Centre[1], 0.03);
        Assert.Equal(Marginal(mode.Centre.Centre[0], mode.Centre.Centre[1]), mode.LogMarginal, 1e-6);

        var nearby = mode with { Centre = MarginalMode.Moved(mode.Centre, [0.2, -0.1]).Approximation };
        Assert.Equal([grid.LogTau, grid.S], nearby.Again(Hierarchy.Pool()).Centre.Centre[..2],
            (a, b) => Math.Abs(a - b) < 0.03);
    }

    [Theory]
    [InlineData(0.3, -1.4)]
    [InlineData(-3.6, 4.2)]
    public void The_Laplace_map_carries_its_gradient_and_Jacobian(double first, double second)
    {
        // Coupling the effects gives the factor entries off its diagonal.
        var inner = Hierarchy.CreateEvaluator();
        var coupled = new Density(Hierarchy.Dimension, (x, gradient) =>
        {
            var point = inner.At(x);
            double sum = x[2..].Sum();
            point.Gradient.Select((slope, i) => i < 2 ? slope : slope - sum).ToArray().CopyTo(gradient, 0);
            return point.LogDensity - sum * sum / 2;
        });
        var map = new LaplaceMap(coupled.Pool(), MarginalMode.Find(coupled.Pool(), new double[coupled.Dimension], 2));
        var whitened = map.Whiten(coupled);
        double LogJacobianLeftOut(double[] z)
        {
            double[] Moved(int axis, double by) => map.Positions([[.. z.Select((x, i) => i == axis ? x + by : x)]])[0];
            var jacobian = Matrix<double>.Build.Dense(z.Length, z.Length,
                (i, j) => (Moved(j, 1e-5)[i] - Moved(j, -1e-5)[i]) / 2e-5);
            return coupled.CreateEvaluator().At(Moved(0, 0)).LogDensity + Math.Log(jacobian.Determinant())
                - whitened.CreateEvaluator().At(z).LogDensity;
        }

        var random = new RandomStream(2);
        double[] at = [first, second, .. Observed.Select(_ => random.Normal())];
        whitened.CheckGradient(at);
        Assert.Equal(LogJacobianLeftOut([0.1, 0.1, .. new double[Observed.Length]]), LogJacobianLeftOut(at), 1e-6);
    }
}

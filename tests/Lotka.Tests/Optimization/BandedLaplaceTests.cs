using Lotka.Numerics;
using Lotka.Optimization;
using MathNet.Numerics.LinearAlgebra;

namespace Lotka.Tests.Optimization;

/// <summary>Laplace's method on normal densities, for which it is exact.</summary>
public class BandedLaplaceTests
{
    private const int Scalars = 4;

    [Fact]
    public void A_banded_Hessian_takes_as_many_gradients_whatever_its_size()
    {
        long Gradients(int series)
        {
            var precision = Precision(series, lag => lag <= 3 ? 0.1 * lag : 0);
            var hessian = new ColouredHessian(new double[Scalars + series],
                [.. Enumerable.Range(1, precision.RowCount - 1).Select(index => 1e-5 * index)], Scalars - 1, band: 3);
            var pool = Normal(precision).Pool();
            pool.Run(hessian.Measure());
            Assert.All(precision.EnumerateIndexed().Where(entry => entry.Item2 > 0 && entry.Item1 >= entry.Item2),
                entry => Assert.Equal(entry.Item3, hessian.Precision.At(entry.Item1 - 1, entry.Item2 - 1), 1e-8));
            return pool.Gradients;
        }

        Assert.Equal(Gradients(12), Gradients(120));
    }

    [Theory]
    [InlineData(0.5, 32)]
    [InlineData(0.9, 72)]
    public void The_band_grows_until_it_holds_the_precision(double decay, int band)
    {
        var precision = Precision(160, lag => Math.Pow(decay, lag));
        var mode = MarginalMode.Find(Normal(precision).Pool(), new double[precision.RowCount], 1, series: 160);
        Assert.True(mode.Converged);
        Assert.Equal(band, mode.Centre.Root.Band);
        Assert.Equal(Math.Sqrt(precision.Inverse()[0, 0]), mode.Structural[0, 0], 1e-4);
        Assert.Equal(-precision.RemoveRow(0).RemoveColumn(0).Cholesky().DeterminantLn / 2, mode.LogMarginal, 1e-3);
    }

    [Fact]
    public void The_map_whitens_a_normal_density_whichever_coordinates_it_follows()
    {
        var density = Normal(Precision(10, lag => Math.Pow(0.6, lag)));
        var mode = MarginalMode.Find(density.Pool(), new double[density.Dimension], 2, series: 10);
        var random = new RandomStream(1);
        foreach (int more in (int[])[0, 2])
        {
            var map = new LaplaceMap(density.Pool(), mode.Holding(more, density.Pool()));
            double[] z = [.. Enumerable.Range(0, density.Dimension).Select(_ => random.Normal())];
            Assert.Equal(z, map.Whiten(density).CreateEvaluator().At(z).Gradient, (a, b) => Math.Abs(a + b) < 0.05);
        }
    }

    // Every scalar acts on every other coordinate.
    private static Matrix<double> Precision(int series, Func<int, double> atLag) =>
        Matrix<double>.Build.Dense(Scalars + series, Scalars + series, (i, j) =>
            i == j ? (i < Scalars ? 9 : 1.5)
            : Math.Min(i, j) < Scalars ? Math.Cos(i * j + i + j) / Math.Sqrt(series)
            : atLag(Math.Abs(i - j)));

    // Its mean is 0.1 in every coordinate.
    private static Density Normal(Matrix<double> precision)
    {
        double[][] rows = precision.ToRowArrays();
        return new(rows.Length, (x, gradient) =>
        {
            double[] miss = Array.ConvertAll(x, coordinate => 0.1 - coordinate);
            Array.ConvertAll(rows, row => Vectors.Dot(row, miss)).CopyTo(gradient, 0);
            return -Vectors.Dot(miss, gradient) / 2;
        });
    }
}

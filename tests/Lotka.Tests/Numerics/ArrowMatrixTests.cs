using CsCheck;
using Lotka.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Lotka.Tests.Numerics;

public class ArrowMatrixTests
{
    private static readonly Gen<(int Size, int Border, int Band, long Seed)> Shapes =
        Gen.Select(Gen.Int[1, 24], Gen.Int[0, 6], Gen.Int[0, 9], Gen.Long).Seeded();

    [Fact]
    public void Products_and_solutions_are_those_of_the_dense_matrix() => Shapes.Sample((size, border, band, seed) =>
    {
        var random = new RandomStream(seed);
        var arrow = Triangle(size, border, band, random);
        var (dense, x) = (Dense(arrow), Vector<double>.Build.Dense(size, _ => random.Normal()));
        void Check(Vector<double> expected, Action<double[]> change)
        {
            double[] changed = x.ToArray();
            change(changed);
            Assert.Equal(expected.ToArray(), changed, (a, b) => Math.Abs(a - b) < 1e-9);
        }

        Check(dense * x, y => arrow.Multiply(y));
        Check(dense.Transpose() * x, y => arrow.MultiplyTransposed(y));
        Check(dense.Solve(x), y => arrow.Solve(y));
        Check(dense.Transpose().Solve(x), y => arrow.SolveTransposed(y));

        var other = Triangle(size, border, band + 2, random);
        var ratio = dense * Dense(other).Inverse();
        AssertSame(ArrowMatrix.Of(size, border, 3, (i, j) => ratio[i, j]), arrow.Over(other, band: 3));
    }, iter: 100, threads: 1);

    [Fact]
    public void The_root_of_a_square_is_what_was_squared() => Shapes.Sample((size, border, band, seed) =>
    {
        var root = Triangle(size, border, band, new RandomStream(seed));
        var dense = Dense(root).TransposeThisAndMultiply(Dense(root));
        var square = new ArrowMatrix(size, border, band + 1);
        square.AddSquare(1, root);
        AssertSame(ArrowMatrix.Of(size, border, band + 1, (i, j) => dense[i, j]), square);
        AssertSame(root, square.Root());
        square[0, 0] -= 1.01 * root[0, 0] * root[0, 0];
        Assert.Null(square.Root());
    }, iter: 100, threads: 1);

    private static ArrowMatrix Triangle(int size, int border, int band, RandomStream random) =>
        ArrowMatrix.Of(size, border, band, (i, j) => i == j ? 1 + random.Uniform() : 0.3 * random.Normal());

    private static Matrix<double> Dense(ArrowMatrix arrow) =>
        Matrix<double>.Build.Dense(arrow.Size, arrow.Size, (i, j) => j <= i ? arrow.At(i, j) : 0);

    private static void AssertSame(ArrowMatrix expected, ArrowMatrix actual) =>
        Assert.InRange((Dense(expected) - Dense(actual)).InfinityNorm(), 0, 1e-8);
}

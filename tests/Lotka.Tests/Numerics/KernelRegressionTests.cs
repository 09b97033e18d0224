using CsCheck;
using Lotka.Numerics;

namespace Lotka.Tests.Numerics;

public class KernelRegressionTests
{
    [Fact]
    public void A_function_of_ten_coordinates_that_bends_in_two_directions_is_learnt_from_few_points()
    {
        static double[] Function(double[] x) =>
            [Math.Tanh(x.Sum() / 4) + x[0], Math.Exp((x[1] - x[2] + x[3]) / 6) * (1 + x.Sum() / 10)];
        var random = new RandomStream(1);
        double[][] known = Points(200, 10, random);
        var cursor = new KernelRegression.Cursor(KernelRegression.Through(known, Array.ConvertAll(known, Function)));
        double[] misses = [.. Points(200, 10, random)
            .Select(x => Vectors.Norm(Vectors.Difference(Function(x), cursor.At(x).AsSpan(0, 2)))).Order()];
        Assert.InRange(misses[misses.Length / 2], 0, 0.01);
    }

    [Fact]
    public void Its_gradient_is_that_of_its_value_whatever_came_before() =>
        Gen.Select(Gen.Int[1, 9], Gen.Int[1, 7], Gen.Int[1, 50], Gen.Long).Seeded().Sample(
            (inputs, outputs, count, seed) =>
            {
                var random = new RandomStream(seed);
                double[][] known = Points(count, inputs, random);
                var cursor = new KernelRegression.Cursor(KernelRegression.Through(known, Array.ConvertAll(known,
                    x => Enumerable.Range(0, outputs).Select(k => Math.Sin(k + x.Sum() / 3)).ToArray())));
                double[] pull = WideMatrix.Padded(outputs);
                Points(1, outputs, random)[0].CopyTo(pull, 0);
                var density = new Density(inputs, (x, gradient) =>
                {
                    double value = Vectors.Dot(pull.AsSpan(0, outputs), cursor.At(x));
                    Array.Clear(gradient);
                    cursor.AddGradient(pull, gradient);
                    return value;
                });
                density.CreateEvaluator().At([.. Enumerable.Repeat(double.NaN, inputs)]);
                density.CheckGradient(Points(1, inputs, random)[0]);
            },
            iter: 40, threads: 1);

    private static double[][] Points(int count, int size, RandomStream random) =>
        [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, size).Select(_ => random.Normal()).ToArray())];
}

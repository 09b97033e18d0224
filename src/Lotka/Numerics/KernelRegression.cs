using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lotka.Numerics;

/// <summary>
/// A smooth vector function through its values at scattered points, which spread about as a standard normal does: a
/// linear part, plus an inverse multiquadric around each point. Far from the points it is linear. Distance counts only
/// in the directions in which the function bends, which are learnt from the fit itself (Radhakrishnan and others'
/// average gradient outer product). A function of ten coordinates that bends in three then needs few points.
/// </summary>
internal sealed class KernelRegression
{
    // The kernel's width; the variance that lets it miss a point; and the least share of the bends in any direction.
    private const double Reach = 3.5, Noise = 1e-6, LeastBend = 1e-5;
    private const int Refits = 2, Probes = 32;

    private readonly int inputs, outputs, count;

    // The distance between two points is that between their images under the transpose of the metric.
    private readonly Matrix metric;
    private readonly WideMatrix images, weights;
    private readonly double[] squares;

    private KernelRegression(double[][] points, double[][] values, Matrix metric)
    {
        (inputs, outputs, count, this.metric) = (points[0].Length, values[0].Length, points.Length, metric);
        (images, squares) = (new WideMatrix(inputs, count), WideMatrix.Padded(count));
        double[][] at = Array.ConvertAll(points, point => new double[inputs]);
        for (int index = 0; index < count; index++)
        {
            metric.LowerTransposeTimes(points[index], at[index]);
            squares[index] = Vectors.Dot(at[index], at[index]);
            for (int axis = 0; axis < inputs; axis++)
                images.Row(axis)[index] = at[index][axis];
        }

        // The linear part is a term of the kernel, and its weights follow from the points'.
        double Kernel(int i, int j) => 1 + Vectors.Dot(points[i], points[j]) + (i == j ? Noise : 0)
            + 1 / Math.Sqrt(1 + squares[i] + squares[j] - 2 * Vectors.Dot(at[i], at[j]));
        var root = ArrowMatrix.Of(count, count, 0, Kernel).Root()!;
        weights = new WideMatrix(outputs, squares.Length + inputs + 1);
        double[][] axes = [.. Enumerable.Range(0, inputs).Select(axis => Statistics.Column(points, axis))];
        for (int output = 0; output < outputs; output++)
        {
            double[] own = Statistics.Column(values, output);
            root.SolveTransposed(own);
            root.Solve(own);
            own.CopyTo(weights.Row(output));
            for (int axis = 0; axis <= inputs; axis++)
                weights.Row(output)[squares.Length + axis] = axis < inputs ? Vectors.Dot(own, axes[axis]) : own.Sum();
        }
    }

    /// <param name="like">An earlier fit of the same function, whose distances this one starts from.</param>
    public static KernelRegression Through(double[][] points, double[][] values, KernelRegression? like = null)
    {
        var fit = new KernelRegression(points, values, like?.metric ?? Metric(Matrix.Identity(points[0].Length)));
        for (int round = 0; round < Refits && points.Length > Probes; round++)
            fit = new KernelRegression(points, values, Metric(fit.Bends(points[^Probes..])));
        return fit;
    }

    // The power ¾ of the bends keeps a direction that the first fits missed from being lost for good.
    private static Matrix Metric(Matrix bends)
    {
        static Matrix Shares(Matrix matrix) => 1 / matrix.Diagonal().Sum() * matrix;
        var root = Shares(bends).PlusDiagonal(LeastBend).SquareRoot();
        return 1 / Reach * (Cholesky.OfCovariance(Shares(root * root.SquareRoot())) ?? Matrix.Identity(bends.Size));
    }

    // How the function's slopes vary among some points: their covariance, summed over the outputs.
    private Matrix Bends(double[][] points)
    {
        const double Step = 0.01;
        var cursor = new Cursor(this);
        double[] At(double[] point) => cursor.At(point)[..outputs];
        double[][] here = Array.ConvertAll(points, At), slopes = new double[inputs][];
        for (int axis = 0; axis < inputs; axis++)
        {
            double[] mean = new double[outputs];
            slopes[axis] = new double[points.Length * outputs];
            for (int index = 0; index < points.Length; index++)
            {
                double[] moved = [.. points[index]];
                moved[axis] += Step;
                double[] change = Vectors.Difference(At(moved), here[index]);
                change.CopyTo(slopes[axis], index * outputs);
                Vectors.AddScaled(mean, 1.0 / points.Length, change);
            }
            for (int index = 0; index < points.Length; index++)
                Vectors.AddScaled(slopes[axis].AsSpan(index * outputs), -1, mean);
        }
        return Matrix.Of(inputs, (i, j) => Vectors.Dot(slopes[i], slopes[j]));
    }

    /// <summary>The memory in which one thread evaluates the function, and then its gradient.</summary>
    public sealed class Cursor(KernelRegression fit)
    {
        private readonly double[] image = WideMatrix.Padded(fit.inputs), imagePull = WideMatrix.Padded(fit.inputs),
            terms = WideMatrix.Padded(fit.squares.Length + fit.inputs + 1),
            termPulls = WideMatrix.Padded(fit.squares.Length + fit.inputs + 1), value = WideMatrix.Padded(fit.outputs);

        /// <summary>The value, padded, in memory that the next call uses again.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double[] At(ReadOnlySpan<double> point)
        {
            fit.metric.LowerTransposeTimes(point, image);
            fit.images.TransposeTimes(image, terms);
            Span<Vector256<double>> kernels = Blocks(terms), squares = Blocks(fit.squares);
            var own = Vector256.Create(1 + Vectors.Dot(image, image));
            for (int i = 0; i < squares.Length; i++)
                kernels[i] = Vector256<double>.One / Vector256.Sqrt(own + squares[i] - (kernels[i] + kernels[i]));
            point[..fit.inputs].CopyTo(terms.AsSpan(fit.squares.Length));
            terms[fit.squares.Length + fit.inputs] = 1;
            fit.weights.Times(terms, value);
            return value;
        }

        /// <summary>Adds the gradient of pull·value at the last point. The pull is padded.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddGradient(double[] pull, Span<double> gradient)
        {
            fit.weights.TransposeTimes(pull, termPulls);
            Vectors.AddScaled(gradient, 1, termPulls.AsSpan(fit.squares.Length, fit.inputs));
            Span<Vector256<double>> kernels = Blocks(terms), pulls = Blocks(termPulls);
            var total = Vector256<double>.Zero;
            for (int i = 0; i < fit.squares.Length / 4; i++)
                total += pulls[i] *= kernels[i] * kernels[i] * kernels[i];
            fit.images.Times(termPulls, imagePull);
            Vectors.AddScaled(imagePull, -(total[0] + total[1] + (total[2] + total[3])), image);
            fit.metric.AddLowerTimes(imagePull, gradient);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Span<Vector256<double>> Blocks(double[] x) =>
            MemoryMarshal.Cast<double, Vector256<double>>(x.AsSpan());
    }
}

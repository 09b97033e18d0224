using Lotka.Numerics;

namespace Lotka.Learning;

/// <summary>One case to learn from.</summary>
internal sealed record Example(double[] Terms, double Target, double Weight = 1);

/// <summary>A weighted least-squares fit.</summary>
/// <param name="Factor">Of the inverse of the terms' cross products.</param>
internal sealed record Regression(double[] Coefficients, Matrix Factor, double SumOfSquares, int Examples)
{
    public int Freedom => Examples - Coefficients.Length;

    public double Variance => SumOfSquares / Freedom;

    /// <summary>Akaike's criterion, corrected for a small sample.</summary>
    public double Aicc =>
        Examples * Math.Log(SumOfSquares) + 2.0 * Examples * (Coefficients.Length + 1) / (Freedom - 2);

    /// <summary>Gives the fit on any number of the first terms. The examples are summed once for all of them.</summary>
    /// <param name="ridge">
    /// The penalty on each squared coefficient. The default only settles terms that repeat each other.
    /// </param>
    public static Func<int, Regression> Nested(IReadOnlyList<Example> examples, double ridge = 1e-6)
    {
        var products = new Matrix(examples[0].Terms.Length);
        double[] withTarget = new double[products.Size];
        double total = 0;
        foreach (var (terms, target, weight) in examples)
        {
            for (int term = 0; term < terms.Length; term++)
                Vectors.AddScaled(products.Row(term), weight * terms[term], terms);
            Vectors.AddScaled(withTarget, weight * target, terms);
            total += weight * target * target;
        }
        return size =>
        {
            var factor = Cholesky.OfRidgedPrecision(Matrix.Of(size, (i, j) => products[i, j]), ridge / 2);
            double[] whitened = new double[size];
            factor.LowerTransposeTimes(withTarget, whitened);
            return new(factor.Times(whitened), factor,
                Math.Max(total - Vectors.Dot(whitened, whitened), 1e-12), examples.Count);
        };
    }

    public double Predict(double[] terms) => Vectors.Dot(Coefficients, terms);

    /// <summary>
    /// The variance of the coefficients' sum with these weights, as a multiple of <see cref="Variance"/>.
    /// </summary>
    public double Leverage(double[] weights)
    {
        double[] whitened = new double[weights.Length];
        Factor.LowerTransposeTimes(weights, whitened);
        return Vectors.Dot(whitened, whitened);
    }
}

namespace Lotka.Checking;

/// <summary>
/// Importance weights whose largest are replaced by the quantiles of a generalised Pareto distribution fitted to them.
/// </summary>
/// <param name="Weights">They add up to 1.</param>
/// <param name="Shape">
/// Pareto k. The weights have a variance below ½ and a mean below 1. Infinite when it cannot be estimated.
/// </param>
internal sealed record ParetoSmoothing(double[] Weights, double Shape)
{
    private const int LeastTail = 5;

    public static ParetoSmoothing Of(double[] logRatios)
    {
        double highest = logRatios.Max();
        double[] weights = Array.ConvertAll(logRatios, ratio => Math.Exp(ratio - highest)), sorted = [.. weights];
        int[] order = [.. Enumerable.Range(0, weights.Length)];
        Array.Sort(sorted, order);

        int tail = (int)Math.Ceiling(Math.Min(weights.Length / 5.0, 3 * Math.Sqrt(weights.Length))),
            first = weights.Length - tail;
        var (shape, scale) = tail < LeastTail
            ? (double.NaN, 0)
            : Fitted([.. sorted[first..].Select(weight => weight - sorted[first - 1])]);
        for (int rank = 0; rank < tail && double.IsFinite(shape); rank++)
        {
            double beyond = 1 - (rank + 0.5) / tail;
            weights[order[first + rank]] =
                Math.Min(1, sorted[first - 1] + scale * (Math.Pow(beyond, -shape) - 1) / shape);
        }
        double sum = weights.Sum();
        return new(Array.ConvertAll(weights, weight => weight / sum),
            double.IsFinite(shape) ? shape : double.PositiveInfinity);
    }

    // Zhang and Stephens' estimate: θ = −k/σ is averaged over a grid, weighted by its profile likelihood.
    private static (double Shape, double Scale) Fitted(double[] sorted)
    {
        int count = sorted.Length, size = 30 + (int)Math.Sqrt(count);
        double quartile = sorted[(int)(count / 4.0 + 0.5) - 1];
        double ShapeAt(double theta) => sorted.Average(x => Math.Log(1 - theta * x));
        double[] grid = [.. Enumerable.Range(0, size)
            .Select(j => 1 / sorted[^1] + (1 - Math.Sqrt(size / (j + 0.5))) / (3 * quartile))];
        double[] heights =
            Array.ConvertAll(grid, theta => ShapeAt(theta) is var k ? count * (Math.Log(-theta / k) - k - 1) : 0);
        double top = heights.Max();
        double[] shares = Array.ConvertAll(heights, height => Math.Exp(height - top));
        double mean = Numerics.Vectors.Dot(grid, shares) / shares.Sum(), shape = ShapeAt(mean);

        // A prior worth ten weights draws k toward ½.
        return ((count * shape + 5) / (count + 10), -shape / mean);
    }
}

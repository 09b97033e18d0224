using Lotka.Numerics;

namespace Lotka.Tests;

/// <summary>A log density given by a function that fills in the gradient and returns the value.</summary>
internal sealed class Density(int dimension, Func<double[], double[], double> evaluate, int lanes = 4) : ILaneDensity
{
    public int Dimension => dimension;

    public int Lanes => lanes;

    public Evaluator CreateEvaluator() => points =>
    {
        foreach (var point in points)
            point.LogDensity = evaluate(point.Position, point.Gradient);
    };
}

internal static class Densities
{
    public static LanePool Pool(this ILaneDensity density, int threads = 1) => new(density, new Workers(threads));

    public static Point At(this Evaluator evaluate, double[] position)
    {
        var point = new Point(position.Length);
        position.CopyTo(point.Position, 0);
        evaluate([point]);
        return point;
    }

    /// <summary>Checks each element of the gradient against a five-point finite difference.</summary>
    public static void CheckGradient(this ILaneDensity density, double[] position)
    {
        const double H = 1e-4;
        var evaluate = density.CreateEvaluator();
        var centre = evaluate.At(position);
        Assert.True(double.IsFinite(centre.LogDensity));
        for (int axis = 0; axis < position.Length; axis++)
        {
            double Moved(double by) => evaluate.At([.. position.Select((x, i) => i == axis ? x + by : x)]).LogDensity;
            Near.Relative((8 * (Moved(H) - Moved(-H)) - (Moved(2 * H) - Moved(-2 * H))) / (12 * H),
                centre.Gradient[axis], 1e-6, floor: 1, $"axis {axis}:");
        }
    }
}

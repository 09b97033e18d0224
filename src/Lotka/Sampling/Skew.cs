using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// A change of variables that stretches one tail of a coordinate and shortens the other, so that one step size suits
/// both a wall and a long tail: x = w + γ·(√((w − m)² + c²) − c), with |γ| under 1. It acts on the first coordinates.
/// </summary>
internal sealed class Skew(Skew.Bend[] bends)
{
    // The bend c is this many standard deviations wide.
    private const double Width = 2, MostTilt = 0.8;

    public static Skew None { get; } = new([]);

    /// <summary>The one that leaves none of the first coordinates of some draws skewed.</summary>
    public static Skew Of(IReadOnlyList<double[]> draws, int count) => new([.. Enumerable.Range(0, count).Select(axis =>
    {
        double[] x = Statistics.Column(draws, axis), w = new double[x.Length];
        var bend = new Bend(Statistics.Mean(x), Width * Math.Sqrt(Statistics.Variance(x)), 0);
        for (double step = MostTilt / 2; step > 0.005 && bend.Width > 0; step /= 2)
        {
            for (int draw = 0; draw < x.Length; draw++)
                w[draw] = bend.Straightened(x[draw]);
            Vectors.Subtract(w, Statistics.Mean(w));
            bend = bend with { Tilt = bend.Tilt + (w.Sum(one => one * one * one) > 0 ? step : -step) };
        }
        return bend.Width > 0 ? bend : new Bend(0, 1, 0);
    })]);

    /// <summary>Turns a point of the straightened density into the same point of the original.</summary>
    public void Apply(Point point)
    {
        for (int axis = 0; axis < bends.Length; axis++)
        {
            var (value, slope, logSlopeRise) = bends[axis].At(point.Position[axis]);
            (point.Position[axis], point.Gradient[axis]) = (value, (point.Gradient[axis] - logSlopeRise) / slope);
        }
    }

    /// <summary>The inverse of <see cref="Apply"/>.</summary>
    public void Straighten(Point point)
    {
        for (int axis = 0; axis < bends.Length; axis++)
            point.Position[axis] = bends[axis].Straightened(point.Position[axis]);
        Pull(point, point);
    }

    /// <summary>Lets a job that works on the straightened density ask about the original.</summary>
    public IEnumerable<Point> Run(IEnumerable<Point> job, int dimension)
    {
        var outer = new Point(dimension);
        foreach (var inner in job)
        {
            inner.Position.CopyTo(outer.Position, 0);
            for (int axis = 0; axis < bends.Length; axis++)
                outer.Position[axis] = bends[axis].At(inner.Position[axis]).Value;
            yield return outer;
            outer.Gradient.CopyTo(inner.Gradient, 0);
            Pull(outer, inner);
        }
    }

    private void Pull(Point outer, Point inner)
    {
        double jacobian = 1;
        for (int axis = 0; axis < bends.Length; axis++)
        {
            var (_, slope, logSlopeRise) = bends[axis].At(inner.Position[axis]);
            inner.Gradient[axis] = outer.Gradient[axis] * slope + logSlopeRise;
            jacobian *= slope;
        }
        (inner.LogDensity, inner.LogJacobian) = (outer.LogDensity, Math.Log(jacobian));
    }

    internal readonly record struct Bend(double Middle, double Width, double Tilt)
    {
        public (double Value, double Slope, double LogSlopeRise) At(double w)
        {
            double root = Math.Sqrt((w - Middle) * (w - Middle) + Width * Width);
            double slope = 1 + Tilt * (w - Middle) / root;
            return (w + Tilt * (root - Width), slope, Tilt * Width * Width / (root * root * root * slope));
        }

        public double Straightened(double x)
        {
            double lifted = x - Middle + Tilt * Width, rest = 1 - Tilt * Tilt;
            return Middle + (lifted - Tilt * Math.Sqrt(lifted * lifted + rest * Width * Width)) / rest;
        }
    }
}

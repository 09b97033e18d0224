using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// A change of variables under which a posterior is close to a standard normal. The structural coordinates are whitened
/// by their marginal. The rest are centred and whitened by their Laplace approximation given the structural ones, which
/// straightens a curved ridge and opens a funnel:
/// <code>structural = mode + C·a        rest = mode + L·(shift(a) + scale(a)∘(b + Σ sₖ(aₖ)·shearₖ·b))</code>
/// The map is one to one and its Jacobian is known, so a sampler that works on (a, b) is still exact.
/// </summary>
internal sealed class LaplaceMap
{
    private readonly MarginalMode mode;
    private readonly RidgeAxis[] axes;

    public LaplaceMap(LanePool pool, MarginalMode mode)
    {
        this.mode = mode;
        axes = [.. Enumerable.Range(0, mode.Structural.Size).Select(axis => new RidgeAxis(mode, axis))];
        pool.Run([.. axes.SelectMany(axis => new[] { axis.Walk(-1), axis.Walk(1) })]);
        var inverse = mode.Centre.Factor.LowerInverse();
        Array.ForEach(axes, axis => axis.Join(inverse));
    }

    /// <summary>The positions that whitened points stand for.</summary>
    public double[][] Positions(IEnumerable<double[]> whitened)
    {
        var lane = new Lane(this);
        return [.. whitened.Select(z => lane.Forward(z).Position.ToArray())];
    }

    /// <summary>A density as it is in whitened coordinates.</summary>
    public ILaneDensity Whiten(ILaneDensity density) => new Whitened(this, density);

    private sealed class Whitened(LaplaceMap map, ILaneDensity density) : ILaneDensity
    {
        public int Dimension => density.Dimension;

        public int Lanes => density.Lanes;

        public Evaluator CreateEvaluator() => Mapped(density.CreateEvaluator(), (lane, point) => lane.Backward(point));

        public Evaluator CreateValueEvaluator() =>
            Mapped(density.CreateValueEvaluator(), (lane, point) => lane.Value(point));

        private Evaluator Mapped(Evaluator evaluate, Action<Lane, Point> finish)
        {
            Lane[] lanes = [.. Enumerable.Range(0, Lanes).Select(_ => new Lane(map))];
            var originals = new Point[Lanes];
            return points =>
            {
                for (int index = 0; index < points.Length; index++)
                {
                    originals[index] = lanes[index].Forward(points[index].Position);
                    originals[index].Seed = points[index].Seed;
                }
                evaluate(originals.AsSpan(0, points.Length));
                for (int index = 0; index < points.Length; index++)
                    finish(lanes[index], points[index]);
            };
        }
    }

    // One point on its way through the map, with what the way back needs.
    private sealed class Lane
    {
        private readonly LaplaceMap map;
        private readonly int held, size;
        private readonly Point original;
        private readonly double[] ridge, scale, spread, whitened, pull, work;
        private readonly double[][] ridgeSlopes, sheared;

        public Lane(LaplaceMap map)
        {
            (this.map, held, size) = (map, map.axes.Length, map.mode.Centre.Factor.Size);
            original = new Point(held + size);
            (ridge, pull) = (new double[2 * size], new double[2 * size]);
            (scale, spread, whitened, work) = (new double[size], new double[size], new double[size], new double[size]);
            ridgeSlopes = Array.ConvertAll(map.axes, _ => new double[2 * size]);
            sheared = Array.ConvertAll(map.axes, _ => new double[size]);
        }

        public Point Forward(double[] z)
        {
            ReadOnlySpan<double> b = z.AsSpan(held);
            Array.Clear(ridge);
            b.CopyTo(spread);
            for (int k = 0; k < held; k++)
            {
                map.axes[k].Add(z[k], ridge, ridgeSlopes[k]);
                Array.Clear(sheared[k]);
                map.axes[k].Shear.AddLowerTimes(b, sheared[k]);
                Vectors.AddScaled(spread, Saturated(z[k]).Value, sheared[k]);
            }
            for (int i = 0; i < size; i++)
            {
                scale[i] = Math.Exp(ridge[size + i]);
                whitened[i] = ridge[i] + scale[i] * spread[i];
            }
            map.mode.Centre.Centre.CopyTo(original.Position, 0);
            map.mode.Structural.AddLowerTimes(z, original.Position);
            map.mode.Centre.Factor.AddLowerTimes(whitened, original.Position.AsSpan(held));
            return original;
        }

        public void Value(Point point)
        {
            point.LogDensity = original.LogDensity;
            for (int i = 0; i < size; i++)
                point.LogDensity += ridge[size + i];
        }

        public void Backward(Point point)
        {
            // pull is the derivative in the ridge's values, the log Jacobian included; `whitened` now takes
            // that in spread.
            map.mode.Centre.Factor.LowerTransposeTimes(original.Gradient.AsSpan(held), pull.AsSpan(0, size));
            Value(point);
            for (int i = 0; i < size; i++)
            {
                whitened[i] = pull[i] * scale[i];
                pull[size + i] = whitened[i] * spread[i] + 1;
            }
            map.mode.Structural.LowerTransposeTimes(original.Gradient, point.Gradient.AsSpan(0, held));
            whitened.CopyTo(point.Gradient, held);
            for (int k = 0; k < held; k++)
            {
                var (amount, slope) = Saturated(point.Position[k]);
                point.Gradient[k] += Vectors.Dot(pull, ridgeSlopes[k]) + slope * Vectors.Dot(whitened, sheared[k]);
                map.axes[k].Shear.LowerTransposeTimes(whitened, work);
                Vectors.AddScaled(point.Gradient.AsSpan(held), amount, work);
            }
        }

        // The shear is measured near the mode, so it levels off in the tails.
        private static (double Value, double Slope) Saturated(double a)
        {
            double shrink = 1 / Math.Sqrt(1 + a * a / 16);
            return (a * shrink, shrink * shrink * shrink);
        }
    }
}
